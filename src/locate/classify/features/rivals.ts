import { lengthOf, overlap } from '../../../document/range.js';
import type { Candidate } from '../../segment/candidates.js';
import { fieldLabelOf, type Line } from '../../segment/lines.js';
import type { ScoredCandidate } from '../scored-candidate.js';
import { flag, positive, smoothedMean, type Features } from '../svm.js';
import { isCounted } from './setting.js';
import { DROPPED } from './votes.js';

/** "(a) Smith …; (b) Jones …". */
const LETTERED = /^\(?[a-z]\) /;
const SECOND_LETTER = /[ (]b\) /;

const PRINTED_NUMBER = /(?<=[ (;:,])\d{2,6}(?=[ ,.;:)(–-])/g;

/** An entry with a database's record of the same work gives its year, volume and page twice. */
function repeatsNumbers(text: string): boolean {
  const numbers = text.match(PRINTED_NUMBER) ?? [];
  return numbers.length - new Set(numbers).size >= Math.sqrt(numbers.length + 1);
}

/** A few words, with no number and no punctuation. */
const SUBHEADING = /^[\p{L} ]{1,40}:?$/u;
const isSubheading = ({ text }: Line): boolean => SUBHEADING.test(text);

/** A line that only says where a work is to be had. */
const ADDRESS_LINE = /^(?:https?:|www\.|doi\b|url\b|available|retrieved|accessed|dispon[ií][bv])/i;
const isAddress = ({ text }: Line): boolean => ADDRESS_LINE.test(text);

/** What is true of any of a candidate's rivals, and the strength of the best. */
type Summary<Fact extends string> = { count: number; best: number } & Record<Fact, boolean>;
type Inner = Summary<'marked' | 'inLongerList' | 'inLargerFamily'>;
type Outer = Summary<'counted' | 'startsEarlier' | 'inList' | 'inShorterList' | 'addsAddress' | 'labelled'>;

const NONE: readonly number[] = [];

/** How each candidate compares with those that it holds and those that hold it: is it one reference, a part, or two? */
export class Rivals {
  private readonly overlapping: (number[] | undefined)[];
  /** For each candidate, whether it holds two whole references that do not overlap. */
  private readonly holdsTwo: Uint8Array;
  /** For each list and family, by how much its members' wholeness is above that of dropped ones. */
  private readonly surplus = new Map<Candidate[], number>();

  /** `screened` is in order of start. */
  constructor(readonly screened: readonly ScoredCandidate[]) {
    this.overlapping = new Array<number[] | undefined>(screened.length).fill(undefined);
    this.holdsTwo = new Uint8Array(screened.length);
    for (let i = 0; i < screened.length; i++) {
      const { candidate, wholeness } = screened[i];
      this.surplus.set(candidate.list, (this.surplus.get(candidate.list) ?? 0) + wholeness - DROPPED);
      this.surplus.set(candidate.family, (this.surplus.get(candidate.family) ?? 0) + wholeness - DROPPED);
      for (let j = i + 1; j < screened.length && screened[j].candidate.start < candidate.end; j++) {
        if (!overlap(candidate.core, screened[j].candidate.core)) continue;
        (this.overlapping[i] ??= []).push(j);
        (this.overlapping[j] ??= []).push(i);
      }
      this.holdsTwo[i] = flag(this.findsTwoIn(i));
    }
  }

  /** The indexes of the candidates that overlap this one. */
  of(index: number): readonly number[] {
    return this.overlapping[index] ?? NONE;
  }

  features(index: number): Features {
    const { candidate, words, positions, wholeness } = this.screened[index];
    const { text } = candidate.entry;
    const [inner, outer] = [this.within(index), this.around(index)];
    const strength = this.strength(index);
    const holdsTwo = this.holdsTwo[index] === 1 && !SECOND_LETTER.test(text);
    return {
      wholeness,
      vote: this.total(candidate.list) / candidate.list.length,
      familyVote: smoothedMean(this.total(candidate.family), candidate.family.length),
      familySize: Math.log(candidate.family.length),
      length: Math.log(text.length),
      muchProse: words.muchProse,
      manyYears: words.manyYears,
      endsOpen: positions.endsOpen,
      hasMarker: flag(candidate.marker),
      counted: flag(isCounted(candidate)),
      element: flag(candidate.shape === 'element'),
      listItem: flag(candidate.isListItem),
      book: flag(candidate.isBook),
      inOwnList: flag(outer.inShorterList),
      overLongerList: flag(inner.inLargerFamily),
      saysItTwice: flag(inner.count > 0 && candidate.lines.length > 1 && repeatsNumbers(text)),
      letteredPart: flag(outer.count > 0 && LETTERED.test(text) && !SECOND_LETTER.test(text)),
      holdsTwo: flag(holdsTwo),
      holdsTwoAndUncounted: flag(holdsTwo && !isCounted(candidate) && !candidate.isListItem),
      holdsMarked: flag(inner.marked),
      holdsLongerList: flag(inner.inLongerList),
      innerBetter: positive(inner.best - strength),
      innerLikely: inner.best,
      outerBetter: positive(outer.best - strength),
      outerLikely: outer.best,
      outerCounted: flag(!isCounted(candidate) && outer.counted),
      outerStartsEarlier: flag(outer.startsEarlier),
      hasYear: words.hasYear,
      opensWithHeading: flag(candidate.lines.length > 1 && isSubheading(candidate.lines[0])),
      endsWithHeading: flag(candidate.lines.length > 1 && isSubheading(candidate.lines[candidate.lines.length - 1])),
      crossesBlank: flag(candidate.lines.some(({ block }, i) => i > 0 && block.after === 'blank')),
      wrapped: flag(candidate.shape === 'wrapped'),
      isAddress: flag(outer.count > 0 && isAddress(candidate.lines[0])),
      lacksAddress: flag(outer.addsAddress),
      labelled: flag(candidate.shape === 'labelled'),
      labelledPart: flag(outer.labelled),
      named: flag(candidate.shape === 'named'),
      runOn: flag(candidate.shape === 'runOn' && !isCounted(candidate)),
      runOnInList: flag(candidate.shape === 'runOn' && outer.inList),
      inline: flag(candidate.shape === 'inline'),
      pieced: flag(candidate.lines.length > 1 && candidate.shape !== 'element'),
    };
  }

  private total(members: Candidate[]): number {
    return (this.surplus.get(members) ?? 0) + DROPPED * members.length;
  }

  private strength(index: number): number {
    const { candidate, wholeness } = this.screened[index];
    return (wholeness + this.total(candidate.list) / candidate.list.length) / 2;
  }

  /** Of two that overlap, the longer holds the other, or else the earlier. */
  private holds(outer: number, inner: number): boolean {
    const more = lengthOf(this.screened[outer].candidate.core) - lengthOf(this.screened[inner].candidate.core);
    return more > 0 || (more === 0 && outer < inner);
  }

  private findsTwoIn(index: number): boolean {
    let [firstEnd, lastStart] = [Infinity, -1];
    for (const other of this.of(index)) {
      const { candidate, wholeness, words } = this.screened[other];
      const isWhole = candidate.isBook || (wholeness > 0 && words.hasYear > 0);
      if (!isWhole || isAddress(candidate.lines[0]) || !this.holds(index, other)) continue;
      firstEnd = Math.min(firstEnd, candidate.core.end);
      lastStart = Math.max(lastStart, candidate.core.start);
    }
    return firstEnd <= lastStart;
  }

  private within(index: number): Inner {
    const own = this.screened[index].candidate;
    const inner = { count: 0, best: -1, marked: false, inLongerList: false, inLargerFamily: false };
    for (const other of this.of(index)) {
      if (!this.holds(index, other)) continue;
      const { candidate, wholeness } = this.screened[other];
      const strength = this.strength(other);
      inner.count++;
      inner.best = Math.max(inner.best, strength);
      inner.marked ||=
        candidate.core.start > own.core.start && (isCounted(candidate) || candidate.marker.startsWith('['));
      inner.inLongerList ||= strength > 0 && candidate.list.length > 2 * own.list.length;
      inner.inLargerFamily ||= wholeness > 0 && candidate.family.length > 2 * own.family.length;
    }
    return inner;
  }

  private around(index: number): Outer {
    const own = this.screened[index].candidate;
    const outer = {
      count: 0,
      best: -1,
      counted: false,
      startsEarlier: false,
      inList: false,
      addsAddress: false,
      labelled: false,
      inShorterList: false,
    };
    for (const other of this.of(index)) {
      if (!this.holds(other, index)) continue;
      const { candidate } = this.screened[other];
      const strength = this.strength(other);
      outer.count++;
      outer.counted ||= strength > 0 && isCounted(candidate);
      outer.inList ||= candidate.list.length > 2;
      outer.labelled ||= candidate.shape === 'labelled' && fieldLabelOf(own.lines[0].text) !== undefined;
      outer.addsAddress ||= candidate.lines.at(-2) === own.lines.at(-1) && candidate.lines.slice(-1).every(isAddress);
      outer.inShorterList ||= candidate.list.length > 1 && candidate.list.length < own.list.length / 2;
      if (this.holdsTwo[other]) continue;
      outer.best = Math.max(outer.best, strength);
      outer.startsEarlier ||= strength > 0 && candidate.core.start < own.core.start;
    }
    return outer;
  }
}
