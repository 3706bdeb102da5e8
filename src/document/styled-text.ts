import type { StyledText, StyleRun } from '../reference.js';

export type Styled = Required<StyledText>;

const moved = ({ style, href }: StyleRun, start: number, end: number): StyleRun => ({ style, start, end, href });

/** `styles` are in order of start, by offsets into `text`. */
export function sliceStyled({ text, styles }: Styled, start: number, end: number = text.length): Styled {
  const kept: StyleRun[] = [];
  for (const run of styles) {
    if (run.start >= end) break;
    if (run.end > start) kept.push(moved(run, Math.max(run.start, start) - start, Math.min(run.end, end) - start));
  }
  return { text: text.slice(start, end), styles: kept };
}

/** `separators[i]`, if there is one, stands after part `i`. */
export function joinStyled(parts: readonly Styled[], separators: readonly string[]): Styled {
  let text = '';
  const styles: StyleRun[] = [];
  for (let i = 0; i < parts.length; i++) {
    for (const run of parts[i].styles) styles.push(moved(run, run.start + text.length, run.end + text.length));
    text += parts[i].text + (separators.at(i) ?? '');
  }
  return { text, styles };
}

/** The share of the text that is in a style. */
export function shareIn({ text, styles }: Styled, style: StyleRun['style']): number {
  let length = 0;
  for (const run of styles) if (run.style === style) length += run.end - run.start;
  return length / Math.max(1, text.length);
}
