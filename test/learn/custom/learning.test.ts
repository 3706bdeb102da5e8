import { describe, expect, it } from 'vitest';
import { shippedLabeller } from '../../../src/label/shipped.js';
import { parseConstraints } from '../../../src/learn/constraints/constraint-file.js';
import { adaptLabeller } from '../../../src/learn/custom/adapt-labeller.js';
import { trainLabeller } from '../../../src/learn/custom/train-labeller.js';
import { evaluateLabeller } from '../../../src/learn/evaluation/evaluate.js';
import { score } from '../../../src/learn/evaluation/metrics.js';
import { wordLabels } from '../../../src/learn/evaluation/word-labels.js';
import { parseLabelled } from '../../../src/learn/formats/training-file.js';
import { article, catalogued, works } from './works.js';

describe('metrics', () => {
  it('labels words between spaces, wherever the punctuation lies', () => {
    const text = 'Lee & Roe, (2001) In 潮汐';
    const spans = [
      { label: 'a', start: 0, end: 3 },
      { label: 'a', start: 6, end: 9 },
      { label: 'd', start: 12, end: 16 },
      { label: 't', start: 21, end: 23 },
    ];
    expect(wordLabels(text, spans)).toEqual(['a', 'a', 'a', 'd', '(none)', 't', 't']);
  });

  it('counts as the papers do', () => {
    const scores = score([
      { expected: [...'aaab'], actual: [...'aabb'] },
      { expected: [...'ab'], actual: [...'ab'] },
      { expected: [...'ab'], actual: [...'ac'] },
    ]);
    expect(scores).toMatchObject({ references: 3, words: 8, wordAccuracy: 6 / 8, referenceAccuracy: 1 / 3 });
    expect(scores.fields).toEqual([
      { label: 'a', precision: 1, recall: 4 / 5, f1: 8 / 9, words: 5 },
      { label: 'b', precision: 2 / 3, recall: 2 / 3, f1: 2 / 3, words: 3 },
      { label: 'c', precision: 0, recall: 0, f1: 0, words: 0 },
    ]);
    expect(scores.meanF1).toBeCloseTo(7 / 9);
    expect(scores.confusions).toEqual([
      { expected: 'a', actual: 'b', words: 1 },
      { expected: 'b', actual: 'c', words: 1 },
    ]);
  });

  it("scores the shipped model in a file's own labels", () => {
    const line = (host: string) =>
      `<author>T. Brannigan.</author> <title>Sediment budgets of tidal wetlands.</title> <${host}>In Proceedings of the Third Workshop on Shore Birds,</${host}> <pages>pages 44-51,</pages> <date>2011.</date>`;
    const scoresFor = (host: string) => evaluateLabeller(shippedLabeller(), parseLabelled(line(host), 'f'));
    expect(scoresFor('booktitle').wordAccuracy).toBe(1);
    expect(scoresFor('journal').confusions).toEqual([{ expected: 'journal', actual: 'booktitle', words: 8 }]);
    expect(scoresFor('shelf').fields).toContainEqual(expect.objectContaining({ label: 'shelf', recall: 0 }));
  });
});

describe('training from nothing', () => {
  const renamed = (work: Record<string, string>) => article(work).replaceAll('journal>', 'venue>');

  it.each(['crf', 'pfst', 'hmm'] as const)('learns any labels with the %s', (engine) => {
    const scores = evaluateLabeller(trainLabeller(works(40, 1, renamed), { engine }), works(30, 2, renamed));
    expect(scores.fields.find(({ label }) => label === 'venue')?.f1).toBeGreaterThan(0.9);
  });

  // The labelled references have their year at the end, and the others after the author.
  const authorYear = ({ name, title, journal, year }: Record<string, string>) =>
    `<author>${name}</author> <date>(${year}).</date> <title>${title}.</title> <journal>${journal}.</journal>`;
  const others = works(150, 3, authorYear);
  const recallOf = (label: string, options: object) =>
    evaluateLabeller(trainLabeller(works(3, 1, article), options), others).fields.find((f) => f.label === label)
      ?.recall;

  it.each(['kl', 'l2', 'l2-range'])('follows a constraint on unlabelled references, by %s', (distance) => {
    const options = (label: string) => ({
      unlabelled: others,
      constraints: parseConstraints(`version 1\nshape=year -> ${label} 0.98..1 with distance ${distance}`, 'f'),
    });
    expect(recallOf('date', options('date'))).toBeGreaterThan(0.95);
    expect(recallOf('date', options('volume'))).toBeLessThan(0.05);
  });

  it('learns an unseen style from the default constraints', () => {
    const accuracy = (unlabelled: typeof others) =>
      evaluateLabeller(trainLabeller(works(1, 1, article), { unlabelled }), others).wordAccuracy;
    expect(accuracy(others)).toBeGreaterThan(Math.max(0.95, accuracy([])));
  });
});

describe('adapting', () => {
  const site = works(60, 2, catalogued);

  it.each([
    ['alone', []],
    ['with unlabelled references that the default rules misjudge', site],
  ])('learns a house style from 14 references %s, and keeps the rest', (_, unlabelled) => {
    const shipped = shippedLabeller();
    // The last is the first whose edition has one digit.
    const adapted = adaptLabeller(shipped, works(14, 1, catalogued), { unlabelled });
    expect(evaluateLabeller(adapted, site).referenceAccuracy).toBeGreaterThan(0.9);
    expect(evaluateLabeller(adapted, works(40, 3, article)).wordAccuracy).toBeGreaterThan(0.95);
    expect(evaluateLabeller(shipped, site).referenceAccuracy).toBeLessThan(0.1);
  });

  it('is not undone by the second pass', () => {
    const adapted = adaptLabeller(shippedLabeller(), works(8, 1, catalogued));
    const labels = adapted.labelList(site.slice(0, 20)).flatMap(({ spans }) => spans.map(({ label }) => label));
    expect(labels.filter((label) => label === 'note' || label === 'journal')).toEqual(Array(20).fill('note'));
  });

  it('names a label that the model lacks', () => {
    const references = parseLabelled('<title>A</title>\n<autor>B</autor>', 'f');
    expect(() => adaptLabeller(shippedLabeller(), references)).toThrow('f:2: the model has no label "autor"');
  });

  it('refuses a model of another engine', () => {
    const references = works(3, 1, article);
    expect(() => adaptLabeller(trainLabeller(references, { engine: 'hmm' }), references)).toThrow(
      'only a model of the crf',
    );
  });
});
