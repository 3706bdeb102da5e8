import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { TextBlock } from '../../../src/analyse.js';
import { counted } from '../../counted.js';

interface Props {
  blocks: readonly TextBlock[];
  taken: ReadonlySet<number>;
  onToggle(block: number): void;
}

/** A missed reference most often stands next to a found one. */
const NEIGHBOURS_SHOWN = 2;
const UNFOLDED_AT_ONCE = 200;
const PREVIEW_LENGTH = 400;

/** A page's text, block by block. Long stretches without references are folded. */
export function Blocks({ blocks, taken, onToggle }: Props): VNode {
  const [sought, setSought] = useState('');
  const [unfolded, setUnfolded] = useState(() => {
    if (taken.size === 0) return new Set(blocks.slice(0, UNFOLDED_AT_ONCE).keys());
    const around = Array.from({ length: 2 * NEIGHBOURS_SHOWN + 1 }, (_, i) => i - NEIGHBOURS_SHOWN);
    return new Set([...taken].flatMap((block) => around.map((step) => block + step)));
  });
  const isShown = (i: number): boolean =>
    sought ? blocks[i].text.toLowerCase().includes(sought.toLowerCase()) : unfolded.has(i) || taken.has(i);

  const rows: VNode[] = [];
  for (let i = 0; i < blocks.length;) {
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
    const [index, { text, hidden }] = [i, blocks[i++]];
    rows.push(
      <label key={index} class={taken.has(index) ? 'taken' : undefined}>
        <input type="checkbox" checked={taken.has(index)} onChange={() => onToggle(index)} />
        <span dir="auto" class="grow">
          {text.length > PREVIEW_LENGTH ? `${text.slice(0, PREVIEW_LENGTH)}…` : text}
        </span>
        {hidden && <span class="badge">hidden</span>}
      </label>,
    );
  }
  return (
    <>
      <p class="row">
        <span class="quiet grow">The ticked blocks were taken. Tick one to add it, or clear it to leave it out.</span>
        <input
          type="search"
          aria-label="Find in the page"
          placeholder="Find in the page"
          onInput={(event) => setSought(event.currentTarget.value)}
        />
      </p>
      <div class="panel blocks">{rows.length > 0 ? rows : <span class="quiet">No block has such text.</span>}</div>
    </>
  );
}
