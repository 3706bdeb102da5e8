/**
 * Most lists are one-word surnames with initials, all in one form. They can be read only one way, and a pattern
 * reads them several times faster than the model.
 */
import type { CslName } from '../csl.js';
import type { ReadNames } from './assemble.js';
import type { NameForm } from './labels.js';

/** "Doe", "McCoy" or "Doe-Roe", but no suffix or role. */
const SURNAME =
  "(?!(?:Jr|Sr|Eds?|Hg|Hrsg|Editors?|And|Orgs?)\\b)((?:Ma?c|O['’])?[A-ZÀ-ÖØ-Þ][a-zß-öø-ÿ]{1,30}(?:-[A-ZÀ-ÖØ-Þ][a-zß-öø-ÿ]{1,30})?)";
/** "J.", "J. A." or "J.-P." */
const DOTTED = '([A-ZÀ-ÖØ-Þ]\\.(?:[ -]?[A-ZÀ-ÖØ-Þ]\\.){0,3})';
const AFTER_NAME = '(?:,? et al\\.?$|[,;]? (?:and|&) |[,;] |\\s?/\\s?|$)';

/** "U.S. Congress", or "Jing LIU" alone. */
const DOUBTFUL = /^U\. ?[SKN]\. |^\S+ [A-Z]{3}$/;

const PATTERNS: readonly { form: NameForm; pattern: RegExp }[] = [
  { form: 'initialsLast', pattern: new RegExp(`${SURNAME} (?!III)([A-Z]{1,3}|${DOTTED})${AFTER_NAME}`, 'y') },
  { form: 'comma', pattern: new RegExp(`${SURNAME}, ${DOTTED}${AFTER_NAME}`, 'y') },
  { form: 'initialsFirst', pattern: new RegExp(`${DOTTED} ${SURNAME}${AFTER_NAME}`, 'y') },
];

export function readPlainNames(text: string): ReadNames | undefined {
  if (DOUBTFUL.test(text)) return undefined;
  for (let i = 0; i < PATTERNS.length; i++) {
    const { form, pattern } = PATTERNS[i];
    const family = form === 'initialsFirst' ? 2 : 1;
    const names: CslName[] = [];
    pattern.lastIndex = 0;
    for (let match; (match = pattern.exec(text));) {
      names.push({ family: match[family], given: match[3 - family] });
      if (pattern.lastIndex === text.length) return { names, asides: [], form, isCertain: true };
    }
  }
  return undefined;
}
