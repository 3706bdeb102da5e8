import { describe, expect, it } from 'vitest';
import { copySequence, SequenceBuilder } from '../../src/sequence/sequence.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { lossFunction } from '../../src/sequence/training/batch.js';
import { GeneralizedExpectation } from '../../src/sequence/training/expectation.js';
import { minimise } from '../../src/sequence/training/lbfgs.js';
import { Likelihood } from '../../src/sequence/training/likelihood.js';
import { gaussianPrior } from '../../src/sequence/training/priors.js';
import { adaptCrf, pruneCrf, trainCrf } from '../../src/sequence/training/train-crf.js';
import { Workbench } from '../../src/sequence/training/workbench.js';
import { allPaths, massOf, randomCase, TOPOLOGIES } from './oracle.js';

function expectTrueGradient(bench, criterion, random) {
  const loss = lossFunction(bench, [criterion], gaussianPrior(5));
  const { kernel, rowWidth } = bench.weights;
  const point = bench.weights.values.map((value, i) => (i < rowWidth ? 0 : value + 0.1 * (random() - 0.5)));
  const addresses = [kernel.allocate(point.length), kernel.allocate(point.length)];
  const [gradient, unused] = addresses.map((address) => kernel.floats(address, point.length));
  loss(point, gradient);
  let worst = 0;
  for (let i = rowWidth; i < point.length; i++) {
    const at = (shift) => loss(point.with(i, point[i] + shift), unused);
    worst = Math.max(worst, Math.abs(gradient[i] - (at(0.02) - at(-0.02)) / 0.04));
  }
  expect(Math.max(...gradient.map(Math.abs))).toBeGreaterThan(0.05);
  expect(worst).toBeLessThan(0.003);
}

describe.each(Object.entries(TOPOLOGIES))('the loss with %s', (_name, topology) => {
  const allowed = [[0], [0, 1], undefined, [1], [1, 2]];

  it('is the mass of the paths that agree with partial labels', () => {
    const { weights, sequence } = randomCase(topology, 4);
    const agreeing = allPaths(weights, sequence).filter(({ labels }) =>
      labels.every((label, t) => allowed[t]?.includes(label) ?? true),
    );
    const loss = new Likelihood(new Workbench(weights), [{ sequence, allowed }]).differentiate(0);
    expect(loss).toBeCloseTo(-Math.log(massOf(agreeing)), 3);
  });

  it('is the mass of the one path that whole labels allow, with its gradient', () => {
    const { weights, sequence, random } = randomCase(topology, 4);
    const [path] = allPaths(weights, sequence).slice(-1);
    const bench = new Workbench(weights);
    const likelihood = new Likelihood(bench, [{ sequence, allowed: path.labels.map((label) => [label]) }]);
    expect(likelihood.differentiate(0)).toBeCloseTo(-Math.log(massOf([path])), 3);
    expectTrueGradient(bench, likelihood, random);
  });

  it.each([0, 1.5])('has the gradient of finite differences, with margin %d', (margin) => {
    const { weights, sequence, random } = randomCase(topology, 4);
    const bench = new Workbench(weights);
    expectTrueGradient(bench, new Likelihood(bench, [{ sequence, allowed, weight: 2 }], { margin }), random);
  });

  it.each(['kl', 'l2', 'l2-range'])('has the gradient of finite differences, for GE by %s', (distance) => {
    const { weights, sequence, random } = randomCase(topology, 4);
    const bench = new Workbench(weights);
    const matches = [[0, 0], [sequence.length - 1, 0], [sequence.length - 1, 1]]; // prettier-ignore
    const expectations = [
      { distance, weight: 4, targets: [{ labels: [0], low: 0.85, high: 0.95 }] },
      { distance, weight: 2, targets: [{ labels: [1, 2], low: 0.01, high: 0.05 }] },
    ];
    expectTrueGradient(bench, new GeneralizedExpectation(bench, [{ sequence, matches }], expectations), random);
  });
});

it('L-BFGS finds the floor of the Rosenbrock valley', () => {
  const point = Float32Array.of(-1.2, 1);
  const rosenbrock = ([x, y], gradient) => {
    gradient.set([-400 * x * (y - x * x) - 2 * (1 - x), 200 * (y - x * x)]);
    return 100 * (y - x * x) ** 2 + (1 - x) ** 2;
  };
  minimise(rosenbrock, point, { iterations: 1000, tolerance: 0 });
  expect(point[0]).toBeCloseTo(1, 2);
  expect(point[1]).toBeCloseTo(1, 2);
});

describe('training', () => {
  const topology = firstOrder(['a', 'b']);
  const sequenceOf = (...keys) => {
    const builder = new SequenceBuilder();
    for (const key of keys) {
      builder.next();
      builder.add(key);
    }
    return copySequence(builder.finish());
  };
  const example = (keys, labels) => ({ sequence: sequenceOf(...keys), allowed: labels.map((label) => [label]) });
  const labelled = [example([1, 2, 2, 1], [0, 1, 1, 0]), example([2, 1, 1, 3], [1, 0, 0, 1])];

  it.each([{ method: 'lbfgs' }, { method: 'adagrad', epochs: 30 }])('by $method learns and repeats', (optimiser) => {
    const crf = trainCrf(topology, { labelled, optimiser });
    expect(crf.bestPath(sequenceOf(2, 2, 1, 2)).labels).toEqual([1, 1, 0, 1]);
    expect(trainCrf(topology, { labelled, optimiser }).weights.values).toEqual(crf.weights.values);
  });

  it.each([0, 1])('learns label %d for an unlabelled feature from an expectation', (label) => {
    const crf = trainCrf(topology, {
      labelled,
      optimiser: { method: 'lbfgs' },
      unlabelled: [{ sequence: sequenceOf(1, 7), matches: [[1, 0]] }],
      expectations: [{ distance: 'kl', weight: 20, targets: [{ labels: [label], low: 0.9, high: 0.9 }] }],
    });
    expect(crf.marginals(sequenceOf(1, 7))[16 + label]).toBeCloseTo(0.9, 1);
  });

  it('adapts without forgetting features that the new data lacks', () => {
    const optimiser = { method: 'lbfgs' };
    const adapted = adaptCrf(trainCrf(topology, { labelled, optimiser }), { labelled: [example([8], [1])], optimiser });
    expect(adapted.bestPath(sequenceOf(1, 2, 8)).labels).toEqual([0, 1, 1]);
  });

  it('prunes the weakest features', () => {
    const crf = pruneCrf(trainCrf(topology, { labelled, optimiser: { method: 'lbfgs' } }), 2);
    expect([...crf.weights.keys].sort()).toEqual([1, 2]);
  });
});
