import type { CslItem } from '../csl.js';
import type { Labelling } from './labeller.js';

type Parse = Pick<Labelling, 'spans' | 'probability'>;

/** A confidence of 1 marks what a person or a page's markup has stated, and outvotes parses in a work's record. */
const SUREST_PARSE = 0.999;

/** The model's own probability, and signs of faults that it cannot see: in the names, and in the parse as a whole. */
export function confidenceFeatures({ spans, probability }: Parse, csl: CslItem): number[] {
  const clamped = Math.min(0.999, Math.max(0.001, probability));
  const { type, author: authors = [] } = csl;
  let [isRepeated, lacksGiven, hasLongSurname] = [false, false, false];
  for (let i = 1; i < spans.length && !isRepeated; i++) {
    for (let j = 0; j < i; j++) isRepeated ||= spans[i].label === spans[j].label;
  }
  for (let i = 0; i < authors.length; i++) {
    const { family, given } = authors[i];
    lacksGiven ||= given === undefined;
    hasLongSurname ||= family !== undefined && family.includes(' ');
  }
  return [
    1,
    Math.log(clamped / (1 - clamped)),
    Math.log(clamped),
    isRepeated ? 1 : 0,
    csl.note === undefined ? 0 : 1,
    type === 'article-journal' ? 1 : 0,
    type === 'book' ? 1 : 0,
    csl.volume !== undefined && csl.page !== undefined ? 1 : 0,
    csl.issued === undefined ? 1 : 0,
    csl.title === undefined ? 1 : 0,
    authors.length === 0 ? 1 : 0,
    lacksGiven ? 1 : 0,
    hasLongSurname ? 1 : 0,
    csl.genre !== undefined || csl['collection-title'] !== undefined ? 1 : 0,
  ];
}

/** The chance that the whole record is right, by logistic regression; without weights, the model's probability. */
export function confidenceOf(parse: Parse, csl: CslItem, weights?: readonly number[]): number {
  const chance = weights ? chanceOf(confidenceFeatures(parse, csl), weights) : parse.probability;
  return parse.spans.length === 0 ? 0 : Math.min(SUREST_PARSE, Math.round(1000 * chance) / 1000);
}

export function chanceOf(features: readonly number[], weights: ArrayLike<number>): number {
  return 1 / (1 + Math.exp(-features.reduce((sum, value, i) => sum + value * (weights[i] ?? 0), 0)));
}
