import type { Field } from '../../../src/label/fields.js';
import type { Span } from '../../../src/reference.js';
import type { LabelledReference } from '../../../src/learn/labelled.js';
import type { Item, Region, Rendering } from './engine.js';
import { locateDate, locateNames, locateValue, type PrintedName, type Range } from './locate-value.js';

const LABELS: Readonly<Record<string, Field>> = {
  author: 'author',
  editor: 'editor',
  translator: 'translator',
  title: 'title',
  'title-short': 'title',
  'container-title': 'container',
  'container-title-short': 'container',
  'collection-title': 'series',
  'collection-number': 'volume',
  issued: 'date',
  accessed: 'accessed',
  volume: 'volume',
  issue: 'issue',
  page: 'pages',
  'page-first': 'pages',
  'number-of-pages': 'extent',
  edition: 'edition',
  publisher: 'publisher',
  'publisher-place': 'place',
  genre: 'genre',
  DOI: 'identifier',
  URL: 'identifier',
  ISBN: 'identifier',
};

/** Cue words that belong to the field after them: "doi:", "Accessed on". */
const CUES_BEFORE: Readonly<Partial<Record<Field, RegExp>>> = {
  identifier: /(?:\b(?:doi|isbn) ?:? ?)?(?:(?:https?:\/\/)?(?:dx\.)?doi\.org\/)?$/i,
  accessed: /(?:\p{L}{1,15} ?:? ){0,4}$/u,
};

/** The word that must follow the number: the "nd ed." of "2nd ed.", the " p." of "494 p.". */
const UNITS_AFTER: Readonly<Partial<Record<Field, RegExp>>> = {
  edition: /^[\p{L}.-]{0,4} ?(?:[eé]di[\p{L}]{3,5}|[eé]dn?\b\.?|Auflage|Aufl\.?|изд\.?|版|[wv]yd\.)/iu,
  extent: /^ ?(?:pages|Seiten|(?:pp?|s|f|с)(?!\p{L})\.?)/iu,
};

/** GB/T 7714's "[J]" and "[EB/OL]" */
const TYPE_CODE = /\[[A-Z]{1,2}(?:\/OL)?\]/g;
/** A number, or a kind of work that the style itself supplies: fields that would be left without a label. */
const UNLABELLED_FIELD = /\d|thes[ie]|thèse|tes[ei]|diss|report|rapport|bericht|data ?set|software|logiciel|дис|論文/i;

/** Punctuation around a value that the work lacks: ". .", ":," or a final comma. */
const STRANDED_PUNCTUATION = /[.,] [.,](?!\.)|:,|[:,]$/;

export interface Wording {
  etAl: readonly string[];
  /** The first letters of each month's name, in lower case. */
  months: readonly string[];
}

function locate(variable: string, printed: string, item: Item, wording: Wording): Range | undefined {
  const label = LABELS[variable];
  if (label === 'date' || label === 'accessed') return locateDate(printed, wording.months);
  if (label === 'pages') {
    const start = printed.indexOf(String(item.page).split('-')[0]);
    return start < 0 ? undefined : [start, printed.search(/\d\D*$/) + 1];
  }
  const value = item[variable.replace('-short', '')];
  if (Array.isArray(value)) return locateNames(printed, value as PrintedName[], wording.etAl);
  const forms = [value, label === 'container' && item['container-title-short']];
  return forms.map((form) => (typeof form === 'string' ? locateValue(printed, form) : undefined)).find(Boolean);
}

function spanOf(region: Region, text: string, item: Item, wording: Wording): Span | undefined {
  const printed = text.slice(region.start, region.end);
  // Editors who stand in for missing authors can be reported as the authors.
  const variables = region.variables.map((name) => (name === 'author' && !item.author ? 'editor' : name));
  const spans = [...new Set(variables)].flatMap((variable) => {
    const range = variable in LABELS ? locate(variable, printed, item, wording) : undefined;
    const isJournal = LABELS[variable] === 'container' && String(item.type).startsWith('article');
    const label = isJournal ? 'journal' : LABELS[variable];
    return range ? [{ label, start: region.start + range[0], end: region.start + range[1] }] : [];
  });
  return spans.length === 1 ? spans[0] : undefined;
}

/** Widens each span over the cue words that are part of its field. False if a number lacks its unit. */
function takeInCues(spans: Span[], text: string): boolean {
  return spans.every((span, i) => {
    const [before, after] = [CUES_BEFORE[span.label as Field], UNITS_AFTER[span.label as Field]];
    span.start -= before?.exec(text.slice(spans[i - 1]?.end ?? 0, span.start))?.[0].length ?? 0;
    const unit = after?.exec(text.slice(span.end, spans[i + 1]?.start));
    span.end += unit?.[0].length ?? 0;
    return unit !== null;
  });
}

/** The labelled reference, or nothing unless every printed value was found and nothing else looks like a field. */
export function align(
  { text, styles, regions }: Rendering,
  item: Item,
  wording: Wording,
): LabelledReference | undefined {
  const spans: Span[] = [];
  for (const region of regions) {
    const span = spanOf(region, text, item, wording);
    const isRepeatedAuthorDash = !/[\p{L}\p{N}]/u.test(text.slice(region.start, region.end));
    if (span) spans.push(span);
    else if (!isRepeatedAuthorDash) return undefined;
  }
  const namesTheWork = spans.some(({ label }) => ['author', 'editor', 'title'].includes(label));
  if (!namesTheWork || STRANDED_PUNCTUATION.test(text) || !takeInCues(spans, text)) return undefined;

  const codes: Span[] = [];
  for (let i = 0; i <= spans.length; i++) {
    const from = spans[i - 1]?.end ?? 0;
    const gap = text.slice(from, spans[i]?.start);
    if (UNLABELLED_FIELD.test(gap)) return undefined;
    for (const { 0: code, index } of gap.matchAll(TYPE_CODE)) {
      codes.push({ label: 'genre', start: from + index, end: from + index + code.length });
    }
  }
  return { text, styles, spans: [...spans, ...codes].sort((a, b) => a.start - b.start) };
}
