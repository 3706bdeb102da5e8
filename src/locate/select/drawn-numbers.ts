import { textOf, type Document, type DrawnNumber } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { startingIn } from '../../document/range.js';
import { groupBy } from '../../group-by.js';
import { listItemOf } from '../classify/features/neighbours.js';
import { mean } from '../../mean.js';
import type { Candidate, Layout } from '../segment/candidates.js';

/** A list with this share of its entries in alphabetical order is cited by name. */
const ALPHABETICAL = 0.85;
const MIN_ALPHABETICAL = 4;
/** "shown [1]", and then "[2]" or "[1, 2]". */
const FIRST_CITATIONS = [/\p{L} \[1[\],–-]/u, / \[(?:1, ?)?2[\],–-]/];

interface Item {
  candidate: Candidate;
  group: Group;
  number: DrawnNumber;
}

export function citesByNumber({ text }: Document): boolean {
  return FIRST_CITATIONS.every((citation) => citation.test(text));
}

/** Whether the links to the items show their numbers. Nothing if no link leads to them. */
function isCitedByNumber(items: readonly Item[], { document, citations }: Layout): boolean | undefined {
  let [cited, numbered] = [0, 0];
  for (const { group, number } of items) {
    const citation = startingIn(citations, group).find(
      ({ link }) => link.end <= group.start || link.start >= group.end,
    );
    if (!citation) continue;
    cited++;
    if (textOf(document, citation.link).match(/\d+/g)?.includes(String(number.ordinal))) numbered++;
  }
  return cited === 0 ? undefined : numbered >= cited / 2;
}

/** A list in alphabetical order hides its numbers, if anything can. */
function isDrawn(items: readonly Item[]): boolean {
  const { visibility } = items[0].number;
  if (visibility !== 'likely') return visibility === 'shown';
  const openings = items.map(({ candidate }) => candidate.entry.text.slice(0, 2).toLowerCase());
  return (
    items.length < MIN_ALPHABETICAL || mean(openings.slice(1), (opening, i) => opening >= openings[i]) < ALPHABETICAL
  );
}

/** The numbers that are drawn before the entries of an ordered list, or that the text cites them by. */
export function drawnNumbers(chosen: readonly Candidate[], layout: Layout): Map<Candidate, string> {
  const all = chosen.flatMap((candidate): Item[] => {
    const group = listItemOf(candidate);
    const number = group && layout.document.drawnNumbers.get(group);
    return number ? [{ candidate, group, number }] : [];
  });
  const numbers = new Map<Candidate, string>();
  let hasNumbersInText: boolean | undefined;
  for (const items of groupBy(all, ({ group }) => group.parent)) {
    // A list that prints its own markers hides the drawn ones.
    if (mean(items, ({ candidate }) => candidate.marker !== '') > 0.5) continue;
    const isCited = isCitedByNumber(items, layout);
    const isShown =
      isCited === true ||
      isDrawn(items) ||
      (isCited === undefined && (hasNumbersInText ??= citesByNumber(layout.document)));
    if (isShown) for (const { candidate, number } of items) numbers.set(candidate, `${number.text}.`);
  }
  return numbers;
}
