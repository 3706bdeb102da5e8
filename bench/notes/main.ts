/** Cross-validates the notes model by source: `tsx bench/notes/main.ts <data folder> [--errors]`. */
import { parseArgs } from 'node:util';
import { resolveNotes } from '../../src/cite/resolve.js';
import { NoteTagger } from '../../src/cite/tagger.js';
import { groupBy } from '../../src/group-by.js';
import { readStock } from '../../training/notes/stock.js';
import {
  exampleOf,
  generateNotes,
  readTrainingNotes,
  trainNotes,
  type LabelledNote,
} from '../../training/notes/train.js';
import { buildUsageLexicon } from '../../training/notes/usage.js';
import { figuresOf, scoreNotes, type Counts } from './score.js';

const FOLDS = 3;

const { values, positionals } = parseArgs({ options: { errors: { type: 'boolean' } }, allowPositionals: true });
if (positionals.length !== 1) {
  console.error('usage: tsx bench/notes/main.ts <data folder> [--errors]');
  process.exit(2);
}
const sourceOf = ({ doc }: LabelledNote): string => doc.split('/')[0];
const stock = readStock(positionals[0]);
const lexicon = buildUsageLexicon(stock);
const generated = generateNotes(stock).map((note) => exampleOf(note, lexicon));
// Dealt out by size, so that each fold has one of the large sources.
const sources = groupBy(readTrainingNotes(positionals[0]), sourceOf)
  .sort((a, b) => b.length - a.length)
  .map((notes, i) => ({ notes, examples: notes.map((note) => exampleOf(note, lexicon)), fold: i % FOLDS }));

const counts: Record<string, Counts[]> = {};
for (let fold = 0; fold < FOLDS; fold++) {
  const real = sources.flatMap((source) => (source.fold === fold ? [] : source.examples));
  const tagger = new NoteTagger(trainNotes([...real, ...generated]), lexicon);
  for (const { notes } of sources.filter((source) => source.fold === fold)) {
    counts[sourceOf(notes[0])] = groupBy(notes, ({ doc }) => doc).map((document) => {
      const tagged = document.map(({ n, text }) => ({
        text,
        styles: [],
        marker: String(n),
        section: '',
        contexts: () => [],
        citations: tagger.citationsIn({ text }),
      }));
      return scoreNotes(document, resolveNotes(tagged, []), (line) => values.errors && console.log(line));
    });
  }
}
const rows = Object.entries({ ...counts, all: Object.values(counts).flat() });
console.table(Object.fromEntries(rows.map(([source, all]) => [source, figuresOf(all)])));
