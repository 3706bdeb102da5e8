import { join } from 'node:path';
import type { CslItem, CslName } from '../../src/csl.js';
import { filesIn, readJsonLines, readLines } from '../data-files.js';
import { readHeldOut, type HeldOut } from '../held-out.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import { fitsScript, guessLanguage, isEastAsian, languageOfScript, LANGUAGES, type Language } from './language.js';
import { tidyValue, type PoolName } from './tidy-value.js';
import { FAMILY_NAMES, GIVEN_NAMES, VOCABULARY } from './vocabulary.js';

/** The values that works are recombined from. A value occurs as often as in the data, up to a limit. */
export type Pools = Readonly<Record<Language, Partial<Record<PoolName, string[]>>>>;

type Add = (language: Language, pool: PoolName, value: string | undefined) => void;

/** One prolific author or one conference must not crowd out the rest. */
const MOST_COPIES = 6;
/** Only part of the journal lexicons is used, so that the parser cannot lean on finding each journal in them. */
const LEXICON_STEP = 12;

const CONTAINER_POOLS: Readonly<Record<string, PoolName>> = {
  'article-journal': 'journal',
  chapter: 'bookTitle',
  'paper-conference': 'meeting',
  'article-newspaper': 'newspaper',
  webpage: 'site',
  'post-weblog': 'site',
};

/** "J. Mol. Biol." and "Am J Bot" */
const ABBREVIATED = /\.|\b(?:J|Am|Int|Rev|Res|Sci|Biol|Med|Proc|Nat|Mol)\b/;

function addPerson(language: Language, name: CslName, add: Add): void {
  if (name.literal && !isEastAsian(language)) add(language, 'organisation', name.literal);
  if (name.literal && language === 'zh' && name.literal.length <= 3) {
    add(language, 'family', name.literal[0]);
    add(language, 'given', name.literal.slice(1));
  }
  if (!name.family || !name.given || name.suffix) return;
  const particle = name['non-dropping-particle'] ?? name['dropping-particle'];
  add(language, 'family', particle ? `${particle} ${name.family}` : name.family);
  add(language, 'given', name.given);
}

function addRecord(record: CslItem, add: Add): void {
  const guessed = guessLanguage(record.title ?? '') ?? 'en';
  const language = guessed === 'zh' && record.language === 'ja' ? 'ja' : guessed;
  const container = record['container-title'];
  const containerPool = CONTAINER_POOLS[record.type];
  add(language, record.type === 'book' ? 'bookTitle' : record.type === 'webpage' ? 'webTitle' : 'title', record.title);
  if (language === 'en' && containerPool === 'journal' && ABBREVIATED.test(container ?? '')) {
    add(language, 'shortJournal', container);
  } else if (containerPool) add(language, containerPool, container);
  if (record.type === 'thesis') add(language, 'university', record.publisher);
  if (record.type === 'report') add(language, 'organisation', record.publisher);
  if (record.type === 'book' || record.type === 'chapter') add(language, 'publisher', record.publisher);
  add(language, 'place', record['publisher-place']);
  add(language, 'series', record['collection-title']);
  add('en', 'doi', record.DOI);
  add('en', 'url', record.URL);
  for (const name of [...(record.author ?? []), ...(record.editor ?? [])]) addPerson(language, name, add);
}

/** The labelled sets that fill the languages which the records lack. */
const LABELLED_SETS = ['excite-de', 'excite-en', 'jats-scielo', 'bilbo-bibliographies', 'bilbo-notes', 'grobid-kisti'];

const POOLS_BY_LABEL: Readonly<Record<string, PoolName>> = {
  'article-title': 'title',
  'chapter-title': 'title',
  'title:a': 'title',
  'title:j': 'journal',
  'title:m': 'bookTitle',
  'title:s': 'series',
  publisher: 'publisher',
  'publisher-name': 'publisher',
  'publisher-loc': 'place',
  pubPlace: 'place',
  collab: 'organisation',
};

/** "Müller, Hans" */
const INVERTED_NAME = /^([^,]{2,30}), ([^,]{2,30})$/;
/** "Soares MM" and "Hey J." */
const NAME_WITH_INITIALS = /^([^,.]{3,30}) \p{Lu}[\p{Lu}.]{0,4}$/u;

