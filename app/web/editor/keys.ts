import type { Alternative } from '../../../src/reference.js';
import { fieldOfKey } from '../fields.js';
import { type Draft, labelled, movedByField, movedTo, withFieldSelected, withSpans } from './draft.js';

/** What a key does to a draft, if it is one of the editor's. */
export function stepOfKey(event: KeyboardEvent, parses: readonly Alternative[]): ((draft: Draft) => Draft) | undefined {
  const { key, shiftKey: extend } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return key === 'z' && !event.altKey ? (draft) => draft.before ?? draft : undefined;
  }
  const label = fieldOfKey(event);
  if (label) return (draft) => labelled(draft, label);
  const parse = /^[1-9]$/.test(key) ? parses.at(Number(key) - 1) : undefined;
  if (parse) return (draft) => withSpans(draft, parse.spans);
  switch (key) {
    case 'ArrowLeft':
      return (draft) => movedTo(draft, draft.cursor - 1, extend);
    case 'ArrowRight':
      return (draft) => movedTo(draft, draft.cursor + 1, extend);
    case 'ArrowUp':
      return (draft) => movedByField(draft, -1, extend);
    case 'ArrowDown':
      return (draft) => movedByField(draft, 1, extend);
    case 'Home':
      return (draft) => movedTo(draft, 0, extend);
    case 'End':
      return (draft) => movedTo(draft, Infinity, extend);
    case ' ':
      return withFieldSelected;
    case 'Backspace':
    case 'Delete':
      return (draft) => labelled(draft, undefined);
    default:
      return undefined;
  }
}
