import { mayBeProse } from '../../src/locate/classify/features/grammar.js';
import { Lists } from '../../src/locate/classify/features/lists.js';
import { Ownership } from '../../src/locate/classify/features/ownership.js';
import { Rivals } from '../../src/locate/classify/features/rivals.js';
import type { LocatorModel, Stage } from '../../src/locate/classify/locator-model.js';
import type { ScoredCandidate } from '../../src/locate/classify/scored-candidate.js';
import {
  contextFeatures,
  doubtFeatures,
  likenessFeatures,
  mayBeEntry,
  rankFeatures,
  resolveOverlaps,
  scoreInContext,
  scoreLikeness,
  scoreWholeness,
  screen,
  screenFeatures,
  shapeFeatures,
} from '../../src/locate/classify/stages.js';
import { LinearSvm, type FeatureGroups, type Features, type SvmWeights } from '../../src/locate/classify/svm.js';
import type { Candidate } from '../../src/locate/segment/candidates.js';
import { seededRandom, shuffled, type Random } from '../../src/random.js';
import { SIGNS } from './signs.js';
import { meanOf, trainSvm, type Example, type Solver } from './solver.js';
import type { TrainingPage } from './training-page.js';

export interface FitOptions {
  seed: number;
  solver: Solver;
}

/** Rows of each class from one page. A long list teaches little more than a short one, and libsvm is quadratic. */
const QUOTAS = { real: { random: 10, hard: 8 }, generated: { random: 2, hard: 3 } };
const COSTS = { screen: 0.3, likeness: 0.1, wholeness: 0.1, rank: 0.3, context: 0.2, ownership: 0.5, doubt: 0.1 };
const SAMPLES: Partial<Record<Stage, number>> = { wholeness: 3, rank: 3, likeness: 3, context: 3, ownership: 3 };
/** The samples are balanced, but a page has more lines that are no entry than entries in doubt. */
const CAUTION: Partial<Record<Stage, number>> = { context: 0.15 };
/** The last SVM learns from candidates this close to the boundary. */
const DOUBTFUL = 1;
const DOUBTS_PER_PAGE = 6;

interface PageExamples {
  page: TrainingPage;
  examples: Example[];
}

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

const inList: Teacher = (page, candidate) => page.verdictOf(candidate) === 'near' || byText(page, candidate);

/** Of a list that the page holds twice, either copy may be left out. */
const onPage: Teacher = (page, candidate) => {
  if (page.isRepeated(candidate)) return undefined;
  return page.verdictOf(candidate) === 'uncited' ? false : inList(page, candidate);
};

function examplesOf<T extends { candidate: Candidate }>(
  page: TrainingPage,
  items: readonly T[],
  featuresOf: (item: T, index: number) => FeatureGroups,
  teacher: Teacher,
): PageExamples {
  const examples = items.flatMap((item, i) => {
    const isReference = teacher(page, item.candidate);
    return isReference === undefined ? [] : [{ features: featuresOf(item, i), isReference }];
  });
  return { page, examples };
}

/** Trains on a sample of each page, and again with some of the examples that the first SVM gets wrong. */
async function fitSample(
  pages: readonly PageExamples[],
  stage: Stage,
  options: FitOptions,
  random: Random,
): Promise<LinearSvm> {
  const settings = {
    cost: COSTS[stage],
    solver: options.solver,
    signs: SIGNS[stage],
  };
  const draw = (quota: 'random' | 'hard', isWanted: (example: Example) => boolean): Example[] =>
    pages.flatMap(({ page, examples }) => {
      const wanted = shuffled(examples.filter(isWanted), random);
      const size = QUOTAS[page.labels.set === 'generated' ? 'generated' : 'real'][quota];
      return [true, false].flatMap((side) => wanted.filter(({ isReference }) => isReference === side).slice(0, size));
    });
  const sample = new Set(draw('random', () => true));
  const first = new LinearSvm(await trainSvm([...sample], settings));
  const isHard = (example: Example): boolean =>
    !sample.has(example) && first.score(example.features) * (example.isReference ? 1 : -1) < 0.5;
  return new LinearSvm(await trainSvm([...sample, ...draw('hard', isHard)], settings));
}

