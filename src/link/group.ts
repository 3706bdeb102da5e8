import { doiKey, keysOf } from './keys.js';
import { joinedMarks, type Marks, marksClash } from './marks.js';
import { areNeighbours } from './neighbours.js';
import type { Profile } from './profile.js';
import type { Scorer } from './scorer.js';

/** One spelling of a work, and how often it was met. */
export interface Sample {
  profile: Profile;
  count: number;
  /** The page that it was first met on, where that is known. */
  page?: number;
}

/** Mentions that are taken for one work. A few samples stand for them, so that a much cited work costs no more. */
export interface Group {
  samples: Sample[];
  marks: Marks;
}

const MOST_SAMPLES = 6;
/** One pair's log odds are clipped to this, so that a garbled sample cannot outvote the others. */
const MAX_LOG_ODDS = 4;
/** A page seldom lists a work twice or cites itself, and often lists its near relations. */
const SAME_PAGE_PENALTY = 2.5;
/** If the first pair of samples has lower log odds, the other pairs are not scored. */
const EARLY_REJECTION = -7;

export function groupOf(profile: Profile, page?: number): Group {
  return { samples: [{ profile, count: 1, page }], marks: profile.marks };
}

export function isSameSpelling(a: Profile, b: Profile): boolean {
  return a.whole === b.whole && a.title === b.title && a.names === b.names && a.url === b.url;
}

export function joinedGroups(a: Group, b: Group): Group {
  const samples = [...a.samples];
  for (const sample of b.samples) {
    const at = samples.findIndex(({ profile }) => isSameSpelling(profile, sample.profile));
    if (at < 0) samples.push(sample);
    else samples[at] = { ...samples[at], count: samples[at].count + sample.count };
  }
  // Among spellings that are as common, the fuller one has more for others to agree with.
  samples.sort((x, y) => y.count - x.count || fullness(y.profile) - fullness(x.profile));
  return { samples: samples.slice(0, MOST_SAMPLES), marks: joinedMarks(a.marks, b.marks) };
}

function fullness({ title, names, year, container, firstPage }: Profile): number {
  return [title, names, year, container, firstPage].filter(Boolean).length;
}

export function groupKeys({ samples, marks }: Group): number[] {
  const keys = new Set(samples.flatMap(({ profile }) => keysOf(profile)));
  if (marks.doi) keys.add(doiKey(marks.doi));
  return [...keys];
}

function oddsOf(x: Sample, y: Sample, score: Scorer): number {
  if (isSameSpelling(x.profile, y.profile)) return MAX_LOG_ODDS;
  const odds = score(x.profile, y.profile) - (x.page !== undefined && x.page === y.page ? SAME_PAGE_PENALTY : 0);
  return odds > 0 && areNeighbours(x.profile, y.profile) ? -MAX_LOG_ODDS : odds;
}

/** The mean log odds between two groups' samples. Above 0, they are better taken as one work. */
export function affinity(a: Group, b: Group, score: Scorer): number {
  if (marksClash(a.marks, b.marks)) return -Infinity;
  if ((['pmid', 'arxiv'] as const).some((mark) => a.marks[mark] && b.marks[mark])) return MAX_LOG_ODDS;
  let [sum, weights] = [0, 0];
  for (const x of a.samples) {
    for (const y of b.samples) {
      const odds = oddsOf(x, y, score);
      if (weights === 0 && odds < EARLY_REJECTION) return odds;
      const weight = Math.sqrt(x.count * y.count);
      sum += weight * Math.max(-MAX_LOG_ODDS, Math.min(MAX_LOG_ODDS, odds));
      weights += weight;
    }
  }
  return weights > 0 ? sum / weights : -Infinity;
}
