import type { Document } from '../../document/document.js';
import { readModel } from '../../model-file.js';
import { packageFile } from '../../package-file.js';
import type { Crf } from '../../sequence/crf.js';
import { restoreCrf, type StoredCrf } from '../../sequence/stored-crf.js';
import { ABSTRACT, AFFILIATION } from '../../words/bylines.js';
import { labelHeader, type Header } from './header.js';
import { topLines } from './page-lines.js';
import { tokeniseLines } from './tokens.js';
import { shippedWordOf } from './words.js';

export const HEADER_MODEL_KIND = 'header';
const SHIPPED_HEADER = 'models/header.model';

const LEAST_ECHO = 0.25;
const TOP_LENGTH = 20_000;
/** The word that opens an abstract, or the start of an affiliation. */
const SIGN_OF_PAPER = new RegExp(`^(?:${ABSTRACT}|.{0,40}(?:${AFFILIATION}))`, 'im');

let crf: Crf | undefined;

/** Reads a work's title, authors, affiliations, date and abstract from the top of a page that does not state them. */
export function readHeader(document: Document): Header {
  crf ??= restoreCrf(readModel(HEADER_MODEL_KIND, packageFile(SHIPPED_HEADER)).content as StoredCrf);
  const lines = topLines(document);
  const header = labelHeader(crf, lines, tokeniseLines(lines, shippedWordOf));
  // Where nothing else looks like a paper, the largest line may be anything, and the page's `title` has to agree.
  const isPaper = header.author.length > 0 || header.abstract !== undefined;
  const isEchoed = lines.some(
    ({ text, typography }) => text === header.title && typography && typography.echo >= LEAST_ECHO,
  );
  return isPaper || isEchoed || document.metadata.titles.length === 0 ? header : { ...header, title: undefined };
}

/** Most web pages are no papers, and their headers are not worth the time. */
export function mayBePaper({ text, metadata }: Document): boolean {
  return !metadata.web || SIGN_OF_PAPER.test(text.slice(0, TOP_LENGTH));
}
