/** Words to lines. A line ends at any gap that could be a gutter; the reading order joins what belongs together. */
import { commonest, type Line, type Run } from './line.js';
import type { LinkArea } from './links.js';
import type { Word } from './words.js';

/** In font sizes, like the three after it. */
const WIDEST_SPACE = 0.9;
const NARROWEST_SPACE = 0.12;
const SUPERSCRIPT_RISE = 0.18;
const SUPERSCRIPT_SIZE = 0.88;
const CLOSING_MARK = /^[,.)](?!\d)/;
const OPERATOR = /[<=>≤≥]$/;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;

export function linesOf(words: readonly Word[], links: readonly LinkArea[]): Line[] {
  const lines: Line[] = [];
  for (let first = 0; first < words.length;) {
    let { left, right, pen } = words[first];
    let end = first + 1;
    for (; end < words.length; end++) {
      const word = words[end];
      const size = Math.max(pen.size, word.pen.size);
      const isLevel = Math.abs(word.pen.baseline - pen.baseline) < 0.55 * size;
      // A drop capital stands on a lower line, and a watermark on any.
      if (!isLevel || size > 2.2 * Math.min(pen.size, word.pen.size)) break;
      if (word.left > right + WIDEST_SPACE * size) break;
      if (word.right < left - (RIGHT_TO_LEFT.test(word.text) ? Infinity : 0)) break;
      left = Math.min(left, word.left);
      right = Math.max(right, word.right);
      if (word.pen.size >= pen.size) pen = word.pen;
    }
    lines.push(lineOf(words.slice(first, end), left, right, lines.length, links));
    first = end;
  }
  return lines;
}

function lineOf(words: Word[], left: number, right: number, order: number, allLinks: readonly LinkArea[]): Line {
  const isUniform = words.every(({ pen }) => pen.size === words[0].pen.size);
  // Small capitals are set in two sizes, of which the larger is the font's.
  const weightOf = ({ text, pen }: Word): number => (text === text.toUpperCase() ? pen.size / 100 : text.length);
  const size = isUniform ? words[0].pen.size : commonest(words, ({ pen }) => pen.size, weightOf);
  const { baseline } = (words.find(({ pen }) => pen.size === size) ?? words[0]).pen;
  const middle = baseline - 0.3 * size;
  const links = allLinks.filter(({ top, bottom }) => top < middle && middle < bottom + 0.3 * size);
  const runs: Run[] = [];
  const open: Partial<Record<Run['style'], Run>> = {};
  let text = '';
  let before = 0;
  const mark = (style: Run['style'], start: number, target?: Run['target']): void => {
    const last = open[style];
    if (last && last.end === before && last.target === target) last.end = text.length;
    else runs.push((open[style] = { style, start, end: text.length, target }));
  };
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    const { pen } = word;
    before = text.length;
    if (i > 0 && isParted(words[i - 1], word, size)) text += ' ';
    const start = text.length;
    text += word.text;
    if (pen.isItalic) mark('italic', start);
    if (pen.isBold) mark('bold', start);
    if (pen.size < SUPERSCRIPT_SIZE * size && baseline - pen.baseline > SUPERSCRIPT_RISE * size) {
      mark('superscript', start);
    }
    const link = links.find((area) => area.left < word.right - 1 && area.right > word.left + 1);
    if (link) mark('link', start, link.target);
  }
  return { text, runs, left, right, baseline, size, order, gaps: 0 };
}

/** PDFium adds spaces where it sees a gap, but also around accents, and not always between two fonts. */
function isParted(before: Word, word: Word, size: number): boolean {
  if (word.pen === before.pen) return word.isSpaced;
  const gap = word.left - before.right;
  // TeX leaves a little room after italics.
  if (gap < 2 * NARROWEST_SPACE * size && CLOSING_MARK.test(word.text) && !OPERATOR.test(before.text)) return false;
  return word.isSpaced ? gap > -0.15 * size || word.right < before.left : gap > 2 * NARROWEST_SPACE * size;
}
