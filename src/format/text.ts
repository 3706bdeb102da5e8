import type { CslItem } from '../csl.js';
import { printable } from './printable.js';
import { isoDate, joinPresent, namesIn } from '../csl-values.js';
import type { Mention } from '../reference.js';
import type { PageResult, Writable, Writer } from './writer.js';

const LABEL_WIDTH = 11;

function labelled(prefix: string, value: string | undefined): string | undefined {
  return value && `${prefix} ${value}`;
}

function whereIn(csl: CslItem): string {
  const locators = [
    labelled('vol.', csl.volume),
    labelled('no.', csl.issue),
    labelled('§', csl.section),
    labelled('p.', csl.page),
  ];
  return joinPresent([csl['container-title'], csl['collection-title'], ...locators], ', ');
}

function rows(csl: CslItem): Record<string, string | undefined> {
  return {
    author: namesIn(csl, 'author'),
    title: csl.title,
    editor: namesIn(csl, 'editor'),
    translator: namesIn(csl, 'translator'),
    in: whereIn(csl),
    edition: csl.edition,
    genre: joinPresent([csl.genre, csl.number], ' '),
    publisher: joinPresent([csl.publisher ?? csl.authority, csl['publisher-place']], ', '),
    date: isoDate(csl.issued) || csl.issued?.literal || csl.status,
    original: isoDate(csl['original-date']),
    doi: csl.DOI,
    arxiv: csl.custom?.arxiv,
    pmid: csl.PMID,
    isbn: csl.ISBN,
    url: csl.URL,
  };
}

function row(label: string, value: string | undefined): string {
  return value ? `    ${label.padEnd(LABEL_WIDTH)}${printable(value)}\n` : '';
}

const inNote = ({ marker, text }: Mention): string => (marker ? `note ${marker}: ${text}` : text);

function entry({ marker, text, csl, confidence, locator, mentions = [] }: Writable): string {
  const type = confidence === undefined ? csl.type : `${csl.type} (confidence ${confidence.toFixed(2)})`;
  const fields = Object.entries({ ...rows(csl), type, 'cited at': locator });
  const lines = [
    ...fields.map(([label, value]) => row(label, value)),
    ...mentions.map((one) => row('mention', inNote(one))),
  ];
  return `${printable(joinPresent([marker, text], ' '))}\n${lines.join('')}\n`;
}

function page(result: PageResult): string {
  if ('error' in result) return '';
  const { source, document, references, unresolved = [] } = result;
  const count = `${references.length || 'no'} reference${references.length === 1 ? '' : 's'}`;
  const heading = `${source}: ${count}${document.title ? ` in "${document.title}"` : ''}`;
  const lost = unresolved.map((one) => `    ${printable(inNote(one))}\n`).join('');
  const rest = lost && `Short citations whose work was not found:\n${lost}\n`;
  return `${printable(heading)}\n\n${references.map(entry).join('')}${rest}`;
}

/** Each reference as printed, with its fields below it. It is meant for people, and its layout may change. */
export function textWriter(): Writer {
  return { start: () => '', page, reference: entry, end: () => '' };
}
