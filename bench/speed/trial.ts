/** Runs one trial in a fresh process, with no cache or compiled code from another, and reports its times. */
import { readFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'parse5';
import type * as Library from '../../src/index.js';
import { packageFile } from '../../src/package-file.js';
import { exampleOf, loadCrfsuite, stringFeatures, trainCrfsuite } from './crfsuite.js';
import { type Times, timesOf } from '../measure.js';
import { crfsuiteIteration, ownIteration } from './training.js';
import { labelledReferences, pageFiles, referenceTexts, scaled, type Setting } from './workload.js';

const built = (await import(pathToFileURL(packageFile('dist/src/index.js')).href)) as typeof Library;

function pagesOf(setting: Setting): Buffer[] {
  const files = pageFiles(setting);
  return files.slice(0, scaled(files.length, setting)).map((file) => readFileSync(file));
}

/** Models are loaded before the clock starts, on both sides. */
const TRIALS = {
  parse(setting: Setting): Times {
    const texts = referenceTexts(scaled(20_000, setting), setting);
    // An entry with two works loads the model that parts them too.
    built.parseReferences(['K. Lind, Tides (Hull: Quay, 1999); P. Varga, Salt and Sand (York: Minster, 2004).']);
    return timesOf(() => built.parseReferences(texts));
  },
  crfsuite(setting: Setting): Times {
    const crfsuite = loadCrfsuite(setting.scratch);
    const model = join(setting.scratch, 'tagger.crf');
    trainCrfsuite(crfsuite, labelledReferences(scaled(2000, setting), setting).map(exampleOf), 30, model);
    const tagger = new crfsuite.Tagger();
    if (!tagger.open(model)) throw new Error('crfsuite did not open its model');
    const texts = referenceTexts(scaled(20_000, setting), setting);
    return timesOf(() => texts.forEach((text) => tagger.tag(stringFeatures(text))));
  },
  extract(setting: Setting): Times {
    const pages = pagesOf(setting);
    built.extractReferences(readFileSync(packageFile('fixtures/sample-article.html')));
    return timesOf(() => pages.forEach((page) => built.extractReferences(page)));
  },
  parse5(setting: Setting): Times {
    const pages = pagesOf(setting).map(String);
    return timesOf(() => pages.forEach((page) => parse(page)));
  },
  ownIteration,
  crfsuiteIteration,
};

export type Trial = keyof typeof TRIALS;

const [name, setting] = process.argv.slice(2);
writeSync(3, JSON.stringify(TRIALS[name as Trial](JSON.parse(setting) as Setting)));
