import { isCounted } from '../classify/features/setting.js';
import type { ScoredCandidate } from '../classify/scored-candidate.js';
import type { Candidate } from '../segment/candidates.js';

const MIN_LIST = 5;
const MAX_NUMBERED_GAP = 4;
const MAX_PROSE = 0.3;

/** An item of a numbered list or a named bibliography, where the page's author has said what belongs to it. */
function isItem(candidate: Candidate): boolean {
  const { list, section, isListItem, isCited } = candidate;
  return (
    list.length >= MIN_LIST && (isCounted(candidate) || (section.inherited === 'references' && (isListItem || isCited)))
  );
}

/**
 * Adds each item that stands between two chosen entries, however little it is like one: "Ibid.", a law, a program's
 * name. A note in whole sentences stays out, as does a subheading.
 */
export function withGapsFilled(
  chosen: readonly ScoredCandidate[],
  resolved: readonly ScoredCandidate[],
): ScoredCandidate[] {
  const taken = new Set(chosen.map(({ candidate }) => candidate));
  const isTaken = (candidate: Candidate): boolean => taken.has(candidate);
  return resolved.filter(({ candidate, words }) => {
    if (isTaken(candidate)) return true;
    const { list, place, entry } = candidate;
    if (!isItem(candidate) || words.muchProse > MAX_PROSE || !/[\d.]/.test(entry.text)) return false;
    const reach = isCounted(candidate) ? MAX_NUMBERED_GAP : 1;
    return (
      list.slice(Math.max(0, place - reach), place).some(isTaken) &&
      list.slice(place + 1, place + 1 + reach).some(isTaken)
    );
  });
}
