import { hash } from 'node:crypto';

/** PostgreSQL refuses NUL, and neither engine holds half a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/gu;
/** Rows in one statement: well below either engine's limit on parameters. */
const BATCH_ROWS = 500;

/** Text for a column, at the same length so that spans still fit. JSON needs none of this. */
export function storable(text: string): string {
  return text.replace(UNSTORABLE, '\uFFFD');
}

/** 96 bits, as 16 characters. */
export function digest(content: string | Uint8Array): string {
  return hash('sha256', content, 'base64url').slice(0, 16);
}

export function* batches<T>(rows: readonly T[], size = BATCH_ROWS): Generator<T[]> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, start + size);
}
