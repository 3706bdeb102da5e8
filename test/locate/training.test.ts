import { expect, it } from 'vitest';
import { shippedLabeller } from '../../src/label/shipped.js';
import { Rivals } from '../../src/locate/classify/features/rivals.js';
import { Votes } from '../../src/locate/classify/features/votes.js';
import { describeLists, listGrammar } from '../../src/locate/classify/lists/bibliographies.js';
import { shippedLocator, type Stage } from '../../src/locate/classify/locator-model.js';
import {
  contextFeatures,
  likenessFeatures,
  rankFeatures,
  screenFeatures,
  shapeFeatures,
} from '../../src/locate/classify/stages.js';
import { LinearSvm } from '../../src/locate/classify/svm.js';
import { readPage } from '../../src/read/html/read.js';
import { SIGNS } from '../../training/locator/signs.js';
import { trainSvm } from '../../training/locator/solver.js';
import { TrainingPage } from '../../training/locator/training-page.js';
import { article, each, TEXTS } from './works.js';

const html = article(
  `<h2>References</h2>${each((w) => `<div><p>${w.authors}. ${w.title}.</p><p>${w.source}</p></div>`)}`,
);
const page = new TrainingPage(
  { id: 'a', set: 'a', site: 'a', family: 'a', references: TEXTS, optional: [] },
  readPage(html).document,
  shippedLabeller(),
);

it('tells references from their parts and from other text', () => {
  const verdictOf = (text: string) =>
    page.verdictOf(page.candidates.find(({ candidate }) => candidate.entry.text === text)!.candidate);
  expect(verdictOf(TEXTS[0])).toBe('reference');
  expect(verdictOf('J Coast Hydrol. 2009;14:211-229.')).toBe('misfit');
  expect(verdictOf('© 2020 Example Coastal Trust. All rights reserved.')).toBe('other');
});

it('ships a weight for every feature and for no other', () => {
  const model = shippedLocator();
  const { candidates, layout, ownWork } = page;
  const [{ list, features: ofList }] = describeLists(candidates, layout, ownWork);
  const names = (groups: Record<string, object>) =>
    Object.entries(groups).flatMap(([group, features]) => Object.keys(features).map((name) => `${group}.${name}`));
  const features = {
    screen: screenFeatures(candidates[0]),
    wholeness: shapeFeatures(candidates[0]),
    rank: rankFeatures(new Rivals(candidates), 0),
    likeness: likenessFeatures(candidates[0]),
    context: contextFeatures(candidates, 0, new Votes(candidates, candidates, layout), ownWork),
    list: { ...ofList, ...listGrammar(list) },
  };
  for (const [stage, svm] of Object.entries(model))
    expect(names(svm.stored.terms)).toEqual(names(features[stage as keyof typeof features]));
});

const twoClasses = (featuresOf: (isReference: boolean) => Record<string, number>) =>
  [true, false].map((isReference) => ({ features: { a: featuresOf(isReference) }, isReference }));

it('finds the widest margin, and clips a feature to the range that it was learnt in', () => {
  const svm = new LinearSvm(
    trainSvm(
      twoClasses((isReference) => ({ x: isReference ? 3 : 1, y: 1 })),
      { cost: 1000 },
    ),
  );
  const scores = [-50, 1, 2, 3, 50].map((x) => svm.score({ a: { x, y: 1 } }));
  [-1, -1, 0, 1, 1].forEach((expected, i) => expect(scores[i]).toBeCloseTo(expected, 1));
});

it('holds a weight to its sign against the examples', () => {
  const examples = twoClasses((isReference) => ({ x: Number(isReference), y: Number(isReference) }));
  const { terms } = trainSvm(examples, { cost: 1000, signs: { y: -1 } });
  expect(terms.a.x[0]).toBeCloseTo(2, 0);
  expect(terms.a.y[0]).toBe(0);
});

it('learns a word only if three site families have it', () => {
  const examples = ['a', 'b', 'c'].flatMap((family) => [
    { features: { a: { x: 1 } }, words: ['general', `own ${family}`], isReference: true, family },
    { features: { a: { x: 1 } }, words: [], isReference: false, family },
  ]);
  const { vocabulary } = trainSvm(examples, { cost: 1 });
  expect(Object.keys(vocabulary)).toEqual(['general']);
  expect(vocabulary.general).toBeGreaterThan(0);
});

it.each(Object.entries(SIGNS))('ships weights of the stated signs for %s', (stage, signs) => {
  const terms = Object.entries(shippedLocator()[stage as Stage].stored.terms).flatMap(([group, features]) =>
    Object.entries(features).map(([name, [weight]]) => ({ names: [name, `${group}.${name}`], weight })),
  );
  const holds = ([name, sign]: [string, number]) => {
    const named = terms.filter(({ names }) => names.includes(name));
    return named.length > 0 && named.every(({ weight }) => sign * weight >= 0);
  };
  expect(Object.entries(signs).filter((sign) => !holds(sign))).toEqual([]);
});
