import { printableJson } from './printable.js';
import { UniqueKeys } from './unique-keys.js';
import { listWriter, type PageResult, type Writer } from './writer.js';

const REFERENCES_A_PIECE = 200;
const NO_REFERENCES = '"references":[]';

export function jsonLine(value: unknown): string {
  return `${printableJson(value)}\n`;
}

/** With their citing sentences, a book's references are about as long as the book. */
function* pageInPieces(page: PageResult): Generator<string> {
  if ('error' in page || page.references.length <= REFERENCES_A_PIECE) return yield jsonLine(page);
  const frame = jsonLine({ ...page, references: [] });
  const end = frame.indexOf(NO_REFERENCES) + NO_REFERENCES.length - 1;
  yield frame.slice(0, end);
  for (let first = 0; first < page.references.length; first += REFERENCES_A_PIECE) {
    const items = printableJson(page.references.slice(first, first + REFERENCES_A_PIECE)).slice(1, -1);
    yield first > 0 ? `,${items}` : items;
  }
  yield frame.slice(end);
}

export function jsonLinesWriter(): Writer {
  return { start: () => '', page: jsonLine, pageInPieces, reference: jsonLine, end: () => '' };
}

/** One array, an item a line. Citation processors drop all but one of the items that share an id, so ids are unique. */
export function cslWriter(): Writer {
  const ids = new UniqueKeys();
  let count = 0;
  return listWriter(({ csl }) => `${count++ > 0 ? ',' : ''}\n  ${printableJson({ ...csl, id: ids.claim(csl.id) })}`, {
    start: () => '[',
    end: () => (count > 0 ? '\n]\n' : ']\n'),
  });
}
