import { Rivals } from '../../src/locate/classify/features/rivals.js';
import { Votes } from '../../src/locate/classify/features/votes.js';
import { describeLists, listGrammar } from '../../src/locate/classify/lists/bibliographies.js';
import type { EntryModel, LocatorModel, Stage } from '../../src/locate/classify/locator-model.js';
import type { ScoredCandidate } from '../../src/locate/classify/scored-candidate.js';
import {
  contextFeatures,
  likenessFeatures,
  rankFeatures,
  resolveOverlaps,
  scoreLikeness,
  scoreWholeness,
  screen,
  screenFeatures,
  screenScores,
  shapeFeatures,
} from '../../src/locate/classify/stages.js';
import { LinearSvm, type FeatureGroups } from '../../src/locate/classify/svm.js';
import { findListed } from '../../src/locate/locate.js';
import type { Candidate } from '../../src/locate/segment/candidates.js';
import { SIGNS } from './signs.js';
import { trainSvm, type Example } from './solver.js';
import type { TrainingPage } from './training-page.js';

const COSTS: Record<Stage, number> = {
  screen: 0.1,
  wholeness: 0.1,
  rank: 0.3,
  likeness: 0.1,
  context: 0.05,
  list: 0.06,
};
/** Beyond this many examples of one class, a page's weigh less each: a long list teaches little more than a short one. */
const PAGE_EXAMPLES = 15;
/** What a generated or disguised page weighs, against a real one. */
const MADE_WEIGHT = 0.2;
/** What a wrong entry weighs in a section that has no references: there, the list stage decides. */
const OUTSIDE_WEIGHT = 0.08;
/** The share of the training references that the screen lets through. */
const SCREEN_RECALL = 0.999;
/** Entries get the benefit of the doubt, since whole lists are judged after them. Lists do not. */
const BIASES = { context: 0.1, list: -0.15 };

/** Whether a candidate is a reference, or nothing if it would teach something false. */
type Teacher = (page: TrainingPage, candidate: Candidate) => boolean | undefined;

/** By its text and its list, a work that only resembles the page or cites it is a reference too. */
const byText: Teacher = (page, candidate) => {
  const verdict = page.verdictOf(candidate);
  return verdict === 'reference' ? true : verdict === 'other' ? false : undefined;
};

/** A title with its author and no date is a reference by its place alone. */
const byFullText: Teacher = (page, candidate) => {
  const isReference = byText(page, candidate);
  return isReference && !/\d/.test(candidate.entry.text) ? undefined : isReference;
};

const asAWhole: Teacher = (page, candidate) =>
  page.verdictOf(candidate) === 'misfit' ? false : byText(page, candidate);

function inList(page: TrainingPage, candidate: Candidate): boolean | undefined {
  const verdict = page.verdictOf(candidate);
  if (verdict === 'uncited' && page.ownWork.namesThisPage(candidate)) return false;
  return verdict === 'near' || byText(page, candidate);
}

const pageWeight = (page: TrainingPage): number => (page.isReal ? 1 : MADE_WEIGHT);

function weighted(page: TrainingPage, examples: Example[]): Example[] {
  const references = examples.filter(({ isReference }) => isReference).length;
  for (const example of examples) {
    const count = example.isReference ? references : examples.length - references;
    example.weight = (example.weight ?? 1) * pageWeight(page) * Math.min(1, Math.sqrt(PAGE_EXAMPLES / count));
  }
  return examples;
}

function examplesOf(
  page: TrainingPage,
  items: readonly ScoredCandidate[],
  featuresOf: (item: ScoredCandidate, index: number) => FeatureGroups,
  teacher: Teacher,
  wrongWeight: (candidate: Candidate) => number = () => 1,
): Example[] {
  // A disguised page has the texts of its original, and no longer tells which of them are other works.
  if (page.labels.set === 'disguised') return [];
  const examples = items.flatMap((item, i) => {
    const isReference = teacher(page, item.candidate);
    return isReference === undefined
      ? []
      : [{ features: featuresOf(item, i), isReference, weight: isReference ? 1 : wrongWeight(item.candidate) }];
  });
  return weighted(page, examples);
}

function contextExamples(
  page: TrainingPage,
  screened: readonly ScoredCandidate[],
  resolved: readonly ScoredCandidate[],
): Example[] {
  const votes = new Votes(screened, resolved, page.layout);
  const references = resolved.filter(({ candidate }) => page.verdictOf(candidate) === 'reference');
  const sections = new Set(references.map(({ candidate }) => candidate.section.major));
  const wrongWeight = ({ section }: Candidate): number => (sections.has(section.major) ? 1 : OUTSIDE_WEIGHT);
  return examplesOf(page, resolved, (_, i) => contextFeatures(resolved, i, votes, page.ownWork), inList, wrongWeight);
}

