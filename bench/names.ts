/**
 * Cross-validates the names model by journal or document, on the lists whose surnames are all labelled.
 * Usage: tsx bench/names.ts <data folder> [--folds N] [--errors]
 */
import { parseArgs } from 'node:util';
import { squash } from '../src/squash.js';
import type { CslName } from '../src/csl.js';
import { usualForm } from '../src/record/names/labels.js';
import { NameReader } from '../src/record/names/reader.js';
import { hashText } from '../src/sequence/hash.js';
import type { CorpusExample } from '../training/names/corpora.js';
import { readNamesData, trainNames } from '../training/names/train.js';
import { percent } from './measure.js';

const surnameOf = (name: CslName): string => name.literal ?? `${name['non-dropping-particle'] ?? ''}${name.family}`;

function trueSurnames({ text, names, parts }: CorpusExample): string[] | undefined {
  const surnames = names.map((name) => {
    const families = parts.filter(({ label, start }) => label === 'family' && start >= name.start && start < name.end);
    return (name.label === 'group' ? [name] : families).map(({ start, end }) => text.slice(start, end)).join('');
  });
  return surnames.length > 0 && surnames.every(Boolean) ? surnames : undefined;
}

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { folds: { type: 'string', default: '4' }, errors: { type: 'boolean' } },
});
if (positionals.length !== 1) throw new Error('usage: tsx bench/names.ts <data folder> [--folds N] [--errors]');
const data = readNamesData(positionals[0]);
const folds = Number(values.folds);
const foldOf = (example: CorpusExample): number => (hashText(example.group) >>> 8) % folds;
const tallies: Record<string, { lists: number; right: number }> = {};

for (let fold = 0; fold < folds; fold++) {
  const reader = new NameReader(trainNames({ ...data, examples: data.examples.filter((e) => foldOf(e) !== fold) }));
  const tested = data.examples.filter((example) => foldOf(example) === fold && example.opensEntry);
  for (const document of new Set(tested.map((example) => example.document))) {
    const examples = tested.filter((example) => example.document === document);
    const alone = examples.map(({ text }) => reader.read(text));
    const usual = usualForm(alone.map(({ form }) => form));
    alone.forEach((list, i) => {
      const { names } = list.form === usual ? list : reader.read(examples[i].text, usual);
      const expected = trueSurnames(examples[i]);
      if (!expected) return;
      const isRight = expected.map(squash).join() === names.map(surnameOf).map(squash).join();
      const tally = (tallies[examples[i].source] ??= { lists: 0, right: 0 });
      tally.lists++;
      tally.right += Number(isRight);
      if (!isRight && values.errors) {
        const read = names.map((name) => (name.literal ? `{${name.literal}}` : surnameOf(name)));
        console.log(`${examples[i].source}: ${examples[i].text} => ${read.join('|')}, not ${expected.join('|')}`);
      }
    });
  }
}
for (const [source, { lists, right }] of Object.entries(tallies).sort()) {
  console.log(`${source.padEnd(22)} ${String(lists).padStart(5)} lists  ${percent(right / lists)}% right`);
}
