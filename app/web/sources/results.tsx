import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { DOUBTFUL_BELOW } from '../../../src/learn/correct/limits.js';
import { counted } from '../../counted.js';
import { Problem } from '../parts.js';
import { ExportBar } from '../references/export-bar.js';
import { SourceView } from './source-view.js';
import { keptItems, type Source } from './source.js';

/** With more, each is folded until it is asked for. */
const MOST_UNFOLDED = 5;

function Name({ source: { name, document: page } }: { source: Source }): VNode {
  return (
    <span class="grow">
      {name} {page?.title && <span class="quiet">“{page.title}”</span>}
    </span>
  );
}

function Problems({ source: { error, warnings = [] } }: { source: Source }): VNode[] {
  return [error, ...new Set(warnings)].map((message, i) => <Problem key={i} message={message} isWarning={i > 0} />);
}

const hasContent = ({ items, blocks }: Source): boolean => items.length > 0 || Boolean(blocks?.length);

function OneOfSeveral({ source, startsOpen }: { source: Source; startsOpen: boolean }): VNode {
  const [isOpen, setIsOpen] = useState(startsOpen);
  const { name, isReading, error } = source;
  return (
    <section aria-label={name}>
      <h3 class="row source-name">
        <Name source={source} />
        {isReading && <span class="quiet">Reading…</span>}
        {!isReading && !error && (
          <button class="link" aria-expanded={isOpen} onClick={() => setIsOpen(!isOpen)}>
            {counted(keptItems(source).length, 'reference')}
          </button>
        )}
      </h3>
      <Problems source={source} />
      {isOpen && hasContent(source) && <SourceView source={source} />}
    </section>
  );
}

/** All that was last read, under one count and one export. */
export function Results({ sources }: { sources: readonly Source[] }): VNode {
  const references = useMemo(() => sources.flatMap(keptItems).map(({ reference }) => reference), [sources]);
  const doubtful = references.filter(({ confidence }) => confidence < DOUBTFUL_BELOW).length;
  const waiting = sources.filter(({ isReading }) => isReading).length;
  const failed = sources.filter(({ error }) => error).length;
  const only = sources.length === 1 ? sources[0] : undefined;
  const remarks = [
    !only && `from ${counted(sources.length - waiting - failed, 'source')}`,
    !only && failed > 0 && `${failed} not read`,
    !only && waiting > 0 && `reading ${waiting} more…`,
    doubtful > 0 && `${doubtful} worth a look`,
  ].filter(Boolean);
  const nothing = waiting > 0 ? 'Reading…' : failed === sources.length ? 'Nothing was read' : 'No references found';
  const hasItems = sources.some(({ items }) => items.length > 0);
  return (
    <section aria-label="Results">
      <div class="heading">
        <div class="grow" role="status">
          <h2>
            {hasItems ? counted(references.length, 'reference') : nothing}
            <span class="quiet">{remarks.map((remark) => ` · ${remark}`)}</span>
          </h2>
          {only && <Name source={only} />}
        </div>
        {hasItems && <ExportBar references={references} />}
      </div>
      {only && <Problems source={only} />}
      {only && hasContent(only) && <SourceView key={only.key} source={only} />}
      {!only &&
        sources.map((source) => (
          <OneOfSeveral key={source.key} source={source} startsOpen={sources.length <= MOST_UNFOLDED} />
        ))}
    </section>
  );
}
