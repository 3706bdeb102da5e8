import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import type { SplitMode } from '../../../src/read/list/split.js';
import { counted } from '../../counted.js';
import { useAction } from '../hooks.js';
import { Problem } from '../parts.js';
import { kept, useShared } from '../shared.js';
import { useDrop, usePaste } from '../sources/hand-over.js';
import { addressesIn, type Dropped, readFiles, readText, splitAnew } from '../sources/read.js';
import { Results } from '../sources/results.js';
import { keptItems, refreshShown, show, type Source, sources } from '../sources/source.js';

/** The works are invented. */
const EXAMPLE = `Lindqvist, M. K., & Okafor, N. (2019). Sediment budgets of temperate salt marshes. Journal of Estuarine Processes, 42(3), 211–229. https://doi.org/10.5555/jep.2019.0423
Brannigan, T. (2008). The ecology of tidal wetlands (2nd ed.). Edinburgh: Firthside Press.
Moreau C, Tanabe H. Creeks as conveyors of mud. In: Castellanos R, editor. Handbook of coastal morphology. London: Harbour Academic; 2015. p. 87-112.
Northern Estuaries Commission, Marsh Atlas, second survey, Bergen 2021`;

interface Box {
  text: string;
  split: SplitMode;
  /** Whether the results are those of this text. */
  isRead?: boolean;
}

const box = kept<Box>('refsift-box-1', { text: '', split: 'auto' }, ({ text, isRead }) => text !== '' && !isRead);
const setBox = (changes: Partial<Box>): void => box.update((now) => ({ ...now, ...changes }));

function nameOf(some: readonly Source[]): string {
  if (some.length > 1) return counted(some.length, 'source');
  return some[0].name ?? counted(keptItems(some[0]).length, 'pasted reference');
}

export function ExtractView({ isShown }: { isShown: boolean }): VNode {
  const element = useRef<HTMLTextAreaElement>(null);
  const picker = useRef<HTMLInputElement>(null);
  const { text, split, isRead } = useShared(box);
  const { shown, earlier } = useShared(sources);
  const { run, error } = useAction();
  const splitting = useAction();
  useLayoutEffect(() => element.current?.focus(), []);
  // Corrections may have changed in another tab.
  useEffect(() => void (isShown && run(refreshShown)), [isShown]);

  const submit = (given = box.value.text): void => {
    if (!given.trim()) return element.current?.focus();
    setBox({ text: given, isRead: true });
    run(() => readText(given, box.value.split));
  };
  const open = (files: Dropped[]): void => {
    location.hash = 'extract';
    if (box.value.isRead) setBox({ text: '' });
    run(() => readFiles(files, box.value.split));
  };
  const isDropping = useDrop(open);
  usePaste(isShown, submit);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || event.isComposing || event.shiftKey) return;
    if (!event.ctrlKey && !event.metaKey && (isRead || !addressesIn(text))) return;
    event.preventDefault();
    submit();
  };
  const onPaste = (): void => {
    // Straight after a text that has been read, a paste is the next source, and not the rest of its last line.
    if (isRead && element.current?.selectionStart === text.length) element.current.select();
    setTimeout(() => submit());
  };
  const onPick = ({ currentTarget }: Event): void => {
    const input = currentTarget as HTMLInputElement;
    const files = [...(input.files ?? [])];
    if (files.length > 0) open(files.map((file) => ({ file })));
    // So that the same file can be picked again.
    input.value = '';
  };
  const toggleSplit = (): void => {
    setBox({ split: split === 'lines' ? 'auto' : 'lines' });
    splitting.run(() => splitAnew(box.value.split));
  };
  const goBack = (some: Source[]): void => {
    if (isRead) setBox({ text: '' });
    show(some);
    run(refreshShown);
  };

  const isEmpty = shown.length === 0;
  return (
    <>
      {isEmpty && (
        <div class="intro">
          <h2>From a bibliography to Zotero</h2>
          <p class="quiet">Check what was read, correct what is wrong, and copy it as BibTeX, RIS or CSL-JSON.</p>
        </div>
      )}
      <div class={`panel source${isDropping ? ' dropping' : ''}`}>
        <textarea
          ref={element}
          value={text}
          rows={isEmpty ? 8 : 2}
          dir="auto"
          spellcheck={false}
          aria-label="References, or addresses of pages"
          placeholder="Paste a list of references or some addresses, or drop saved pages, PDFs or Word files here"
          onInput={(event) => setBox({ text: event.currentTarget.value, isRead: false })}
          onKeyDown={onKeyDown}
          onPaste={onPaste}
        />
        <div class="row">
          <button class="primary" onClick={() => submit()}>
            Find references
          </button>
          <button onClick={() => picker.current?.click()}>Open files</button>
          <input type="file" multiple hidden ref={picker} onChange={onPick} />
          <label class="quiet" title="For lists. By default, lines that were wrapped are joined">
            <input type="checkbox" checked={split === 'lines'} onChange={toggleSplit} /> One reference a line
          </label>
          {isEmpty && (
            <button class="link" onClick={() => submit(EXAMPLE)}>
              Try an example
            </button>
          )}
          {earlier.map((some) => (
            <button key={some[0].key} class="link" onClick={() => goBack(some)}>
              Back to {nameOf(some)}
            </button>
          ))}
          <span class="quiet" role="status">
            {splitting.busy && 'Reading…'}
          </span>
        </div>
      </div>
      <Problem message={error ?? splitting.error} />
      {!isEmpty && <Results sources={shown} />}
    </>
  );
}
