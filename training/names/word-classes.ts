import { join } from 'node:path';
import { Lexicon } from '../../src/label/lexicon.js';
import type { CslItem } from '../../src/csl.js';
import { lexiconKey, WORD_CLASS } from '../../src/record/names/word-features.js';
import { hashText } from '../../src/sequence/hash.js';
import { readLines } from '../data-files.js';

const PARTICLES = [
  'van',
  'von',
  'de',
  'der',
  'den',
  'del',
  'della',
  'di',
  'da',
  'das',
  'do',
  'dos',
  'du',
  'des',
  'la',
  'le',
  'los',
  'ten',
  'ter',
  'te',
  'zu',
  'zur',
  'vom',
  'el',
  'al',
  'bin',
  'ben',
  'st',
  'af',
  'op',
];
const COMMON_CENSUS_SURNAMES = 5000;

function readWordList(dataFolder: string, name: string): string[] {
  return readLines(join(dataFolder, `lexicons/${name}.txt`));
}

/** The word classes of the names model. A name in the records counts only if several people have it. */
export function buildLexicon(dataFolder: string, records: readonly CslItem[]): Lexicon {
  const list = (name: string): string[] => readWordList(dataFolder, name);
  const people = new Map(
    records
      .flatMap((item) => [...(item.author ?? []), ...(item.editor ?? [])])
      .map((name) => [`${name.family} ${name.given?.[0]}`, name]),
  );
  const families = countWords([...people.values()].map((name) => name.family ?? ''));
  const givens = countWords(
    [...people.values()].map((name) => name.given?.replace(/(?<!\p{L})\p{Lu}+(?!\p{L})/gu, '') ?? ''),
  );
  const mostly = (own: Map<string, number>, other: Map<string, number>): string[] =>
    [...own].filter(([word, count]) => count >= 3 && count >= 2 * (other.get(word) ?? 0)).map(([word]) => word);
  const frequent = (texts: readonly string[], least: number): string[] =>
    [...countWords(texts)].filter(([, count]) => count >= least).map(([word]) => word);
  const smallWords = records.map((item) => item.title?.replace(/\p{Lu}[\p{L}-]*/gu, '') ?? '');

  const classes: Record<keyof typeof WORD_CLASS, string[]> = {
    surname: [...list('census-surnames'), ...list('grobid-surnames'), ...list('faker-surnames')],
    commonSurname: [...list('census-surnames').slice(0, COMMON_CENSUS_SURNAMES), ...mostly(families, givens)],
    given: [...list('grobid-given-names'), ...list('faker-given-names')],
    commonGiven: mostly(givens, families),
    ordinary: frequent(smallWords, 2),
    institutional: frequent([...list('journals'), ...list('grobid-publishers')], 4),
    country: list('grobid-countries'),
    particle: PARTICLES,
  };
  return Lexicon.from(
    Object.entries(WORD_CLASS).flatMap(([name, bit]) =>
      classes[name as keyof typeof WORD_CLASS]
        .filter((word) => word.length > 1 && !/[\s\u2e80-\uffff]/.test(word))
        .map((word) => [hashText(lexiconKey(word)), bit] as const),
    ),
  );
}

function countWords(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) {
    for (const word of lexiconKey(text).match(/\p{L}{2,}/gu) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return counts;
}
