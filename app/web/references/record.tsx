import type { VNode } from 'preact';
import { type CslField, VALUE_KINDS } from '../../../src/learn/correct/values.js';
import type { Reference } from '../../../src/reference.js';
import { fieldName, valueText } from '../editor/value-text.js';

/** A record as it will be exported. */
export function RecordTable({ reference: { csl, fromUser } }: { reference: Reference }): VNode {
  const fields = (Object.keys(VALUE_KINDS) as CslField[]).filter((field) => field in csl);
  return (
    <dl>
      {fields.map((field) => (
        <>
          <dt>{fieldName(field)}</dt>
          <dd dir="auto">
            {valueText(csl, field)} {fromUser?.includes(field) && <span class="badge checked">edited</span>}
          </dd>
        </>
      ))}
    </dl>
  );
}

interface NoteCitation {
  marker: string;
  text: string;
  locator?: string;
}

export function NoteCitations({ citations }: { citations: readonly NoteCitation[] }): VNode[] {
  return citations.map(({ marker, text, locator }, i) => (
    <blockquote key={i} dir="auto">
      {marker && <b>{marker}</b>} {text} {locator && <span class="badge">at {locator}</span>}
    </blockquote>
  ));
}