/** The mean of several SVMs, which depends less than each on the sample that it drew. */
async function fitSvm(pages: readonly PageExamples[], stage: Stage, options: FitOptions): Promise<LinearSvm> {
  const random = seededRandom(options.seed);
  const svms: SvmWeights[] = [];
  while (svms.length < (SAMPLES[stage] ?? 1)) svms.push((await fitSample(pages, stage, options, random)).stored);
  const { bias, weights } = meanOf(svms);
  return new LinearSvm({ bias: bias - (CAUTION[stage] ?? 0), weights });
}

function difference(first: FeatureGroups, second: FeatureGroups): FeatureGroups {
  const subtract = (group: string): Features =>
    Object.fromEntries(Object.entries(first[group]).map(([name, value]) => [name, value - second[group][name]]));
  return Object.fromEntries(Object.keys(first).map((group) => [group, subtract(group)]));
}

/** A ranking SVM learns from the differences between each reference and the candidates that overlap it. */
function rankExamples(page: TrainingPage, screened: readonly ScoredCandidate[], random: Random): PageExamples {
  const rivals = new Rivals(screened);
  const isReference = (index: number): boolean => page.verdictOf(screened[index].candidate) === 'reference';
  const pair = (first: number, second: number): FeatureGroups =>
    difference(rankFeatures(rivals, first), rankFeatures(rivals, second));
  const examples = [...screened.keys()].filter(isReference).flatMap((own) =>
    rivals.of(own).flatMap((rival) => {
      if (isReference(rival)) return [];
      const isFirst = random() < 0.5;
      return { features: isFirst ? pair(own, rival) : pair(rival, own), isReference: isFirst };
    }),
  );
  return { page, examples };
}

/** Trains each stage on what the stages before it let through. */
export async function fitLocator(pages: readonly TrainingPage[], options: FitOptions): Promise<LocatorModel> {
  const random = seededRandom(options.seed);
  // A disguised page has the texts of its original, and no longer tells which of them are other works.
  const teaches = ({ labels }: TrainingPage, stage: Stage): boolean =>
    labels.set !== 'disguised' || stage === 'rank' || stage === 'ownership';
  const fit = (stage: Stage, examples: (page: TrainingPage, index: number) => PageExamples): Promise<LinearSvm> =>
    fitSvm(
      pages.flatMap((page, i) => (teaches(page, stage) ? examples(page, i) : [])),
      stage,
      options,
    );

  const screenSvm = await fit('screen', (page) => examplesOf(page, page.candidates, screenFeatures, asAWhole));
  const screened = pages.map(({ layout, start }) => screen(layout.candidates, screenSvm, start));
  const wholeness = await fit('wholeness', (page, i) => examplesOf(page, screened[i], shapeFeatures, asAWhole));
  for (const candidates of screened) scoreWholeness(candidates, wholeness);
  const rank = await fit('rank', (page, i) => rankExamples(page, screened[i], random));
  const resolved = screened.map((candidates) => resolveOverlaps(candidates, rank));
  const likeness = await fit('likeness', (page, i) => examplesOf(page, resolved[i], likenessFeatures, byFullText));
  for (const candidates of resolved) scoreLikeness(candidates, likeness);
  const lists = pages.map(({ layout }, i) => new Lists(screened[i], resolved[i], layout));
  const context = await fit('context', (page, i) =>
    examplesOf(page, resolved[i], (_, k) => contextFeatures(resolved[i], k, lists[i]), inList));
  resolved.forEach((candidates, i) => scoreInContext(candidates, lists[i], context));
  const ownership = await fit('ownership', (page, i) => {
    const entries = resolved[i].filter(mayBeEntry);
    const signs = new Ownership(entries, lists[i], page.ownWork);
    return examplesOf(page, entries, (_, k) => signs.features(k), onPage);
  });
  const doubt = await fit('doubt', (page, i) => {
    const doubtful = resolved[i].filter(
      (one) => Math.abs(one.score) < DOUBTFUL && mayBeProse(one.candidate.entry.text),
    );
    return examplesOf(page, shuffled(doubtful, random).slice(0, DOUBTS_PER_PAGE), doubtFeatures, inList);
  });
  return { screen: screenSvm, wholeness, rank, likeness, context, ownership, doubt };
}
