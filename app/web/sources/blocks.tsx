import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { counted } from '../../counted.js';
import { useAction } from '../hooks.js';
import { Problem } from '../parts.js';
import { BlockRow, type Change } from './block-row.js';
import { itemAbove } from './regroup.js';
import { changeSource, findSource, type Item, keptItems, refreshShown, type Source } from './source.js';

/** A missed reference most often stands next to a found one. */
const NEIGHBOURS_SHOWN = 2;
const UNFOLDED_AT_ONCE = 200;

/** Makes changes in turn, each on the result of the last, and can undo them. */
function useChanges(key: number): { make(change: Change): Promise<void>; undo?(): Promise<void> } {
  const last = useRef(Promise.resolve());
  const [history, setHistory] = useState<Item[][]>([]);
  const make = (change: Change): Promise<void> => {
    const work = async (): Promise<void> => {
      const source = findSource(key);
      if (!source) return;
      await change(source);
      setHistory((all) => [...all, source.items]);
    };
    return (last.current = last.current.then(work, work));
  };
  const undo = (): Promise<void> => {
    changeSource(key, (source) => ({ ...source, items: history[history.length - 1] }));
    setHistory(history.slice(0, -1));
    return refreshShown();
  };
  return { make, undo: history.length > 0 ? undo : undefined };
}

/** A page's text, block by block. Long stretches without references are folded. */
export function Blocks({ source }: { source: Source }): VNode {
  const { blocks = [] } = source;
  const items = keptItems(source);
  const uses = blocks.map(() => ({ begins: [] as number[], continues: false }));
  items.forEach(({ lines: [first, ...rest] }, i) => {
    if (first) uses[first.block].begins.push(i + 1);
    for (const { block } of rest) uses[block].continues ||= block !== first.block;
  });
  const { make, undo } = useChanges(source.key);
  const undoing = useAction();
  const [sought, setSought] = useState('');
  const [unfolded, setUnfolded] = useState(() => {
    const taken = source.items.flatMap(({ lines }) => lines.map(({ block }) => block));
    if (taken.length === 0) return new Set(blocks.slice(0, UNFOLDED_AT_ONCE).keys());
    const around = Array.from({ length: 2 * NEIGHBOURS_SHOWN + 1 }, (_, i) => i - NEIGHBOURS_SHOWN);
    return new Set(taken.flatMap((block) => around.map((step) => block + step)));
  });
  const isShown = (i: number): boolean =>
    sought
      ? blocks[i].text.toLowerCase().includes(sought.toLowerCase())
      : unfolded.has(i) || uses[i].continues || uses[i].begins.length > 0;

  const rows: VNode[] = [];
  for (let i = 0; i < blocks.length; i++) {
    const folded: number[] = [];
    while (i < blocks.length && !isShown(i)) folded.push(i++);
    if (folded.length > 0 && !sought) {
      const unfold = (): void => setUnfolded(new Set([...unfolded, ...folded.slice(0, UNFOLDED_AT_ONCE)]));
      rows.push(
        <button key={-1 - i} class="link fold" onClick={unfold}>
          Show {counted(folded.length, 'more block')}
        </button>,
      );
    }
    if (i === blocks.length) break;
    const canJoin = itemAbove(items, i) !== undefined;
    rows.push(<BlockRow key={i} source={source} block={i} {...uses[i]} canJoin={canJoin} onChange={make} />);
  }
  return (
    <>
      <p class="row">
        <span class="quiet grow">
          The ticked blocks were taken. Each block can be added, left out, joined or split.
        </span>
        <button disabled={!undo} onClick={() => undo && undoing.run(undo)}>
          Undo
        </button>
        <input
          type="search"
          aria-label="Find in the page"
          placeholder="Find in the page"
          onInput={(event) => setSought(event.currentTarget.value)}
        />
      </p>
      <Problem message={undoing.error} />
      <div class="panel blocks">{rows.length > 0 ? rows : <span class="quiet">No block has such text.</span>}</div>
    </>
  );
}
