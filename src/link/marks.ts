import type { CslItem } from '../csl.js';
import { digitsOf, squashed } from './text.js';

/** What sets works apart however alike they are. Two works that state different values of one mark are never one. */
export interface Marks {
  doi?: string;
  pmid?: string;
  arxiv?: string;
  part?: string;
  edition?: string;
  /** The address of a crawled page that has nothing else to name it by. */
  page?: string;
}

const NUMERALS = ['one two three four five six', 'first second third fourth fifth sixth', '一 二 三 四 五 六'].map(
  (row) => row.split(' '),
);

const ROMAN = '(?:XX|X?(?:IX|IV|V?I{1,3}|V)|X)';
const PART_WORD = '(?:parte?|partie|pt|paper|teil|vol|volume|band|bd|tome|tomo|часть|том)';
const PART_PATTERNS = [
  /** "Part II", "Teil 2", "part one" */
  new RegExp(`(?<!\\p{L})${PART_WORD}\\.?\\s?(${ROMAN}|\\d{1,2}|${NUMERALS[0].join('|')})(?![\\p{L}\\d])`, 'iu'),
  /** "Studies of granite. II. Weathering", "Studies of granite (II)", "Studies of granite II" */
  new RegExp(`[\\s(—–-](${ROMAN})\\)?(?:$|\\s?[.:]\\s|\\s[—–-]\\s)`, 'u'),
  /** "Studies of granite. 2. Weathering", "Studies of granite (2)" */
  /[.:,]\s(\d{1,2})(?:$|[.:]\s)|\((\d{1,2})\)$/,
  /** "花崗岩の研究（二）", "第2報" */
  /[(第]([一二三四五六]|\d{1,2})[)報报部]/,
];
/** ". Part 2" or ". II. " */
const PART_AFTER_TITLE = new RegExp(
  `^[\\s.,:(—–-]{1,3}(?:[Pp]art\\s(${ROMAN}|\\d)\\b|(I{1,3}|IV)[.:]\\s\\p{L}{3})`,
  'u',
);
/** "2nd edition" or "Third Ed." where it was taken for a part of the title or the notes. */
const EDITION = new RegExp(`\\b(?:(\\d{1,2})(?:st|nd|rd|th)|(${NUMERALS[1].join('|')}))\\s(?:ed|edn|edition)\\b`, 'i');
/** The "v2" of "1706.03762v2". */
const ARXIV_VERSION = /v\d+$/;

function numberOf(numeral: string): string {
  const place = Math.max(...NUMERALS.map((row) => row.indexOf(numeral.toLowerCase())));
  return place >= 0 ? String(place + 1) : digitsOf(numeral.toUpperCase());
}

function numberIn(text: string, pattern: RegExp): string | undefined {
  const match = pattern.exec(text);
  return match ? numberOf(match[1] ?? match[2]) : undefined;
}

function partOf(csl: CslItem, text: string): string | undefined {
  if (!csl.title) return undefined;
  const title = csl.title.normalize('NFKC');
  for (const pattern of PART_PATTERNS) {
    const part = numberIn(title, pattern);
    if (part) return part;
  }
  // The parser often ends a title at the stop before its part.
  const start = text.indexOf(csl.title);
  const after = start < 0 ? '' : text.slice(start + csl.title.length, start + csl.title.length + 16);
  const next = PART_AFTER_TITLE.exec(after);
  if (next) return numberOf(next[1] ?? next[2]);
  const volume = csl.type === 'book' && !csl['collection-title'] ? digitsOf(csl.volume) : '';
  return volume.length === 1 ? volume : undefined;
}

export function marksOf(csl: CslItem, text: string): Marks {
  return {
    doi: csl.DOI?.toLowerCase(),
    pmid: csl.PMID,
    arxiv: csl.custom?.arxiv?.replace(ARXIV_VERSION, ''),
    part: partOf(csl, text),
    edition: /^\d+$/.test(csl.edition ?? '') ? csl.edition : numberIn(text, EDITION),
    page: undefined,
  };
}

const differ = (a?: string, b?: string): boolean => a !== undefined && b !== undefined && a !== b;

/** A DOI loses a hyphen or a stop where a line breaks. Two that differ only so are left to the score. */
export function marksClash(a: Marks, b: Marks): boolean {
  if (differ(a.doi, b.doi) && squashed(a.doi) !== squashed(b.doi)) return true;
  return (
    differ(a.pmid, b.pmid) ||
    differ(a.arxiv, b.arxiv) ||
    differ(a.part, b.part) ||
    differ(a.edition, b.edition) ||
    differ(a.page, b.page)
  );
}

/** Of two spellings of a DOI, the longer has lost less. */
export function joinedMarks(a: Marks, b: Marks): Marks {
  return {
    doi: (b.doi?.length ?? 0) > (a.doi?.length ?? 0) ? b.doi : a.doi,
    pmid: a.pmid ?? b.pmid,
    arxiv: a.arxiv ?? b.arxiv,
    part: a.part ?? b.part,
    edition: a.edition ?? b.edition,
    page: a.page ?? b.page,
  };
}
