import { messageOf } from '../../errors.js';
import type { Span } from '../../reference.js';
import { LineError, type FileEntry, type Piece } from './entry.js';

type JsonObject = Record<string, unknown>;

/** The `version` on each line of the corrections that the server gives out. Other lines need none. 2 added `values`. */
export const CORRECTIONS_VERSION = 2;

/** The two characters around an edge that cuts a word or a number, or parts an accent from its letter. */
const WITHIN_WORD = /^(?:.\p{M}|[\p{L}\p{M}]\p{L}|\d\d)$/u;
/** " Tides" or ". Tides": the span starts with the end of the field before. */
const EARLY_START = /^[.,;:)]*\s/;

/**
 * The output of `parse` (a reference on each line) or of `extract` (a page on each line). It may have been indented
 * or put in an array for editing. Without `withSpans`, only the texts are read.
 */
export function readJson(text: string, withSpans: boolean): FileEntry[] {
  return [...objectsIn(text)].flatMap(({ line, value }) => {
    if ('error' in value && 'source' in value) return [];
    if (typeof value.version === 'number' && value.version > CORRECTIONS_VERSION) {
      const versions = `version ${value.version}, and this refsift reads up to ${CORRECTIONS_VERSION}`;
      throw new LineError(line, `the line has ${versions}; upgrade it`);
    }
    if (!('references' in value)) {
      const doc = typeof value.doc === 'string' ? value.doc : undefined;
      return [{ line, doc, pieces: piecesOf(value, withSpans, (cause) => new LineError(line, cause)) }];
    }
    if (!Array.isArray(value.references)) throw new LineError(line, '"references" must be an array');
    return value.references.map((reference: unknown, index) => ({
      line,
      doc: `page at line ${line}`,
      pieces: piecesOf(reference, withSpans, (cause) => new LineError(line, `reference ${index + 1}: ${cause}`)),
    }));
  });
}

function* objectsIn(text: string): Generator<{ line: number; value: JsonObject }> {
  let line = 1;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\n') line++;
    if (/[\s[\],]/.test(text[at])) continue;
    if (text[at] !== '{') throw new LineError(line, `a JSON object is expected, and "${text[at]}" stands there`);
    const json = text.slice(at, endOfObject(text, at));
    let value: JsonObject;
    try {
      value = JSON.parse(json) as JsonObject;
    } catch (error) {
      throw new LineError(line, `the JSON that begins here is broken: ${messageOf(error).replace(/\s+/g, ' ')}`);
    }
    yield { line, value };
    line += json.split('\n').length - 1;
    at += json.length - 1;
  }
}

function endOfObject(text: string, start: number): number {
  let [depth, isInString] = [0, false];
  for (let at = start; at < text.length; at++) {
    const sign = text[at];
    if (sign === '"') isInString = !isInString;
    else if (isInString) at += Number(sign === '\\');
    else if (sign === '{') depth++;
    else if (sign === '}' && --depth === 0) return at + 1;
  }
  return text.length;
}

function piecesOf(reference: unknown, withSpans: boolean, fault: (cause: string) => Error): Piece[] {
  const { text, spans } = (reference ?? {}) as JsonObject;
  if (typeof text !== 'string') throw fault('a reference needs a "text"; parse writes one with --format jsonl');
  if (!withSpans) return [{ text }];
  if (!Array.isArray(spans)) throw fault('a labelled reference needs "spans", an array of {label, start, end}');

  const checked = spans.map((span: unknown, index): Span => {
    const { label, start, end } = (span ?? {}) as JsonObject;
    if (typeof label !== 'string' || !isWhole(start) || !isWhole(end)) {
      throw fault(`span ${index + 1} needs a "label", and whole numbers as "start" and "end"`);
    }
    if (start < 0 || start >= end || end > text.length) {
      throw fault(`span ${index + 1} runs from ${start} to ${end}, which is no stretch of ${text.length} characters`);
    }
    return { label, start, end };
  });
  if (fitsOnlyComposed(text, checked)) {
    throw fault('the text has decomposed accents (NFD), but its offsets count composed ones; convert the text to NFC');
  }
  const pieces: Piece[] = [];
  let previous: Span = { label: '', start: 0, end: 0 };
  for (const span of checked.sort((a, b) => a.start - b.start)) {
    if (span.start < previous.end)
      throw fault(`the spans of ${previous.label} and ${span.label} overlap at ${span.start}`);
    pieces.push(
      { text: text.slice(previous.end, span.start) },
      { text: text.slice(span.start, span.end), label: span.label },
    );
    previous = span;
  }
  return [...pieces, { text: text.slice(previous.end) }];
}

/** Decomposing a text lengthens it, so that the spans after an accent start and end too early. */
function fitsOnlyComposed(text: string, spans: readonly Span[]): boolean {
  const composed = text.normalize('NFC');
  if (composed.length === text.length) return false;
  return spans.every((span) => fits(composed, span)) && !spans.every((span) => fits(text, span));
}

function fits(text: string, { start, end }: Span): boolean {
  const cutsWord = (edge: number): boolean => edge > 0 && WITHIN_WORD.test(text.slice(edge - 1, edge + 1));
  return end <= text.length && !cutsWord(start) && !cutsWord(end) && !EARLY_START.test(text.slice(start, end));
}

function isWhole(value: unknown): value is number {
  return Number.isInteger(value);
}
