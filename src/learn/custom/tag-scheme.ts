import { EDGE_CLASSES } from '../../label/gaps.js';
import type { Reading } from '../../label/reading.js';
import { tagGrammar } from '../../label/tags.js';
import type { Span } from '../../reference.js';
import { firstOrder, type Topology } from '../../sequence/topology.js';

/**
 * Each token's tag under exact spans, which must be in order. A word outside all spans is named for the field that
 * it leads to, so that the chain keeps its place. `begun` says which labels have a tag for their first word.
 */
export function tagsOf({ tokens }: Reading, spans: readonly Span[], begun: (label: string) => boolean): string[] {
  let next = 0;
  let previous: Span | undefined;
  return tokens.map(({ start, end }) => {
    while (next < spans.length && spans[next].end <= start) next++;
    const span = spans.at(next);
    if (!span || span.start >= end) return `O:${span?.label ?? ''}`;
    const isFirst = span !== previous;
    previous = span;
    return `${isFirst && begun(span.label) ? 'B' : 'I'}:${span.label}`;
  });
}

/** The chain over the tags that some references use. */
export function topologyOf(tagged: readonly (readonly string[])[]): Topology {
  const used = new Set(tagged.flat());
  for (const name of used) if (name.startsWith('B:')) used.add(`I:${name.slice(2)}`);
  const names = [...used].sort();
  return firstOrder(names, { edgeClasses: EDGE_CLASSES, mayFollow: tagGrammar(names) });
}
