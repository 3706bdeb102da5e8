/** The SVMs that score single candidates, each with its features. */
import type { Candidate } from '../segment/candidates.js';
import { neighbourFeatures } from './features/neighbours.js';
import type { OwnWork } from './features/own-work.js';
import { parseFeatures } from './features/parse.js';
import { Rivals } from './features/rivals.js';
import { hintFeatures, settingFeatures } from './features/setting.js';
import type { Votes } from './features/votes.js';
import type { ScoredCandidate } from './scored-candidate.js';
import { mean } from '../../mean.js';
import type { FeatureGroups, LinearSvm } from './svm.js';

export function screenFeatures({ candidate, words }: ScoredCandidate): FeatureGroups {
  return { words, hints: hintFeatures(candidate) };
}

/** For each member of a list, the best of its own score, its list's mean and its neighbours' mean. */
export function screenScores(members: readonly ScoredCandidate[], svm: LinearSvm): number[] {
  const scores = members.map((one) => svm.score(screenFeatures(one)));
  const usual = mean(scores, (score) => score);
  return scores.map((score, i) => Math.max(score, usual, ((scores[i - 1] ?? score) + (scores[i + 1] ?? score)) / 2));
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
    screenScores(members, svm).forEach((score, i) => score > 0 && passed.set(list[i], members[i]));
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

export function contextFeatures(
  resolved: readonly ScoredCandidate[],
  index: number,
  votes: Votes,
  ownWork: OwnWork,
): FeatureGroups {
  const { candidate, words } = resolved[index];
  return {
    words,
    setting: settingFeatures(candidate, votes.layout),
    neighbours: neighbourFeatures(resolved, index, votes, ownWork),
    siblings: votes.features(candidate),
  };
}

/** Keeps the candidates that, in their place, are entries of some list of works. */
export function keepEntries(
  resolved: readonly ScoredCandidate[],
  votes: Votes,
  ownWork: OwnWork,
  svm: LinearSvm,
): ScoredCandidate[] {
  return resolved.filter((one, i) => (one.score = svm.score(contextFeatures(resolved, i, votes, ownWork))) > 0);
}
