import { fieldOfKey } from '../fields.js';
import { type Draft, labelled, movedByField, movedTo, undone, withFieldSelected, withSpans } from './draft.js';
import type { Parse } from './parses.js';

/** What a key does to a draft, if it is one of the editor's. */
export function stepOfKey(event: KeyboardEvent, parses: readonly Parse[]): ((draft: Draft) => Draft) | undefined {
  const { key, shiftKey: extend } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) {
    return key === 'z' && !event.altKey ? undone : undefined;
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
