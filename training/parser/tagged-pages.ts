import { join } from 'node:path';
import { FIELDS, type Field } from '../../src/label/fields.js';
import type { CslItem } from '../../src/csl.js';
import { readJsonLines } from '../data-files.js';
import type { CoarseSpan } from '../../src/learn/allowed-tags.js';
import type { CorpusReference } from './corpus.js';
import { goldOfRecord, type JudgedField } from './gold.js';

interface TaggedPage {
  id: string;
  family: string;
  references: string[];
  /** What the publisher's own markup says of each reference. */
  fields?: ({ judge: JudgedField[]; csl: CslItem } | null)[];
}

/** Long values first, so that a volume is not looked for inside the title. */
const VALUES: readonly [Field[], (csl: CslItem) => string | undefined][] = [
  [['title'], (csl) => csl.title],
  [['journal', 'container'], (csl) => csl['container-title']],
  [['publisher'], (csl) => csl.publisher],
  [['identifier'], (csl) => csl.DOI],
  [['pages'], (csl) => csl.page],
  [['date'], (csl) => csl.issued?.['date-parts']?.[0]?.[0]?.toString()],
  [['volume'], (csl) => csl.volume],
  [['issue'], (csl) => csl.issue],
];

/** The references of training pages, partly labelled by finding the values that their markup tags. */
export function readTaggedPages(dataFolder: string): CorpusReference[] {
  return readJsonLines<TaggedPage>(join(dataFolder, 'pages/train/publishers.jsonl')).flatMap((page) =>
    page.references.flatMap((text, index): CorpusReference[] => {
      const tagged = page.fields?.[index];
      if (!tagged) return [];
      const spans = findValues(text, tagged.csl);
      const found = spans
        .flatMap(({ fields }) => fields)
        .filter((field) => !['pages', 'date', 'identifier'].includes(field));
      const unmarked = FIELDS.filter((field) => !found.includes(field));
      const gold = goldOfRecord(tagged.csl, tagged.judge);
      return [{ text, spans, unmarked, source: 'pages', doc: page.id, group: page.family, weight: 0.7, gold }];
    }),
  );
}

/** A value that occurs twice, or not at all, is left unmarked. */
export function findValues(text: string, csl: CslItem): CoarseSpan[] {
  const spans: CoarseSpan[] = [];
  const isWordy = (at: number): boolean => /[\p{L}\p{N}]/u.test(text.charAt(at));
  for (const [fields, read] of VALUES) {
    const value = read(csl)?.trim();
    if (!value) continue;
    const places: CoarseSpan[] = [];
    for (let start = text.indexOf(value); start >= 0; start = text.indexOf(value, start + 1)) {
      const end = start + value.length;
      const isFree = spans.every((span) => span.end <= start || span.start >= end);
      if (isFree && !isWordy(start - 1) && !isWordy(end)) places.push({ fields, start, end });
    }
    if (places.length === 1) spans.push(places[0]);
  }
  return spans.sort((a, b) => a.start - b.start);
}
