import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useAction } from '../hooks.js';
import { Problem } from '../parts.js';
import { blockText, joinUp, leaveBlockOut, rewriteBlock, splitBefore, takeBlock } from './regroup.js';
import type { Source } from './source.js';

export type Change = (source: Source) => Promise<void>;

interface Props {
  source: Source;
  block: number;
  /** The places in the list, from 1, of the references that begin in it. */
  begins: readonly number[];
  /** Whether it goes on with a reference of an earlier block. */
  continues: boolean;
  canJoin: boolean;
  onChange(change: Change): Promise<void>;
}

const PREVIEW_LENGTH = 400;

function SplitForm({ text, onDone }: { text: string; onDone(text?: string): void }): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => box.current?.focus(), []);
  return (
    <div class="split" onKeyDown={({ key }) => key === 'Escape' && onDone()}>
      <label class="quiet">
        Put each reference on a line of its own, and delete what belongs to none
        <textarea ref={box} rows={4} dir="auto" spellcheck={false} defaultValue={text} />
      </label>
      <div class="row">
        <button class="primary" onClick={() => onDone(box.current?.value)}>
          Apply
        </button>
        <button onClick={() => onDone()}>Cancel</button>
      </div>
    </div>
  );
}

export function BlockRow({ source, block, begins, continues, canJoin, onChange }: Props): VNode {
  const { text, hidden } = (source.blocks ?? [])[block];
  const isTaken = continues || begins.length > 0;
  const checkbox = useRef<HTMLInputElement>(null);
  const [willBeTaken, setWillBeTaken] = useState(isTaken);
  const [isSplitting, setIsSplitting] = useState(false);
  const { run, busy, error } = useAction();

  const change = (work: Change, takes = true): void => {
    // The button that was pressed may be gone afterwards.
    checkbox.current?.focus({ preventScroll: true });
    if (busy) return;
    setWillBeTaken(takes);
    run(() => onChange(work).then(() => setIsSplitting(false)));
  };
  const toggle = (event: MouseEvent): void => {
    if (busy) event.preventDefault();
    change((now) => (isTaken ? leaveBlockOut : takeBlock)(now, block), !isTaken);
  };
  const endSplit = (lines?: string): void => {
    if (lines !== undefined) return change((now) => rewriteBlock(now, block, lines));
    setIsSplitting(false);
    checkbox.current?.focus();
  };
  const button = (title: string, onClick: () => void): VNode => (
    <button key={title} class="link" onClick={onClick}>
      {title}
    </button>
  );

  return (
    <div class={`block${isTaken ? ' taken' : ''}${continues ? ' continues' : ''}`} aria-busy={busy}>
      <label class="grow">
        <input type="checkbox" ref={checkbox} checked={busy ? willBeTaken : isTaken} onClick={toggle} />
        <span dir="auto">{text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH)}…` : text}</span>
      </label>
      <span class="row actions">
        {canJoin && button('Join to the one above', () => change((now) => joinUp(now, block)))}
        {continues && button('Begin a reference here', () => change((now) => splitBefore(now, block)))}
        {isTaken && button('Split or trim', () => setIsSplitting(true))}
      </span>
      {hidden && <span class="badge">hidden</span>}
      {busy && (
        <span class="badge" role="status">
          Reading…
        </span>
      )}
      {!busy && begins.length > 0 && (
        <span class="badge checked" title="Its place in the list">
          {begins.length > 1 ? `${begins[0]}–${begins.at(-1)}` : begins[0]}
        </span>
      )}
      <Problem message={error} />
      {isSplitting && <SplitForm text={blockText(source, block)} onDone={endSplit} />}
    </div>
  );
}
