/** Sends what the user gave to the route that reads it. */
import type { SplitMode } from '../../../src/read/list/split.js';
import { api, sentenceOf } from '../api.js';
import type { ShownReference } from '../references/card.js';
import { linesOf } from './lines.js';
import { changeSource, findSource, itemOf, type Line, newKey, show, type Source, sources } from './source.js';

/** What the server says of one page or list. */
type Answer = Pick<Source, 'error' | 'warnings' | 'document' | 'blocks' | 'unresolved' | 'text'> & {
  source?: string;
  references?: ShownReference[];
};

interface Reading {
  name?: string;
  /** A file of URLs gives more to read. */
  read(): Promise<(Answer | Reading)[]>;
}

/** A browser hands a folder over as a file that cannot be read. */
export interface Dropped {
  file: File;
  isFolder?: boolean;
}

/** "https://example.org/a", "www.example.org" or "example.org/a". */
const ADDRESS = /^(?:https?:\/\/|www\.|[a-z][a-z\d-]*(?:\.[a-z\d-]+)+\/)\S+$/i;
/** "10.1000/xyz" or "doi:10.1000/xyz" */
const LONE_DOI = /^(?:doi: ?)?(?<doi>10\.\d{4,9}\/\S+)$/i;
/** "<!doctype", "<?xml", "<html>" or "<div class=…" at the start. */
const STARTS_AS_MARKUP = /^\s*<(?:[!?]|[a-z][a-z\d]*[\s>])/i;
const CREDENTIALS = /(?<=^https?:\/\/)[^/]*@/i;
const READ_AT_ONCE = 3;

/** The URLs of a text that holds nothing else. */
export function addressesIn(text: string): string[] | undefined {
  const doi = LONE_DOI.exec(text.trim())?.groups?.doi;
  if (doi) return [`https://doi.org/${doi}`];
  const words = text.trim().split(/[,;]?\s+/);
  if (!words.every((word) => ADDRESS.test(word))) return undefined;
  return [...new Set(words.map((word) => word.replace(/^(?!https?:)/i, 'https://')))];
}

function sourceOf({ source, references = [], ...rest }: Answer, { name, doc }: Source): Source {
  const own = references.map((): Line[] => []);
  rest.blocks?.forEach(({ text, references }, block) => {
    for (const i of new Set(references)) own[i].push({ block, text });
  });
  const items = references.map((reference, i) => itemOf(reference, linesOf(reference.text, own[i])));
  const named = source && source !== '-' ? source : name;
  return {
    ...rest,
    error: rest.error && sentenceOf(rest.error),
    warnings: rest.warnings?.map(sentenceOf),
    key: newKey(),
    name: named,
    doc: named ?? doc,
    items,
  };
}

async function readAll(readings: readonly Reading[]): Promise<void> {
  const doc = `pasted ${new Date().toISOString()}`;
  const queue: [Reading, Source][] = [];
  const enqueue = (reading: Reading): Source => {
    const source = { key: newKey(), name: reading.name, doc, items: [], isReading: true };
    queue.push([reading, source]);
    return source;
  };
  const work = async (): Promise<void> => {
    for (let next = queue.shift(); next; next = queue.shift()) {
      const [{ read }, source] = next;
      // Other results may have taken its place by now.
      const answers = findSource(source.key) ? await read().catch((error) => [{ error: sentenceOf(error) }]) : [];
      const results = answers.map((answer) => ('read' in answer ? enqueue(answer) : sourceOf(answer, source)));
      changeSource(source.key, () => results);
    }
  };
  show(readings.map(enqueue));
  await Promise.all(Array.from({ length: READ_AT_ONCE }, work));
}

const readPage = async (body: object): Promise<Answer[]> => [await api<Answer>('extract?blocks=true', 'POST', body)];
const pageReading = (url: string): Reading => ({ name: url.replace(CREDENTIALS, ''), read: () => readPage({ url }) });
const parse = (text: string, split: SplitMode): Promise<Answer> => api<Answer>('parse', 'POST', { text, split });

export function readText(text: string, split: SplitMode): Promise<void> {
  const urls = addressesIn(text);
  if (urls) return readAll(urls.map(pageReading));
  if (STARTS_AS_MARKUP.test(text)) return readAll([{ read: () => readPage({ html: text }) }]);
  return readAll([{ read: async () => [{ ...(await parse(text, split)), text }] }]);
}

export function readFiles(files: readonly Dropped[], split: SplitMode): Promise<void> {
  const read = async ({ file, isFolder }: Dropped): ReturnType<Reading['read']> => {
    if (isFolder) throw new Error('this is a folder: drop the files in it, or give it to "refsift extract"');
    const bytes = await file.arrayBuffer().catch(() => {
      throw new Error('it cannot be read: it is a folder, or has been moved');
    });
    // As bytes, since the server tells encodings apart better than a browser does.
    const body = new Blob([bytes], { type: 'application/octet-stream' });
    const path = `read?${new URLSearchParams({ name: file.name, split })}`;
    const answers = (await api<{ sources: Answer[] }>(path, 'POST', body)).sources;
    const urls = addressesIn(answers[0].text ?? '');
    return urls ? urls.map(pageReading) : answers;
  };
  return readAll(files.map((one) => ({ name: one.file.name, read: () => read(one) })));
}

let lastSplit: SplitMode;

/** Cuts the lists that are shown anew. What was removed stays so, and pages are left alone. */
export async function splitAnew(split: SplitMode): Promise<void> {
  lastSplit = split;
  for (const { key, text } of sources.value.shown) {
    if (text === undefined) continue;
    const { references = [] } = await parse(text, split);
    if (split !== lastSplit) return;
    changeSource(key, (source) => {
      const leftOut = new Set(source.leftOut);
      for (const { reference, isRemoved } of source.items) leftOut[isRemoved ? 'add' : 'delete'](reference.text);
      const items = references.map((reference) => ({ ...itemOf(reference), isRemoved: leftOut.has(reference.text) }));
      return { ...source, items, leftOut: [...leftOut] };
    });
  }
}
