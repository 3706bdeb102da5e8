import type { VNode } from 'preact';
import type { Field } from '../../../src/label/fields.js';
import { FIELD_HINTS, FIELD_KEYS } from '../fields.js';

interface Props {
  onLabel(label: Field | undefined): void;
  /** Missing while there is nothing to undo. */
  onUndo?(): void;
}

export function Palette({ onLabel, onUndo }: Props): VNode {
  return (
    <div class="row palette" role="group" aria-label="Labels">
      {(Object.keys(FIELD_KEYS) as Field[]).map((field) => (
        <button
          key={field}
          class="field"
          data-field={field}
          title={FIELD_HINTS[field]}
          tabIndex={-1}
          onClick={() => onLabel(field)}
        >
          <kbd>{FIELD_KEYS[field].toUpperCase()}</kbd> {field}
        </button>
      ))}
      <button class="field" tabIndex={-1} onClick={() => onLabel(undefined)}>
        <kbd>Del</kbd> no field
      </button>
      <button class="undo" disabled={!onUndo} onClick={onUndo}>
        Undo <kbd>Ctrl Z</kbd>
      </button>
    </div>
  );
}
