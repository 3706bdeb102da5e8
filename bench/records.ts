/**
 * The CPU time that building records takes beside labelling, and how it grows with the number of authors.
 * Usage: tsx bench/records.ts <data folder>
 */
import { join } from 'node:path';
import { shippedLabeller } from '../src/label/shipped.js';
import { buildRecords } from '../src/record/records.js';
import { readJsonLines } from '../training/data-files.js';
import type { LabelledReference } from '../src/learn/labelled.js';
import { cpuSecondsOf, dataFolderArgument } from './measure.js';

const SETS = ['jats-plos', 'jats-other', 'jats-scielo', 'excite-de', 'excite-en', 'grobid-kisti'];
const LIST_LENGTH = 50;
const RUNS = 5;

/** The best of several runs, in microseconds. */
function cpuTime(work: () => unknown): number {
  return 1e6 * Math.min(...Array.from({ length: RUNS }, () => cpuSecondsOf(work)));
}

const folder = dataFolderArgument('npx tsx bench/records.ts <data folder>');
const entries = SETS.flatMap((set) => readJsonLines<LabelledReference>(join(folder, `references/train/${set}.jsonl`)));
const lists = Array.from({ length: Math.ceil(entries.length / LIST_LENGTH) }, (_, i) =>
  entries.slice(i * LIST_LENGTH, (i + 1) * LIST_LENGTH),
);
const labeller = shippedLabeller();
const labelled = lists.map((list) => labeller.labelList(list).map(({ spans }, i) => ({ text: list[i].text, spans })));

const labelling = cpuTime(() => lists.map((list) => labeller.labelList(list))) / entries.length;
const building = cpuTime(() => labelled.map(buildRecords)) / entries.length;
console.log(
  `${entries.length} references: labelling ${labelling.toFixed(0)} µs each, records ${building.toFixed(0)} µs`,
);

for (const authors of [3000, 12_000]) {
  const text = 'Ruiz Gómez A, van der Veen HK, '.repeat(authors / 2);
  const time = cpuTime(() => buildRecords([{ text, spans: [{ label: 'author', start: 0, end: text.length }] }]));
  console.log(`${authors} authors: ${(time / authors).toFixed(1)} µs each`);
}
