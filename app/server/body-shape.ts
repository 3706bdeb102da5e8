/** A body of many tiny parts takes far more memory to read than it has bytes, so they are counted first. */
import { HttpError } from './http-error.js';

const MOST_JSON_VALUES = 2_000_000;
const MOST_JSON_DEPTH = 64;
const MOST_FORM_FIELDS = 200_000;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\,[]{}');

function tooMany(most: number, what: string): HttpError {
  return new HttpError(413, `has more than ${most.toLocaleString('en-US')} ${what}`, 'body');
}

export function checkJsonShape(bytes: Buffer): void {
  let values = 0;
  let depth = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) {
      for (i++; i < bytes.length && bytes[i] !== QUOTE; i++) if (bytes[i] === BACKSLASH) i++;
    } else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) {
      depth--;
    } else if (byte === COMMA || byte === OPEN_LIST || byte === OPEN_OBJECT) {
      if (byte !== COMMA && ++depth > MOST_JSON_DEPTH) throw tooMany(MOST_JSON_DEPTH, 'levels of nesting');
      if (++values > MOST_JSON_VALUES) throw tooMany(MOST_JSON_VALUES, 'values');
    }
  }
}

export function checkFormShape(bytes: Buffer, separator: string): void {
  const mark = Buffer.from(separator);
  for (let at = 0, fields = 0; (at = bytes.indexOf(mark, at) + 1) > 0;) {
    if (++fields > MOST_FORM_FIELDS) throw tooMany(MOST_FORM_FIELDS, 'fields');
  }
}
