/** The line numbers of a manuscript, which come along when its list is copied. */
import { HEADING_WORD, looksLikeHeading } from './features.js';
import type { Line } from './lines.js';

/** Before the line, or after it as Word draws them. Either may have a line to itself. */
const PLACES = [/^\d{1,5}(?: |$)/, /(?:^| )\d{1,5}$/];
const FEWEST_NUMBERS = 3;
/** Every line is numbered, or every fifth. */
const STEPS = [1, 5];
const LEAST_COVER = 0.8;
const LEAST_RUN_ON = 0.1;

/** The indexes of the lines whose numbers rise as fast as the lines go by. */
function countingLines(lines: readonly Line[], place: RegExp, step: number): Set<number> {
  const found = new Set<number>();
  const seen = new Map<number, { index: number; count: number }>();
  let count = 0;
  lines.forEach(({ text }, index) => {
    const digits = place.exec(text)?.[0];
    if (digits !== text) count++;
    if (digits === undefined) return;
    const before = seen.get(Number(digits) - step);
    // Empty lines are numbered too.
    if (before && count - before.count <= step && count - before.count >= step - 1) found.add(before.index).add(index);
    seen.set(Number(digits), { index, count });
  });
  return found.size >= FEWEST_NUMBERS && found.size * step >= LEAST_COVER * count ? found : new Set();
}

/** A list of one-line entries counts its lines too, but no number stands before its heading or within a sentence. */
export function withoutLineNumbers(lines: Line[]): Line[] {
  for (const place of PLACES) {
    if (
      lines.filter(({ text }) => place.test(text.length > 20 ? `${text.slice(0, 7)}…${text.slice(-7)}` : text)).length <
      FEWEST_NUMBERS
    )
      continue;
    for (const step of STEPS) {
      const numbered = countingLines(lines, place, step);
      if (numbered.size === 0) continue;
      const bare = lines.map((line, i) => (numbered.has(i) ? { ...line, text: line.text.replace(place, '') } : line));
      const kept = bare.filter(({ text }) => text);
      const runOn = kept.filter(({ text }, i) => i > 0 && /^\p{Ll}/u.test(text) && !kept[i - 1].text.endsWith('.'));
      const isHeaded = numbered.has(0) && HEADING_WORD.test(bare[0].text) && looksLikeHeading(bare[0].text);
      if (isHeaded || runOn.length >= LEAST_RUN_ON * kept.length) return kept;
    }
  }
  return lines;
}
