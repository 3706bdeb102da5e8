import { join } from 'node:path';
import type { Field } from '../../src/label/fields.js';
import { groupBy } from '../../src/group-by.js';
import { splitMarkers } from '../../src/read/list/marker.js';
import type { CslItem } from '../../src/csl.js';
import type { Span } from '../../src/reference.js';
import { readJsonLines } from '../data-files.js';
import { normalisedText, type HeldOut } from '../held-out.js';
import type { LabelledReference } from '../../src/learn/labelled.js';
import type { CoarseReference, CoarseSpan } from '../../src/learn/allowed-tags.js';
import { comparable, goldOfRecord, goldOfSpans, type Gold } from './gold.js';
import { readRealCitations } from './note-citations.js';
import { readTaggedPages } from './tagged-pages.js';
import { BENCHMARK_SETS, SOURCES, type LabelMap, type Source } from '../../src/learn/sources.js';

export interface CorpusReference extends CoarseReference {
  source: string;
  /** The list that it stands in, where the corpus keeps lists. */
  doc?: string;
  /** References of one group, such as a journal, share a fold in cross-validation. */
  group: string;
  weight: number;
  gold?: Gold;
}

interface CorpusLine extends LabelledReference {
  id: string;
  journal?: string;
  csl?: CslItem;
  parts?: Span[];
}

/** No corpus marks all of these. */
const OFTEN_UNMARKED: readonly Field[] = [
  'marker',
  'note',
  'accessed',
  'identifier',
  'genre',
  'edition',
  'series',
  'extent',
  'date',
  'place',
  'translator',
];
/** The spans of these sets hold bare values, and their lists are whole enough to measure accuracy on. */
const JUDGED_BY_SPANS = /^(?:excite-(?:de|en)|grobid-kisti)$/;

/** All real labelled references, each once, without those that any figure is reported on. */
export function readCorpus(dataFolder: string, heldOut: HeldOut): CorpusReference[] {
  const linesOf = (name: string): CorpusLine[] => readJsonLines(join(dataFolder, 'references/train', `${name}.jsonl`));
  const seen = new Set(BENCHMARK_SETS.flatMap(linesOf).map(({ text }) => normalisedText(text)));
  const references = [
    ...SOURCES.flatMap((source) => linesOf(source.name).map((line) => fromLine(line, source))),
    ...readTaggedPages(dataFolder),
    ...readRealCitations(dataFolder),
  ].filter(({ text }) => {
    const key = normalisedText(text);
    return !heldOut.hasText(text) && !seen.has(key) && seen.add(key);
  });
  // A bare number is a marker only where its list counts on.
  return groupBy(references, ({ doc, text }) => doc ?? text).flatMap((list) =>
    splitMarkers(list.map(({ text }) => text)).map(({ text }, i) => withoutMarker(list[i], text)),
  );
}

/** A label that the map lacks leaves its words unmarked. */
export function coarseSpans(spans: readonly Span[], labels: LabelMap): CoarseSpan[] {
  return spans
    .filter(({ label }) => Object.hasOwn(labels, label))
    .map(({ label, start, end }) => ({ fields: labels[label], start, end }));
}

function fromLine(line: CorpusLine, { name, labels, weight }: Source): CorpusReference {
  const { text, doc, csl } = line;
  const spans = widened(text, narrowed(text, coarseSpans(line.spans, labels), csl));
  // JATS leaves out whatever its publisher did not tag.
  const unmarked: readonly Field[] = csl
    ? [...OFTEN_UNMARKED, 'publisher', 'editor', 'container', 'issue', 'pages']
    : OFTEN_UNMARKED;
  const gold = csl
    ? goldOfJats(text, csl)
    : JUDGED_BY_SPANS.test(name)
      ? goldOfCorpus(goldOfSpans(text, spans, line.parts))
      : undefined;
  return {
    text,
    spans: withPagesApart(text, name.startsWith('excite') ? withOpenSeries(spans) : spans),
    unmarked,
    source: name,
    doc,
    group: line.journal ?? doc ?? line.id,
    weight,
    gold,
  };
}

