import type { Labelling } from '../label/labeller.js';
import type { Candidate } from './candidates.js';
import { grammarFeatures } from './features/grammar.js';
import type { Lists } from './features/lists.js';
import { neighbourFeatures } from './features/neighbours.js';
import { ownershipFeatures } from './features/ownership.js';
import type { PageFacts } from './features/page-facts.js';
import { parseFeatures } from './features/parse.js';
import { rivalFeatures } from './features/rivals.js';
import { hintFeatures, isReadingList, settingFeatures } from './features/setting.js';
import { positionFeatures, tokensOf, wordFeatures } from './features/words.js';
import type { Counted, Judged, Parsed, Scored, Weighed } from './judged.js';
import { mean, type FeatureGroups, type LinearSvm } from './svm.js';

/** A candidate goes on if its own score, its list's mean or a neighbour's score is above these. */
const SCREEN = { own: -0.8, underReferences: -2, list: -0.3, neighbour: 0.3 };
const FAVOURED_LENGTH = 300;
const DOUBT = { margin: 0.15, perPage: 50 };

export function count(candidate: Candidate): Counted {
  const tokens = tokensOf(candidate);
  return { candidate, tokens, words: wordFeatures(candidate, tokens) };
}

export function screenFeatures({ candidate, words }: Counted): FeatureGroups {
  return { words, hints: hintFeatures(candidate) };
}

/** Drops what cannot be a reference. `countOf` is asked once for each candidate. */
export function screen(candidates: readonly Candidate[], svm: LinearSvm, countOf = count): Counted[] {
  const lists = new Map<Candidate[], (Counted | undefined)[]>();
  const screenList = (list: readonly Candidate[]): (Counted | undefined)[] => {
    const counted = list.map((candidate) => countOf(candidate));
    const scores = counted.map((one) => svm.score(screenFeatures(one)));
    if (mean(scores, Number) > SCREEN.list) return counted;
    return counted.map((one, place) => {
      const { section, entry } = one.candidate;
      const isFavoured =
        (section.kind === 'references' || isReadingList(one.candidate)) && entry.text.length < FAVOURED_LENGTH;
      const neighbour = Math.max(scores[Math.max(0, place - 1)], scores[Math.min(list.length - 1, place + 1)]);
      const passes = scores[place] > (isFavoured ? SCREEN.underReferences : SCREEN.own);
      return passes || neighbour > SCREEN.neighbour ? one : undefined;
    });
  };
  const passed: Counted[] = [];
  for (const { list, place } of candidates) {
    if (place === 0) lists.set(list, screenList(list));
    const one = lists.get(list)?.[place];
    if (one) passed.push(one);
  }
  return passed;
}

const squashed = (svm: LinearSvm, features: FeatureGroups): number => Math.tanh(svm.score(features) / 2);

export function shapeFeatures({ candidate, tokens, words }: Counted): FeatureGroups {
  return { words, positions: positionFeatures(candidate, tokens) };
}

export function weigh(counted: Counted, svm: LinearSvm): Weighed {
  const { candidate, tokens, words } = counted;
  const features = shapeFeatures(counted);
  return { candidate, tokens, words, positions: features.positions, wholeness: squashed(svm, features) };
}

export function rankFeatures(weighed: readonly Weighed[]): FeatureGroups[] {
  return rivalFeatures(weighed).map((rivals, i) => ({ rivals, positions: weighed[i].positions }));
}

/** Of candidates that overlap, keeps the one that is most like exactly one reference. */
export function resolve(weighed: readonly Weighed[], svm: LinearSvm): Weighed[] {
  const taken = new Uint8Array(weighed.reduce((end, { candidate }) => Math.max(end, candidate.end), 0));
  const ranked = rankFeatures(weighed).map((features, i) => ({ one: weighed[i], rank: svm.score(features) }));
  const kept: Weighed[] = [];
  for (const { one } of ranked.sort((a, b) => b.rank - a.rank)) {
    const { start, end } = one.candidate.core;
    if (taken.subarray(start, end).includes(1)) continue;
    taken.fill(1, start, end);
    kept.push(one);
  }
  return kept.sort((a, b) => a.candidate.core.start - b.candidate.core.start);
}

export function parse({ candidate, tokens, words, positions, wholeness }: Weighed, labelling: Labelling): Parsed {
  const entry = { words, positions, parse: parseFeatures(candidate.entry.text, labelling) };
  return { candidate, tokens, words, positions, wholeness, labelling, entry };
}

/** Judges a text by itself. */
export function judge(parsed: Parsed, svm: LinearSvm): Judged {
  return { ...parsed, likeness: squashed(svm, parsed.entry) };
}

export function contextFeatures(resolved: readonly Judged[], lists: Lists, facts: PageFacts): FeatureGroups[] {
  const neighbours = neighbourFeatures(resolved, lists);
  return resolved.map(({ candidate }, i) => ({
    setting: settingFeatures(candidate, facts.layout),
    neighbours: neighbours[i],
    list: lists.features(candidate),
  }));
}

/** Judges each text in its place: an entry of a list of works, or not? */
export function score(resolved: readonly Judged[], lists: Lists, facts: PageFacts, svm: LinearSvm): Scored[] {
  return contextFeatures(resolved, lists, facts).map((context, i) => ({ ...resolved[i], score: svm.score(context) }));
}

export const mayBeEntry = ({ score }: Scored): boolean => score > -DOUBT.margin;

/** Keeps the entries that the page cites or lists as its own, and drops those of the other lists of works around it. */
export function own(entries: readonly Scored[], lists: Lists, facts: PageFacts, svm: LinearSvm): Scored[] {
  const features = ownershipFeatures(entries, lists, facts);
  return entries.filter((_, i) => svm.score(features[i]) > 0);
}

export function doubtFeatures({ candidate, score }: Scored): FeatureGroups {
  return { earlier: { score }, ...grammarFeatures(candidate.entry.text) };
}

/** Scores again, with parts of speech and entities, the few candidates that lie on the boundary. */
export function settleDoubts(scored: readonly Scored[], svm: LinearSvm): Scored[] {
  let allowance = DOUBT.perPage;
  return scored.map((one) =>
    Math.abs(one.score) < DOUBT.margin && allowance-- > 0 ? { ...one, score: svm.score(doubtFeatures(one)) } : one,
  );
}
