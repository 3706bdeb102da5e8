import type { Candidate } from '../segment/candidates.js';
import { grammarFeatures, mayBeProse } from './features/grammar.js';
import type { Lists } from './features/lists.js';
import { neighbourFeatures } from './features/neighbours.js';
import type { OwnWork } from './features/own-work.js';
import { Ownership } from './features/ownership.js';
import { parseFeatures } from './features/parse.js';
import { Rivals } from './features/rivals.js';
import { hintFeatures, settingFeatures } from './features/setting.js';
import type { ScoredCandidate } from './scored-candidate.js';
import { mean, type FeatureGroups, type Features, type LinearSvm } from './svm.js';

/** A candidate goes on if its own score, its list's mean or a neighbour's score is above these. */
const SCREEN = { own: -0.8, favoured: -2, list: -0.3, neighbour: 0.3 };
const FAVOURED_LENGTH = 300;
const MANY_INITIALS = 0.45;
const DOUBT = { margin: 0.15, perPage: 50 };

export function screenFeatures({ candidate, words }: ScoredCandidate): FeatureGroups {
  return { words, hints: hintFeatures(candidate) };
}

/** The screen counts length against a text, but a line of a bibliography may be long for its names alone. */
function hasManyAuthors({ section, lines }: Candidate, words: Features): boolean {
  return section.kind === 'references' && lines.length === 1 && words.initials > MANY_INITIALS && words.hasYear > 0;
}

function passes({ candidate, words }: ScoredCandidate, own: number, neighbour: number): boolean {
  if (own > SCREEN.own || neighbour > SCREEN.neighbour) return true;
  if (candidate.entry.text.length >= FAVOURED_LENGTH) return hasManyAuthors(candidate, words);
  const isFavoured = candidate.section.kind === 'references' || candidate.isBook || words.startsName * words.hasYear;
  return Boolean(isFavoured) && own > SCREEN.favoured;
}

/** Drops what cannot be a reference. `start` gives each candidate its first features, and is asked once for each. */
export function screen(
  candidates: readonly Candidate[],
  svm: LinearSvm,
  start: (candidate: Candidate) => ScoredCandidate,
): ScoredCandidate[] {
  const passed = new Map<Candidate, ScoredCandidate>();
  for (const { list, place } of candidates) {
    if (place > 0) continue;
    const members = list.map(start);
    const scores = members.map((one) => svm.score(screenFeatures(one)));
    const isListLikely = mean(scores, (score) => score) > SCREEN.list;
    members.forEach((one, i) => {
      const neighbour = Math.max(scores[Math.max(0, i - 1)], scores[Math.min(list.length - 1, i + 1)]);
      if (isListLikely || passes(one, scores[i], neighbour)) passed.set(one.candidate, one);
    });
  }
  return candidates.flatMap((candidate) => passed.get(candidate) ?? []);
}

const squashed = (svm: LinearSvm, features: FeatureGroups): number => Math.tanh(svm.score(features) / 2);

export const shapeFeatures = ({ words, positions }: ScoredCandidate): FeatureGroups => ({ words, positions });

export function scoreWholeness(screened: readonly ScoredCandidate[], svm: LinearSvm): void {
  for (const one of screened) one.wholeness = squashed(svm, shapeFeatures(one));
}

export function rankFeatures(rivals: Rivals, index: number): FeatureGroups {
  return { rivals: rivals.features(index), positions: rivals.screened[index].positions };
}

const byPlace = (a: ScoredCandidate, b: ScoredCandidate): number => a.candidate.core.start - b.candidate.core.start;

/** Of candidates that overlap, keeps the one that is most like exactly one reference. */
export function resolveOverlaps(screened: readonly ScoredCandidate[], svm: LinearSvm): ScoredCandidate[] {
  const rivals = new Rivals(screened);
  const kept: ScoredCandidate[] = [];
  const contested: { index: number; rank: number }[] = [];
  for (let index = 0; index < screened.length; index++) {
    if (rivals.of(index).length === 0) kept.push(screened[index]);
    else contested.push({ index, rank: svm.score(rankFeatures(rivals, index)) });
  }
  const beaten = new Uint8Array(screened.length);
  for (const { index } of contested.sort((a, b) => b.rank - a.rank)) {
    if (beaten[index]) continue;
    kept.push(screened[index]);
    for (const rival of rivals.of(index)) beaten[rival] = 1;
  }
  return kept.sort(byPlace);
}

export function likenessFeatures({ candidate, words, positions, labelling }: ScoredCandidate): FeatureGroups {
  return { words, positions, parse: parseFeatures(candidate.entry.text, labelling) };
}

export function scoreLikeness(resolved: readonly ScoredCandidate[], svm: LinearSvm): void {
  for (const one of resolved) one.likeness = squashed(svm, likenessFeatures(one));
}

export function contextFeatures(resolved: readonly ScoredCandidate[], index: number, lists: Lists): FeatureGroups {
  const { candidate } = resolved[index];
  return {
    setting: settingFeatures(candidate, lists.layout),
    neighbours: neighbourFeatures(resolved, index, lists),
    list: lists.features(candidate),
  };
}

/** Scores each text in its place: an entry of a list of works, or not? */
export function scoreInContext(resolved: readonly ScoredCandidate[], lists: Lists, svm: LinearSvm): void {
  resolved.forEach((one, i) => (one.score = svm.score(contextFeatures(resolved, i, lists))));
}

export const mayBeEntry = ({ score }: ScoredCandidate): boolean => score > -DOUBT.margin;

/** Keeps the entries that the page cites or lists as its own, and drops those of the other lists of works around it. */
export function keepCited(
  entries: readonly ScoredCandidate[],
  lists: Lists,
  ownWork: OwnWork,
  svm: LinearSvm,
): ScoredCandidate[] {
  const ownership = new Ownership(entries, lists, ownWork);
  return entries.filter((_, i) => svm.score(ownership.features(i)) > 0);
}

export function doubtFeatures({ candidate, score }: ScoredCandidate): FeatureGroups {
  return { earlier: { score }, ...grammarFeatures(candidate.entry.text) };
}

/** Decides, with parts of speech and entities, on the few candidates that lie on the boundary. */
export function settleDoubts(scored: readonly ScoredCandidate[], svm: LinearSvm): ScoredCandidate[] {
  let allowance = DOUBT.perPage;
  const kept: ScoredCandidate[] = [];
  for (const one of scored) {
    const isDoubtful = Math.abs(one.score) < DOUBT.margin && mayBeProse(one.candidate.entry.text) && allowance-- > 0;
    if ((isDoubtful ? svm.score(doubtFeatures(one)) : one.score) > 0) kept.push(one);
  }
  return kept;
}
