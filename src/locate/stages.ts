import type { Labeller, Labelling } from '../label/labeller.js';
import { objectList } from '../read/html/object-list.js';
import type { Candidate } from './candidates.js';
import { grammarFeatures, mayBeProse } from './features/grammar.js';
import type { Lists } from './features/lists.js';
import { neighbourFeatures } from './features/neighbours.js';
import { Ownership } from './features/ownership.js';
import type { PageFacts } from './features/page-facts.js';
import { parseFeatures } from './features/parse.js';
import { Rivals } from './features/rivals.js';
import { hintFeatures, settingFeatures } from './features/setting.js';
import { positionFeatures, tokensOf, wordFeatures } from './features/words.js';
import type { Counted, Judged, Scored, Weighed } from './judged.js';
import type { FeatureGroups, Features, LinearSvm } from './svm.js';

/** A candidate goes on if its own score, its list's mean or a neighbour's score is above these. */
const SCREEN = { own: -0.8, favoured: -2, list: -0.3, neighbour: 0.3 };
const FAVOURED_LENGTH = 300;
const MANY_INITIALS = 0.45;
const DOUBT = { margin: 0.15, perPage: 50 };

export function count(candidate: Candidate): Counted {
  const tokens = tokensOf(candidate);
  return { candidate, tokens, words: wordFeatures(candidate, tokens) };
}

export function screenFeatures({ candidate, words }: Counted): FeatureGroups {
  return { words, hints: hintFeatures(candidate) };
}

/** The screen counts length against a text, but a line of a bibliography may be long for its names alone. */
function hasManyAuthors({ section, lines }: Candidate, words: Features): boolean {
  return section.kind === 'references' && lines.length === 1 && words.initials > MANY_INITIALS && words.hasYear > 0;
}

function passes({ candidate, words }: Counted, own: number, neighbour: number): boolean {
  if (own > SCREEN.own || neighbour > SCREEN.neighbour) return true;
  if (candidate.entry.text.length >= FAVOURED_LENGTH) return hasManyAuthors(candidate, words);
  const isFavoured = candidate.section.kind === 'references' || candidate.isBook || words.startsName * words.hasYear;
  return Boolean(isFavoured) && own > SCREEN.favoured;
}

function screenList(
  list: readonly Candidate[],
  svm: LinearSvm,
  countOf: typeof count,
  passed: Map<Candidate, Counted>,
): void {
  const counted = objectList<Counted>();
  const scores = new Float64Array(list.length);
  let sum = 0;
  for (let i = 0; i < list.length; i++) {
    counted.push(countOf(list[i]));
    sum += scores[i] = svm.score(screenFeatures(counted[i]));
  }
  for (let i = 0; i < list.length; i++) {
    const neighbour = Math.max(scores[Math.max(0, i - 1)], scores[Math.min(list.length - 1, i + 1)]);
    if (sum > SCREEN.list * list.length || passes(counted[i], scores[i], neighbour)) passed.set(list[i], counted[i]);
  }
}

/** Drops what cannot be a reference. `countOf` is asked once for each candidate. */
export function screen(candidates: readonly Candidate[], svm: LinearSvm, countOf = count): Counted[] {
  const passed = new Map<Candidate, Counted>();
  const inOrder = objectList<Counted>();
  for (const candidate of candidates) {
    if (candidate.place === 0) screenList(candidate.list, svm, countOf, passed);
    const one = passed.get(candidate);
    if (one) inOrder.push(one);
  }
  return inOrder;
}

const squashed = (svm: LinearSvm, features: FeatureGroups): number => Math.tanh(svm.score(features) / 2);

export function shapeFeatures({ candidate, tokens, words }: Counted): FeatureGroups {
  return { words, positions: positionFeatures(candidate, tokens) };
}

/** Judges how much each text is like exactly one reference. */
export function weigh(screened: readonly Counted[], svm: LinearSvm): Weighed[] {
  const weighed = objectList<Weighed>();
  for (const one of screened) {
    const features = shapeFeatures(one);
    const { words, positions } = features;
    weighed.push({ candidate: one.candidate, words, positions, wholeness: squashed(svm, features) });
  }
  return weighed;
}

