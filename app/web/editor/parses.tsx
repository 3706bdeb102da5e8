import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { areSameSpans } from '../../../src/learn/correct/relabel.js';
import type { Alternative, Reference, Span } from '../../../src/reference.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { LabelledText } from '../labelled-text.js';
import { percent } from '../words.js';
import type { Draft } from './draft.js';

export interface Parse {
  spans: Span[];
  /** Its probability, or where it comes from. */
  note: string;
}

const PARSES_OFFERED = 4;

/** The reference's own parse comes first: it saw its list and its page's italics, so the text alone may not give it. */
export function useParses({ text, spans, beforeCorrection }: Reference): { parses: Parse[]; error?: string } {
  const [likeliest, setLikeliest] = useState<Alternative[]>([]);
  const loading = useAction();
  useEffect(() => {
    const asked = api<{ alternatives: Alternative[] }>('alternatives', 'POST', { text, nBest: PARSES_OFFERED });
    loading.run(() => asked.then(({ alternatives }) => setLikeliest(alternatives)));
  }, []);
  const all = [
    { spans, note: 'as it is' },
    { spans: beforeCorrection?.spans ?? spans, note: 'as it was' },
    ...likeliest.map(({ spans, probability }) => ({ spans, note: probability < 0.01 ? '<1%' : percent(probability) })),
  ];
  const distinct = all.filter((parse, i) => all.findIndex((other) => areSameSpans(other.spans, parse.spans)) === i);
  return { parses: distinct.slice(0, PARSES_OFFERED), error: loading.error };
}

interface Props {
  draft: Draft;
  parses: readonly Parse[];
  onTake(spans: Span[]): void;
}

export function Parses({ draft, parses, onTake }: Props): VNode {
  return (
    <div class="parses" role="group" aria-label="Likeliest parses">
      <p class="quiet">Or take one of the likeliest parses:</p>
      {parses.map(({ spans, note }, i) => (
        <button key={i} tabIndex={-1} aria-pressed={areSameSpans(spans, draft.spans)} onClick={() => onTake(spans)}>
          <kbd>{i + 1}</kbd>
          <span class="reference grow" dir="auto">
            <LabelledText text={draft.text} spans={spans} />
          </span>
          <span class="quiet">{note}</span>
        </button>
      ))}
    </div>
  );
}
