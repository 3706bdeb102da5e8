import type { Line } from './source.js';

/** Enough of a block's start to find it by. Its end may be look-up links, which a reference's text leaves out. */
const WORDS_SOUGHT = 8;

/** Where a block's text begins within `text`, or -1. */
function startOf({ text: own }: Line, text: string, from: number): number {
  const words = own.trim().split(/\s+/, WORDS_SOUGHT);
  for (let count = words.length; count > 0; count--) {
    const at = text.indexOf(words.slice(0, count).join(' '), from);
    if (at >= 0) return at;
  }
  return -1;
}

/** Cuts a reference's text where each of its blocks begins. A block that gave nothing gets an empty text. */
export function linesOf(text: string, blocks: readonly Line[]): Line[] {
  let from = 1;
  const starts = blocks.map((block, i) => {
    const start = i === 0 ? 0 : startOf(block, text, from);
    from = Math.max(from, start + 1);
    return start;
  });
  return blocks.map(({ block }, i) => {
    const end = starts.find((start) => start > starts[i]);
    return { block, text: starts[i] < 0 ? '' : text.slice(starts[i], end).trim() };
  });
}

/** A line may begin with the comma that ends the one before. */
export function textOfLines(lines: readonly Line[]): string {
  const spaced = lines.map(({ text }) => (/^(?:[,.;:)]|$)/.test(text) ? text : ` ${text}`));
  return spaced.join('').trim();
}