export function rankFeatures(rivals: Rivals, index: number): FeatureGroups {
  return { rivals: rivals.features(index), positions: rivals.weighed[index].positions };
}

const byPlace = (a: Weighed, b: Weighed): number => a.candidate.core.start - b.candidate.core.start;

/** Of candidates that overlap, keeps the one that is most like exactly one reference. */
export function resolve(weighed: readonly Weighed[], svm: LinearSvm): Weighed[] {
  const rivals = new Rivals(weighed);
  const kept = objectList<Weighed>();
  const contested = objectList<{ index: number; rank: number }>();
  for (let index = 0; index < weighed.length; index++) {
    if (rivals.of(index).length === 0) kept.push(weighed[index]);
    else contested.push({ index, rank: svm.score(rankFeatures(rivals, index)) });
  }
  const beaten = new Uint8Array(weighed.length);
  for (const { index } of contested.sort((a, b) => b.rank - a.rank)) {
    if (beaten[index]) continue;
    kept.push(weighed[index]);
    for (const rival of rivals.of(index)) beaten[rival] = 1;
  }
  return kept.sort(byPlace);
}

export function likenessFeatures({ candidate, words, positions }: Weighed, labelling: Labelling): FeatureGroups {
  return { words, positions, parse: parseFeatures(candidate.entry.text, labelling) };
}

/** Parses each text, and judges it by itself. */
export function judge(resolved: readonly Weighed[], labeller: Pick<Labeller, 'label'>, svm: LinearSvm): Judged[] {
  const judged = objectList<Judged>();
  for (const one of resolved) {
    const { candidate, words, wholeness } = one;
    const labelling = labeller.label(candidate.entry);
    const likeness = squashed(svm, likenessFeatures(one, labelling));
    judged.push({ candidate, labelling, muchProse: words.muchProse, wholeness, likeness });
  }
  return judged;
}

export function contextFeatures(judged: readonly Judged[], index: number, lists: Lists): FeatureGroups {
  const { candidate } = judged[index];
  return {
    setting: settingFeatures(candidate, lists.layout),
    neighbours: neighbourFeatures(judged, index, lists),
    list: lists.features(candidate),
  };
}

/** Judges each text in its place: an entry of a list of works, or not? */
export function score(judged: readonly Judged[], lists: Lists, svm: LinearSvm): Scored[] {
  const scored = objectList<Scored>();
  for (let i = 0; i < judged.length; i++) {
    const { candidate, labelling } = judged[i];
    scored.push({ candidate, labelling, score: svm.score(contextFeatures(judged, i, lists)) });
  }
  return scored;
}

export const mayBeEntry = ({ score }: Scored): boolean => score > -DOUBT.margin;

/** Keeps the entries that the page cites or lists as its own, and drops those of the other lists of works around it. */
export function own(entries: readonly Scored[], lists: Lists, facts: PageFacts, svm: LinearSvm): Scored[] {
  const ownership = new Ownership(entries, lists, facts);
  const kept = objectList<Scored>();
  for (let i = 0; i < entries.length; i++) if (svm.score(ownership.features(i)) > 0) kept.push(entries[i]);
  return kept;
}

export function doubtFeatures({ candidate, score }: Scored): FeatureGroups {
  return { earlier: { score }, ...grammarFeatures(candidate.entry.text) };
}

/** Decides, with parts of speech and entities, on the few candidates that lie on the boundary. */
export function settleDoubts(scored: readonly Scored[], svm: LinearSvm): Scored[] {
  let allowance = DOUBT.perPage;
  const kept = objectList<Scored>();
  for (const one of scored) {
    const isDoubtful = Math.abs(one.score) < DOUBT.margin && mayBeProse(one.candidate.entry.text) && allowance-- > 0;
    if ((isDoubtful ? svm.score(doubtFeatures(one)) : one.score) > 0) kept.push(one);
  }
  return kept;
}
