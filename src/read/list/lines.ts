/** The lines of a pasted list, without what the page put around them. */
import { mendAccents } from '../accents.js';
import { withoutLineNumbers } from './line-numbers.js';
import { withoutLinkWords } from './link-words.js';

export interface Line {
  /** Trimmed, with single spaces. */
  text: string;
  /** Counted from 1 in the file. */
  number: number;
  indent: number;
  /** A blank line parts it from the line above. */
  isSpaced: boolean;
}

const LINE_END = /\r\n|[\n\r]/;
const ANY_BREAK = /\r\n|[\n\r\v\x85\u2028\u2029]|(?<!^|[\n\r])(?=\f)/;
/** Zero-width spaces, direction marks, byte-order marks of joined files, a terminal's colour codes, and control codes. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]|[^\P{Cc}\s](?:\[[\d;]{1,20}m)?/gu;
/** One at a line's end shows how to join it to the next. */
const UNUSED_SOFT_HYPHEN = /\xad(?!\s{0,200}$)/g;
/** The "ﬁ" and "ﬄ" of a PDF. */
const LIGATURE = /[\ufb00-\ufb06]/g;
/** Most lines have nothing to tidy, which one search tells. */
const UNTIDY = /[^ -~\xa1-\xac\xae-\u167f\u2010-\u2027]| {2}|[`¨¯´¸ˆ-˝]/;
/** "=====" under a heading, or a Markdown fence. Three dashes or fewer may stand for an author. */
const RULE = /^(?:[=*~`#]{3,}|[-_─━]{12,})$/;
/** "Page 3 of 12", "- 3 -" or "Seite 3". */
const PAGE_LABEL =
  /^(?:(?:page|seite|página|pagina) \d{1,4}(?: ?(?:of|von|de|sur|\/) ?\d{1,4})?|[-–—] ?\d{1,4} ?[-–—])$/i;
const BARE_NUMBER = /^\d{1,4}$/;
const SENTENCE_END = /(?<!\bet al)\.$/i;
const FEWEST_LINES_A_PAGE = 10;
const TAB_WIDTH = 4;

export function tidy(text: string): string {
  if (!UNTIDY.test(text)) return text.trim();
  return mendAccents(text)
    .replace(INVISIBLE, '')
    .replace(UNUSED_SOFT_HYPHEN, '')
    .replace(LIGATURE, (ligature) => ligature.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .normalize('NFC')
    .trim();
}

/** Every line that is not blank. */
export function readLines(text: string, breaks = LINE_END): Line[] {
  const lines: Line[] = [];
  let isSpaced = false;
  text.split(breaks).forEach((raw, i) => {
    const line = tidy(raw);
    if (line) {
      const margin = raw.slice(0, raw.length - raw.trimStart().length);
      const indent = margin && margin.replace(/[\f\ufeff]/g, '').replace(/[\t\u3000]/g, ' '.repeat(TAB_WIDTH));
      lines.push({ text: line, number: i + 1, indent: indent.length, isSpaced });
    }
    isSpaced = !line && lines.length > 0;
  });
  return lines;
}

/** The lines without line numbers, rules, look-up links, page numbers and running heads. */
export function readContentLines(text: string): Line[] {
  const lines = withoutLinkWords(withoutLineNumbers(readLines(text, ANY_BREAK))).filter(
    (line) => !RULE.test(line.text),
  );
  const furniture = findPageNumbers(lines);
  if (furniture.size === 0) return lines;
  for (const index of findRunningHeads(lines, furniture)) furniture.add(index);
  return lines.filter((line, i) => {
    // The space around a page number says nothing of where entries start.
    if (furniture.has(i - 1)) line.isSpaced = false;
    return !furniture.has(i);
  });
}

/** A bare number is a page's if it stands apart, or counts on from a page above. Close together, they number entries. */
function findPageNumbers(lines: readonly Line[]): Set<number> {
  const found = new Set<number>();
  const bare: number[] = [];
  lines.forEach(({ text }, i) => {
    if (PAGE_LABEL.test(text)) found.add(i);
    else if (BARE_NUMBER.test(text)) bare.push(i);
  });
  bare.forEach((index, i) => {
    const distances = [-2, -1, 1, 2]
      .filter((step) => Number(lines[bare[i + step]]?.text) === Number(lines[index].text) + Math.sign(step))
      .map((step) => Math.abs(bare[i + step] - index));
    const standsApart = (index === 0 || lines[index].isSpaced) && (lines[index + 1]?.isSpaced ?? true);
    if (distances.length > 0 ? Math.min(...distances) >= FEWEST_LINES_A_PAGE : standsApart) found.add(index);
  });
  return found;
}

/** A line that stands next to several page numbers. Two entries may end alike by chance, so a sentence's end needs three. */
function findRunningHeads(lines: readonly Line[], pageNumbers: ReadonlySet<number>): number[] {
  const neighbours = [...new Set([...pageNumbers].flatMap((i) => [i - 1, i + 1]))].filter((i) => lines[i]);
  const counts = new Map<string, number>();
  for (const i of neighbours) counts.set(lines[i].text, (counts.get(lines[i].text) ?? 0) + 1);
  return neighbours.filter((i) => (counts.get(lines[i].text) ?? 0) > (SENTENCE_END.test(lines[i].text) ? 2 : 1));
}
