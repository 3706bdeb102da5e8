import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { DOUBTFUL_BELOW } from '../../../src/learn/correct/limits.js';
import { Choice } from '../parts.js';
import { ReferenceList } from '../references/list.js';
import { Unresolved } from '../references/record.js';
import type { Entry } from '../references/row.js';
import { Blocks } from './blocks.js';
import { type Item, refreshShown, setRemoved, type Source } from './source.js';

const LIST_VIEWS = { listed: 'As listed', doubtful: 'Doubtful first' };
const PAGE_VIEWS = { ...LIST_VIEWS, blocks: 'Page blocks' };
type View = keyof typeof PAGE_VIEWS;

function firstView({ items, blocks }: Source): View {
  if (items.length === 0 && blocks) return 'blocks';
  return items.some(({ rank }) => rank < DOUBTFUL_BELOW) ? 'doubtful' : 'listed';
}

/** The others keep their order. */
function doubtfulFirst(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => Math.min(a.rank, DOUBTFUL_BELOW) - Math.min(b.rank, DOUBTFUL_BELOW));
}

/** The references of one list or page. */
export function SourceView({ source }: { source: Source }): VNode {
  const { key, doc, items, blocks, unresolved } = source;
  const [view, setView] = useState(() => firstView(source));
  const removed = items.filter(({ isRemoved }) => isRemoved).length;
  const listBefore = async (entry: Entry): Promise<Entry['reference'][]> => {
    const place = items.findIndex((item) => item.key === entry.key);
    return items.slice(0, place).map(({ reference }) => reference);
  };
  return (
    <>
      <div class="row">
        <Choice
          label="View"
          options={(blocks ? PAGE_VIEWS : LIST_VIEWS) as typeof PAGE_VIEWS}
          value={view}
          onChange={(chosen) => setView(chosen as View)}
        />
        {removed > 0 && (
          <button class="link" onClick={() => setRemoved(key, () => true, false)}>
            Put back {removed} removed
          </button>
        )}
      </div>
      {view === 'blocks' ? (
        <Blocks source={source} />
      ) : (
        <ReferenceList
          key={view}
          entries={view === 'doubtful' ? doubtfulFirst(items) : items}
          docOf={() => doc}
          listBefore={listBefore}
          onCorrected={refreshShown}
          onRemove={(entry, isRemoved) => setRemoved(key, (item) => item.key === entry.key, isRemoved)}
        />
      )}
      <Unresolved citations={unresolved} />
    </>
  );
}
