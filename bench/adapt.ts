/**
 * What `refsift adapt` costs with 20 labelled and 1,000 unlabelled references, and how much the adapted model forgets
 * of other styles. Run `npm run build`, then: npx tsx bench/adapt.ts <data folder>
 */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { jsonLine } from '../src/format/json.js';
import { groupBy } from '../src/group-by.js';
import { loadModel, type Model } from '../src/model.js';
import { parseReferences } from '../src/parse.js';
import type { CslItem } from '../src/csl.js';
import { filesIn, readJsonLines } from '../training/data-files.js';
import { compareWithGold, goldOfRecord } from '../training/parser/gold.js';
import { type Cost, costOfCommand, dataFolderArgument, percent } from './measure.js';
import { readCora } from './papers/lindner.js';

const MOST_SECONDS = 30;
const MOST_MEGABYTES = 1000;

function adaptOnCora(dataFolder: string): { model: Model; cost: Cost } {
  const { cora, unlabelled } = readCora(dataFolder);
  const folder = mkdtempSync(join(tmpdir(), 'refsift-adapt-'));
  const [few, many, model] = ['labelled', 'unlabelled', 'model'].map((name) => join(folder, name));
  try {
    writeFileSync(few, cora.slice(0, 20).map(jsonLine).join(''));
    writeFileSync(many, unlabelled.map(jsonLine).join(''));
    const cost = costOfCommand(['adapt', few, '--unlabelled', many, '-o', model]);
    return { model: loadModel(model), cost };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The share of the labelled records' fields that a model gets exactly right, in percent. */
function fieldsRight(file: string, model?: Model): string {
  const references = readJsonLines<{ text: string; csl: CslItem; doc?: string }>(file);
  const fields = groupBy(references, ({ doc }) => doc)
    .flatMap((list) => {
      const texts = list.map(({ text }) => text);
      return parseReferences(texts, { model }).flatMap(({ csl }, i) => compareWithGold(goldOfRecord(list[i].csl), csl));
    })
    .filter(({ expected }) => expected !== '');
  return percent(fields.filter(({ expected, actual }) => expected === actual).length / fields.length);
}

const dataFolder = dataFolderArgument('npx tsx bench/adapt.ts <data folder>');
const { model, cost } = adaptOnCora(dataFolder);
const { cpuSeconds: seconds, peakMegabytes: megabytes } = cost;
console.log(`adapt: ${seconds.toFixed(1)} CPU seconds, ${megabytes.toFixed(0)} MB at most`);
for (const file of filesIn(join(dataFolder, 'references/test'), '.jsonl')) {
  console.log(
    `${basename(file, '.jsonl')}: ${fieldsRight(file)}% of fields right before, ${fieldsRight(file, model)}% after`,
  );
}
if (seconds > MOST_SECONDS || megabytes > MOST_MEGABYTES) process.exitCode = 1;
