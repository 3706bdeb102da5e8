import { doiKey, keysOf } from './keys.js';
import { joinedMarks, type Marks, marksClash } from './marks.js';
import { areNeighbours } from './neighbours.js';
import { type Profile, withPagesOf } from './profile.js';
import type { Scorer } from './scorer.js';
import { areInSeries } from './series.js';
import { hasWord } from './text.js';

/** A symbol, so that the store's JSON leaves it out. */
const KEYS = Symbol('blocking keys');

/** One spelling of a work, and how often it was met. */
export interface Sample {
  profile: Profile;
  count: number;
  /** The page that it was first met on, where that is known. */
  page?: number;
  [KEYS]?: number[];
}

/** Mentions that are taken for one work. A few samples stand for them, so that a much cited work costs no more. */
export interface Group {
  samples: Sample[];
  marks: Marks;
}

const MOST_SAMPLES = 6;
/** A shorter title may be that of a column: "Book reviews". */
const SHORTEST_TELLING_TITLE = 24;
/** One pair's log odds are clipped to this, so that a garbled sample cannot outvote the others. */
const MAX_LOG_ODDS = 4;
/** A page seldom lists a work twice or cites itself, and often lists its near relations. */
const SAME_PAGE_PENALTY = 2.5;
/** Two samples that are plainly different works outvote three pairs that agree. */
const VETO = -3 * MAX_LOG_ODDS;
/** If the first pair of samples has lower log odds, the other pairs are not scored. */
const EARLY_REJECTION = -7;
/** Nor are they once this many pairs, of the commonest samples, have a mean as clear as this. */
const ENOUGH_PAIRS = 2;
export const CLEAR_LOG_ODDS = 3.5;

export function sampleOf(profile: Profile, count: number, page?: number, keys?: number[]): Sample {
  return { profile, count, page, [KEYS]: keys };
}

export function groupOf(profile: Profile, page?: number): Group {
  return { samples: [sampleOf(profile, 1, page)], marks: profile.marks };
}

export function isSameSpelling(a: Profile, b: Profile): boolean {
  return a.whole === b.whole && a.title === b.title && a.names === b.names && a.url === b.url;
}

export function joinedGroups(a: Group, b: Group): Group {
  const samples = [...a.samples];
  for (const sample of b.samples) {
    const at = samples.findIndex(({ profile }) => isSameSpelling(profile, sample.profile));
    const known = at < 0 ? undefined : samples[at];
    if (known) samples[at] = sampleOf(known.profile, known.count + sample.count, known.page, known[KEYS]);
    else samples.push(sample);
  }
  // Among spellings that are as common, the fuller one has more for others to agree with.
  samples.sort((x, y) => y.count - x.count || fullness(y.profile) - fullness(x.profile));
  return { samples: samples.slice(0, MOST_SAMPLES), marks: joinedMarks(a.marks, b.marks) };
}

function fullness({ title, names, year, container, firstPage }: Profile): number {
  return [title, names, year, container, firstPage].filter(Boolean).length;
}

export function sampleKeys(sample: Sample): number[] {
  return (sample[KEYS] ??= keysOf(sample.profile));
}

export function groupKeys({ samples, marks }: Group): number[] {
  if (samples.length === 1 && !marks.doi) return sampleKeys(samples[0]);
  const keys: number[] = [];
  for (const sample of samples) for (const key of sampleKeys(sample)) if (!keys.includes(key)) keys.push(key);
  if (marks.doi) keys.push(doiKey(marks.doi));
  return keys;
}

/** The keys that a group gains and loses by a change. Those `gained` may include some that it had. */
export function changedKeys(before: Group | undefined, after: Group | undefined): { gained: number[]; lost: number[] } {
  if (!before || !after) return { gained: after ? groupKeys(after) : [], lost: before ? groupKeys(before) : [] };
  const lacking = (own: Group, other: Group): Sample[] =>
    own.samples.filter(({ profile }) => !other.samples.some((sample) => sample.profile === profile));
  // Mostly a group only gains a sample, and the keys of the others need not be made.
  if (lacking(before, after).length === 0 && before.marks.doi === after.marks.doi) {
    return { gained: groupKeys({ samples: lacking(after, before), marks: {} }), lost: [] };
  }
  const [had, has] = [groupKeys(before), groupKeys(after)];
  return { gained: has.filter((key) => !had.includes(key)), lost: had.filter((key) => !has.includes(key)) };
}

