import { expect, it } from 'vitest';
import { shippedLabeller } from '../../src/label/shipped.js';
import { Lists } from '../../src/locate/classify/features/lists.js';
import { Ownership } from '../../src/locate/classify/features/ownership.js';
import { Rivals } from '../../src/locate/classify/features/rivals.js';
import { shippedLocator, type Stage } from '../../src/locate/classify/locator-model.js';
import {
  contextFeatures,
  doubtFeatures,
  likenessFeatures,
  rankFeatures,
  screenFeatures,
  shapeFeatures,
} from '../../src/locate/classify/stages.js';
import { LinearSvm, type FeatureGroups } from '../../src/locate/classify/svm.js';
import { TrainingPage } from '../../training/locator/training-page.js';
import { SIGNS } from '../../training/locator/signs.js';
import { libsvm, trainSvm } from '../../training/locator/solver.js';
import { article, each, TEXTS } from './works.js';

const html = article(
  `<h2>References</h2>${each((w) => `<div><p>${w.authors}. ${w.title}.</p><p>${w.source}</p></div>`)}`,
);
const page = new TrainingPage(
  { id: 'a', set: 'a', site: 'a', family: 'a', html, references: TEXTS, optional: [] },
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
  const lists = new Lists(candidates, candidates, layout);
  const names = (groups: FeatureGroups) =>
    Object.entries(groups).flatMap(([group, features]) => Object.keys(features).map((name) => `${group}.${name}`));
  const features = {
    screen: screenFeatures(candidates[0]),
    wholeness: shapeFeatures(candidates[0]),
    rank: rankFeatures(new Rivals(candidates), 0),
    likeness: likenessFeatures(candidates[0]),
    context: contextFeatures(candidates, 0, lists),
    ownership: new Ownership(candidates, lists, ownWork).features(0),
    doubt: doubtFeatures(candidates[0]),
  };
  for (const [stage, svm] of Object.entries(model))
    expect(names(svm.stored.weights)).toEqual(names(features[stage as keyof typeof features]));
});

it.each([true, false])(
  'collapses libsvm’s model to the widest margin, whichever class is first (%s)',
  async (first) => {
    const examples = [first, !first].map((isReference) => ({
      features: { a: { x: isReference ? 3 : 1, y: 1 } },
      isReference,
    }));
    const svm = new LinearSvm(await trainSvm(examples, { cost: 10, solver: libsvm }));
    expect([1, 2, 3].map((x) => svm.score({ a: { x, y: 1 } }))).toEqual([-1, 0, 1]);
  },
);

it('holds a weight to its sign against the examples', async () => {
  const examples = [true, false].map((isReference) => ({
    features: { a: { x: Number(isReference), y: Number(isReference) } },
    isReference,
  }));
  const { weights } = await trainSvm(examples, { cost: 10, solver: libsvm, signs: { y: -1 } });
  expect(weights.a.x).toBeCloseTo(2, 1);
  expect(weights.a.y).toBeCloseTo(0, 1);
});

it.each(Object.entries(SIGNS))('ships weights of the stated signs for %s', (stage, signs) => {
  const groups = Object.values(shippedLocator()[stage as Stage].stored.weights);
  const weights = new Map(groups.flatMap((group) => Object.entries(group)));
  expect(Object.keys(signs).filter((name) => !(signs[name] * (weights.get(name) ?? NaN) > -0.05))).toEqual([]);
});
