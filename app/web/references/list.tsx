import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Span } from '../../../src/reference.js';
import { api, request } from '../api.js';
import type { Opening } from '../editor/draft.js';
import { Editor } from '../editor/editor.js';
import { useAction } from '../hooks.js';
import { ArrowKeys, Problem } from '../parts.js';
import { Card, type ShownReference } from './card.js';
import { FIELD_KEYS } from '../fields.js';

export interface Entry {
  key: number;
  reference: ShownReference;
}

interface Props {
  entries: readonly Entry[];
  /** The page or list that they stand in, where an entry does not name its own. */
  doc?: string;
  takesFocus?: boolean;
  /** Brings the entries up to date, after this one's correction has been made or taken back. */
  onCorrected(entry: Entry): Promise<void>;
  onRemove?(entry: Entry): void;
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

export function ReferenceList({ entries, doc, takesFocus = false, onCorrected, onRemove }: Props): VNode {
  const list = useRef<HTMLOListElement>(null);
  const wantsFocus = useRef(takesFocus);
  const [wanted, setWanted] = useState({ index: 0 });
  const [editing, setEditing] = useState<{ key: number; opening: Opening }>();
  const [extent, setExtent] = useState(SHOWN_AT_ONCE);
  const undoing = useAction();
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
  const close = (index: number): void => {
    setEditing(undefined);
    goTo(index);
  };
  const save = async (index: number, spans: Span[]): Promise<void> => {
    const { text, source } = entries[index].reference;
    await api('corrections', 'POST', { text, spans, doc: (source ?? doc)?.slice(0, 2000) });
    await onCorrected(entries[index]);
    close(index + 1);
  };
  const takeBack = async (index: number): Promise<void> => {
    // Also after a failure: it may have been taken back elsewhere.
    await request(`corrections/${entries[index].reference.correctionId}`, 'DELETE').finally(() =>
      onCorrected(entries[index]),
    );
    goTo(index);
  };
  const remove = (index: number): void => {
    onRemove?.(entries[index]);
    goTo(index);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(STEPS, event.key) || (event.target as Element).closest('.editor')) return;
    event.preventDefault();
    goTo(current + STEPS[event.key]);
  };

  return (
    <>
      <Legend entries={shown} />
      <Problem message={undoing.error} />
      <ol class="references" aria-label="References" ref={list} onKeyDown={onKeyDown}>
        {shown.map(({ key, reference }, index) => (
          <li key={key} onFocusIn={() => index !== current && setWanted({ index })}>
            {editing?.key === key ? (
              <Editor
                reference={reference}
                opening={editing.opening}
                onSave={(spans) => save(index, spans)}
                onCancel={() => close(index)}
              />
            ) : (
              <Card
                reference={reference}
                isCurrent={index === current}
                onEdit={(opening) => setEditing({ key, opening })}
                onTakeBack={() => undoing.run(() => takeBack(index))}
                onRemove={onRemove && (() => remove(index))}
              />
            )}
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
