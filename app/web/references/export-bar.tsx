import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatReferences } from '../../../src/format/formats.js';
import type { Reference } from '../../../src/reference.js';
import { counted } from '../../counted.js';
import { unsaved } from '../editor/unsaved.js';
import { copyText, saveFile } from '../files.js';
import { useAction } from '../hooks.js';
import { Choice, Problem } from '../parts.js';
import { useShared } from '../shared.js';

const NAMES = { bibtex: 'BibTeX', ris: 'RIS', csl: 'CSL-JSON' };
export type ExportFormat = keyof typeof NAMES;
export const FILE_NAMES = { bibtex: 'references.bib', ris: 'references.ris', csl: 'references.json' };
const FORMAT_KEY = 'refsift-format';

/** The format that the user chose last, and the buttons that choose it. */
export function useExportFormat(): [ExportFormat, VNode] {
  const [format, setFormat] = useState(() => {
    const kept = localStorage.getItem(FORMAT_KEY) ?? '';
    return Object.hasOwn(NAMES, kept) ? (kept as ExportFormat) : 'bibtex';
  });
  const choose = (chosen: ExportFormat): void => {
    localStorage.setItem(FORMAT_KEY, chosen);
    setFormat(chosen);
  };
  return [format, <Choice label="Format" options={NAMES} value={format} onChange={choose} />];
}

export function ExportBar({ references }: { references: readonly Reference[] }): VNode {
  const [format, formatChoice] = useExportFormat();
  const [note, setNote] = useState('');
  const action = useAction();
  useEffect(() => setNote(''), [references, format]);
  const drafts = useShared(unsaved).filter(([text]) => references.some((one) => one.text === text)).length;
  const without = drafts > 0 ? `, without ${counted(drafts, 'unsaved correction')}` : '';
  const what = `${counted(references.length, 'reference')} as ${NAMES[format]}${without}`;
  const copy = async (): Promise<void> => {
    await copyText(formatReferences(references, format));
    setNote(`Copied ${what}. In Zotero, choose File → Import from Clipboard.`);
  };
  const save = (): void => {
    saveFile(formatReferences(references, format), FILE_NAMES[format]);
    setNote(`Downloaded ${what}. In Zotero, choose File → Import.`);
  };
  return (
    <div class="export">
      <div class="row">
        {formatChoice}
        <button class="primary" disabled={references.length === 0} onClick={() => action.run(copy)}>
          Copy for Zotero
        </button>
        <button disabled={references.length === 0} onClick={save}>
          Download
        </button>
      </div>
      <p class="note" role="status">
        {note}
      </p>
      <Problem message={action.error} />
    </div>
  );
}
