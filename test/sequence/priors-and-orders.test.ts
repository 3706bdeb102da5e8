import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/random.js';
import { ORDERS, PRIORS } from '../../src/sequence/choices.js';
import { Crf } from '../../src/sequence/crf.js';
import { restoreEngine, storeEngine } from '../../src/sequence/engines.js';
import { withHistory } from '../../src/sequence/higher-order.js';
import { copySequence, SequenceBuilder } from '../../src/sequence/sequence.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { lossFunction } from '../../src/sequence/training/batch.js';
import { Likelihood } from '../../src/sequence/training/likelihood.js';
import { widened } from '../../src/sequence/training/orders.js';
import { NAMED_PRIORS } from '../../src/sequence/training/priors.js';
import { trainEngine } from '../../src/sequence/training/train-engine.js';
import { Workbench } from '../../src/sequence/training/workbench.js';
import { Weights } from '../../src/sequence/weights.js';
import { randomCase, TOPOLOGIES } from './oracle.js';

const TOPOLOGY = firstOrder(['a', 'b', 'c'], { edgeClasses: 2 });

function example(features, edges, labels) {
  const builder = new SequenceBuilder();
  features.forEach((feature, t) => {
    builder.next(edges[t]);
    builder.add(feature);
  });
  return { sequence: copySequence(builder.finish()), allowed: labels.map((label) => [label]), labels };
}

function learns(examples, choice) {
  const labelled = [...examples, ...examples, ...examples];
  const trained = trainEngine(TOPOLOGY, { labelled, optimiser: { method: 'lbfgs' } }, choice);
  const model = restoreEngine(storeEngine(trained));
  return examples.every(({ sequence, labels }) => {
    const best = model.bestPath(sequence);
    return best.labels.join() === labels.join() && best.probability > 0.55;
  });
}

/** Each task needs the order that it is named for. */
const TASKS = {
  '1': [example([1], [0], [0]), example([2], [0], [1])],
  '1t': [example([1, 9], [0, 0], [0, 0]), example([2, 9], [0, 0], [1, 1])],
  '2': [example([1, 9], [0, 0], [0, 0]), example([1, 9], [0, 1], [0, 1])],
  '3': [example([1, 8, 9], [0, 0, 0], [0, 2, 0]), example([2, 8, 9], [0, 0, 0], [1, 2, 1])],
};

it.each(PRIORS)('trains a model with the %s prior', (prior) => expect(learns(TASKS['1t'], { prior })).toBe(true));

describe.each(PRIORS.filter((name) => name !== 'gaussian'))('the %s prior', (name) => {
  it('has the gradient of finite differences', () => {
    const random = seededRandom(1);
    const counts = Float32Array.of(0, 1, 6, 7, 30, 500, 2);
    const centre = counts.map(() => random() - 0.5);
    const point = centre.map((value, i) => value + [-3, 0.4, -0.2, 1, 2, -0.7, 0][i]);
    const gradient = counts.map(() => 1);
    expect(NAMED_PRIORS[name](point, centre, gradient, counts)).toBeGreaterThan(0.1);
    point.forEach((value, i) => {
      const at = (shift) => NAMED_PRIORS[name](point.with(i, value + shift), centre, counts.slice(), counts);
      expect(gradient[i] - 1).toBeCloseTo((at(0.01) - at(-0.01)) / 0.02, 2);
    });
    expect(NAMED_PRIORS[name](centre, centre, gradient, counts)).toBeCloseTo(0);
  });
});

it('centres the Gaussian prior on the weights that training starts from', () => {
  const weights = new Weights(TOPOLOGY, Int32Array.of(8, 9));
  weights.row(1).set([2, -1]);
  const point = weights.values.with(2 * weights.rowWidth, 5);
  const loss = lossFunction(new Workbench(weights), [], NAMED_PRIORS.gaussian);
  const gradient = weights.kernel.floats(weights.kernel.allocate(weights.size), weights.size);
  expect(loss(point, gradient)).toBeCloseTo(3 ** 2 / 20);
  expect([...gradient.filter(Boolean)]).toEqual([expect.closeTo(0.3)]);
});

it('tells a prior how often each feature occurs, without spoiling the gradient', () => {
  const weights = new Weights(TOPOLOGY, Int32Array.of(8, 9));
  const bench = new Workbench(weights);
  let counts;
  const spy = (_weights, _centre, _gradient, given) => ((counts = given), 0);
  const loss = lossFunction(bench, [new Likelihood(bench, [example([9, 8, 9, 9], [0, 1, 1, 0], [0, 1, 2, 0])])], spy);
  const [point, first, second] = [0, 1, 2]
    .map(() => weights.kernel.allocate(weights.size))
    .map((address) => weights.kernel.floats(address, weights.size));
  loss(point, first);
  loss(point, second);
  expect(first).toEqual(second);
  expect([1, 2].map((row) => counts[row * weights.rowWidth + 2])).toEqual([1, 3]);
  expect([1, 2].map((matrix) => counts[weights.transitionStart + matrix * weights.matrixSize + 1])).toEqual([1, 2]);
});

it.each(ORDERS)('a CRF of order %s learns the tasks up to its own, and no higher one', (order) => {
  const learnt = ORDERS.map((task) => learns(TASKS[task], { order }));
  expect(learnt).toEqual(ORDERS.map((_, i) => i <= ORDERS.indexOf(order)));
});

it.each(['first order', 'forbidden steps'])('states with a history score each path as before, with %s', (name) => {
  const { weights, sequence } = randomCase(TOPOLOGIES[name], 4);
  const narrow = new Crf(weights);
  const wide = widened(narrow, withHistory(TOPOLOGIES[name], (previous, label) => previous !== label).topology);
  const [expected, found] = [narrow, wide].map((model) => [...model.paths(sequence)]);
  expect(found.map(({ labels }) => labels)).toEqual(expected.map(({ labels }) => labels));
  found.forEach(({ probability }, i) => expect(probability).toBeCloseTo(expected[i].probability, 4));
});
