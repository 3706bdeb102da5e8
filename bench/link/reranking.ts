/** What re-ranking does to the parses of references whose clusters, as found by the machine, have other members. */
import { shippedLabeller } from '../../src/label/shipped.js';
import { mend } from '../../src/link/mend.js';
import { N_BEST, rerank } from '../../src/link/rerank.js';
import type { Reference, Span } from '../../src/reference.js';
import { trainLabeller } from '../../src/learn/custom/train-labeller.js';
import { compareWithGold, goldOfRecord } from '../../training/parser/gold.js';
import { percent } from '../measure.js';
import type { Figure } from '../papers/figure.js';
import type { Clustered, Trial } from './coreference.js';
import { type Outcome, reduction, scoresOf, wholeFields } from './field-errors.js';

/** The shipped parser's labels and the corpora's, in one coarse set. */
const COARSE: Readonly<Record<string, string>> = {
  booktitle: 'container',
  journal: 'container',
  series: 'container',
  issue: 'volume',
  location: 'place',
  address: 'place',
  institution: 'publisher',
  tech: 'genre',
  type: 'genre',
  year: 'date',
  month: 'date',
};

const coarse = (spans: readonly Span[]): Span[] =>
  spans.map((span) => ({ ...span, label: COARSE[span.label] ?? span.label }));
const shared = ({ clusters }: Clustered): number[][] => clusters.filter(({ length }) => length > 1);

/** A CRF learns three topics in the corpus's labels, and its N-best parses of the fourth are re-ranked. */
function byPaper({ topics }: Trial): Outcome[][] {
  const labelled = topics.map(({ references }) =>
    references.map(({ text, spans }) => ({ text, spans: wholeFields(text, spans) })),
  );
  return topics.map((topic, fold) => {
    const labeller = trainLabeller(labelled.filter((_, i) => i !== fold).flat());
    return shared(topic).flatMap((cluster) => {
      const members = cluster.map((i) => labelled[fold][i]);
      const texts = [...new Set(members.map(({ text }) => text))];
      const firsts = texts.map((text) => labeller.label({ text }));
      const chosen = rerank(
        texts.map((text, i) => ({
          text,
          parse: firsts[i],
          weight: 1,
          alternatives: () => labeller.nBest({ text }, N_BEST),
        })),
      );
      return members.map(({ text, spans }) => ({
        text,
        expected: spans,
        before: firsts[texts.indexOf(text)].spans,
        after: chosen[texts.indexOf(text)].spans,
      }));
    });
  });
}

/** Each shared cluster's parsed references, with what the shipped model makes of them. */
function byShippedModel(
  set: Clustered,
): { index: number; before: Reference; after: Pick<Reference, 'csl' | 'spans'> }[] {
  return shared(set).flatMap((cluster) => {
    const indices = cluster.filter((i) => set.collection[i].text !== undefined);
    const members = indices.map((i) => set.collection[i] as unknown as Reference);
    return mend(members, [], shippedLabeller).map((mending, i) => ({
      index: indices[i],
      before: members[i],
      after: mending ?? members[i],
    }));
  });
}

function wordFigure(name: string, outcomes: readonly Outcome[], valuesOnly = false): Figure {
  const { before, after } = scoresOf(outcomes, valuesOnly);
  const [from, to] = [before, after].map(({ wordAccuracy }) => percent(1 - wordAccuracy, 2));
  return {
    measure: `${name}: fewer words in a wrong field (${from}% to ${to}%)`,
    ours: reduction(before.wordAccuracy, after.wordAccuracy),
  };
}

export function rerankingFigures(trial: Trial): Figure[] {
  const outcomes = byPaper(trial);
  const { before, after } = scoresOf(outcomes.flat());
  const shipped = (sets: Trial['topics']): Outcome[] =>
    sets.flatMap((set) =>
      byShippedModel(set)
        .filter(({ index, before }) => before.text === set.references[index].text)
        .map(({ index, before, after }) => ({
          text: before.text,
          expected: coarse(wholeFields(before.text, set.references[index].spans)),
          before: coarse(before.spans),
          after: coarse(after.spans),
        })),
    );
  const wrong = { before: 0, after: 0 };
  for (const set of trial.fields) {
    for (const result of byShippedModel(set)) {
      const gold = goldOfRecord(set.collection[result.index].record ?? result.before.csl, [
        'title',
        'year',
        'volume',
        'page',
      ]);
      for (const when of ['before', 'after'] as const) {
        wrong[when] += compareWithGold(gold, result[when].csl).filter(
          ({ expected, actual }) => expected !== actual,
        ).length;
      }
    }
  }
  return [
    ...outcomes.map((topic, i) => wordFigure(`Re-ranking, ${trial.topics[i].name}`, topic)),
    { ...wordFigure('Re-ranking, all topics', outcomes.flat()), goal: 10 },
    {
      measure: `Re-ranking, all topics: less error in mean field F1 (${percent(before.meanF1)} to ${percent(after.meanF1)})`,
      ours: reduction(before.meanF1, after.meanF1),
    },
    { ...wordFigure('Shipped model, CiteSeer', shipped(trial.topics), true), goal: 0 },
    { ...wordFigure('Shipped model, Cora', shipped([trial.cora]), true), goal: 0 },
    {
      measure: `Shipped model, generated: fewer fields unlike the work's (${wrong.before} to ${wrong.after})`,
      ours: 100 * (1 - wrong.after / wrong.before),
      goal: 0,
    },
  ];
}
