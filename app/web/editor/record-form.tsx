import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { CslItem } from '../../../src/csl.js';
import { type CslField, TYPE_NAMES, VALUE_KINDS } from '../../../src/learn/correct/values.js';
import { DATE_FORM, fieldName, NAME_FORM, type Typed, valueText } from './value-text.js';

interface Props {
  /** What the labels give. */
  record: CslItem;
  typed: Typed;
  isBusy: boolean;
  /** Undefined goes back to what the labels give. */
  onType(field: CslField, text: string | undefined): void;
}

const ALL_FIELDS = Object.keys(VALUE_KINDS) as CslField[];
/** A longer value gets a wide box. */
const SHORT_LENGTH = 12;
const WIDE: readonly CslField[] = ['author', 'title', 'container-title', 'editor', 'URL', 'DOI'];

/** The record as it will be exported, with every value open to editing. */
export function RecordForm({ record, typed, isBusy, onType }: Props): VNode {
  const form = useRef<HTMLDivElement>(null);
  // A field that was typed in stays, even when it is empty.
  const [wanted, setWanted] = useState<CslField[]>(['author', 'title', 'issued']);
  const [added, setAdded] = useState<CslField>();
  useLayoutEffect(() => form.current?.querySelector<HTMLElement>(`[name="${added}"]`)?.focus(), [added]);
  const isShown = (field: CslField): boolean => field in record || field in typed || wanted.includes(field);

  const sizeOf = (field: CslField): string =>
    field === 'type' ? field : WIDE.includes(field) || valueText(record, field).length > SHORT_LENGTH ? 'wide' : '';
  const want = (field: CslField): void => setWanted((all) => (all.includes(field) ? all : [...all, field]));
  const type = (field: CslField, text: string): void => {
    want(field);
    onType(field, text === valueText(record, field) ? undefined : text);
  };
  const control = (field: CslField): VNode => {
    const shared = {
      name: field,
      'aria-label': fieldName(field),
      value: typed[field] ?? valueText(record, field),
      onInput: ({ currentTarget }: Event) => type(field, (currentTarget as HTMLInputElement).value),
    };
    if (field !== 'type') return <textarea {...shared} rows={1} dir="auto" spellcheck={false} />;
    return (
      <select {...shared}>
        {Object.entries(TYPE_NAMES).map(([value, name]) => (
          <option key={value} value={value}>
            {name}
          </option>
        ))}
      </select>
    );
  };
  const add = (field: CslField): void => {
    want(field);
    setAdded(field);
  };

  return (
    <div class="record" role="group" aria-label="Record" aria-busy={isBusy} ref={form}>
      {ALL_FIELDS.filter(isShown).map((field) => (
        <div key={field} class={`value ${sizeOf(field)}`} data-edited={field in typed}>
          <span class="quiet">{fieldName(field)}</span>
          {control(field)}
          {field in typed && (
            <button class="link" aria-label={`Reset ${fieldName(field)}`} onClick={() => onType(field, undefined)}>
              reset
            </button>
          )}
        </div>
      ))}
      <select aria-label="Add a field" value="" onChange={(event) => add(event.currentTarget.value as CslField)}>
        <option value="">Add a field…</option>
        {ALL_FIELDS.filter((field) => !isShown(field)).map((field) => (
          <option key={field} value={field}>
            {fieldName(field)}
          </option>
        ))}
      </select>
      <small class="quiet">
        Names: {NAME_FORM} · Dates: {DATE_FORM}
      </small>
    </div>
  );
}
