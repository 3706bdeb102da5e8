import type { CslItem } from '../../csl.js';
import { buildRecords } from '../../record/records.js';
import { findRepeat } from '../../record/repeats.js';
import type { Reference, Span } from '../../reference.js';

/** The fields that a user has said a text to have. It holds wherever the same text is met. */
export interface Correction {
  id: string;
  text: string;
  spans: Span[];
}

/** By text. */
export type Corrections = ReadonlyMap<string, Correction>;

/** Enough entries before a corrected one to show in which order its list writes names. */
const CONTEXT_ENTRIES = 8;
/** What markup may state beyond the text. Its other fields give way to the user's reading. */
const IDENTIFIERS = new Set(['DOI', 'PMID', 'PMCID', 'ISBN', 'URL', 'custom']);

/** Why these cannot be the spans of a text of this length, if they cannot. */
export function spanProblem(spans: readonly Span[], length: number): string | undefined {
  const wrong = spans.findIndex(
    ({ start, end }, i) => start < (spans[i - 1]?.end ?? 0) || end <= start || end > length,
  );
  return wrong < 0 ? undefined : `span ${wrong} is empty, runs past the text, or does not follow the span before it`;
}

function asParsed<R extends Reference>(reference: R): R {
  if (!reference.beforeCorrection) return reference;
  const parsed = { ...reference, ...reference.beforeCorrection };
  delete parsed.beforeCorrection;
  delete parsed.correctionId;
  return parsed;
}

function withRecord<R extends Reference & { fromMarkup?: string[] }>(parsed: R, rebuilt: CslItem): R {
  const { text, csl, spans, confidence, fromMarkup = [] } = parsed;
  const stated = Object.entries(csl).filter(
    ([key, value]) => fromMarkup.includes(key) && (IDENTIFIERS.has(key) || !(key in rebuilt || text.includes(value))),
  );
  const record = { ...rebuilt, ...Object.fromEntries(stated), id: csl.id };
  return { ...parsed, csl: record, beforeCorrection: { csl, spans, confidence } };
}

/**
 * One list, in its order, under these corrections and no others: those that it had before are taken back.
 * An "Ibid." or a dash after a corrected entry is read again too. References that do not change are returned as given.
 */
export function applyCorrections<R extends Reference>(references: readonly R[], corrections: Corrections): R[] {
  const parsed = references.map(asParsed);
  const result = [...parsed];
  const leans = (i: number): boolean => i > 0 && i < parsed.length && findRepeat(parsed[i].text) !== undefined;
  const isCorrected = (i: number): boolean => i < parsed.length && corrections.has(parsed[i].text);
  for (let first = 0; first < parsed.length; first++) {
    if (!isCorrected(first)) continue;
    let from = Math.max(0, first - CONTEXT_ENTRIES);
    let end = first + 1;
    while (leans(from)) from--;
    while (leans(end) || isCorrected(end)) end++;
    const records = buildRecords(parsed.slice(from, end).map((entry) => corrections.get(entry.text) ?? entry));
    for (; first < end; first++) {
      const correction = corrections.get(parsed[first].text);
      const verdict = correction && { spans: correction.spans, confidence: 1, correctionId: correction.id };
      result[first] = { ...withRecord(parsed[first], records[first - from]), ...verdict };
    }
  }
  return result;
}
