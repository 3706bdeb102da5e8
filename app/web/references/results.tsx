import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { counted } from '../../counted.js';
import { api } from '../api.js';
import { useAction } from '../hooks.js';
import { Choice, Problem } from '../parts.js';
import { Blocks } from './blocks.js';
import { DOUBTFUL_BELOW, type ShownReference } from './card.js';
import { ExportBar } from './export-bar.js';
import { type Entry, ReferenceList } from './list.js';
import { readBlock, type Result } from './sources.js';

interface Item extends Entry {
  /** The blocks that it was taken from. */
  blocks: number[];
  /** Its confidence when it came, so that a correction does not move it away from under the user. */
  rank: number;
  isRemoved?: boolean;
}

const LIST_VIEWS = { doubtful: 'Least confident first', listed: 'As listed' };
const PAGE_VIEWS = { ...LIST_VIEWS, blocks: 'Page blocks' };

const itemOf = (reference: ShownReference, key: number, blocks: number[]): Item => ({
  key,
  reference,
  blocks,
  rank: reference.confidence,
});

function itemsOf({ references, blocks = [] }: Result): Item[] {
  const items = references.map((reference, key) => itemOf(reference, key, []));
  blocks.forEach((block, index) => block.references.forEach((i) => items[i].blocks.push(index)));
  return items;
}

/** What one list or page gave, as the user has changed it since. */
export function Results({ result }: { result: Result }): VNode {
  const { doc, document: page, blocks, warnings = [] } = result;
  const [items, setItems] = useState(() => itemsOf(result));
  const [view, setView] = useState<keyof typeof PAGE_VIEWS>(items.length === 0 && blocks ? 'blocks' : 'doubtful');
  const adding = useAction();
  const isFresh = useRef(true);
  const kept = useMemo(() => items.filter(({ isRemoved }) => !isRemoved), [items]);
  const references = useMemo(() => kept.map(({ reference }) => reference), [kept]);
  const doubtful = references.filter(({ confidence }) => confidence < DOUBTFUL_BELOW).length;
  const taken = new Set(kept.flatMap((item) => item.blocks));

  const setRemoved = (isMeant: (item: Item) => boolean, isRemoved: boolean): void =>
    setItems((all) => all.map((item) => (isMeant(item) ? { ...item, isRemoved } : item)));

  const refresh = async (): Promise<void> => {
    const body = { references: items.map(({ reference }) => reference) };
    const answer = await api<typeof body>('corrections/apply', 'POST', body);
    const fresh = new Map(items.map(({ key }, i) => [key, answer.references[i]]));
    setItems((all) => all.map((item) => ({ ...item, reference: fresh.get(item.key) ?? item.reference })));
  };

  const toggle = (block: number): void => {
    const isOfBlock = (item: Item): boolean => item.blocks.includes(block);
    if (items.some(isOfBlock)) return setRemoved(isOfBlock, taken.has(block));
    adding.run(async () => {
      const added = await readBlock(blocks?.[block].text ?? '');
      setItems((all) => {
        if (all.some(isOfBlock)) return all;
        const place = all.findLastIndex((item) => item.blocks[0] < block) + 1;
        return all.toSpliced(place, 0, ...added.map((reference, i) => itemOf(reference, all.length + i, [block])));
      });
    });
  };
  const choose = (chosen: typeof view): void => {
    isFresh.current = false;
    setView(chosen);
  };

  return (
    <section aria-label="Results">
      <div class="heading">
        <div class="grow">
          <h2>
            {items.length === 0 ? 'No references found' : counted(kept.length, 'reference')}
            {doubtful > 0 && <span class="quiet"> · {doubtful} worth a look</span>}
          </h2>
          {page?.title && <p class="quiet">in “{page.title}”</p>}
        </div>
        <ExportBar references={references} />
      </div>
      {warnings.map((warning) => (
        <Problem key={warning} message={warning} />
      ))}
      <div class="row">
        <Choice
          label="View"
          options={(blocks ? PAGE_VIEWS : LIST_VIEWS) as typeof PAGE_VIEWS}
          value={view}
          onChange={choose}
        />
        {kept.length < items.length && (
          <button class="link" onClick={() => setRemoved(() => true, false)}>
            Put back {items.length - kept.length} removed
          </button>
        )}
      </div>
      <Problem message={adding.error} />
      {view === 'blocks' ? (
        <Blocks blocks={blocks ?? []} taken={taken} onToggle={toggle} />
      ) : (
        <ReferenceList
          key={view}
          entries={view === 'doubtful' ? kept.toSorted((a, b) => a.rank - b.rank) : kept}
          doc={doc}
          takesFocus={isFresh.current}
          onCorrected={refresh}
          onRemove={({ key }) => setRemoved((item) => item.key === key, true)}
        />
      )}
    </section>
  );
}
