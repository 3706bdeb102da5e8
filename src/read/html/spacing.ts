import type { Group } from '../../document/group.js';
import { MODERN_YEAR } from '../../words/years.js';
import { PART_OF_WORD, type ElementTraits } from './traits.js';

type Element = Group<ElementTraits>;

/** The last and first characters of two words that markup alone keeps apart: "Lancet|2006", "Smith|J", "Hung.|44". */
const TWO_WORDS = /^(?:\p{Ll}[\p{Lu}\d]|[.,;:?)]\p{Lu}|\d\p{Lu})$/u;
/** These are two words only where each stands in a field of its own: "2009|361", "Smith JA|Title". */
const TWO_FIELDS = /^[\p{L}\d.,][\p{L}\d]$/u;
/** "Geoderma|1997". */
const WORD_AND_YEAR = new RegExp(`^\\p{Ll}${MODERN_YEAR}`, 'u');
const DIGIT_ZERO = 48;

const isField = (element: Element): boolean => element.traits.isNamed && element.container !== element;

/** Whether a style sheet is likely to put space between the texts of two elements that touch. */
function standApart(before: Element, after: Element, edge: string): boolean {
  if (PART_OF_WORD.has(before.traits.type) || PART_OF_WORD.has(after.traits.type)) return false;
  if (isField(before) && isField(after) && before.traits.names !== after.traits.names && TWO_FIELDS.test(edge))
    return true;
  const differ = isField(before) || isField(after) || before.link !== after.link || before.italic !== after.italic;
  return (differ || before.bold !== after.bold) && (TWO_WORDS.test(edge) || (before.italic && after.bold));
}

/** Whether a space belongs between the text so far, which ends in `before`, and the words that touch it in `after`. */
export function needsSpace(before: Element, after: Element, written: string, words: string): boolean {
  // Most often, punctuation follows a field.
  if (words.charCodeAt(0) < DIGIT_ZERO && !after.bold) return false;
  const edge = written.slice(-1) + words.slice(0, 4);
  return WORD_AND_YEAR.test(edge) || standApart(before, after, edge.slice(0, 2));
}
