/**
 * Parser models as earlier versions wrote them, from twelve invented references and a lexicon of nine entries. Every
 * later version must compute the same with them, so they are never made anew: see `FEATURE_VERSION`.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { loadModel, parseReferences } from '../../src/index.js';
import { encodeLabeller, loadLabeller } from '../../src/label/stored-labeller.js';
import { adaptLabeller } from '../../src/learn/custom/adapt-labeller.js';
import { packageFile } from '../../src/package-file.js';
import { folderWith } from '../support/folder.js';
import { fieldsOf } from '../learn/custom/works.js';

const LIST = [
  'K. Farrow. Mud and tides. Coastal Letters, 12: 33-41, 1999.',
  'R. Okafor and P. Strand. Why do creeks move? Shore Notes, 3: 7-19, 2004.',
  'A. Quist. Dunes. Wind. Sand Review, 2010.',
];

// A changed feature moves a probability long before it moves a span. The CRF has a second pass and a calibration.
it.each([
  ['crf', 0.973, [0.98536, 0.22247, 0.19335]],
  ['pfst', 0.999, [0.99979, 0.95606, 0.99476]],
  ['hmm', 0.999, [0.99998, 0.62633, 0.52217]],
])('parses as before with a %s model of format 1', (engine, confidence, probabilities) => {
  const bytes = gunzipSync(readFileSync(packageFile(`fixtures/formats/parser-1-${engine}.model.gz`)));
  const model = loadModel(join(folderWith({ m: bytes }), 'm'));
  const references = parseReferences(LIST, { model, nBest: 1 });
  expect(fieldsOf(references[0]).join('|')).toBe(
    'author=K. Farrow|title=Mud and tides|journal=Coastal Letters|volume=12|pages=33-41|date=1999',
  );
  expect(references[0]).toMatchObject({ confidence, csl: { 'container-title': 'Coastal Letters', page: '33-41' } });
  expect(references.map(({ alternatives }) => alternatives?.[0].probability)).toEqual(
    probabilities.map((probability) => expect.closeTo(probability, 3)),
  );
});

it('gives a model with features of version 1 no later feature or cue word, also once it is adapted', () => {
  const bytes = gunzipSync(readFileSync(packageFile('fixtures/formats/parser-1-crf.model.gz')));
  const old = loadLabeller(join(folderWith({ m: bytes }), 'm'));
  const adapted = adaptLabeller(old, [{ text: 'K. Farrow', spans: [{ label: 'author', start: 0, end: 9 }] }]);
  const reloaded = loadLabeller(join(folderWith({ m: encodeLabeller(adapted) }), 'm'));
  const entry = { text: 'Holt v. Varga, 98 Harb. Rep. 12 (2004), on the Tides Act; software version 2.' };
  // The count and the sum are what version 0.1.0 computes.
  for (const labeller of [old, reloaded]) {
    const { features } = labeller.read(entry).sequence;
    expect([features.length, features.reduce((sum, feature) => sum + feature, 0)]).toEqual([620, 79729881842]);
  }
});

// From fixtures/training/tagged.txt, with the same lexicon.
it('computes as before with features of version 2', () => {
  const bytes = gunzipSync(readFileSync(packageFile('fixtures/formats/parser-1-features-2.model.gz')));
  const labeller = loadLabeller(join(folderWith({ m: bytes }), 'm'));
  const { features } = labeller.read({
    text: 'Holt v. Varga, 98 Harb. Rep. 12 (2004), on the Tides Act; software version 2.',
  }).sequence;
  expect([features.length, features.reduce((sum, feature) => sum + feature, 0)]).toEqual([660, 66010946733]);
  expect(labeller.label({ text: LIST[0] }).probability).toBeCloseTo(0.88684, 3);
});
