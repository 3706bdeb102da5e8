import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { modelAt } from '../../../crawler/extract/models.js';
import { Lexicon } from '../../../src/label/lexicon.js';
import { parseReferences } from '../../../src/parse.js';
import { saveLabeller } from '../../../src/learn/custom/model-output.js';
import { trainLabeller } from '../../../src/learn/custom/train-labeller.js';
import { folderWith } from '../../support/folder.js';

it('reads a model once, and again when it is replaced', () => {
  const path = join(folderWith(), 'site.model');
  const train = (label: string) => {
    const references = [{ text: 'Tides', spans: [{ label, start: 0, end: 5 }] }];
    saveLabeller(trainLabeller(references, { engine: 'hmm', lexicon: Lexicon.from([]) }), path);
  };
  const label = () => parseReferences(['Tides'], { model: modelAt(path) })[0].spans[0].label;
  train('title');
  expect(label()).toBe('title');
  expect(modelAt(path)).toBe(modelAt(path));
  train('genre');
  expect(label()).toBe('genre');
  rmSync(path);
  expect(label()).toBe('genre');
});