function addLabelled({ text, spans }: LabelledReference, heldOut: HeldOut, add: Add): void {
  const fields = spans.map(({ label, start, end }) => ({ label, value: text.slice(start, end) }));
  if (heldOut.hasText(text) || fields.some(({ value }) => heldOut.hasTitle(value))) return;
  const has = (wanted: string): boolean => fields.some(({ label }) => label === wanted);
  const language = guessLanguage(fields.find(({ label }) => /title|source/.test(label))?.value ?? '');
  if (!language) return;
  for (const { label, value } of fields) {
    if (label === 'title') add(language, has('source') ? 'title' : 'bookTitle', value);
    else if (label === 'source' && has('fpage') && has('volume') && !has('editor')) add(language, 'journal', value);
    else if (label === 'source' && (has('publisher-name') || (has('editor') && has('fpage')))) {
      add(language, 'bookTitle', value);
    } else if (label === 'author' && !isEastAsian(language)) {
      const [, family, given] = INVERTED_NAME.exec(value) ?? NAME_WITH_INITIALS.exec(value) ?? [];
      add(language, 'family', family);
      add(language, 'given', given);
    } else if (label in POOLS_BY_LABEL) add(language, POOLS_BY_LABEL[label], value);
  }
}

function addLexicons(folder: string, add: Add): void {
  const lexicon = (name: string): string[] => readLines(join(folder, `${name}.txt`));
  lexicon('journals').forEach((journal, i) => {
    const language = guessLanguage(journal) ?? 'en';
    if (i % (language === 'en' ? LEXICON_STEP : 3) === 0) add(language, 'journal', journal);
  });
  lexicon('journal-abbreviations').forEach((journal, i) => {
    if (i % LEXICON_STEP === 0) add('en', 'shortJournal', journal);
  });
  for (const [pool, name] of [
    ['family', 'faker-surnames'],
    ['given', 'faker-given-names'],
  ] as const) {
    lexicon(name).forEach((value, i) => {
      const language = languageOfScript(value) ?? 'en';
      // Han names do not tell Chinese from Japanese, but Chinese family names have one character.
      if (language === 'zh') add(pool === 'given' || value.length > 1 ? 'ja' : 'zh', pool, value);
      else if (language !== 'en' || (i % 4 === 0 && !value.includes(' '))) add(language, pool, value);
    });
  }
}

export function readPools(dataFolder: string, skipDocument?: (doc: string) => boolean): Pools {
  const pools = Object.fromEntries(LANGUAGES.map((language) => [language, {}])) as Pools;
  const copies = new Map<string, number>();
  const add: Add = (language, pool, raw) => {
    const value = raw && fitsScript(raw, language) ? tidyValue(pool, raw) : undefined;
    if (!value) return;
    const key = `${language} ${pool} ${value}`;
    const count = (copies.get(key) ?? 0) + 1;
    copies.set(key, count);
    if (count <= MOST_COPIES) (pools[language][pool] ??= []).push(value);
  };

  const heldOut = readHeldOut(dataFolder);
  for (const file of filesIn(join(dataFolder, 'records'), '.jsonl')) {
    for (const record of readJsonLines<CslItem>(file)) {
      const titles = [record.title, record.type === 'chapter' ? record['container-title'] : undefined];
      if (!titles.some((title) => title && heldOut.hasTitle(title))) addRecord(record, add);
    }
  }
  for (const file of filesIn(join(dataFolder, 'references/train'), '.jsonl')) {
    if (!LABELLED_SETS.some((set) => file.endsWith(`${set}.jsonl`))) continue;
    for (const reference of readJsonLines<LabelledReference & { id: string }>(file)) {
      if (!skipDocument?.(reference.doc ?? reference.id)) addLabelled(reference, heldOut, add);
    }
  }
  addLexicons(join(dataFolder, 'lexicons'), add);

  // Some records have the place in the publisher's field.
  const places = new Set(LANGUAGES.flatMap((language) => pools[language].place ?? []));
  for (const language of LANGUAGES) {
    pools[language].publisher = pools[language].publisher?.filter((publisher) => !places.has(publisher));
    const words = { ...VOCABULARY[language], family: FAMILY_NAMES[language], given: GIVEN_NAMES[language] };
    for (const [name, list] of Object.entries(words)) {
      const pool = (pools[language][name as PoolName] ??= []);
      const values = list?.split('|') ?? [];
      // These are the commonest values in real lists, so they make up a good part of even a large pool.
      const rounds = values.length > 0 ? 1 + Math.floor(pool.length / 3 / values.length) : 0;
      for (let round = 0; round < rounds; round++) pool.push(...values);
    }
  }
  return pools;
}
