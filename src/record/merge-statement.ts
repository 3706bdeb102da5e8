import type { CslItem } from '../csl.js';
import { buildRecords } from './records.js';
import type { Reference, Span } from '../reference.js';
import { squash } from '../squash.js';
import type { Statement } from '../document/statement.js';
import { withExactRecord } from './exact.js';
import { recordOf } from './from-statement.js';

export type MergedReference = Reference & { fromMarkup?: string[] };

/** The labels that a stated field agrees with: markup calls a book's title "journal" as often as not. */
const AGREES_WITH = { title: ['title'], journal: ['journal', 'container', 'title', 'series', 'publisher'] } as const;
/** The stated fields that fill a gap in the parse, and the CSL variable that shows the gap. */
const FILLS = {
  author: 'author',
  title: 'title',
  journal: 'container-title',
  container: 'container-title',
  date: 'issued',
  volume: 'volume',
  issue: 'issue',
  pages: 'page',
  publisher: 'publisher',
} as const;
const MOVED = ['title', 'container-title'] as const;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
const EDGE_MARK = /[\s.,;:"“”]/;
const MIN_PLACED_LENGTH = 4;

/** Where `value` stands in `text` as whole words, whatever its case and punctuation. */
function findValue(text: string, value: string, outside: Span | undefined): Omit<Span, 'label'> | undefined {
  const offsets: number[] = [];
  let letters = '';
  for (let i = 0; i < text.length; i++) {
    if (!LETTER_OR_DIGIT.test(text[i]) || (outside && i >= outside.start && i < outside.end)) continue;
    letters += text[i].toLowerCase()[0];
    offsets.push(i);
  }
  const at = letters.indexOf(value);
  if (at < 0) return undefined;
  const [start, last] = [offsets[at], offsets[at + value.length - 1]];
  const cutsWord = /\p{Ll}/u.test(text[start - 1] ?? '') || /\p{Ll}/u.test(text[last + 1] ?? '');
  const end = last + 1 + (/^[)\]?!]*/.exec(text.slice(last + 1, last + 4))?.[0].length ?? 0);
  return cutsWord ? undefined : { start, end };
}

/** The spans with `placed` cut into them. What else had its label becomes a note, so that no text is lost. */
function withSpan(text: string, spans: readonly Span[], placed: Span): Span[] {
  const rest = spans.flatMap(({ label, start, end }) => {
    const pieces = [
      [start, Math.min(end, placed.start)],
      [Math.max(start, placed.end), end],
    ];
    return pieces.flatMap(([from, to]) => {
      while (from < to && from !== start && EDGE_MARK.test(text[from])) from++;
      while (from < to && to !== end && EDGE_MARK.test(text[to - 1])) to--;
      const hasText = from < to && LETTER_OR_DIGIT.test(text.slice(from, to));
      return hasText ? [{ label: label === placed.label ? 'note' : label, start: from, end: to }] : [];
    });
  });
  return [...rest, placed].sort((a, b) => a.start - b.start);
}

/** Moves the title and the journal to where the markup says that they are. */
function correctedSpans({ text, spans }: Reference, stated: Statement): Span[] {
  let corrected = spans;
  for (const label of ['title', 'journal'] as const) {
    if (!stated[label]) continue;
    const value = squash(stated[label]);
    const labels: readonly string[] =
      label === 'title' && !stated.journal ? ['title', 'container', 'journal'] : AGREES_WITH[label];
    const agrees = (span: Span): boolean =>
      labels.includes(span.label) && squash(text.slice(span.start, span.end)) === value;
    // A "title" that is most of the text is the whole reference, handed to a search engine.
    if (
      value.length < MIN_PLACED_LENGTH ||
      corrected.some(agrees) ||
      (!stated.journal && value.length > 0.7 * text.length)
    )
      continue;
    const title = label === 'journal' && stated.title ? corrected.find((span) => span.label === 'title') : undefined;
    const found = findValue(text, value, title);
    if (found) corrected = withSpan(text, corrected, { label, ...found });
  }
  return corrected;
}

/** What the markup states and the record lacks. */
function additions(csl: CslItem, stated: Statement, text: string): Partial<CslItem> {
  const gaps = (Object.keys(FILLS) as (keyof typeof FILLS)[]).filter(
    (field) => stated[field]?.length && !csl[FILLS[field]],
  );
  // A name or title that the text has under another label is no gap.
  const isPrinted = (field: keyof typeof FILLS): boolean =>
    field === 'author'
      ? csl.editor !== undefined
      : !/\d/.test(String(stated[field])[0]) && squash(text).includes(squash(String(stated[field])));
  const fields = gaps.filter((field) => !isPrinted(field));
  if (fields.length === 0 && !stated.identifier?.length) return {};
  const record = recordOf({
    ...Object.fromEntries(fields.map((field) => [field, stated[field]])),
    identifier: stated.identifier,
  });
  const keys = [...fields.map((field) => FILLS[field]), 'DOI', 'PMID', 'PMCID', 'ISBN', 'URL'] as const;
  const added: Partial<CslItem> = Object.fromEntries(
    keys.filter((key) => record[key] && !csl[key]).map((key) => [key, record[key]]),
  );
  // A printed DOI that a space has cut short.
  if (csl.DOI && record.DOI && record.DOI.length > csl.DOI.length && record.DOI.startsWith(csl.DOI))
    added.DOI = record.DOI;
  if (record.custom?.arxiv && !csl.custom?.arxiv) added.custom = { ...csl.custom, ...record.custom };
  return added;
}

/** Corrects and completes a parsed reference by what its markup states, and notes the fields that it gave. */
export function mergeStatement(parsed: Reference, stated: Statement, before: Reference | undefined): MergedReference {
  const { text } = parsed;
  const spans = correctedSpans(parsed, stated);
  if (stated.csl) return withExactRecord({ ...parsed, spans }, stated.csl);
  const rebuilt =
    spans === parsed.spans ? parsed.csl : buildRecords([...(before ? [before] : []), { text, spans }]).at(-1);
  const corrected = rebuilt ?? parsed.csl;
  const added = additions(corrected, stated, text);
  const reference: MergedReference = { text, csl: parsed.csl, spans, confidence: parsed.confidence };
  const moved = MOVED.filter((key) => corrected[key] && corrected[key] !== parsed.csl[key]);
  const fromMarkup = [...moved, ...Object.keys(added)];
  if (fromMarkup.length > 0) reference.fromMarkup = fromMarkup;
  if (fromMarkup.length > 0 || corrected !== parsed.csl) reference.csl = { ...corrected, ...added, id: parsed.csl.id };
  return reference;
}
