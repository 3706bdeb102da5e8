import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Field } from '../../../src/label/fields.js';
import type { Alternative, Reference, Span } from '../../../src/reference.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { ArrowKeys, Problem } from '../parts.js';
import { FIELD_HINTS, FIELD_KEYS } from '../fields.js';
import { LabelledText } from '../labelled-text.js';
import { percent } from '../words.js';
import { type Draft, labelled, openDraft, type Opening, selected, spanAt, withSpans } from './draft.js';
import { stepOfKey } from './keys.js';
import { Words } from './words.js';

interface Props {
  reference: Reference;
  opening: Opening;
  onSave(spans: Span[]): Promise<void>;
  onCancel(): void;
}

const PARSES_OFFERED = 4;

const areSame = (a: readonly Span[], b: readonly Span[]): boolean =>
  a.length === b.length &&
  a.every(({ label, start, end }, i) => label === b[i].label && start === b[i].start && end === b[i].end);

function Help(): VNode {
  return (
    <p class="quiet keys">
      <ArrowKeys ways={['left', 'right']} /> word · <ArrowKeys ways={['up', 'down']} /> field · <kbd>Shift</kbd> selects
      more · a letter labels · <kbd>Ctrl</kbd>
      <kbd>Z</kbd> undoes
    </p>
  );
}

export function Editor({ reference, opening, onSave, onCancel }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);
  const [draft, setDraft] = useState(() => openDraft(reference, opening));
  const [parses, setParses] = useState<Alternative[]>([]);
  const [loading, saving] = [useAction(), useAction()];
  const { text, words, spans } = draft;
  const { first, last } = selected(draft);

  useLayoutEffect(() => {
    getSelection()?.removeAllRanges();
    element.current?.focus({ preventScroll: true });
  }, []);
  useLayoutEffect(() => element.current?.scrollIntoView({ block: 'nearest' }), [parses]);
  useEffect(() => {
    const asked = api<{ alternatives: Alternative[] }>('alternatives', 'POST', { text, nBest: PARSES_OFFERED });
    loading.run(() => asked.then(({ alternatives }) => setParses(alternatives)));
  }, []);

  const take = (step: (draft: Draft) => Draft): void => {
    setDraft(step);
    element.current?.focus({ preventScroll: true });
  };
  const save = (): void => {
    if (!saving.busy) saving.run(() => onSave(spans));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget && ['Enter', ' '].includes(event.key)) return;
    const step = stepOfKey(event, parses);
    if (step) take(step);
    else if (event.key === 'Escape') onCancel();
    // A held key must not mark one reference after another as right.
    else if (event.key === 'Enter' && !event.repeat) save();
    else return;
    event.preventDefault();
  };

  return (
    <div
      class="card editor"
      role="application"
      aria-label="Correct this reference"
      tabIndex={-1}
      ref={element}
      onKeyDown={onKeyDown}
    >
      <Words draft={draft} onStep={take} />
      <p class="unseen" aria-live="polite">
        {text.slice(words[first]?.start, words[last]?.end)}: {spanAt(draft, first)?.label ?? 'no field'}
      </p>
      <div class="row palette" role="group" aria-label="Labels">
        {(Object.keys(FIELD_KEYS) as Field[]).map((field) => (
          <button
            key={field}
            class="field"
            data-field={field}
            title={FIELD_HINTS[field]}
            tabIndex={-1}
            onClick={() => take((now) => labelled(now, field))}
          >
            <kbd>{FIELD_KEYS[field].toUpperCase()}</kbd> {field}
          </button>
        ))}
        <button class="field" tabIndex={-1} onClick={() => take((now) => labelled(now, undefined))}>
          <kbd>Del</kbd> no field
        </button>
      </div>
      <Problem message={saving.error ?? loading.error} />
      <div class="row">
        <button class="primary" onClick={save}>
          {areSame(spans, reference.spans) ? 'Mark as right' : 'Save'} <kbd>Enter</kbd>
        </button>
        <button onClick={onCancel}>
          Cancel <kbd>Esc</kbd>
        </button>
        <Help />
      </div>
      <div class="parses" role="group" aria-label="Likeliest parses">
        <p class="quiet">Or take one of the likeliest parses:</p>
        {parses.map((parse, i) => (
          <button
            key={i}
            tabIndex={-1}
            aria-pressed={areSame(parse.spans, spans)}
            onClick={() => take((now) => withSpans(now, parse.spans))}
          >
            <kbd>{i + 1}</kbd>
            <span class="reference grow" dir="auto">
              <LabelledText text={text} spans={parse.spans} />
            </span>
            <span class="quiet">{parse.probability < 0.01 ? '<1%' : percent(parse.probability)}</span>
          </button>
        ))}
      </div>
    </div>
  );
}
