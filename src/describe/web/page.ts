import type { Document, WebMetadata } from '../../document/document.js';
import type { Range } from '../../document/range.js';
import type { Header } from '../header/header.js';

/** All that the rankers see of a web page. */
export interface WebPage {
  document: Document;
  web: WebMetadata;
  /** What the model of papers' headers finds, if the page's metadata names no work. */
  header?: Header;
  /** Where its references are. Their authors and dates are not its own. */
  cited: readonly Range[];
}