/** Where no pages show an article or a chapter, these sets often call a series a container. */
function goldOfCorpus(gold: Gold): Gold {
  return { ...gold, mayBeSeries: !gold.page };
}

/** EXCITE's source of a work without pages may be a series or a kind of report, with its number. */
function withOpenSeries(spans: CoarseSpan[]): CoarseSpan[] {
  if (spans.some(({ fields }) => fields[0] === 'pages')) return spans;
  return spans.map((span) => {
    if (span.fields[0] === 'journal') return { ...span, fields: [...span.fields, 'series', 'genre'] };
    return ['volume', 'issue'].includes(span.fields[0])
      ? { ...span, fields: ['volume', 'issue', 'genre', 'extent'] }
      : span;
  });
}

/** Some corpora label "14(5):473–499" as a volume. */
function withPagesApart(text: string, spans: CoarseSpan[]): CoarseSpan[] {
  if (spans.some(({ fields }) => fields[0] === 'pages')) return spans;
  return spans.flatMap((span) => {
    const colon = span.fields[0] === 'volume' ? text.slice(span.start, span.end).search(/: ?\d+ ?[-–]+ ?\d+\W*$/) : -1;
    if (colon <= 0) return span;
    return [
      { ...span, end: span.start + colon },
      { fields: ['pages'], start: span.start + colon + 1, end: span.end },
    ];
  });
}

/** Publishers often leave an article number, a publisher or a DOI untagged, or tag a DOI that they do not print. */
function goldOfJats(text: string, csl: CslItem): Gold {
  const { page, publisher, doi, ...gold } = goldOfRecord(csl);
  const printsDoi = csl.DOI?.startsWith('10.') && text.includes(csl.DOI);
  return { ...gold, page: page || undefined, publisher: publisher || undefined, doi: printsDoi ? doi : undefined };
}

/** Settles what a label leaves open where the rest of the reference decides it. */
function narrowed(text: string, spans: CoarseSpan[], csl?: CslItem): CoarseSpan[] {
  const hasTitle = spans.some(({ fields }) => fields.length === 1 && fields[0] === 'title');
  const hosts = spans.filter(({ fields }) => fields.includes('title') && fields.includes('container'));
  return spans.map((span) => {
    if (!hosts.includes(span)) return span;
    const isOwnTitle = csl ? comparable(csl.title) === comparable(text.slice(span.start, span.end)) : undefined;
    if (isOwnTitle) return { ...span, fields: ['title'] };
    if (hasTitle || isOwnTitle === false) return { ...span, fields: span.fields.filter((field) => field !== 'title') };
    return span;
  });
}

/** The "4" of "4. Aufl." or "2nd ed.", which some corpora label as an issue or a volume. */
const EDITION_AHEAD = /^\w{0,2}[.,\s]{1,3}(?:[\p{L}.]{1,20}\s){0,3}(?:aufl|ed\b|edn|edition)/iu;

/** Leaves open what corpora are known to label by habit and not by sense. */
function widened(text: string, spans: CoarseSpan[]): CoarseSpan[] {
  const title = spans.find(({ fields }) => fields[0] === 'title');
  return spans.map((span) => {
    const [field] = span.fields;
    if ((field === 'issue' || field === 'volume') && EDITION_AHEAD.test(text.slice(span.end, span.end + 70))) {
      return { ...span, fields: ['edition'] };
    }
    const followsTitle = title !== undefined && title.start > 0 && span.start > title.start;
    return field === 'author' && followsTitle && span.fields.length === 1
      ? { ...span, fields: ['author', 'editor'] }
      : span;
  });
}

/** The parser is given entries whose markers have been taken off. */
function withoutMarker(reference: CorpusReference, text: string): CorpusReference {
  const shift = reference.text.indexOf(text);
  if (shift <= 0) return reference;
  const spans = reference.spans
    .map((span) => ({ ...span, start: Math.max(0, span.start - shift), end: span.end - shift }))
    .filter(({ end }) => end > 0);
  return { ...reference, text, spans };
}
