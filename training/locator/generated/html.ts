import { pick, type Random } from '../../../src/random.js';
import type { StyledText } from '../../../src/reference.js';
import { between } from '../../synthetic/chance.js';

/** The `title` that tells the trainer, and not the locator, which element holds works that the page does not cite. */
export const UNCITED = 'uncited';

export const uncited = (html: string): string => `<div title=${UNCITED}>${html}</div>`;

export function escapeHtml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}

/** The text with its italics and bold, from `start` to `end`. */
export function styledHtml({ text, styles = [] }: StyledText, start = 0, end: number = text.length): string {
  let html = '';
  let from = start;
  for (const run of styles) {
    if (run.start < from || run.end > end || run.style === 'link') continue;
    const tag = run.style === 'italic' ? 'i' : 'b';
    html += `${escapeHtml(text.slice(from, run.start))}<${tag}>${escapeHtml(text.slice(run.start, run.end))}</${tag}>`;
    from = run.end;
  }
  return html + escapeHtml(text.slice(from, end));
}

/** Breaks a text into lines of at most `width` characters, at spaces. */
export function wrapLines(text: string, width: number): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    const line = lines[lines.length - 1];
    if (line !== '' && line.length + word.length >= width) lines.push(word);
    else lines[lines.length - 1] = line === '' ? word : `${line} ${word}`;
  }
  return lines;
}

/** Seeded choices, as the generators of pages make them. */
export class Dice {
  constructor(readonly random: Random) {}

  chance(probability: number): boolean {
    return this.random() < probability;
  }

  between(low: number, high: number): number {
    return between(low, high, this.random);
  }

  pick<T>(items: readonly T[]): T {
    return pick(items, this.random);
  }

  /** One of the alternatives in "a|b|c". */
  oneOf(alternatives: string): string {
    return this.pick(alternatives.split('|'));
  }

  times<T>(low: number, high: number, make: (index: number) => T): T[] {
    return Array.from({ length: this.between(low, high) }, (_, i) => make(i));
  }
}
