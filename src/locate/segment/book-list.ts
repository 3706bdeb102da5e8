import type { Document } from '../../document/document.js';
import { HAS_YEAR, YEARS } from '../../words/years.js';
import type { Candidate } from './candidates.js';
import { MIN_LIST, MOST } from './sizes.js';

const BOOKS = /book|bücher|livr|libr|ouvrages|monogra|著[書作]|저서/i;
/** What parts an author from a title: "Brandt: Dunes", "Dunes, by Brandt", "Dunes (Brandt)", "Brandt – Dunes". */
const AUTHOR_AND_TITLE = /\S(?:[:,.] | [–—-] | \(| by )\S|[『《「，]/;
const MAX_LENGTH = 220;
const MAX_LINES = 3;
/** Blocks between a heading and its list. */
const MAX_LEAD = 4;

function isUndatedBook({ entry: { text }, lines }: Candidate): boolean {
  return text.length <= MAX_LENGTH && lines.length <= MAX_LINES && !HAS_YEAR.test(text) && AUTHOR_AND_TITLE.test(text);
}

/** Straight under "Books" or "Further reading", a list may give no more than authors and titles. */
export function markBooks(list: readonly Candidate[], document: Document): void {
  const [{ section, index }] = list;
  if (list.length < MIN_LIST || index - section.index > MAX_LEAD) return;
  if (section.kind !== 'references' && !(section.kind === 'publications' && BOOKS.test(section.heading))) return;
  const headed = list.filter((candidate) => candidate.section === section);
  const books = headed.filter(isUndatedBook);
  if (books.length < Math.max(MIN_LIST, MOST * headed.length)) return;
  // With years between them, they are parts of whole entries.
  const years = document.text.slice(headed[0].start, headed[headed.length - 1].end).match(YEARS)?.length ?? 0;
  if (years > MOST * headed.length) return;
  for (const candidate of headed) candidate.isBook = candidate.entry.text.length <= MAX_LENGTH;
}
