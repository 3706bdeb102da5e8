/** Gives entries and notes the sentences that cite them where the document has no links. */
import type { Range } from '../document/range.js';
import { groupBy } from '../group-by.js';
import type { PageReference } from '../reference.js';
import type { Citation } from './citations.js';
import type { Sentences } from './contexts.js';
import { meets, type Note } from './note.js';
import { callsByMarker, callsByNameAndYear, type Call } from './unlinked.js';

/** A document that links to this share of its entries links to all that it cites. */
const LINKED_SHARE = 0.8;

export type RunningText = (place: Range) => boolean;

/** All but the entries and the notes. */
export function runningText(entries: readonly Pick<Citation, 'place'>[], notes: readonly Note[]): RunningText {
  const places = entries.flatMap(({ place }) => place ?? []);
  const printed = notes.filter(({ start, end }) => start < end);
  return (place) => !meets(places, place) && !meets(printed, place);
}

export function addUnlinkedCalls(notes: readonly Note[], { document }: Sentences, isText: RunningText): void {
  if (notes.length === 0 || notes.some(({ calls }) => calls.length > 0)) return;
  const markers = notes.map(({ marker }) => marker);
  for (const call of callsByMarker(document, markers, isText)) notes[call.index].calls.push(call);
}

/** Where there are notes, raised numbers are theirs. */
export function addUnlinkedContexts(
  references: readonly PageReference[],
  sentences: Sentences,
  isText: RunningText,
  hasNotes: boolean,
): void {
  const { document } = sentences;
  if (references.filter(({ contexts }) => contexts.length > 0).length >= LINKED_SHARE * references.length) return;
  // The works of one entry share its marker.
  const entries: number[][] = [];
  references.forEach(({ marker }, i) =>
    i > 0 && marker === references[i - 1].marker ? entries[entries.length - 1].push(i) : entries.push([i]),
  );
  const markers = entries.map(([first]) => references[first].marker);
  const numeric = callsByMarker(document, markers, isText, !hasNotes).flatMap((call) =>
    entries[call.index].map((index): Call => ({ ...call, index })),
  );
  const calls = numeric.length > 0 ? numeric : callsByNameAndYear(document, references, isText);
  for (const same of groupBy(calls, ({ index }) => index)) {
    const reference = references[same[0].index];
    reference.contexts = [...new Set([...reference.contexts, ...same.flatMap((call) => sentences.around(call) ?? [])])];
  }
}
