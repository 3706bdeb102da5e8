/**
 * Most lists are one-word surnames with initials or a well-known given name, all in one form. Patterns read them
 * several times faster than the model.
 */
import type { CslName } from '../../csl.js';
import type { ReadNames } from './assemble.js';
import { WORD_CLASS } from './word-features.js';
import type { NameForm } from './labels.js';

const CAPITAL = '[A-ZÀ-ÖØ-ÞČŁŘŚŞŠŽ]';
const WORD = `${CAPITAL}[a-zß-öø-ÿăąćčęěğıłńňőřśşšťůźżž]{1,30}`;
const NO_SURNAME = '(?!(?:Jr|Sr|Eds?|Hg|Hrsg|Editors?|And|Orgs?|COORDS?|ORGS|HRSG|EDITORS?)\\b)';
/** "Doe", "McCoy" or "Doe-Roe", but no suffix or role. */
const SURNAME = `${NO_SURNAME}((?:Ma?c|O['’])?${WORD}(?:-${WORD})?)`;
/** Also "SILVA", where dots show which word is the initials. */
const ANY_SURNAME = `${NO_SURNAME}((?:Ma?c|O['’])?${WORD}(?:-${WORD})?|${CAPITAL}{4,30})`;
/** "J.", "J. A." or "J.-P." */
const DOTTED = `${CAPITAL}\\.(?:[ -]?${CAPITAL}\\.){0,3}`;
/** "Jane" or "Jane A." */
const GIVEN = `${NO_SURNAME}(${WORD}(?: ${CAPITAL}\\.){0,2}(?: ${CAPITAL}$)?)`;
const AFTER_NAME = '(?:,? et al\\.?$| ?[,;]? (?:and|&|und|et) | ?[,;] |\\s?/\\s?|$)';
/** "U.S. Congress", or "Jing LIU" alone. */
const UNDOUBTED = '(?!^U\\. ?[SKN]\\. |^\\S+ [A-Z]{3}$)';

const NOT_ONLY_SURNAME = WORD_CLASS.commonGiven | WORD_CLASS.ordinary | WORD_CLASS.institutional | WORD_CLASS.country;

interface Form {
  form: NameForm;
  /** One name and what follows it. Its groups are the surname and the given name, in the printed order. */
  pattern: RegExp;
  isInverted: boolean;
  /** Initials can be read only one way. A given name in full must be known as one. */
  hasInitials: boolean;
  /** The form that later names may turn to, as in "Doe, J., and K. Roe". */
  later: Form | undefined;
}

function formOf(form: NameForm, name: string, later?: Form): Form {
  const pattern = new RegExp(UNDOUBTED + name + AFTER_NAME, 'y');
  return { form, pattern, isInverted: !form.endsWith('First'), hasInitials: !name.includes(GIVEN), later };
}

const INITIALS_FIRST = formOf('initialsFirst', `(${DOTTED}) ${ANY_SURNAME}`);
const GIVEN_FIRST = formOf('givenFirst', `${GIVEN} ${SURNAME}`);
const FORMS = [
  formOf('initialsLast', `${SURNAME} (?!III)([A-Z]{1,3}|${DOTTED})`),
  formOf('comma', `${ANY_SURNAME}, ?(${DOTTED})`, INITIALS_FIRST),
  INITIALS_FIRST,
  formOf('comma', `${ANY_SURNAME}, ${GIVEN}`, GIVEN_FIRST),
  GIVEN_FIRST,
];

/** A word's bits of `WORD_CLASS`. Without this, only lists with initials are read. */
type ClassesOf = (word: string) => number;

export function readPlainNames(text: string, classesOf?: ClassesOf): ReadNames | undefined {
  for (let i = 0; i < FORMS.length; i++) {
    const { form, hasInitials } = FORMS[i];
    if (!hasInitials && !classesOf) break;
    const names: CslName[] = [];
    let current: Form | undefined = FORMS[i];
    let position = 0;
    while (current) {
      current.pattern.lastIndex = position;
      const match = current.pattern.exec(text);
      if (!match) {
        current = names.length === 1 ? current.later : undefined;
        continue;
      }
      const family = match[current.isInverted ? 1 : 2];
      const given = match[current.isInverted ? 2 : 1];
      if (classesOf && !hasInitials && !isPerson(family, given, current.isInverted, classesOf)) break;
      names.push({ family, given });
      position += match[0].length;
      if (position === text.length) return { names, asides: [], form, isCertain: hasInitials };
    }
  }
  return undefined;
}

function isPerson(family: string, given: string, isInverted: boolean, classesOf: ClassesOf): boolean {
  const space = given.indexOf(' ');
  if (space > 0) return (classesOf(given.slice(0, space)) & (WORD_CLASS.given | WORD_CLASS.commonGiven)) !== 0;
  if ((classesOf(given) & WORD_CLASS.commonGiven) === 0) return false;
  // "Vincent Jean-Marie" and "Victoria University" are for the model.
  return isInverted || (!family.includes('-') && (classesOf(family) & NOT_ONLY_SURNAME) === 0);
}
