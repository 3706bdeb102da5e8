import type { Candidate } from '../../src/locate/candidates.js';
import { mayBeProse } from '../../src/locate/features/grammar.js';
import { Lists } from '../../src/locate/features/lists.js';
import { Ownership } from '../../src/locate/features/ownership.js';
import { Rivals } from '../../src/locate/features/rivals.js';
import type { Weighed } from '../../src/locate/judged.js';
import type { LocatorModel, Stage } from '../../src/locate/locator-model.js';
import {
  contextFeatures,
  doubtFeatures,
  judge,
  likenessFeatures,
  mayBeEntry,
  rankFeatures,
  resolve,
  score,
  screenFeatures,
  shapeFeatures,
  weigh,
} from '../../src/locate/stages.js';
import { LinearSvm, type FeatureGroups, type Features, type SvmWeights } from '../../src/locate/svm.js';
import { seededRandom, shuffled, type Random } from '../../src/random.js';
import type { Lesson } from './lessons.js';
import { SIGNS } from './signs.js';
import { meanOf, trainSvm, type Example, type Solver } from './solver.js';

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
  lesson: Lesson;
  examples: Example[];
}

/** Whether a candidate is a reference, or nothing if it would teach something false. */
type Teacher = (lesson: Lesson, candidate: Candidate) => boolean | undefined;

/** By its text and its list, a work that only resembles the page or cites it is a reference too. */
const byText: Teacher = (lesson, candidate) => {
  const verdict = lesson.verdictOf(candidate);
  return verdict === 'reference' ? true : verdict === 'other' ? false : undefined;
};

/** A title with its author and no date is a reference by its place alone. */
const byFullText: Teacher = (lesson, candidate) => {
  const isReference = byText(lesson, candidate);
  return isReference && !/\d/.test(candidate.entry.text) ? undefined : isReference;
};

const asAWhole: Teacher = (lesson, candidate) =>
  lesson.verdictOf(candidate) === 'misfit' ? false : byText(lesson, candidate);

const inList: Teacher = (lesson, candidate) => lesson.verdictOf(candidate) === 'near' || byText(lesson, candidate);

/** Of a list that the page holds twice, either copy may be left out. */
const onPage: Teacher = (lesson, candidate) => {
  if (lesson.isRepeated(candidate)) return undefined;
  return lesson.verdictOf(candidate) === 'uncited' ? false : inList(lesson, candidate);
};

function examplesOf<T extends { candidate: Candidate }>(
  lesson: Lesson,
  items: readonly T[],
  featuresOf: (item: T, index: number) => FeatureGroups,
  teacher: Teacher,
): PageExamples {
  const examples = items.flatMap((item, i) => {
    const isReference = teacher(lesson, item.candidate);
    return isReference === undefined ? [] : [{ features: featuresOf(item, i), isReference }];
  });
  return { lesson, examples };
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
    pages.flatMap(({ lesson, examples }) => {
      const wanted = shuffled(examples.filter(isWanted), random);
      const size = QUOTAS[lesson.page.set === 'generated' ? 'generated' : 'real'][quota];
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
function rankExamples(lesson: Lesson, weighed: readonly Weighed[], random: Random): PageExamples {
  const rivals = new Rivals(weighed);
  const isReference = (index: number): boolean => lesson.verdictOf(weighed[index].candidate) === 'reference';
  const pair = (first: number, second: number): FeatureGroups =>
    difference(rankFeatures(rivals, first), rankFeatures(rivals, second));
  const examples = [...weighed.keys()].filter(isReference).flatMap((own) =>
    rivals.of(own).flatMap((rival) => {
      if (isReference(rival)) return [];
      const isFirst = random() < 0.5;
      return { features: isFirst ? pair(own, rival) : pair(rival, own), isReference: isFirst };
    }),
  );
  return { lesson, examples };
}

/** Trains each stage on what the stages before it let through. */
export async function fitLocator(lessons: readonly Lesson[], options: FitOptions): Promise<LocatorModel> {
  const random = seededRandom(options.seed);
  // A disguised page has the texts of its original, and no longer tells which of them are other works.
  const teaches = ({ page }: Lesson, stage: Stage): boolean =>
    page.set !== 'disguised' || stage === 'rank' || stage === 'ownership';
  const fit = (stage: Stage, examples: (lesson: Lesson, index: number) => PageExamples): Promise<LinearSvm> =>
    fitSvm(
      lessons.flatMap((lesson, i) => (teaches(lesson, stage) ? examples(lesson, i) : [])),
      stage,
      options,
    );

  const screen = await fit('screen', (lesson) => examplesOf(lesson, lesson.counted, screenFeatures, asAWhole));
  const screened = lessons.map((lesson) => lesson.screened(screen));
  const wholeness = await fit('wholeness', (lesson, i) => examplesOf(lesson, screened[i], shapeFeatures, asAWhole));
  const weighed = screened.map((page) => weigh(page, wholeness));
  const rank = await fit('rank', (lesson, i) => rankExamples(lesson, weighed[i], random));
  const resolved = weighed.map((page) => resolve(page, rank));
  const likeness = await fit('likeness', (lesson, i) =>
    examplesOf(lesson, resolved[i], (one) => likenessFeatures(one, lesson.label(one.candidate.entry)), byFullText));
  const judged = lessons.map((lesson, i) => judge(resolved[i], lesson, likeness));
  const lists = lessons.map(({ facts }, i) => new Lists(weighed[i], judged[i], facts.layout));
  const context = await fit('context', (lesson, i) =>
    examplesOf(lesson, judged[i], (_, k) => contextFeatures(judged[i], k, lists[i]), inList));
  const scored = judged.map((page, i) => score(page, lists[i], context));
  const ownership = await fit('ownership', (lesson, i) => {
    const entries = scored[i].filter(mayBeEntry);
    const signs = new Ownership(entries, lists[i], lesson.facts);
    return examplesOf(lesson, entries, (_, k) => signs.features(k), onPage);
  });
  const doubt = await fit('doubt', (lesson, i) => {
    const doubtful = scored[i].filter((one) => Math.abs(one.score) < DOUBTFUL && mayBeProse(one.candidate.entry.text));
    return examplesOf(lesson, shuffled(doubtful, random).slice(0, DOUBTS_PER_PAGE), doubtFeatures, inList);
  });
  return { screen, wholeness, rank, likeness, context, ownership, doubt };
}