export function sizeOf({ samples }: Group): number {
  return samples.reduce((sum, { count }) => sum + count, 0);
}

/** Two authors may cite one work with other pages or another year. One list that does so means two works. */
function areAtOdds(a: Profile, b: Profile): boolean {
  const differ = (x: string | number, y: string | number): boolean => Boolean(x && y && x !== y);
  const isPart = ({ container, firstPage }: Profile): boolean => container !== '' && firstPage !== '';
  const isPartOfBook = (a.type === 'book' && isPart(b)) || (b.type === 'book' && isPart(a));
  const isElsewhere = isPart(a) && isPart(b) && a.firstPage !== b.firstPage;
  return isElsewhere || isPartOfBook || differ(a.volume, b.volume) || differ(a.year, b.year);
}

/** One title and first author in one place. If the issue is the same, other pages or another year are slips. */
function arePlainlyOne(a: Profile, b: Profile): boolean {
  if (a.title !== b.title || a.title.length < SHORTEST_TELLING_TITLE || a.marks.part !== b.marks.part) return false;
  const share = (field: 'volume' | 'issue' | 'year' | 'firstPage' | 'number'): boolean =>
    Boolean(a[field]) && a[field] === b[field];
  const isOnePlace = (share('volume') && share('issue')) || (share('year') && share('firstPage'));
  // A short number comes again each year, and a standard keeps its number through its revisions.
  const isOneReport = share('number') && a.number.length >= 3 && Math.abs(a.year - b.year) <= 1;
  return (isOnePlace || isOneReport) && a.names !== '' && hasWord(b.names, a.names.split(' ', 1)[0]);
}

function oddsOf(x: Sample, y: Sample, score: Scorer): number {
  if (isSameSpelling(x.profile, y.profile)) return MAX_LOG_ODDS;
  const a = withPagesOf(x.profile, y.profile);
  const b = withPagesOf(y.profile, x.profile);
  const isSamePage = x.page !== undefined && x.page === y.page;
  const lettersDiffer = a.year === b.year && (a.yearLetter ?? b.yearLetter) !== (b.yearLetter ?? a.yearLetter);
  const odds =
    (arePlainlyOne(a, b) ? MAX_LOG_ODDS : score(a, b)) - (isSamePage || lettersDiffer ? SAME_PAGE_PENALTY : 0);
  if (odds < -MAX_LOG_ODDS) return odds < EARLY_REJECTION ? EARLY_REJECTION : -MAX_LOG_ODDS;
  if ((isSamePage && lettersDiffer) || areInSeries(a, b)) return VETO;
  return odds > 0 && ((isSamePage && areAtOdds(a, b)) || areNeighbours(a, b))
    ? -MAX_LOG_ODDS
    : Math.min(odds, MAX_LOG_ODDS);
}

/** The mean log odds between two groups' samples. Above 0, they are better taken as one work. */
export function affinity(a: Group, b: Group, score: Scorer): number {
  if (marksClash(a.marks, b.marks)) return -Infinity;
  if ((a.marks.pmid && b.marks.pmid) || (a.marks.arxiv && b.marks.arxiv)) return MAX_LOG_ODDS;
  let sum = 0;
  let weights = 0;
  let pairs = 0;
  for (const x of a.samples) {
    for (const y of b.samples) {
      const odds = oddsOf(x, y, score);
      if (weights === 0 && odds <= EARLY_REJECTION) return odds;
      const weight = Math.sqrt(x.count * y.count);
      sum += weight * (odds === EARLY_REJECTION ? -MAX_LOG_ODDS : odds);
      weights += weight;
      if (++pairs >= ENOUGH_PAIRS && Math.abs(sum) > CLEAR_LOG_ODDS * weights) return sum / weights;
    }
  }
  return weights > 0 ? sum / weights : -Infinity;
}
