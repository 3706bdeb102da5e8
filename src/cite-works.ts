/** From a document's entries and notes to the works that it cites, each once. */
import { describeNotes, findCitations, type Citation } from './cite/citations.js';
import { Sentences } from './cite/contexts.js';
import { resolveNotes } from './cite/resolve.js';
import { separateNotes } from './cite/separate.js';
import { addUnlinkedCalls, addUnlinkedContexts, runningText } from './cite/unlinked-contexts.js';
import type { Entry } from './document/entry.js';
import { RefsiftError } from './errors.js';
import type { Layout } from './locate/segment/candidates.js';
import type { Model } from './model.js';
import { parseCitations } from './parse-citations.js';
import type { ExtractedPage, NotesMode } from './reference.js';

export interface Cited extends Pick<ExtractedPage, 'references' | 'unresolved'> {
  /** Where each of the references is printed. */
  citations: Pick<Citation, 'place'>[];
}

export function citeWorks(entries: readonly Entry[], layout: Layout, mode: NotesMode = 'auto', model?: Model): Cited {
  if (mode !== 'auto' && mode !== 'never') throw new RefsiftError('usage', 'notes must be "auto" or "never"');
  const { document } = layout;
  const { bibliography, notes } = separateNotes(entries, layout);
  const sentences = new Sentences(
    document,
    notes.filter(({ start, end }) => start < end),
  );
  const isText = runningText(bibliography, notes);

  const citations = findCitations(bibliography, layout, sentences);
  const listed = parseCitations(citations, model);
  addUnlinkedContexts(listed, sentences, isText, notes.length > 0);
  if (mode === 'never') return { references: listed, citations };

  addUnlinkedCalls(notes, sentences, isText);
  const { sources, ...works } = resolveNotes(describeNotes(notes, document, sentences), listed, model);
  const places = sources
    .map((index) => notes[index])
    .map(({ start, end, lines, series }) => ({ place: { start, end, lines, list: series } }));
  return { ...works, citations: [...citations, ...places] };
}
