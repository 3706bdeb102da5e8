import { describe, expect, it } from 'vitest';
import { decodeModel, encodeModel } from '../../src/model-file.js';
import { seededRandom } from '../../src/random.js';
import { Crf } from '../../src/sequence/crf.js';
import { SequenceBuilder } from '../../src/sequence/sequence.js';
import { restoreCrf, storeCrf } from '../../src/sequence/stored-crf.js';
import { firstOrder } from '../../src/sequence/topology.js';
import { Weights } from '../../src/sequence/weights.js';
import { allPaths, massOf, randomCase, TOPOLOGIES } from './oracle.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

describe.each(Object.entries(TOPOLOGIES))('inference with %s', (_name, topology) => {
  it('finds the best paths, in the order of brute force', () => {
    for (const seed of SEEDS) {
      const { weights, sequence } = randomCase(topology, seed);
      const expected = allPaths(weights, sequence);
      const crf = new Crf(weights);
      expect(crf.bestPath(sequence).labels).toEqual(expected[0].labels);
      expect(crf.bestPath(sequence).probability).toBeCloseTo(expected[0].probability, 4);
      const paths = [...crf.paths(sequence)];
      expect(new Set(paths.map(({ labels }) => labels.join())).size).toBe(expected.length);
      expected.slice(0, 10).forEach(({ labels, probability }, rank) => {
        expect(paths[rank].labels).toEqual(labels);
        expect(paths[rank].probability).toBeCloseTo(probability, 4);
      });
    }
  });

  it('gives the marginals of brute force', () => {
    for (const seed of SEEDS) {
      const { weights, sequence } = randomCase(topology, seed);
      const paths = allPaths(weights, sequence);
      const marginals = new Crf(weights).marginals(sequence);
      for (let t = 0; t < sequence.length; t++) {
        topology.labels.forEach((_, label) => {
          const expected = massOf(paths.filter(({ labels }) => labels[t] === label));
          expect(marginals[t * weights.rowWidth + label]).toBeCloseTo(expected, 4);
        });
      }
    }
  });

  it('keeps its answers through a model file', () => {
    const { weights, sequence } = randomCase(topology, 3);
    const crf = new Crf(weights);
    const restored = restoreCrf(decodeModel('crf', encodeModel('crf', storeCrf(crf)), 'memory').content);
    expect(restored.bestPath(sequence).labels).toEqual(crf.bestPath(sequence).labels);
    expect(restored.bestPath(sequence).probability).toBeCloseTo(crf.bestPath(sequence).probability, 1);
  });
});

it.each([10, 30, 42])('finds the best path after it has been %d nats behind', (lead) => {
  const topology = firstOrder(['early', 'late'], { mayFollow: (previous, label) => (previous ?? label) === label });
  const weights = new Weights(topology, Int32Array.of(1, 2));
  weights.row(0).set([lead, 0]);
  weights.row(1).set([0, lead / 2]);
  const builder = new SequenceBuilder();
  for (const key of [1, 2, 2, 2]) {
    builder.next();
    builder.add(key);
  }
  expect(new Crf(weights).bestPath(builder.finish()).labels).toEqual([1, 1, 1, 1]);
});

it('stays normalised over 20,000 positions', () => {
  const { weights } = randomCase(TOPOLOGIES['first order'], 1);
  const builder = new SequenceBuilder();
  for (let t = 0; t < 20_000; t++) {
    builder.next(t % 2);
    builder.add(weights.keys[t % 5]);
  }
  const marginals = new Crf(weights).marginals(builder.finish());
  expect(marginals[0] + marginals[1] + marginals[2]).toBeCloseTo(1, 2);
});

it.each([1, 16, 17, 33, 48])(
  'scores %d labels from stored rows as from their values, for common, rare and unknown keys',
  (count) => {
    const random = seededRandom(count);
    const keys = Int32Array.from({ length: 30_000 }, (_, i) => Math.imul(i + 1, 0x45d9f3b));
    const topology = firstOrder(Array.from({ length: count }, (_, label) => `label${label}`));
    const weights = new Weights(topology, keys);
    keys.forEach((_, index) => weights.row(index).set(topology.labels.map(() => 2 * random() - 1)));
    const restored = restoreCrf(storeCrf(new Crf(weights)));

    const builder = new SequenceBuilder();
    const expected = [];
    for (let t = 0; t < 60; t++) {
      const indexes = Array.from({ length: 40 }, () => Math.floor(random() * keys.length));
      builder.next();
      for (const key of [0, 1, ...indexes.map((index) => keys[index])]) builder.add(key);
      expected.push(
        topology.labels.map((_, label) => indexes.reduce((sum, index) => sum + weights.row(index)[label], 0)),
      );
    }
    restored.bestPath(builder.finish());
    const scores = restored.scores();
    const errors = expected.flatMap((row, t) =>
      row.map((sum, label) => Math.abs(scores[t * weights.stateWidth + label] - sum)),
    );
    expect(Math.max(...errors)).toBeLessThan(0.08);
  },
);

it('labels as before after it has refused a sequence that its memory cannot hold', () => {
  const topology = firstOrder(Array.from({ length: 512 }, (_, label) => `label${label}`));
  const weights = new Weights(topology, Int32Array.of(1, 2, 3));
  for (const index of [0, 1, 2]) weights.row(index)[index] = 20;
  const sequenceOf = (length) => {
    const builder = new SequenceBuilder();
    for (let t = 0; t < length; t++) {
      builder.next();
      builder.add(1 + (t % 3));
    }
    return builder.finish();
  };
  const crf = new Crf(weights);
  expect(() => crf.bestPath(sequenceOf(200_000))).toThrow(/2 GB/);
  expect(crf.bestPath(sequenceOf(600)).labels).toEqual(Array.from({ length: 600 }, (_, t) => t % 3));
});

it('answers the same after another model has copied its rows', () => {
  const { weights, sequence } = randomCase(TOPOLOGIES['first order'], 3);
  const restored = restoreCrf(storeCrf(new Crf(weights)));
  const before = restored.bestPath(sequence);
  for (const keys of [weights.keys, weights.keys.toReversed()]) {
    const copy = new Weights(weights.topology, keys);
    copy.copyRows(restored.weights);
    expect(copy.row(keys.indexOf(weights.keys[0]))[1]).toBeCloseTo(weights.row(0)[1], 1);
    expect(restored.bestPath(sequence)).toEqual(before);
  }
});
