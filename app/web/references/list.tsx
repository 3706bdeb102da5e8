import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Opening } from '../editor/draft.js';
import { FIELD_KEYS } from '../fields.js';
import { ArrowKeys } from '../parts.js';
import { type Entry, type ListActions, Row } from './row.js';

interface Props extends ListActions {
  entries: readonly Entry[];
}

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity };
/** Drawing thousands at once would stall the page. */
const SHOWN_AT_ONCE = 200;

function Legend({ entries }: Pick<Props, 'entries'>): VNode {
  const used = new Set(entries.flatMap(({ reference }) => reference.spans.map(({ label }) => label)));
  const labels = [...new Set([...Object.keys(FIELD_KEYS), ...used])].filter((label) => used.has(label));
  return (
    <p class="row legend">
      {labels.map((label) => (
        <span key={label} class="field" data-field={label}>
          {label}
        </span>
      ))}
      <span class="quiet keys">
        <ArrowKeys ways={['up', 'down']} /> move · <kbd>Enter</kbd> or click to correct
      </span>
    </p>
  );
}

/** References, of which one may be open for correction. It never takes the focus from elsewhere. */
export function ReferenceList({ entries, ...actions }: Props): VNode | null {
  const list = useRef<HTMLOListElement>(null);
  const wantsFocus = useRef(false);
  const [wanted, setWanted] = useState({ index: 0 });
  const [editing, setEditing] = useState<{ key: Entry['key']; opening: Opening }>();
  const [extent, setExtent] = useState(SHOWN_AT_ONCE);
  const current = Math.min(wanted.index, entries.length - 1);
  const shown = entries.slice(0, Math.max(extent, current + 2));

  useLayoutEffect(() => {
    const card = list.current?.children[current]?.querySelector<HTMLElement>('.card[tabindex]');
    if (wantsFocus.current) card?.focus();
    wantsFocus.current = false;
  });

  const goTo = (index: number): void => {
    wantsFocus.current = true;
    setWanted({ index: Math.max(0, Math.min(index, entries.length - 1)) });
  };
  // A slow save ends when the user may be elsewhere, in another editor too.
  const close = (index: number, step: number): void => {
    const focused = document.activeElement;
    const isHere = focused === document.body || list.current?.children[index]?.contains(focused);
    setEditing((open) => (open?.key === entries[index].key ? undefined : open));
    if (isHere && list.current?.children[index]?.querySelector('.editor')) goTo(index + step);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(STEPS, event.key) || (event.target as Element).closest('.editor')) return;
    event.preventDefault();
    goTo(current + STEPS[event.key]);
  };

  // An editor keeps the arrows for itself.
  const isBesideEditor = (index: number): boolean =>
    editing !== undefined && [index - 1, index + 1].some((other) => entries[other]?.key === editing.key);

  if (entries.length === 0) return null;
  return (
    <>
      <Legend entries={shown} />
      <ol class="references" aria-label="References" ref={list} onKeyDown={onKeyDown}>
        {shown.map((entry, index) => (
          <li key={entry.key} onFocusIn={() => index !== current && setWanted({ index })}>
            <Row
              entry={entry}
              actions={actions}
              isTabStop={index === current || isBesideEditor(index)}
              opening={editing?.key === entry.key ? editing.opening : undefined}
              onEdit={(opening) => setEditing({ key: entry.key, opening })}
              onClose={(step) => close(index, step)}
            />
          </li>
        ))}
      </ol>
      {shown.length < entries.length && (
        <button onClick={() => setExtent(shown.length + SHOWN_AT_ONCE)}>
          Show more ({entries.length - shown.length} left)
        </button>
      )}
    </>
  );
}