/** A ranking SVM learns from the differences between each reference and the candidates that overlap it. */
function rankExamples(page: TrainingPage, screened: readonly ScoredCandidate[]): Example[] {
  if (page.labels.set === 'disguised') return [];
  const rivals = new Rivals(screened);
  const isReference = (index: number): boolean => page.verdictOf(screened[index].candidate) === 'reference';
  const examples = [...screened.keys()].filter(isReference).flatMap((own) => {
    const others = rivals.of(own).filter((rival) => !isReference(rival));
    const features = others.length > 0 ? rankFeatures(rivals, own) : {};
    return others.map((rival) => ({ features, rival: rankFeatures(rivals, rival), isReference: true }));
  });
  return weighted(page, examples);
}

/**
 * A list is cited if most of its entries are. Of a list that the page holds twice, either copy may be left out,
 * unless it is a database's records that follow the entries.
 */
function listExamples(page: TrainingPage, entries: readonly ScoredCandidate[]): Example[] {
  return describeLists(entries, page.layout, page.ownWork).flatMap(({ list, features, words }) => {
    const isRecords = features.items.addsToItem > 0.5;
    const verdicts = list.map(({ candidate }) => {
      const verdict = page.isRepeated(candidate) ? 'neutral' : page.verdictOf(candidate);
      return verdict === 'neutral' && isRecords ? 'other' : verdict;
    });
    const right = verdicts.filter((verdict) => verdict === 'reference' || verdict === 'near').length;
    const wrong = verdicts.filter((verdict) => verdict === 'other' || verdict === 'uncited').length;
    if (right === wrong || 2 * (right + wrong) < list.length) return [];
    const { set, family } = page.labels;
    return {
      features: { ...features, ...listGrammar(list) },
      words,
      isReference: right > wrong,
      weight: pageWeight(page) * Math.log2(1 + Math.abs(right - wrong)),
      family: page.isReal ? family : set === 'generated' ? set : undefined,
    };
  });
}

const shifted = ({ stored }: LinearSvm, by: number): LinearSvm => new LinearSvm({ ...stored, bias: stored.bias + by });

/** The score that nearly all references reach. */
function screenThreshold(pages: readonly TrainingPage[], svm: LinearSvm): number {
  const scores = pages
    .filter(({ isReal }) => isReal)
    .flatMap((page) =>
      page.layout.candidates.flatMap(({ list, place }) =>
        place > 0
          ? []
          : screenScores(list.map(page.start), svm).filter((_, i) => page.verdictOf(list[i]) === 'reference'),
      ),
    );
  return Float64Array.from(scores).sort()[Math.floor((1 - SCREEN_RECALL) * scores.length)];
}

/** Feature groups to leave out, to measure what they add. */
type Without = readonly string[];

const fit = (stage: Stage, examples: Example[], without: Without): LinearSvm =>
  new LinearSvm(trainSvm(examples, { cost: COSTS[stage], signs: SIGNS[stage], without }));

/** Trains each stage on what the stages before it let through. */
export function fitEntryStages(pages: readonly TrainingPage[], without: Without = []): EntryModel {
  const train = (stage: Stage, examples: (page: TrainingPage, index: number) => Example[]): LinearSvm =>
    fit(stage, pages.flatMap(examples), without);
  const strict = train('screen', (page) => examplesOf(page, page.candidates, screenFeatures, asAWhole));
  const lenient = shifted(strict, -screenThreshold(pages, strict));
  const screened = pages.map(({ layout, start }) => screen(layout.candidates, lenient, start));
  const wholeness = train('wholeness', (page, i) => examplesOf(page, screened[i], shapeFeatures, asAWhole));
  for (const candidates of screened) scoreWholeness(candidates, wholeness);
  const rank = train('rank', (page, i) => rankExamples(page, screened[i]));
  const resolved = screened.map((candidates) => resolveOverlaps(candidates, rank));
  const likeness = train('likeness', (page, i) => examplesOf(page, resolved[i], likenessFeatures, byFullText));
  for (const candidates of resolved) scoreLikeness(candidates, likeness);
  const context = train('context', (page, i) => contextExamples(page, screened[i], resolved[i]));
  return { screen: lenient, wholeness, rank, likeness, context: shifted(context, BIASES.context) };
}

/** Gives a function that completes the locator with a list stage. The examples are made once for all its calls. */
export function listStageFitter(
  pages: readonly TrainingPage[],
  stages: EntryModel,
): (without?: Without) => LocatorModel {
  const examples = pages.flatMap((page) => listExamples(page, findListed(page, stages)));
  return (without = []) => ({ ...stages, list: shifted(fit('list', examples, without), BIASES.list) });
}

export const fitLocator = (pages: readonly TrainingPage[]): LocatorModel =>
  listStageFitter(pages, fitEntryStages(pages))();
