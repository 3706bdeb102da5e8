import { RefsiftError } from '../../errors.js';
import { looksLikeHeading } from './features.js';
import { YEAR } from './layout.js';
import { type Line, readContentLines, readLines } from './lines.js';
import { type Entry, splitMarkers } from './marker.js';
import { refuseOtherFormats } from './other-formats.js';
import { unquoteLines } from './quoting.js';
import { shippedListSplitter } from './splitter.js';

export type SplitMode = 'auto' | 'lines';

/** Room for more than 10,000 authors. */
export const MAX_ENTRY_LENGTH = 300_000;
const MAX_ENTRIES = 1_000_000;
const SHORTEST_ENTRY = 20;
/** A line that is only a URL or a DOI. */
const BARE_ADDRESS = /^(?:https?:\/\/|www\.|doi: ?|10\.\d{4,9}\/)\S+$/i;

/**
 * Cuts a plain-text list into its entries. With `lines`, every non-blank line is exactly one.
 * With `auto`, wrapped lines are joined, and headings, page numbers and look-up links are left out.
 */
export function splitList(list: string, mode: SplitMode = 'auto'): Entry[] {
  const text = list.replace(/^\ufeff/, '').normalize('NFC');
  const entries = mode === 'lines' ? readLines(text) : findEntries(text);
  if (entries.length > MAX_ENTRIES) {
    throw new RefsiftError(
      'limit',
      `the list has ${entries.length} entries, and the limit is ${MAX_ENTRIES}; divide it`,
    );
  }
  const long = entries.find((entry) => entry.text.length > MAX_ENTRY_LENGTH);
  if (long) {
    throw new RefsiftError(
      'limit',
      `the entry at line ${long.number} has ${long.text.length} characters, and the limit is ${MAX_ENTRY_LENGTH}`,
    );
  }
  return splitMarkers(entries.map((entry) => entry.text));
}

function findEntries(text: string): Line[] {
  refuseOtherFormats(text);
  const lines = readContentLines(unquoteLines(text));
  const addresses = lines.filter((line, i) => i > 0 || !looksLikeHeading(line.text));
  if (addresses.length > 0 && addresses.every((line) => BARE_ADDRESS.test(line.text))) return addresses;
  return (lines.length > 1 ? shippedListSplitter().split(lines) : lines).flatMap(splitRunOn);
}

/** "[1] Doe … [2] Roe …" or "1. Doe … 2. Roe … 3. Poe …": a numbered list that has lost its line breaks. */
function splitRunOn(line: Line): Line[] {
  const { text } = line;
  const [, before, number, after] = /^(\[?)(\d{1,4})(\]|\. )/.exec(text) ?? [];
  if (!number) return [line];
  const starts = [0];
  for (let next = Number(number) + 1; ; next++) {
    const at = text.indexOf(` ${before}${next}${after}`, starts[starts.length - 1] + SHORTEST_ENTRY);
    if (at < 0 || at > text.length - SHORTEST_ENTRY || !(before || /[.\d]/.test(text[at - 1]))) break;
    starts.push(at + 1);
  }
  const pieces = starts.map((start, i) => text.slice(start, starts[i + 1]).trim());
  const isList = pieces.length >= (before ? 2 : 3) && pieces.slice(0, 3).every((piece) => YEAR.test(piece));
  return isList ? pieces.map((piece) => ({ ...line, text: piece })) : [line];
}
