/** Pages whose text cannot be read: scans, and fonts that do not say which letters they draw. */
import { NEEDS_OCR } from '../file-format.js';
import type { PdfPage } from './line.js';

const SAMPLE_LENGTH = 600;
const SHORTEST_SAMPLE = 150;
/** Codes without a character, and those of private use. */
const NO_CHARACTER = /[\ufffd\p{Co}\p{Cc}\p{Cn}]/gu;
const WORD = /^[(["“„«]?(?:\p{Lu}?\p{Ll}+|\p{Lu}+)(?:[-'’]\p{L}+)?[.,;:)\]"”»]{0,3}$/u;
const VOWEL = /[aeiouy]|[^ -~]/i;
const PLAIN_LETTER = /[a-z\p{sc=Cyrl}\p{sc=Grek}]/iu;
const NUMBER = /^[-–−+±<>=([$€]{0,2}\d[\d.,:/–-]*[%*a-z)\],;]{0,3}$/;
const CASELESS = /\p{Lo}/gu;
const MOST_MISSING = 0.3;
/** The share of characters in words or numbers. Prose has 0.9, and a page of formulas or code 0.4. */
const LEAST_SENSE = 0.3;

function sampleOf({ lines }: PdfPage): string {
  let sample = '';
  for (let i = lines.length >> 2; i < lines.length && sample.length < SAMPLE_LENGTH; i++) sample += ` ${lines[i].text}`;
  return sample.slice(0, 2 * SAMPLE_LENGTH);
}

function isGarbled(page: PdfPage): boolean {
  const sample = sampleOf(page);
  if (sample.length < SHORTEST_SAMPLE) return false;
  if ((sample.match(NO_CHARACTER)?.length ?? 0) > MOST_MISSING * sample.length) return true;
  let sense = sample.match(CASELESS)?.length ?? 0;
  for (const token of sample.split(' ')) {
    const isWord = token.length < 25 && WORD.test(token) && VOWEL.test(token) && PLAIN_LETTER.test(token);
    if (isWord || token.length === 1 || NUMBER.test(token)) sense += token.length + 1;
  }
  return sense < LEAST_SENSE * sample.length;
}

export interface Illegible {
  /** The pages to leave out. */
  garbled: Set<PdfPage>;
  /** What is wrong with the file, if so much of it cannot be read that its references may be there. */
  problem?: string;
}

/** A few pages of pictures or formulas are normal. */
const LEAST_SHARE = 0.5;

export function findIllegible(pages: readonly PdfPage[]): Illegible {
  const garbled = new Set(pages.filter(isGarbled));
  const pictures = pages.filter(({ isPicture }) => isPicture).length;
  const isBlank = pages.every(({ lines }) => lines.length === 0);
  if (!isBlank && garbled.size + pictures < LEAST_SHARE * pages.length) return { garbled: new Set() };
  const count = isBlank ? pages.length : Math.max(garbled.size, pictures);
  const where = count < pages.length ? ` on ${count} of its ${pages.length} pages` : '';
  const cause =
    garbled.size > pictures ? `the PDF's text is in a broken encoding${where}` : `the PDF has no text layer${where}`;
  return { garbled, problem: `${cause}, and ${NEEDS_OCR}` };
}
