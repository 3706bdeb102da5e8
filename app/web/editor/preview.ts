import { useEffect, useRef, useState } from 'preact/hooks';
import type { CslItem } from '../../../src/csl.js';
import { CONTEXT_ENTRIES } from '../../../src/learn/correct/limits.js';
import { areSameSpans } from '../../../src/learn/correct/relabel.js';
import type { Reference, Span } from '../../../src/reference.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';

/** The references that stand before one in its list. They bear on how its names are read. */
export type ListBefore = () => Promise<Reference[]>;

/** The record that these spans give, before any value is set by hand. While `busy`, it is that of earlier spans. */
export function usePreview(
  reference: Reference,
  spans: Span[],
  listBefore: ListBefore,
): { record: CslItem; busy: boolean; error?: string } {
  const [record, setRecord] = useState(reference.csl);
  const before = useRef<Reference[] | undefined>(undefined);
  const { run, busy, error } = useAction();
  useEffect(() => {
    if (!reference.fromUser && areSameSpans(spans, reference.spans)) return setRecord(reference.csl);
    let isWanted = true;
    run(async () => {
      before.current ??= (await listBefore()).slice(-CONTEXT_ENTRIES);
      const body = { references: [...before.current, reference], spans };
      const { csl } = await api<{ csl: CslItem }>('corrections/preview', 'POST', body);
      if (isWanted) setRecord(csl);
    });
    return () => (isWanted = false);
  }, [spans]);
  return { record, busy, error };
}
