/** Large and awkward inputs, each made at any size. */
import { PAGE_LIMITS } from '../../src/document/limits.js';

export interface Case {
  name: string;
  command: 'extract' | 'parse';
  /** The larger size. The smaller is a tenth of it. */
  size: number;
  make: (size: number) => string;
  /** The least number of references that must come out, or the refusal that must. */
  expected: (size: number) => number | RegExp;
}

const SYLLABLES = 'ba ren ko lin ma tor su vik el dan no pe'.split(' ');
const TOPICS = 'sediment tidal marsh salinity growth survey lagoon dune flooding budget oyster reef'.split(' ');
const SHORT_LIST = 5;

const repeated = (count: number, write: (i: number) => string, between = '\n'): string =>
  Array.from({ length: count }, (_, i) => write(i)).join(between);
const digitsOf = (i: number, words: readonly string[]): string[] =>
  [...(i + 1728).toString(12)].map((digit) => words[parseInt(digit, 12)]);
const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
const person = (i: number): string => `${capitalised(digitsOf(i, SYLLABLES).join(''))} ${'ABKMT'[i % 5]}`;

function reference(i: number, authors = 3): string {
  const names = repeated(authors, (j) => person(3 * i + j), ', ');
  const title = `A study of ${digitsOf(i, TOPICS).join(' and ')}`;
  return `${names}. ${title}. J Coast Res. ${1980 + (i % 40)};${1 + (i % 90)}(2):${i + 1}-${i + 9}.`;
}

const references = (count: number): string[] => Array.from({ length: count }, (_, i) => reference(i));
const withOne = (text: string): string[] => [...references(SHORT_LIST), text];

function page(entries: readonly string[], body = ''): string {
  const item = (text: string, i: number): string =>
    `<li id="r${i}" class="ref"><span class="citation">${text}</span> <a href="/look-up/${i}">Google Scholar</a></li>`;
  return `<!doctype html><title>Salt marshes</title><h1>Salt marshes</h1>${body}
    <h2>References</h2><ol>${entries.map(item).join('\n')}</ol>`;
}

/** About a kilobyte with ten elements, which is how dense publishers' pages are. */
function paragraph(i: number, cited: number): string {
  const sentence = (j: number): string => {
    const [first, ...others] = digitsOf(3 * i + j, TOPICS);
    const target = (3 * i + j) % cited;
    return `As the <i class="term">${first}</i> changed — slowly at first — so did the ${others.join(' and the ')},
      and it is not yet clear whether these gains will last when the sea rises further than it has done so far
      <sup class="citation-mark"><a class="link" href="#r${target}">[${target + 1}]</a></sup>.`;
  };
  return `<p id="p${i}" class="paragraph">${repeated(3, sentence, ' ')}</p>`;
}

/** A book: 100 references for each megabyte. */
function book(bytes: number): string {
  const cited = bytes / 10_000;
  const room = bytes - page(references(cited)).length;
  const paragraphs = Math.ceil(room / Buffer.byteLength(paragraph(0, 1)));
  return page(
    references(cited),
    repeated(paragraphs, (i) => paragraph(i, cited)),
  );
}

/** The same entries as a page and as a list. */
function inBoth(name: string, size: number, entries: (size: number) => string[], least: Case['expected']): Case[] {
  return [
    { name, command: 'extract', size, make: (n) => page(entries(n)), expected: least },
    { name, command: 'parse', size, make: (n) => entries(n).join('\n'), expected: least },
  ];
}

/** Short enough to be parsed, in the midst of a reference. */
function runsOf(name: string, unit: string): Case[] {
  const entries = (length: number): string[] =>
    withOne(reference(9).replace('study', unit.repeat(length / unit.length)));
  return inBoth(`A run of 90,000 ${name} in a reference`, 90_000, entries, () => SHORT_LIST);
}

function inPage(name: string, size: number, unit: string, limit = Infinity, refusal = /^$/): Case {
  const make = (n: number): string => page(references(SHORT_LIST), `<div>${unit.repeat(n)}</div>`);
  return { name, command: 'extract', size, make, expected: (n) => (n > limit ? refusal : SHORT_LIST) };
}

function withNotes(notes: readonly string[]): string {
  const calls = repeated(notes.length, (i) => `<p>The marsh grew.<sup><a href="#n${i}">${i + 1}</a></sup></p>`);
  const items = repeated(notes.length, (i) => `<li id="n${i}">${notes[i]}</li>`);
  return `<!doctype html><title>Salt marshes</title><h1>Salt marshes</h1>${calls}<h2>Notes</h2><ol>${items}</ol>`;
}

/** Full and short citations by turns. One author has written all the works, which is the worst case for resolving. */
function citation(i: number): string {
  const title = capitalised(digitsOf(i - (i % 3), TOPICS).join(' and '));
  const forms = [`See Ann Reed, <i>${title}</i> (London: Verso, ${1980 + (i % 40)})`, 'Ibid.', `Reed, <i>${title}</i>`];
  return `${forms[i % 3]}, ${1 + (i % 300)}`;
}

function inNote(name: string, unit: (i: number) => string): Case {
  const make = (length: number): string =>
    withNotes([`${citation(0)}.`, repeated(length / 4, unit, '').slice(0, length)]);
  return { name: `A note of 50,000 characters: ${name}`, command: 'extract', size: 50_000, make, expected: () => 1 };
}

export const CASES: Case[] = [
  { name: 'A page of 20 MB', command: 'extract', size: 20_000_000, make: book, expected: (n) => n / 10_000 },
  ...inBoth('5,000 references', 5000, references, (count) => count),
  ...inBoth(
    'A reference with 3,000 authors',
    3000,
    (authors) => withOne(reference(9, authors)),
    () => SHORT_LIST + 1,
  ),
  {
    name: '5,000 notes',
    command: 'extract',
    size: 5000,
    make: (count) => withNotes(Array.from({ length: count }, (_, i) => `${citation(i)}.`)),
    expected: (count) => Math.floor(count / 4),
  },
  inNote('citations', (i) => `${citation(i)}; `),
  inNote('names', () => 'Reed, '),
  inNote('pages', (i) => `${1 + (i % 90)}, `),
  inPage('5,000 nested elements', 5000, '<div>'),
  inPage('100,000 nested elements', 100_000, '<div>', PAGE_LIMITS.depth, /nests elements/),
  inPage('A million empty elements', 1_000_000, '<i></i>', PAGE_LIMITS.elements, /more than [\d,]+ elements/),
  inPage('A word of 1 MB', 1_000_000, 'x'),
  {
    name: 'A word of 1 MB',
    command: 'parse',
    size: 1_000_000,
    make: (length) => 'x'.repeat(length),
    expected: (length) => (length > 300_000 ? /characters, and the limit/ : 1),
  },
  ...runsOf('dots', '.'),
  ...runsOf('digits', '1'),
  ...runsOf('brackets', '[(1)'),
];

/** A browser never finishes loading it. */
export const ENDLESS_SCRIPT = `${page(references(SHORT_LIST))}<script>for (;;);</script>`;
