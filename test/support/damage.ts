import fc from 'fast-check';
import { RefsiftError } from '../../src/errors.js';

/** `FUZZ=200 npx vitest run damaged` tries 200 times as many cases. */
const LENGTH = Number(process.env.FUZZ ?? 1);

/** A sample after a few edits, each of which cuts a stretch and puts in noise, one of `pieces`, or a part of a sample. */
export function damagedText(samples: readonly string[], pieces: readonly string[], mostEdits = 3) {
  const sample = fc.constantFrom(...samples);
  const place = fc.noBias(fc.nat());
  const part = fc
    .tuple(sample, place, fc.nat(60))
    .map(([text, at, size]) => text.slice(at % text.length).slice(0, size));
  const insert = fc.oneof(fc.string({ unit: 'binary', maxLength: 2 }), fc.constantFrom(...pieces), part);
  const edits = fc.array(fc.tuple(place, fc.nat(8), insert), { minLength: 1, maxLength: mostEdits, size: 'max' });
  return fc.tuple(sample, edits).map(([start, list]) =>
    list.reduce((text, [place, cut, insert]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + insert + text.slice(at + cut);
    }, start),
  );
}

const ODD_VALUES = [
  undefined,
  null,
  true,
  '',
  'x',
  '__proto__',
  -1,
  0,
  1,
  2,
  0.5,
  255,
  1e9,
  1e308,
  [],
  [0],
  [[]],
  [null],
  {},
];

function replaced(value: unknown, [step, ...steps]: readonly number[], replacement: unknown): unknown {
  const keys = typeof value === 'object' && value !== null ? Object.keys(value) : [];
  if (step === undefined || keys.length === 0) return replacement;
  const key = keys[step % keys.length];
  return Object.assign(Array.isArray(value) ? [] : {}, value, { [key]: replaced(value![key], steps, replacement) });
}

/** Edits of a JSON value, each of which replaces or removes one part at any depth. */
export function jsonDamage(values: fc.Arbitrary<unknown> = fc.string()) {
  const path = fc.array(fc.noBias(fc.nat(999)), { minLength: 1, maxLength: 6 });
  return fc.array(fc.tuple(path, fc.oneof(fc.constantFrom(...ODD_VALUES), values)), { minLength: 1, maxLength: 2 });
}

export function damagedJson(value: unknown, damage: [number[], unknown][]) {
  return JSON.stringify(damage.reduce((result, [path, replacement]) => replaced(result, path, replacement), value));
}

/** As `expectOwnErrors`, for a reader that gives a promise. */
export function expectOwnRejections<T>(inputs: fc.Arbitrary<T>, runs: number, read: (input: T) => Promise<unknown>) {
  const property = fc.asyncProperty(inputs, (input) => read(input).then(() => {}, refuseForeign));
  return fc.assert(property, { seed: 1, numRuns: runs * LENGTH });
}

function refuseForeign(error: unknown) {
  if (!(error instanceof RefsiftError) || error.message.includes('\n')) throw error;
}

/** Whatever the input, `read` succeeds, or throws one of our own errors with a message of one line. */
export function expectOwnErrors<T>(inputs: fc.Arbitrary<T>, runs: number, read: (input: T) => unknown) {
  const property = fc.property(inputs, (input) => {
    try {
      read(input);
    } catch (error) {
      refuseForeign(error);
    }
  });
  fc.assert(property, { seed: 1, numRuns: runs * LENGTH });
}
