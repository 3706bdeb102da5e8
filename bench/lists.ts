/**
 * Cross-validates the list splitter by document: on lists with their PDFs' line breaks, and on generated layouts.
 * Usage: tsx bench/lists.ts <data folder> [--folds N] [--errors <layout>]
 */
import { parseArgs } from 'node:util';
import { readContentLines } from '../src/read/list/lines.js';
import { splitMarkers } from '../src/read/list/marker.js';
import { ListSplitter } from '../src/read/list/splitter.js';
import { seededRandom } from '../src/random.js';
import { type LaidOutList, type Layout, layOut } from '../training/lists/layouts.js';
import { readListsData, trainLists } from '../training/lists/train.js';
import { percent } from './measure.js';

const PLAIN: Layout = {
  width: Infinity,
  isTypeset: false,
  indent: 'none',
  spacing: 'none',
  hasHeading: false,
  hasSubheadings: false,
};
const LAYOUTS: Record<string, Partial<Layout>> = {
  clean: {},
  headed: { hasHeading: true, spacing: 'entries' },
  'wrapped, blank lines': { width: 72, spacing: 'entries', hasHeading: true },
  'wrapped, hanging': { width: 72, indent: 'hanging', hasHeading: true },
  'wrapped, numbered': { width: 72, marker: '#. ', hasHeading: true },
  'wrapped, bullets': { width: 72, marker: '• ' },
  'wrapped only': { width: 72 },
  'typeset only': { width: 60, isTypeset: true },
};

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { folds: { type: 'string', default: '4' }, errors: { type: 'string' } },
});
if (positionals.length !== 1)
  throw new Error('usage: tsx bench/lists.ts <data folder> [--folds N] [--errors <layout>]');
const data = readListsData(positionals[0]);
const folds = Number(values.folds);
const tallies: Record<string, { entries: number; found: number; right: number; sameText: number }> = {};

function score(name: string, splitter: ListSplitter, list: LaidOutList, references: readonly string[] = []): void {
  const lines = readContentLines(list.text);
  const expected: number[][] = [];
  for (const { number } of lines) {
    if (list.roles[number - 1] === 'first') expected.push([number]);
    else if (list.roles[number - 1] === 'more') expected.at(-1)?.push(number);
  }
  const keys = new Set(expected.map(String));
  const found = splitter.group(lines);
  const wrong = found.filter((entry) => !keys.has(String(entry.map((line) => line.number))));
  const texts = new Set(splitMarkers(splitter.split(lines).map((line) => line.text)).map(({ text }) => text));
  const tally = (tallies[name] ??= { entries: 0, found: 0, right: 0, sameText: 0 });
  tally.entries += expected.length;
  tally.found += found.length;
  tally.right += found.length - wrong.length;
  tally.sameText += references.filter((reference) => texts.has(reference)).length;
  if (values.errors === name) for (const entry of wrong) console.log(entry.map((line) => line.text).join(' ⏎ '));
}

for (let fold = 0; fold < folds; fold++) {
  const isTested = (_: unknown, i: number): boolean => i % folds === fold;
  const rest = <T>(items: T[]): T[] => items.filter((item, i) => !isTested(item, i));
  const splitter = new ListSplitter(
    trainLists({ ...data, printed: rest(data.printed), documents: rest(data.documents) }),
  );
  const random = seededRandom(fold);
  for (const list of data.printed.filter(isTested)) score('from PDFs', splitter, list);
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    for (const references of data.documents.filter(isTested)) {
      score(name, splitter, layOut(references, { ...PLAIN, ...layout }, random), references);
    }
  }
}
for (const [name, { entries, found, right, sameText }] of Object.entries(tallies)) {
  const text = name in LAYOUTS ? `  same text ${percent(sameText / entries, 2)}` : '';
  console.log(
    `${name.padEnd(22)} ${String(entries).padStart(6)} entries  F1 ${percent((2 * right) / (entries + found), 2)}${text}`,
  );
}
