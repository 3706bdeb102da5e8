/** Citations as footnotes print them: generated ones, and real ones of which the title and year are known. */
import { join } from 'node:path';
import { FIELDS, type Field } from '../../src/label/fields.js';
import type { CoarseSpan } from '../../src/learn/allowed-tags.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { Random } from '../../src/random.js';
import { readNoteCitations } from '../data-files.js';
import { CitationWriter } from '../notes/citations.js';
import { HABITS } from '../notes/habits/index.js';
import { weighted } from '../synthetic/chance.js';
import { punctuateInsideQuotes, tidyPunctuation, unmark } from '../synthetic/marked.js';
import type { Pools } from '../synthetic/pools.js';
import type { CorpusReference } from './corpus.js';
import { findValues } from './tagged-pages.js';

const LIST_LENGTH = 15;
/** A pinpoint, an edition or a report's number that a note style prints without a label. */
const UNLABELLED_NUMBERS = /(?:\bat )?\d(?:.*\d)?/;

/** The records of these notes come from databases, so a title may be only a part of the printed one. */
export function readRealCitations(dataFolder: string): CorpusReference[] {
  const unmarked = FIELDS.filter((field) => field !== 'title');
  return readNoteCitations(join(dataFolder, 'notes/train.jsonl')).flatMap(({ doc, text, csl }) => {
    const spans = csl ? findValues(text, csl) : [];
    const title = spans.find(({ fields }) => fields[0] === 'title');
    if (!title || !/^[”"’»]|^ »|^,|^ \(/.test(text.slice(title.end))) return [];
    return { text, spans, unmarked, source: 'notes', group: doc, weight: 0.4 };
  });
}

/** Lists of citations in the note styles. Cases and statutes are left to the grammars, which label all their parts. */
export function generateCitations(pools: Pools, count: number, random: Random): LabelledReference[] {
  const weights = Object.fromEntries(Object.entries(HABITS).map(([name, { weight }]) => [name, weight]));
  return Array.from({ length: Math.ceil(count / LIST_LENGTH) }, (_, list) => {
    const name = weighted(weights, random);
    const writer = new CitationWriter({ ...HABITS[name], law: 0 }, pools, random);
    const isAmerican = name === 'chicago' && random() < 0.8;
    return Array.from({ length: LIST_LENGTH }, () => {
      const signal = random() < 0.1 ? writer.word('see') : '';
      const written = signal + writer.full() + (random() < 0.5 ? '.' : '');
      const citation = unmark(tidyPunctuation(isAmerican ? punctuateInsideQuotes(written) : written));
      return { ...citation, doc: `synthetic/${name}/notes/${list}` };
    });
  }).flat();
}

/** Adds a span for the numbers between the spans, so that a pinpoint is not learnt as a part of the page range. */
export function withPinpoints(text: string, spans: readonly CoarseSpan[]): CoarseSpan[] {
  const fields: Field[] = spans.some((span) => span.fields[0] === 'pages') ? ['note'] : ['note', 'pages', 'edition'];
  return [...spans, undefined].flatMap((next, i) => {
    const from = spans[i - 1]?.end ?? 0;
    const found = UNLABELLED_NUMBERS.exec(text.slice(from, next?.start));
    const start = from + (found?.index ?? 0);
    return [...(found ? [{ fields, start, end: start + found[0].length }] : []), ...(next ? [next] : [])];
  });
}
