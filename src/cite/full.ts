/** Parses full citations, each without its cited place and its short name. */
import { shippedLabeller } from '../label/shipped.js';
import type { Model } from '../model.js';
import { parseList } from '../parse.js';
import type { Reference, Span, StyledText } from '../reference.js';
import { wordsOf } from '../words/notes.js';
import { aliasOf, pinpointOfFull, type Part } from './pinpoint.js';

export interface FullCitation {
  reference: Reference;
  locator?: string;
  alias?: string;
}

function without(entry: StyledText, part: Part | undefined): StyledText {
  if (!part) return entry;
  const moved = (offset: number): number =>
    offset <= part.start ? offset : Math.max(part.start, offset - part.end + part.start);
  return {
    text: entry.text.slice(0, part.start) + entry.text.slice(part.end),
    styles: entry.styles
      ?.map((run) => ({ ...run, start: moved(run.start), end: moved(run.end) }))
      .filter(({ start, end }) => start < end),
  };
}

/** Moves spans to where they are once the part is back. One that the part would cut ends before it. */
function around(spans: Span[], part: Part | undefined): Span[] {
  if (!part) return spans;
  const length = part.end - part.start;
  return spans.map(({ label, start, end }) =>
    start >= part.start
      ? { label, start: start + length, end: end + length }
      : { label, start, end: Math.min(end, part.start) },
  );
}

export function parseFullCitations(citations: readonly StyledText[], model?: Model): FullCitation[] {
  const labeller = shippedLabeller();
  const cut = citations.map((citation) => {
    const alias = aliasOf(citation.text);
    const labelling = labeller.label(without(citation, alias));
    const pinpoint = pinpointOfFull(labelling.entry.text, labelling.spans);
    return { alias, pinpoint, labelling, entry: without(labelling.entry, pinpoint) };
  });
  const firstPass = model ? undefined : cut.map(({ labelling }) => labelling);
  return parseList(
    cut.map(({ entry }) => entry),
    { model, firstPass },
  ).map((parsed, i) => {
    const { alias, pinpoint } = cut[i];
    const spans = around(around(parsed.spans, pinpoint), alias);
    return { reference: { ...parsed, text: citations[i].text, spans }, locator: pinpoint?.value, alias: alias?.value };
  });
}

/** A case's "v", a statute's "Act", a code's "§", or a volume and page of a law report. */
const LEGAL = new RegExp(
  `§|(?<!\\p{L})(?:${[...wordsOf('versus'), ...wordsOf('law')].join('|')})(?!\\p{L})|\\d [A-Z][A-Za-z.]{1,9} \\d`,
  'iu',
);
const UNDATED = /\b[nso]\.\s?[dJ]\b|forthcoming|in press/;

/** Whether a record says enough to find its work: three of who, what, when and where, or an address or a law's numbers. */
export function describesWork({ text, csl }: Reference): boolean {
  if (csl.URL || csl.DOI || (LEGAL.test(text) && /\d/.test(text))) return true;
  const parts = [
    csl.author ?? csl.editor,
    csl.title,
    csl.issued ?? UNDATED.test(text),
    csl['container-title'] ?? csl.publisher ?? csl['publisher-place'] ?? csl.genre,
    csl.volume ?? csl.issue ?? csl.issued?.['date-parts']?.[0]?.[2],
  ];
  return parts.filter(Boolean).length >= 3 && (/\d/.test(text) || UNDATED.test(text) || text.includes(')'));
}
