/** Sends what the user gave to the route that reads it. */
import type { TextBlock } from '../../../src/analyse.js';
import type { SplitMode } from '../../../src/read/list/split.js';
import type { CslItem } from '../../../src/csl.js';
import { api } from '../api.js';
import type { ShownReference } from './card.js';

export interface Result {
  references: ShownReference[];
  /** Names the page or the list in its corrections. */
  doc: string;
  document?: CslItem;
  blocks?: TextBlock[];
  warnings?: string[];
}

/** One address and nothing else: "https://example.org/a", "www.example.org" or "example.org/a". */
const ADDRESS = /^(?:https?:\/\/|www\.|[a-z][a-z\d-]*(?:\.[a-z\d-]+)+\/)\S+$/i;
/** "10.1000/xyz" or "doi:10.1000/xyz" */
const LONE_DOI = /^(?:doi: ?)?(?<doi>10\.\d{4,9}\/\S+)$/i;
/** "<!doctype", "<?xml", "<html>" or "<div class=…" at the start. */
const STARTS_AS_MARKUP = /^\s*<(?:[!?]|[a-z][a-z\d]*[\s>])/i;
const PAGE_FILE = /\.(?:[xs]?html?|mht(?:ml)?)$/i;
const SNIFFED_BYTES = 1024;

const PAGE = 'extract?blocks=true';
const list = (split: SplitMode): string => `parse?split=${split}`;

function addressOf(text: string): string | undefined {
  const doi = LONE_DOI.exec(text)?.groups?.doi;
  if (doi) return `https://doi.org/${doi}`;
  return ADDRESS.test(text) ? text.replace(/^(?!https?:)/i, 'https://') : undefined;
}

async function read(path: string, body: unknown, doc: string): Promise<Result> {
  const answer = await api<Omit<Result, 'doc'> & { source?: string }>(path, 'POST', body);
  // The server's `source` is the URL without a password that it may hold.
  return { ...answer, doc: answer.source && answer.source !== '-' ? answer.source : doc };
}

export function readText(text: string, split: SplitMode): Promise<Result> {
  const doc = `pasted ${new Date().toISOString()}`;
  const url = addressOf(text.trim());
  if (url) return read(PAGE, { url }, doc);
  return STARTS_AS_MARKUP.test(text) ? read(PAGE, { html: text }, doc) : read(list(split), { text }, doc);
}

export async function readFile(file: File, split: SplitMode): Promise<Result> {
  const isPage = PAGE_FILE.test(file.name) || STARTS_AS_MARKUP.test(await file.slice(0, SNIFFED_BYTES).text());
  // As bytes, since the server tells encodings apart better than a browser does.
  return read(isPage ? PAGE : list(split), new Blob([file], { type: 'application/octet-stream' }), file.name);
}

/** The references in a block that the user adds. */
export async function readBlock(text: string): Promise<ShownReference[]> {
  return (await api<Result>('parse', 'POST', { references: [text] })).references;
}
