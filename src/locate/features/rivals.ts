import { lengthOf, overlap } from '../../page/page.js';
import type { Candidate } from '../candidates.js';
import type { Weighed } from '../judged.js';
import { flag, mean, modestMean, ramp, type Features } from '../svm.js';
import { DROPPED } from './lists.js';
import { isCounted } from './setting.js';
import { Token } from './token-counts.js';
import { totalOf } from './words.js';

interface Rivals {
  inner: Weighed[];
  outer: Weighed[];
}

/** "(a) Smith …; (b) Jones …". */
const LETTERED = /^\(?[a-z]\) /;
const SECOND_LETTER = /[ (]b\) /;

const PRINTED_NUMBER = /(?<=[ (;:,])\d{2,6}(?=[ ,.;:)(–-])/g;

/** An entry with a database's record of the same work gives its year, volume and page twice. */
function repeatsNumbers(text: string): boolean {
  const numbers = text.match(PRINTED_NUMBER) ?? [];
  return numbers.length - new Set(numbers).size >= Math.max(2, numbers.length / 5);
}

function findRivals(weighed: readonly Weighed[]): Rivals[] {
  const rivals = weighed.map((): Rivals => ({ inner: [], outer: [] }));
  weighed.forEach((first, i) => {
    for (let j = i + 1; j < weighed.length && weighed[j].candidate.start < first.candidate.end; j++) {
      const [a, b] = [first.candidate.core, weighed[j].candidate.core];
      if (!overlap(a, b)) continue;
      const [outer, inner] = lengthOf(a) >= lengthOf(b) ? [i, j] : [j, i];
      rivals[outer].inner.push(weighed[inner]);
      rivals[inner].outer.push(weighed[outer]);
    }
  });
  return rivals;
}

/** The most of these that do not overlap. */
function countApart(candidates: readonly Candidate[]): number {
  let count = 0;
  let end = -1;
  for (const { core } of candidates.toSorted((a, b) => a.core.end - b.core.end)) {
    if (core.start < end) continue;
    count++;
    end = core.end;
  }
  return count;
}

/** How each candidate compares with those that it holds and those that hold it: is it one reference, a part, or two? */
export function rivalFeatures(weighed: readonly Weighed[]): Features[] {
  const rivals = findRivals(weighed);
  const wholeness = new Map(weighed.map((one) => [one.candidate, one.wholeness]));
  const wholenessOf = (candidate: Candidate): number => wholeness.get(candidate) ?? DROPPED;
  const votes = new Map<Candidate[], number>();
  const familyVotes = new Map<Candidate[], number>();
  for (const { list, family } of wholeness.keys()) {
    if (!votes.has(list)) votes.set(list, mean(list, wholenessOf));
    if (!familyVotes.has(family)) familyVotes.set(family, modestMean(family, wholenessOf));
  }
  const strength = (one: Weighed): number => (one.wholeness + (votes.get(one.candidate.list) ?? 0)) / 2;
  const isWhole = (other: Weighed): boolean => other.wholeness > 0 && totalOf(other.tokens, Token.year) > 0;
  const held = new Map(
    weighed.map((own, i) => [own, countApart(rivals[i].inner.filter(isWhole).map((r) => r.candidate))]),
  );
  return weighed.map((own, i) => {
    const { candidate } = own;
    const { inner, outer } = rivals[i];
    const holdsTwo = (held.get(own) ?? 0) >= 2 && !SECOND_LETTER.test(candidate.entry.text);
    const single = outer.filter((other) => (held.get(other) ?? 0) < 2);
    const best = (others: readonly Weighed[]): number =>
      others.reduce((most, other) => Math.max(most, strength(other)), -1);
    const startsOwnEntry = ({ candidate: other }: Weighed): boolean =>
      other.core.start > candidate.core.start && isCounted(other);
    return {
      wholeness: own.wholeness,
      vote: votes.get(candidate.list) ?? 0,
      familyVote: familyVotes.get(candidate.family) ?? 0,
      familySize: Math.log(candidate.family.length) / 4,
      length: Math.log(candidate.entry.text.length) / 2,
      prose: own.words.prose,
      muchProse: own.words.muchProse,
      manyYears: own.words.manyYears,
      startsLower: own.words.startsLower,
      endsOpen: own.positions.endsOpen,
      hasMarker: flag(candidate.marker),
      counted: flag(isCounted(candidate)),
      element: flag(candidate.shape === 'element'),
      listItem: flag(candidate.isListItem),
      inOwnList: flag(
        outer.some(({ candidate: { list } }) => list.length > 1 && list.length < candidate.list.length / 2),
      ),
      overLongerList: flag(
        inner.some((other) => other.candidate.family.length > 3 * candidate.family.length && other.wholeness > 0),
      ),
      saysItTwice: flag(inner.length > 0 && candidate.lines.length > 1 && repeatsNumbers(candidate.entry.text)),
      letteredPart: flag(
        outer.length > 0 && LETTERED.test(candidate.entry.text) && !SECOND_LETTER.test(candidate.entry.text),
      ),
      holdsTwo: flag(holdsTwo),
      holdsTwoAndUncounted: flag(holdsTwo && !isCounted(candidate) && !candidate.isListItem),
      holdsMarked: flag(inner.some(startsOwnEntry)),
      holdsLongerList: flag(
        inner.some((other) => strength(other) > 0 && other.candidate.list.length > 1.5 * candidate.list.length),
      ),
      innerBetter: ramp(best(inner) - strength(own), 0, 0.5),
      innerLikely: ramp(best(inner), -0.5, 0.5),
      outerBetter: ramp(best(single) - strength(own), -0.2, 0.5),
      outerLikely: ramp(best(single), -0.5, 0.5),
      outerCounted: flag(
        !isCounted(candidate) && outer.some((other) => isCounted(other.candidate) && strength(other) > 0),
      ),
      outerStartsEarlier: flag(
        single.some((other) => other.candidate.core.start < candidate.core.start && strength(other) > 0),
      ),
      runOn: flag(candidate.shape === 'runOn' && !isCounted(candidate)),
      runOnInList: flag(candidate.shape === 'runOn' && outer.some((other) => other.candidate.list.length > 2)),
      inline: flag(candidate.shape === 'inline'),
      pieced: flag(candidate.lines.length > 1 && candidate.shape !== 'element'),
    };
  });
}
