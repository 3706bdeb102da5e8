/** Pages whose text cannot be read: scans, and fonts that do not say which letters they draw. */
import { groupBy } from '../../group-by.js';
import { NEEDS_OCR } from '../file-format.js';
import type { Line, PdfPage } from './line.js';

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
  /** What is wrong with its last pages, where references stand, if the rest is sound. */
  doubt?: string;
}

/** A few pages of pictures or formulas are normal. */
const LEAST_SHARE = 0.5;
const LAST_PAGES = 2;
/** A slide on a picture has more letters of its own than this. A scan's stamp recurs. */
const MOST_OWN_LETTERS = 40;

function scansAmong(pages: readonly PdfPage[]): Set<PdfPage> {
  const pictures = pages.filter(({ isPicture }) => isPicture);
  const lettersOf = ({ text }: Line): string => text.replace(/\P{L}/gu, '');
  const recurring = groupBy(
    pictures.flatMap(({ lines }) => lines),
    lettersOf,
  ).filter((like) => like.length > 1);
  const stamps = new Set(recurring.flat());
  const ownLetters = ({ lines }: PdfPage): string =>
    lines.map((line) => (stamps.has(line) ? '' : lettersOf(line))).join('');
  return new Set(
    pictures.length === 1 ? pictures : pictures.filter((page) => ownLetters(page).length <= MOST_OWN_LETTERS),
  );
}

export function findIllegible(pages: readonly PdfPage[]): Illegible {
  const [garbled, scans] = [new Set(pages.filter(isGarbled)), scansAmong(pages)];
  const isBlank = pages.every(({ lines }) => lines.length === 0);
  const count = isBlank ? pages.length : Math.max(garbled.size, scans.size);
  const where = count < pages.length ? ` on ${count} of its ${pages.length} pages` : '';
  const cause = garbled.size > scans.size ? "the PDF's text is in a broken encoding" : 'the PDF has no text layer';
  const message = `${cause}${where}, and ${NEEDS_OCR}`;
  if (isBlank || garbled.size + scans.size >= LEAST_SHARE * pages.length) return { garbled, problem: message };
  const endsIllegibly = pages.slice(-LAST_PAGES).some((page) => garbled.has(page) || scans.has(page));
  return { garbled: new Set(), doubt: endsIllegibly ? message : undefined };
}
