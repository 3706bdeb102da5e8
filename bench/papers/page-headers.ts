/** The shipped header model's recipe on real pages, with their metadata hidden, cross-validated by site family. */
import { ALL_FEATURES } from '../../src/describe/header/features.js';
import { labelHeader, type Header } from '../../src/describe/header/header.js';
import { tokeniseLines } from '../../src/describe/header/tokens.js';
import { wordReader } from '../../src/describe/header/words.js';
import { shippedLabeller } from '../../src/label/shipped.js';
import { readDate } from '../../src/record/dates.js';
import { readRealExamples, type HeaderExample } from '../../training/header/real-pages.js';
import { inventExamples, lessonsOf, trainHeader } from '../../training/header/train.js';
import { plain, plainWords } from '../../training/header/truth.js';
import type { Figure } from './figure.js';

const FOLDS = 4;

export interface Outcome extends HeaderExample {
  found: Header;
}

export function run(dataFolder: string): Figure[] {
  const [real, invented] = [readRealExamples(dataFolder), inventExamples(dataFolder)];
  const withoutFont = figuresOf(crossValidate(real, invented, { ...ALL_FEATURES, font: false })).slice(0, 2);
  return [
    ...figuresOf(crossValidate(real, invented)),
    ...withoutFont.map(({ measure, ours }) => ({ measure: `without font features: ${measure}`, ours })),
  ];
}

export function crossValidate(real: HeaderExample[], invented: HeaderExample[], groups = ALL_FEATURES): Outcome[] {
  const wordOf = wordReader(shippedLabeller().parts.lexicon);
  const families = [...new Set(real.map(({ family }) => family))];
  const foldOf = ({ family }: HeaderExample): number => families.indexOf(family) % FOLDS;
  const lessons = lessonsOf([...real, ...invented], wordOf);
  return Array.from({ length: FOLDS }, (_, fold) => {
    const crf = trainHeader(
      lessons.filter((lesson) => foldOf(lesson) !== fold),
      groups,
    );
    return real
      .filter((example) => foldOf(example) === fold)
      .map((example) => ({
        ...example,
        found: labelHeader(crf, example.lines, tokeniseLines(example.lines, wordOf), groups),
      }));
  }).flat();
}

export function figuresOf(outcomes: readonly Outcome[]): Figure[] {
  const papers = outcomes.filter(({ truth }) => truth.authors?.length);
  const others = outcomes.filter(({ truth }) => truth.authors?.length === 0);
  const share = (measure: string, among: readonly Outcome[], isRight: (outcome: Outcome) => boolean): Figure => ({
    measure: `${measure}, of ${among.length}`,
    ours: (100 * among.filter(isRight).length) / among.length,
  });
  const names = papers.map(countNames);
  const total = (key: 'right' | 'stated' | 'found'): number => names.reduce((sum, counts) => sum + counts[key], 0);
  const showing = (textsOf: (outcome: Outcome) => readonly string[]): Outcome[] =>
    papers.filter((outcome) =>
      textsOf(outcome).some((text) =>
        isIn(
          outcome.lines.map((line) => line.text),
          text,
        ),
      ),
    );
  return [
    share('title right', papers, ({ truth, found }) => plain(found.title ?? '') === plain(truth.title ?? '')),
    { measure: 'authors, F1', ours: (200 * total('right')) / (total('stated') + total('found')) },
    { measure: 'authors, precision', ours: (100 * total('right')) / total('found') },
    share(
      'a stated affiliation found, where the top lines show one',
      showing(({ truth }) => truth.affiliations ?? []),
      ({ truth, found }) => (truth.affiliations ?? []).some((text) => isIn(found.affiliations, text)),
    ),
    share(
      'abstract found, where the top lines show it',
      showing(({ truth }) => [truth.abstract ?? '']),
      ({ truth, found }) => isIn([found.abstract ?? ''], truth.abstract ?? ''),
    ),
    share('year right', papers, ({ truth, found }) =>
      (truth.dates ?? []).some(({ year }) => year !== undefined && year === readDate(found.date ?? '').year),
    ),
    share('no author given for a page that states none', others, ({ found }) => found.author.length === 0),
  ];
}

/** Whether a stretch from near the start of `text` is in `texts`. */
function isIn(texts: readonly string[], text: string): boolean {
  const stretch = plain(text).slice(10, 40);
  return stretch !== '' && plain(texts.join('')).includes(stretch);
}

/** A found name is right when it holds a stated family name and at most five words. */
function countNames({ truth, found }: Outcome): { right: number; stated: number; found: number } {
  const left = found.author.filter((name) => name.split(' ').length <= 5).map(plainWords);
  const right = (truth.authors ?? []).filter(({ family }) => {
    const index = left.findIndex((words) => words.includes(plainWords(family).at(-1) ?? ''));
    return index >= 0 && left.splice(index, 1);
  });
  return { right: right.length, stated: truth.authors?.length ?? 0, found: found.author.length };
}
