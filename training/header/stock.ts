import { join } from 'node:path';
import type { CslItem } from '../../src/csl.js';
import { filesIn, readJsonLines } from '../data-files.js';
import { readHeldOut } from '../held-out.js';
import type { LabelledReference } from '../../src/learn/labelled.js';

export interface Work {
  title: string;
  authors: { family: string; given: string }[];
  container: string;
}

/** The real texts that invented pages are made of. */
export interface Stock {
  works: Work[];
  /** Each with its address, in its printed lines. */
  affiliations: string[][];
  abstracts: string[];
  /** Notes, report numbers, keywords, e-mail addresses and the like. */
  remarks: string[];
}

/** Seymore's 935 paper headers, with their line breaks. */
export function readHeaders(dataFolder: string): LabelledReference[] {
  return readJsonLines(join(dataFolder, 'headers/seymore.jsonl'));
}

const REMARKS = new Set(['note', 'pubnum', 'keyword', 'email', 'phone', 'web']);
const ABSTRACT_HEADING = /^\W*abstract\W*/i;
/** What footnote signs became when the headers were turned into text: "1 Department", "University y". */
const STRAY_SIGNS = /^(?:[^\p{L}]+|\p{Ll} )+|(?: [\p{Ll}\d]){1,20}$|(?<![\s,;.])[\s,;.]+$/gu;

export function readStock(dataFolder: string): Stock {
  const stock: Stock = { works: readWorks(dataFolder), affiliations: [], abstracts: [], remarks: [] };
  for (const { text, spans } of readHeaders(dataFolder)) {
    spans.forEach(({ label, start, end }, i) => {
      const value = text.slice(start, end).replaceAll('\n', ' ');
      if (label === 'abstract' && value.length > 200) stock.abstracts.push(value.replace(ABSTRACT_HEADING, ''));
      if (REMARKS.has(label) && value.length < 200) stock.remarks.push(value);
      if (label !== 'affiliation' || value.length < 12) return;
      const printed = text.slice(start, spans[i + 1]?.label === 'address' ? spans[i + 1].end : end).split('\n');
      if (printed.length <= 4)
        stock.affiliations.push(printed.map((line) => line.replace(STRAY_SIGNS, '')).filter(Boolean));
    });
  }
  return stock;
}

function readWorks(dataFolder: string): Work[] {
  const heldOut = readHeldOut(dataFolder);
  return filesIn(join(dataFolder, 'records'), '.jsonl')
    .flatMap((file) => readJsonLines<CslItem>(file))
    .flatMap(({ title = '', author = [], 'container-title': container = '' }) => {
      const authors = author.map(({ family, given = '', literal = '', 'non-dropping-particle': particle = '' }) => ({
        family: family ? `${particle} ${family}`.trim() : literal,
        given,
      }));
      const arePeople = authors.every(({ family, given }) => given !== '' || /^\p{Lo}{2,4}$/u.test(family));
      const isUsable = arePeople && authors.length > 0 && title.length > 8 && title.length < 200;
      return isUsable && !heldOut.hasTitle(title) ? [{ title, authors: authors.slice(0, 10), container }] : [];
    });
}
