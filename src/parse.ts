import { checkOptions } from './arguments.js';
import { worksIn } from './cite/several.js';
import { RefsiftError } from './errors.js';
import { confidenceOf } from './label/confidence.js';
import type { Labelling } from './label/labeller.js';
import { shippedLabeller } from './label/shipped.js';
import { splitMarkers, type Entry } from './read/list/marker.js';
import { MAX_ENTRY_LENGTH, splitList, type SplitMode } from './read/list/split.js';
import { labellerOf, type Model } from './model.js';
import { RecordBuilder } from './record/records.js';
import type { Reference, StyledText } from './reference.js';
import { mendAccents } from './read/accents.js';
import { decodeText } from './read/encoding/decode.js';

export interface ParseOptions {
  /** How a text is cut into references: `auto` (the default) copes with wrapped lines and with several works in one
   * entry. `lines` gives one record for each line, that of its first work. */
  split?: SplitMode;
  /** From `loadModel`. Default: the shipped model. */
  model?: Model;
  /** Gives each reference `alternatives`: up to this many distinct parses, likeliest first. */
  nBest?: number;
  /** Called with a line for the user when the bytes of a list fit several legacy encodings. */
  onWarning?: (message: string) => void;
}

export interface ListOptions {
  model?: Model;
  /** What `Labeller.label` has already said of these entries, with the same model. */
  firstPass?: readonly Labelling[];
  nBest?: number;
}

const MOST_PARSES = 100;

/** A list's style shows in far fewer entries than this, and a bound keeps memory level. */
const ENTRIES_PER_STYLE = 250;

/** White space other than one plain space. */
const ODD_SPACE = /\s{2,}|[^\S ]/g;
/** Anything but single spaces between characters that composing leaves alone. */
const UNTIDY = /[^ -~¡-˿‐-‧]|^ | (?: |$)/;

/** Parses one bibliography: its text, its file's bytes, or an array with one reference in each string. */
export function parseReferences(
  list: string | Uint8Array | readonly string[],
  options: ParseOptions = {},
): Reference[] {
  checkOptions(options, "{ split: 'lines' }");
  const entries = entriesOf(list, options);
  const keepsEntries = options.split === 'lines' || Array.isArray(list);
  const works = entries.flatMap((entry): Work[] => {
    const ranges = worksIn(entry)?.slice(0, keepsEntries ? 1 : undefined);
    return (
      ranges?.map(({ start, end }) => ({ text: entry.text.slice(start, end), entry, start })) ?? [
        { text: entry.text, entry, start: 0 },
      ]
    );
  });
  return parseList(works, options).map((reference, i) => {
    const { entry, start } = works[i];
    if (keepsEntries && reference.text !== entry.text) placeIn(entry.text, start, reference);
    if (entry.marker !== undefined) reference.marker = entry.marker;
    return reference;
  });
}

/** One work of an entry, and where it starts in it. */
interface Work {
  text: string;
  entry: Entry;
  start: number;
}

/** Gives the record of an entry's first work the whole entry's text, so that none of it is lost. */
function placeIn(text: string, offset: number, reference: Reference): void {
  reference.text = text;
  for (const parse of [reference, ...(reference.alternatives ?? [])]) {
    parse.spans = parse.spans.map(({ label, start, end }) => ({ label, start: start + offset, end: end + offset }));
  }
}

export function parseList(entries: readonly StyledText[], { model, firstPass, nBest }: ListOptions = {}): Reference[] {
  if (nBest !== undefined && !(Number.isInteger(nBest) && nBest >= 1 && nBest <= MOST_PARSES)) {
    throw new RefsiftError('usage', `the number of parses must be a whole number from 1 to ${MOST_PARSES}`);
  }
  if (entries.length === 0) return [];
  const labeller = model ? labellerOf(model) : shippedLabeller();
  const size = Math.ceil(entries.length / Math.ceil(entries.length / ENTRIES_PER_STYLE));
  const records = new RecordBuilder();
  const references: Reference[] = [];
  for (let start = 0; start < entries.length; start += size) {
    const part = entries.slice(start, start + size);
    const parses = nBest ? labeller.nBestList(part, nBest) : undefined;
    const best = parses?.map((list) => list[0]) ?? labeller.labelList(part, firstPass?.slice(start, start + size));
    const labelled = best.map(({ entry, spans }) => ({ text: entry.text, spans }));
    records.build(labelled).forEach((csl, i) => {
      const { text, spans } = labelled[i];
      const reference: Reference = {
        text,
        csl,
        spans,
        confidence: confidenceOf(best[i], csl, labeller.parts.calibration),
      };
      if (parses) reference.alternatives = alternativesOf(reference, parses[i], references.at(-1));
      references.push(reference);
    });
  }
  return references;
}

/** The entry `before` goes along, since "Ibid." and a dash take from it. */
function alternativesOf({ text, csl }: Reference, parses: Labelling[], before?: Reference): Reference['alternatives'] {
  return parses.map(({ spans, probability }, rank) => ({
    csl: rank === 0 ? csl : new RecordBuilder(before?.csl).build([{ text, spans }])[0],
    spans,
    probability,
  }));
}

function entriesOf(
  list: string | Uint8Array | readonly string[],
  { split = 'auto', onWarning }: ParseOptions,
): Entry[] {
  if (split !== 'auto' && split !== 'lines') throw new RefsiftError('usage', 'split must be "auto" or "lines"');
  if (typeof list === 'string') return splitList(list, split);
  if (list instanceof Uint8Array) return splitList(decodeText(list, onWarning), split);
  if (!Array.isArray(list) || list.some((text) => typeof text !== 'string')) {
    throw new RefsiftError('usage', 'a list must be a string, bytes, or an array of strings');
  }
  const long = list.findIndex((text: string) => text.length > MAX_ENTRY_LENGTH);
  if (long >= 0) throw new RefsiftError('limit', `entry ${long + 1} is longer than ${MAX_ENTRY_LENGTH} characters`);
  return splitMarkers(list.map(tidied));
}

function tidied(text: string): string {
  return mendAccents(UNTIDY.test(text) ? text.normalize('NFC').replace(ODD_SPACE, ' ').trim() : text);
}
