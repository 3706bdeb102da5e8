import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Correction } from '../../../src/learn/correct/corrections.js';
import type { Reference } from '../../../src/reference.js';
import { ArrowKeys, Problem } from '../parts.js';
import { type Draft, isChanged, labelled, openDraft, type Opening, undone, withSpans, withTyped } from './draft.js';
import { stepOfKey } from './keys.js';
import { Palette } from './palette.js';
import { Parses, useParses } from './parses.js';
import { type ListBefore, usePreview } from './preview.js';
import { RecordForm } from './record-form.js';
import { setUnsaved, unsavedEdits } from './unsaved.js';
import { readValues } from './value-text.js';
import { Words } from './words.js';

interface Props {
  reference: Reference;
  opening: Opening;
  listBefore: ListBefore;
  isSaving: boolean;
  /** Why the last save failed. */
  error?: string;
  /** `read` throws if a typed value cannot be read. */
  onSave(read: () => Pick<Correction, 'spans' | 'values'>): void;
  onClose(): void;
}

function Help(): VNode {
  return (
    <p class="quiet keys">
      <ArrowKeys ways={['left', 'right']} /> word · <ArrowKeys ways={['up', 'down']} /> field · <kbd>Shift</kbd> selects
      more · a letter labels · <kbd>Tab</kbd> values
    </p>
  );
}

export function Editor({ reference, opening, listBefore, isSaving, error, onSave, onClose }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);
  const [draft, setDraft] = useState(() => openDraft(reference, opening, unsavedEdits(reference.text)));
  const { text, spans, typed } = draft;
  const { parses, error: parsesError } = useParses(reference);
  const preview = usePreview(reference, spans, listBefore);
  const hasChanges = isChanged(draft, reference);
  const focus = (): void => element.current?.focus({ preventScroll: true });

  useLayoutEffect(() => {
    getSelection()?.removeAllRanges();
    focus();
    element.current?.scrollIntoView({ block: 'nearest' });
  }, []);
  useLayoutEffect(() => setUnsaved(text, hasChanges ? { spans, typed } : undefined), [spans, typed]);

  const take = (step: (draft: Draft) => Draft): void => {
    setDraft(step);
    focus();
  };
  const save = (): void => {
    focus();
    onSave(() => ({ spans, values: readValues(typed, preview.record, reference.csl) }));
  };
  const cancel = (): void => {
    setUnsaved(text, undefined);
    onClose();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const isInForm = target.matches('textarea, select');
    const isPress = target.matches('button, select') && ['Enter', ' '].includes(event.key);
    if (isSaving || isPress || event.isComposing) return;
    const step = !isInForm && stepOfKey(event, parses);
    if (step) take(step);
    else if (event.key === 'Escape') (isInForm ? focus : cancel)();
    else if (event.key !== 'Enter') return;
    // A held key must not mark one reference after another as right.
    else if (!event.repeat) save();
    event.preventDefault();
  };

  return (
    <div
      class="card editor"
      role="application"
      aria-label="Correct this reference"
      aria-busy={isSaving}
      tabIndex={-1}
      ref={element}
      onKeyDown={onKeyDown}
    >
      <fieldset disabled={isSaving}>
        <Words draft={draft} onStep={take} />
        <Palette
          onLabel={(label) => take((now) => labelled(now, label))}
          onUndo={draft.before && (() => take(undone))}
        />
        <RecordForm
          record={preview.record}
          typed={typed}
          isBusy={preview.busy}
          onType={(field, value) => setDraft((now) => withTyped(now, field, value))}
        />
        <Problem message={error ?? preview.error ?? parsesError} />
        <div class="row">
          <button class="primary" onClick={save}>
            {isSaving ? 'Saving…' : hasChanges ? 'Save' : 'Mark as right'} <kbd>Enter</kbd>
          </button>
          <button onClick={cancel}>
            Cancel <kbd>Esc</kbd>
          </button>
          <Help />
        </div>
        <Parses draft={draft} parses={parses} onTake={(taken) => take((now) => withSpans(now, taken))} />
      </fieldset>
    </div>
  );
}
