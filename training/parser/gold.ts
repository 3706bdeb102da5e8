import { squash } from '../../src/squash.js';
import type { CslItem } from '../../src/csl.js';
import type { Span } from '../../src/reference.js';
import type { CoarseSpan } from '../../src/learn/allowed-tags.js';

/** The fields that accuracy is measured on, each as letters and digits alone. A missing key is not judged. */
export type Gold = Partial<Record<JudgedField, string>> & {
  /** The container and its numbers are also right as those of a series or a report. */
  mayBeSeries?: boolean;
};

export type JudgedField = keyof typeof JUDGED;

/** Full-width letters and ligatures count as the plain ones. */
export const comparable = (value = ''): string => squash(value.normalize('NFKC'));

const firstPage = (pages = ''): string => comparable(pages.split(/[\p{Pd}−~]/u)[0]);

const JUDGED = {
  author: ({ author = [] }: CslItem): string =>
    author
      .map((name) =>
        comparable(
          name.literal ??
            `${name['dropping-particle'] ?? ''}${name['non-dropping-particle'] ?? ''}${name.family ?? ''}`,
        ),
      )
      .join('|'),
  title: (item: CslItem): string => comparable(item.title),
  container: (item: CslItem): string => comparable(item['container-title']),
  year: (item: CslItem): string => String(item.issued?.['date-parts']?.[0]?.[0] ?? ''),
  volume: (item: CslItem): string => comparable(item.volume),
  issue: (item: CslItem): string => comparable(item.issue),
  page: (item: CslItem): string => firstPage(item.page),
  publisher: (item: CslItem): string => comparable(item.publisher),
  doi: (item: CslItem): string => comparable(item.DOI),
};

const JUDGED_FIELDS = Object.keys(JUDGED) as JudgedField[];

export function goldOfRecord(item: CslItem, fields: readonly JudgedField[] = JUDGED_FIELDS): Gold {
  return Object.fromEntries(fields.map((field) => [field, JUDGED[field](item)]));
}

/**
 * For corpora whose spans hold bare values. Authors are judged where their surnames are marked in `parts`. A title, year,
 * issue or publisher that has no span is more often overlooked than absent, so it is not judged.
 */
export function goldOfSpans(text: string, spans: readonly CoarseSpan[], parts: readonly Span[] = []): Gold {
  const spansOf = (...fields: string[]): CoarseSpan[] =>
    spans.filter((span) => span.fields.length <= 2 && fields.includes(span.fields[0]));
  const value = (...fields: string[]): string =>
    spansOf(...fields).map(({ start, end }) => text.slice(start, end))[0] ?? '';
  const surnames = spansOf('author').map((author) =>
    parts
      .filter(({ label, start, end }) => label === 'surname' && start >= author.start && end <= author.end)
      .map(({ start, end }) => comparable(text.slice(start, end)))
      .join(''),
  );
  return {
    ...(surnames.length > 0 && surnames.every(Boolean) ? { author: surnames.join('|') } : {}),
    title: comparable(value('title')) || undefined,
    container: comparable(value('journal', 'container')),
    year: /\d{4}/.exec(value('date'))?.[0],
    volume: comparable(value('volume')),
    issue: comparable(value('issue')) || undefined,
    page: firstPage(value('pages')),
    publisher: comparable(value('publisher')) || undefined,
  };
}

export interface Comparison {
  field: JudgedField;
  expected: string;
  actual: string;
}

/** One row for each judged field that either side has. */
export function compareWithGold(gold: Gold, item: CslItem): Comparison[] {
  return JUDGED_FIELDS.flatMap((field) => {
    const [expected, actual] = [gold[field], JUDGED[field](item)];
    if (expected === undefined || !(expected || actual)) return [];
    return gold.mayBeSeries && expected !== actual && isInSeries(field, expected, item)
      ? []
      : [{ field, expected, actual }];
  });
}

function isInSeries(field: JudgedField, expected: string, item: CslItem): boolean {
  const series = [item['collection-title'], item.genre, item.number, item['number-of-volumes'], item.edition].join(' ');
  return ['container', 'volume', 'issue'].includes(field) && expected !== '' && comparable(series).includes(expected);
}
