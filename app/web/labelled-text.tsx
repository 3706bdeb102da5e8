import type { ComponentChildren, VNode } from 'preact';
import type { Span } from '../../src/reference.js';

interface Props {
  text: string;
  spans: readonly Span[];
  /** Draws a stretch that lies within one field, or between two. Default: as plain text. */
  draw?(start: number, end: number): ComponentChildren;
}

/** A text with its fields in colour. Its text content is the text itself, so a selection gives offsets into it. */
export function LabelledText({ text, spans, draw = (start, end) => text.slice(start, end) }: Props): VNode {
  return (
    <>
      {spans.map(({ label, start, end }, i) => (
        <>
          {draw(spans[i - 1]?.end ?? 0, start)}
          <span class="field" data-field={label} title={label}>
            {draw(start, end)}
          </span>
        </>
      ))}
      {draw(spans.at(-1)?.end ?? 0, text.length)}
    </>
  );
}
