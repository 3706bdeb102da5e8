import { Cue } from '../../document/cues.js';
import { groupBy } from '../../group-by.js';
import { addsToItem } from '../classify/features/neighbours.js';
import type { ScoredCandidate } from '../classify/scored-candidate.js';
import { mean } from '../../mean.js';
import type { Candidate } from '../segment/candidates.js';
import { LABEL_LENGTH, MIN_LIST, MOST, PARAGRAPH_LENGTH } from '../segment/sizes.js';
import { fingerprintOf, RESTATES, WorkIndex, type Fingerprint, type Match } from './work-index.js';

type Chosen = Pick<ScoredCandidate, 'candidate'>;

/** With this share, what is left of a copy is its most mangled entries. */
const WHOLLY_COPIED = 0.8;
/** A chapter's reference holds all the words of its book's, and is no copy of it. A longer list is no such accident. */
const SHARE_OF_LONGER = 0.8;
const RESEMBLES = 0.5;
/** Authors do list a work twice by mistake, but not this share of them. */
const REPEATED_SHARE = 0.3;

function isTuckedAway({ candidate }: Chosen): boolean {
  const { hiddenBy, within } = candidate.lines[0].block.firstGroup;
  return hiddenBy !== undefined || (within & Cue.popUp) !== 0;
}

const isBibliography = ({ candidate }: Chosen): boolean => candidate.section.inherited === 'references';

const printOf = ({ entry }: Candidate): Fingerprint => fingerprintOf(entry.text);

/** Two copies in the same markup, one for wide screens and one for narrow ones, look like one list. */
function withoutRepeats<T extends Chosen>(list: T[]): T[] {
  const distinct = groupBy(list, ({ candidate }) =>
    candidate.entry.text.length < LABEL_LENGTH ? candidate : candidate.entry.text,
  );
  const isRepeated = list.length - distinct.length >= REPEATED_SHARE * list.length;
  return isRepeated ? distinct.map((same) => same.find((one) => !isTuckedAway(one)) ?? same[0]) : list;
}

/** How much text a list has. That counts again if it is in view, if the page cites it, and if a heading names it. */
function worthOf(list: readonly Chosen[]): number {
  const merit = (one: Chosen): number =>
    1 + Number(!isTuckedAway(one)) * (1 + Number(isBibliography(one))) + Number(one.candidate.isCited);
  const length = mean(list, ({ candidate }) => Math.min(PARAGRAPH_LENGTH, candidate.entry.text.length));
  return list.length * mean(list, merit) * Math.sqrt(length);
}

/** What a list adds to the better ones. `matches` are its entries' closest among their `known` entries. */
function freshOf<T extends Chosen>(list: T[], matches: readonly Match[], known: number): T[] {
  const mayBeAbridged = (one: T): boolean =>
    list.length >= Math.max(MIN_LIST, known / MIN_LIST) ||
    isTuckedAway(one) ||
    one.candidate.section.inherited === 'plain';
  const isKnown = (one: T, i: number): boolean =>
    matches[i].contained >= RESTATES && (matches[i].covered >= SHARE_OF_LONGER || mayBeAbridged(one));
  const share = mean(list, isKnown);
  if (share < MOST) return list.filter((one, i) => !isTuckedAway(one) || !isKnown(one, i));
  const hasMore = list.length > known;
  // A selection of someone's publications may hold a few that the full list lacks.
  if (!hasMore && list[0].candidate.section.inherited !== 'publications') return [];
  return list.filter(
    (one, i) =>
      !isKnown(one, i) &&
      (hasMore || (share < WHOLLY_COPIED && !isTuckedAway(one) && matches[i].contained < RESEMBLES)),
  );
}

/** A list that the page holds twice, or repeats in pop-ups, counts once: where it is whole and in view. */
export function withoutCopies<T extends Chosen>(chosen: readonly T[]): T[] {
  // Pop-ups and notes in the margin are one list, through all the sections that they stand in.
  const listOf = (one: T): unknown =>
    isTuckedAway(one) || one.candidate.section.inherited === 'plain' ? one.candidate.path : one.candidate.list;
  const records = new Set(chosen.filter((_, i) => addsToItem(chosen, i)));
  // Notes cite the works of a bibliography again, and a database's record of a work may follow its entry.
  const isSecondary = ([first]: T[]): boolean => first.candidate.section.inherited === 'notes' || records.has(first);
  const lists = groupBy(chosen, listOf)
    .map(withoutRepeats)
    .map((list) => ({ list, worth: worthOf(list) }))
    .sort((a, b) => Number(isSecondary(a.list)) - Number(isSecondary(b.list)) || b.worth - a.worth);
  const seen = new WorkIndex();
  const kept: T[] = [];
  lists.forEach(({ list }, rank) => {
    const prints = new Map(lists.length > 1 ? list.map((one) => [one, printOf(one.candidate)]) : []);
    const matches = rank === 0 ? undefined : Array.from(prints.values(), (print) => seen.closest(print));
    for (const one of matches ? freshOf(list, matches, kept.length) : list) {
      kept.push(one);
      const print = prints.get(one);
      if (print && rank < lists.length - 1) seen.add(print);
    }
  });
  return kept.sort((a, b) => a.candidate.core.start - b.candidate.core.start);
}
