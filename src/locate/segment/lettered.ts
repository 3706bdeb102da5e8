import type { Candidate } from './candidates.js';

/** "(b) " or "b) ", which goes on from "(a) ". */
const LETTER = /^[([]?([a-z]) ?[)\]]/;

/** The code of the letter before one of several works under one number, or NaN. */
export function letterOf({ entry, marker }: Candidate): number {
  return (LETTER.exec(entry.text) ?? LETTER.exec(marker))?.[1].charCodeAt(0) ?? NaN;
}
