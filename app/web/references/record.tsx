import type { VNode } from 'preact';
import { type CslField, VALUE_KINDS } from '../../../src/learn/correct/values.js';
import type { Mention, Reference } from '../../../src/reference.js';
import { counted } from '../../counted.js';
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

export function NoteCitations({ citations }: { citations: readonly Mention[] }): VNode[] {
  return citations.map(({ marker, text, locator }, i) => (
    <blockquote key={i} dir="auto">
      {marker && <b>{marker}</b>} {text} {locator && <span class="badge">at {locator}</span>}
    </blockquote>
  ));
}

export function Unresolved({ citations = [] }: { citations?: readonly Mention[] }): VNode | null {
  if (citations.length === 0) return null;
  return (
    <details class="panel">
      <summary>
        {counted(citations.length, 'unresolved citation')}
        <span class="quiet"> · short forms whose work was not found</span>
      </summary>
      <NoteCitations citations={citations} />
    </details>
  );
}
