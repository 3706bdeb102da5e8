import type { VNode } from 'preact';
import { isoDate, nameList } from '../../../src/csl-values.js';
import type { CslItem } from '../../../src/csl.js';

function valueOf(value: CslItem[keyof CslItem]): string {
  if (typeof value !== 'object') return value ?? '';
  if (Array.isArray(value)) return nameList(value);
  return 'date-parts' in value ? isoDate(value) : Object.values(value).join('; ');
}

/** A record as it will be exported. */
export function RecordTable({ csl }: { csl: CslItem }): VNode {
  const names = (Object.keys(csl) as (keyof CslItem)[]).filter((name) => name !== 'id');
  return (
    <dl>
      {names.map((name) => (
        <>
          <dt>{name}</dt>
          <dd dir="auto">{valueOf(csl[name])}</dd>
        </>
      ))}
    </dl>
  );
}
