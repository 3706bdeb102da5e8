/** A reference manager keeps a work's record where the text cites it, so its printed entry is found by its words. */
import { yearOf } from '../csl-values.js';
import type { Statement } from '../document/statement.js';
import type { PageReference } from '../reference.js';
import { squash } from '../squash.js';
import { withExactRecord } from './exact.js';
import { displayText, recordOf } from './from-statement.js';

const SHORTEST_TELLING_TITLE = 12;

/** How well each text fits a record: 0 for not at all. Some styles print no title. */
function fitOf({ csl = {} }: Statement): (text: string) => number {
  const [first] = csl.author ?? csl.editor ?? [];
  const [title, doi, name, container, year, volume, page] = [
    csl.title,
    csl.DOI,
    first?.family ?? first?.literal,
    csl['container-title'],
    yearOf({ id: '', type: 'document', issued: csl.issued }),
    csl.volume,
    csl.page?.split('-')[0],
  ].map((value) => squash(value ?? ''));
  return (text) => {
    const has = (value: string): number => Number(value !== '' && text.includes(value));
    const [named, dated, titled] = [has(name), has(year), has(title)];
    if (!named && !titled && !has(doi)) return 0;
    const details = has(container) + has(volume) + has(page);
    const isSame =
      has(doi) || (titled ? title.length >= SHORTEST_TELLING_TITLE || named || dated : dated && details >= 2);
    return isSame ? 8 * has(doi) + titled * (4 + title.length / 2000) + named + dated + details : 0;
  };
}

/** Gives each reference the record that fits it best. Records that nothing prints come last. */
export function withCitedRecords(references: PageReference[], records: readonly Statement[] = []): PageReference[] {
  if (records.length === 0) return references;
  const texts = references.map(({ text }) => squash(text));
  const pairs = records.flatMap((record) => {
    const fit = fitOf(record);
    return texts.map((text, index) => ({ record, index, fit: fit(text) })).filter((pair) => pair.fit > 0);
  });
  const merged = [...references];
  const unprinted = new Set(records);
  for (const { record, index } of pairs.sort((a, b) => b.fit - a.fit)) {
    if (merged[index] !== references[index] || !unprinted.delete(record)) continue;
    merged[index] = withExactRecord(references[index], record.csl ?? {});
  }
  const rest = [...unprinted].map((record) => {
    const reference = { ...displayText(record), csl: recordOf(record), confidence: 1 };
    return { ...withExactRecord(reference, record.csl ?? {}), marker: '', section: '', contexts: [] };
  });
  return [...merged, ...rest];
}
