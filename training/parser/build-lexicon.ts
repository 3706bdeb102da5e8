import { join } from 'node:path';
import { WordClass } from '../../src/label/codes.js';
import { Lexicon } from '../../src/label/lexicon.js';
import { phraseHash } from '../../src/label/words.js';
import type { CslItem } from '../../src/csl.js';
import { filesIn, readJsonLines, readLines } from '../data-files.js';
import type { HeldOut } from '../held-out.js';

const LISTS = {
  surname: ['census-surnames', 'grobid-surnames', 'faker-surnames'],
  givenName: ['grobid-given-names', 'faker-given-names'],
  place: ['grobid-places', 'grobid-countries'],
  journal: ['journals', 'journal-abbreviations'],
  publisher: ['grobid-publishers'],
  month: ['months'],
} as const;

const WORD = /\p{L}{2,}/gu;

/** The parser's word classes, from the word lists and from the words of the records' titles. */
export function buildLexicon(dataFolder: string, heldOut: HeldOut): Lexicon {
  const list = (name: string): string[] => readLines(join(dataFolder, 'lexicons', `${name}.txt`));
  const entries: [number, number][] = [];
  const add = (phrases: Iterable<string>, bit: number): void => {
    for (const phrase of phrases) {
      const hash = phraseHash(phrase);
      if (hash !== undefined) entries.push([hash, bit]);
    }
  };
  for (const [name, files] of Object.entries(LISTS))
    add(
      files.flatMap(list).filter((entry) => !/\d/.test(entry)),
      WordClass[name as keyof typeof LISTS],
    );

  const titles = filesIn(join(dataFolder, 'records'), '.jsonl')
    .flatMap((file) => readJsonLines<CslItem>(file))
    .map(({ title = '' }) => title)
    .filter((title) => !heldOut.hasTitle(title));
  add(frequentWords(LISTS.journal.flatMap(list), 4), WordClass.journalWord);
  add(
    frequentWords(titles, 2).filter((word) => word === word.toLowerCase()),
    WordClass.commonWord,
  );
  return Lexicon.from(entries);
}

function frequentWords(texts: readonly string[], least: number): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) for (const word of text.match(WORD) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  return [...counts].filter(([, count]) => count >= least).map(([word]) => word);
}
