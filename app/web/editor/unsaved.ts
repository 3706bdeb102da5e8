/** Drafts that were begun and are neither saved nor cancelled, by their references' texts. */
import { kept } from '../shared.js';
import type { Edits } from './draft.js';

export const unsaved = kept<[text: string, edits: Edits][]>('refsift-drafts-1', [], ({ length }) => length > 0);

export function unsavedEdits(text: string): Edits | undefined {
  return unsaved.value.find(([own]) => own === text)?.[1];
}

export function setUnsaved(text: string, edits: Edits | undefined): void {
  if (!edits && !unsavedEdits(text)) return;
  unsaved.update((all) => all.filter(([own]) => own !== text).concat(edits ? [[text, edits]] : []));
}
