import type { Document } from '../../document/document.js';
import { shippedLabeller } from '../../label/shipped.js';
import { readModel } from '../../model-file.js';
import { packageFile } from '../../package-file.js';
import type { Crf } from '../../sequence/crf.js';
import { restoreCrf, type StoredCrf } from '../../sequence/stored-crf.js';
import { labelHeader, type Header } from './header.js';
import { topLines } from './page-lines.js';
import { tokeniseLines } from './tokens.js';
import { wordReader, type Word } from './words.js';

export const HEADER_MODEL_KIND = 'header';
const SHIPPED_HEADER = 'models/header.model';

const LEAST_ECHO = 0.25;

let shipped: { crf: Crf; wordOf: (text: string) => Word } | undefined;

/** Reads a work's title, authors, affiliations, date and abstract from the top of a page that does not state them. */
export function readHeader(document: Document): Header {
  shipped ??= {
    crf: restoreCrf(readModel(HEADER_MODEL_KIND, packageFile(SHIPPED_HEADER)).content as StoredCrf),
    wordOf: wordReader(shippedLabeller().parts.lexicon),
  };
  const lines = topLines(document);
  const header = labelHeader(shipped.crf, lines, tokeniseLines(lines, shipped.wordOf));
  // Where nothing else looks like a paper, the largest line may be anything, and the page's `title` has to agree.
  const isPaper = header.author.length > 0 || header.abstract !== undefined;
  const isEchoed = lines.some(
    ({ text, typography }) => text === header.title && typography && typography.echo >= LEAST_ECHO,
  );
  return isPaper || isEchoed || document.metadata.titles.length === 0 ? header : { ...header, title: undefined };
}
