import { checkOptions } from './arguments.js';
import { citeWorks, type Cited } from './cite-works.js';
import { describeDocument } from './describe/describe.js';
import { withDeclaredEntries } from './document/declared.js';
import type { Document } from './document/document.js';
import { checkLimit } from './document/limits.js';
import { RefsiftError } from './errors.js';
import { confine, hasSelectors, nothingWithinMessage, unmatchedMessage } from './extract-selection.js';
import { locateEntries } from './locate/locate.js';
import type { Layout } from './locate/segment/candidates.js';
import type { Model } from './model.js';
import { readHtml } from './read/encoding/decode-html.js';
import { readPage, type HtmlPage } from './read/html/read.js';
import { checkSelectors, type Selectors } from './read/html/select/match.js';
import { readSelection } from './read/html/select/read-selection.js';
import { withCitedRecords } from './record/cited-records.js';
import type { ExtractedPage, NotesMode } from './reference.js';

/** Which parts of a document are read. */
export interface PartOptions extends Selectors {
  /** `never` leaves out footnotes, endnotes and margin notes, and gives the bibliography alone. Default: `auto`. */
  notes?: NotesMode;
}

export interface ExtractOptions extends PartOptions {
  /** The page's address, for `document.URL`. */
  url?: string;
  /** The charset in the page's HTTP header. It is used for bytes only. */
  charset?: string;
  /** A parser from `loadModel`. It parses the references that are found. Default: the shipped one. */
  model?: Model;
  /** Hears of an `ignore` that matches nothing, and of a `within` that holds no reference. One that matches nothing is an error. */
  onWarning?: (message: string) => void;
}

export interface Extraction {
  page: ExtractedPage;
  /** One for each of `page.references`, but for records at its end that the document does not print. */
  citations: Cited['citations'];
  layout: Layout;
}

/** "https://example.org/article" or "saved/article.html". */
const ADDRESS = /^(?:https?:\/\/[^\s<]{1,2000}|[^\s<]{1,260}\.html?)$/i;

/** The pipeline, for a document of any format. */
export function extract(document: Document, { model, url, notes }: ExtractOptions): Extraction {
  const { entries, layout } = locateEntries(document);
  const { citations, ...cited } = citeWorks(withDeclaredEntries(entries, document), layout, notes, model);
  const references = withCitedRecords(cited.references, document.metadata.citedRecords);
  // A reference manager's record that no entry prints is cited in a note, where there are notes.
  if (notes === 'never' && document.groups.some(({ role }) => role === 'note')) references.length = citations.length;
  const places = entries.flatMap(({ place }) => place ?? []);
  return { page: { document: describeDocument(document, url, places), ...cited, references }, citations, layout };
}

export function read(html: string | Uint8Array, charset?: string, warn?: (doubt: string) => void): HtmlPage {
  if (typeof html !== 'string' && !(html instanceof Uint8Array))
    throw new RefsiftError('usage', 'a page must be a string or bytes');
  checkLimit('size', html.length);
  return readPage(typeof html === 'string' ? html : readHtml(html, charset, warn));
}

/** The references that the selectors leave. The caller takes the page's own record from the whole page. */
export function extractSelected(
  html: string | Uint8Array,
  options: ExtractOptions,
): Extraction & { unmatched: (keyof Selectors)[] } {
  const selection = readSelection(typeof html === 'string' ? html : readHtml(html, options.charset), options);
  return { ...confine(extract(selection.document, options), selection), unmatched: selection.unmatched };
}

/** Finds and parses the references of an HTML page. It runs no script and fetches nothing. */
export function extractReferences(html: string | Uint8Array, options: ExtractOptions = {}): ExtractedPage {
  checkOptions(options, '{ url }');
  if (typeof html === 'string' && ADDRESS.test(html)) {
    throw new RefsiftError('usage', "extractReferences takes a page's HTML, not its URL or path");
  }
  checkSelectors(options);
  const { document } = read(html, options.charset);
  const whole = extract(document, options).page;
  if (!hasSelectors(options)) return whole;
  const { page, unmatched } = extractSelected(html, options);
  if (unmatched.includes('within')) throw new RefsiftError('input', unmatchedMessage('within', options));
  if (unmatched.includes('ignore')) options.onWarning?.(unmatchedMessage('ignore', options));
  if (options.within !== undefined && page.references.length === 0) options.onWarning?.(nothingWithinMessage(options));
  return { ...page, document: whole.document };
}
