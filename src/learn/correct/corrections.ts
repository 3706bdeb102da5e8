import type { CslItem } from '../../csl.js';
import { buildRecords, type LabelledText, RecordBuilder } from '../../record/records.js';
import type { Reference, Span } from '../../reference.js';
import { CONTEXT_ENTRIES } from './limits.js';
import { areSameSpans } from './relabel.js';
import { type CslField, type Values, valuesBetween, withValues } from './values.js';

/** The fields that a user has said a text to have. It holds wherever the same text is met. */
export interface Correction {
  id: string;
  text: string;
  spans: Span[];
  /** They replace what the spans give. */
  values?: Values;
}

/** By text. */
export type Corrections = ReadonlyMap<string, Correction>;

/** Markup states these more exactly than print does. Its other fields give way to the user's labels. */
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
  delete parsed.fromUser;
  return parsed;
}

/**
 * Only the fields that the new labels change. The others stay as they were shown, since a record may owe them to
 * markup or to the whole of its list.
 */
function relabelledValues(parsed: Reference & { fromMarkup?: string[] }, spans: Span[], context: Reference[]): Values {
  if (areSameSpans(parsed.spans, spans)) return {};
  const recordOf = (entry: LabelledText): CslItem => buildRecords([...context, entry])[context.length];
  const changes = Object.entries(valuesBetween(recordOf(parsed), recordOf({ text: parsed.text, spans })));
  return Object.fromEntries(changes.filter(([key]) => !(IDENTIFIERS.has(key) && parsed.fromMarkup?.includes(key))));
}

/** What changes in an "Ibid." or a dash when the record before it does. */
function inheritedValues(entry: LabelledText, before: CslItem | undefined, after: CslItem | undefined): Values {
  if (before === after) return {};
  return valuesBetween(new RecordBuilder(before).build([entry])[0], new RecordBuilder(after).build([entry])[0]);
}

/**
 * One list, in its order, under these corrections and no others: those that it had before are taken back.
 * An "Ibid." or a dash after a corrected entry is read again too. References that do not change are returned as given.
 */
export function applyCorrections<R extends Reference>(references: readonly R[], corrections: Corrections): R[] {
  const parsed = references.map(asParsed);
  const result: R[] = [];
  for (const [i, reference] of parsed.entries()) {
    const { text, csl, spans, confidence } = reference;
    const correction = corrections.get(text);
    const values = {
      ...(correction &&
        relabelledValues(reference, correction.spans, parsed.slice(Math.max(0, i - CONTEXT_ENTRIES), i))),
      ...inheritedValues(correction ?? reference, parsed[i - 1]?.csl, result.at(-1)?.csl),
      ...correction?.values,
    };
    if (!correction && Object.keys(values).length === 0) {
      result.push(reference);
      continue;
    }
    const fromUser = Object.keys(correction?.values ?? {}) as CslField[];
    result.push({
      ...reference,
      csl: withValues(csl, values),
      beforeCorrection: { csl, spans, confidence },
      ...(correction && { spans: correction.spans, confidence: 1, correctionId: correction.id }),
      ...(fromUser.length > 0 && { fromUser }),
    });
  }
  return result;
}

/** A correction as a reference that stands in no list. */
export function referenceOfCorrection(correction: Correction): Reference {
  const { text, spans } = correction;
  const parsed = { text, spans, csl: buildRecords([correction])[0], confidence: 1 };
  return applyCorrections([parsed], new Map([[text, correction]]))[0];
}
