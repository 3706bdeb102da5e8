import { headingKind, type HeadingKind } from '../../src/words/headings.js';
import type { LabelledPage } from './pages.js';

const NAMING_ATTRIBUTE = /(\s(?:class|id|role|rid|aria-controls|data-[\w-]{1,40})=|<a name=)("[^"]*"|'[^']*')/gi;
const FRAGMENT = /(\shref=["'][^"'#]*#)([^"']*)/gi;
const SHORT_TEXT = /(?<=>)[^<>]{3,200}(?=<)/g;
const HIDING = /display:\s*none|\s(?:aria-)?hidden(?:="[^"]*")?(?=[\s>])/gi;
const MAX_HEADING_WORDS = 6;

const OTHER_HEADINGS: readonly HeadingKind[] = ['otherWorks', 'selfCitation', 'otherList'];

const rot13 = (text: string): string =>
  text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)));

/** The page with the headings of its other lists in words that the locator does not know. */
function withoutOtherHeadings({ html, references }: LabelledPage): string {
  const isHeading = (text: string): boolean =>
    !/[.,;]|\d{4}/.test(text) &&
    text.split(' ').length <= MAX_HEADING_WORDS &&
    OTHER_HEADINGS.includes(headingKind(text)) &&
    !(text.includes(' ') && references.some((reference) => reference.includes(text)));
  return html.replace(SHORT_TEXT, (text) => (isHeading(text.trim()) ? rot13(text) : text));
}

/**
 * The page as an unknown site would write it. The locator's cue words were chosen with the training pages in view, so
 * it must also learn to do without them: no class name tells anything, only a style sheet hides, and of the headings
 * only those of the page's own lists are known.
 */
export function disguised(page: LabelledPage): string {
  return [NAMING_ATTRIBUTE, FRAGMENT]
    .reduce(
      (html, pattern) => html.replace(pattern, (_, lead: string, value: string) => lead + rot13(value)),
      withoutOtherHeadings(page),
    )
    .replace(HIDING, '');
}
