import { createRequire } from 'node:module';
import type * as Chardet from 'chardet';
import type Iconv from 'iconv-lite';

import { asBuffer } from './binary.js';
import { oddity } from './oddity.js';
import { withoutMark } from './unicode.js';

const load = createRequire(import.meta.url);
const iconv = (): typeof Iconv => load('iconv-lite') as typeof Iconv;
const chardet = (): typeof Chardet => load('chardet') as typeof Chardet;

const WESTERN = 'windows-1252';
/** UTF-8 into which someone has pasted a few Western bytes, or that is cut short. */
const DAMAGED_UTF8 = 'utf-8';

/** The likelier first, which settles ties. */
const CODE_PAGES = [
  ...[WESTERN, 'windows-1250', 'windows-1251', 'euc-kr', 'gb18030', 'shift_jis', 'euc-jp', 'big5', 'iso-8859-2'],
  ...['windows-1254', 'windows-1253', 'windows-1257', 'koi8-r', 'macintosh', 'cp850', 'cp866', 'iso-8859-5'],
  ...['windows-1255', 'windows-1256'],
];

/** The detector's names for code pages that ours extend. */
const EXTENDED_BY: Readonly<Record<string, string>> = {
  'iso-8859-1': WESTERN,
  'iso-8859-7': 'windows-1253',
  'iso-8859-8': 'windows-1255',
  'iso-8859-9': 'windows-1254',
};

/** Each national standard puts its frequent ideographs in a block of their own. These are its first and last codes. */
const FREQUENT_IDEOGRAPHS: Readonly<Record<string, readonly [number, number]>> = {
  gb18030: [0xb0a1, 0xd7f9],
  gbk: [0xb0a1, 0xd7f9],
  shift_jis: [0x889f, 0x9872],
  'euc-jp': [0xb0a1, 0xcfd3],
  big5: [0xa440, 0xc67e],
  'euc-kr': [0, 0],
};

/** Any byte but those that no code page uses inside a character. */
const WORD_BYTE = /[0-;?-\xff]/;
const LONGEST_WORD = 80;
const BYTE_WORD = new RegExp(`${WORD_BYTE.source}{1,${LONGEST_WORD}}`, 'y');
const HIGH_BYTE = /[\x80-\xff]/g;
const UTF8_SEQUENCE_OR_STRAY =
  /((?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}){1,1000})|[\x80-\xff]/g;
/** An accented letter beside a plain one, or typographic punctuation. */
const WESTERN_WRITING = /[A-Za-z][\xc0-\u017f]|[\xc0-\u017f][a-z]|[–—“’]/;
const SAMPLE_BYTES = 3000;
/** Above this oddity for each byte beyond ASCII, a reading is nonsense. */
const NONSENSE = 1.2;

export interface Reading {
  text: string;
  /** Why the reading may be wrong, as a line for the user. */
  doubt?: string;
}

interface Candidate {
  encoding: string;
  words: string[];
  oddity: number;
}

/** Reads bytes that are not Unicode in the code page that makes the most sense of them, or in one of `declared`. */
export function readCodePage(bytes: Uint8Array, declared: readonly string[] = []): Reading {
  const buffer = asBuffer(bytes);
  const sample = sampleWords(buffer.toString('latin1'));
  const highBytes = sample.filter((byte) => byte > 127).length;
  const candidate = (encoding: string): Candidate => judge(sample, encoding);

  const stated = declared.filter((name) => !name.startsWith('utf') && iconv().encodingExists(name)).map(candidate);
  const trusted = stated.find((reading) => reading.oddity <= highBytes * 0.1);
  if (trusted) return { text: decodeAs(buffer, trusted.encoding) };

  const candidates = encodingsToTry(sample)
    .map(candidate)
    .sort((a, b) => a.oddity - b.oddity);
  const least = candidates[0].oddity;
  const tolerable = stated.find((reading) => reading.oddity <= least * 1.5 + 2);
  if (tolerable) return { text: decodeAs(buffer, tolerable.encoding) };

  // Korean with Chinese characters in it looks odder than the same bytes read as Chinese.
  const isEastAsian = (reading: Candidate): boolean => reading.encoding in FREQUENT_IDEOGRAPHS;
  const close = candidates.filter((reading) => {
    const margin = isEastAsian(reading) && isEastAsian(candidates[0]) ? 0.6 : 0.03;
    return reading.oddity <= least + highBytes * margin;
  });
  const detected = close[0].encoding === DAMAGED_UTF8 ? close[0] : detect(sample, close);
  const best = detected ?? close[0];
  const text = decodeAs(buffer, best.encoding);
  if (least > highBytes * NONSENSE + 8) {
    return { text, doubt: `not UTF-8, and no known code page fits; read as ${best.encoding}. Save it as UTF-8` };
  }
  return { text, doubt: detected ? undefined : describeRival(best, close) };
}

function encodingsToTry(sample: Buffer): string[] {
  if (isMostlyUtf8(sample)) return [DAMAGED_UTF8, ...CODE_PAGES];
  // The East Asian tables are slow to load, and cannot beat a Western reading that has no fault.
  const western = judge(sample, WESTERN);
  const isWestern = western.oddity === 0 && WESTERN_WRITING.test(western.words.join(' '));
  return isWestern ? CODE_PAGES.filter((encoding) => !(encoding in FREQUENT_IDEOGRAPHS)) : CODE_PAGES;
}

function decodeAs(buffer: Buffer, encoding: string): string {
  if (encoding !== DAMAGED_UTF8) return iconv().decode(buffer, encoding);
  const decodeRun = (run: string, valid?: string): string =>
    valid ? Buffer.from(run, 'latin1').toString('utf8') : iconv().decode(Buffer.from(run, 'latin1'), WESTERN);
  return withoutMark(buffer.toString('latin1').replace(UTF8_SEQUENCE_OR_STRAY, decodeRun));
}

/** The distinct words that hold bytes beyond ASCII: all the evidence there is, without the markup around it. */
function sampleWords(bytes: string): Buffer {
  const words = new Set<string>();
  let length = 0;
  for (let from = 0; ; from = BYTE_WORD.lastIndex) {
    HIGH_BYTE.lastIndex = from;
    if (!HIGH_BYTE.test(bytes)) break;
    BYTE_WORD.lastIndex = wordStart(bytes, from, HIGH_BYTE.lastIndex - 1);
    const [word] = BYTE_WORD.exec(bytes) ?? [''];
    if (words.has(word)) continue;
    words.add(word);
    length += word.length;
    if (length > SAMPLE_BYTES) break;
  }
  return Buffer.from([...words].join(' '), 'latin1');
}

/** Where the word around `index` starts, no earlier than `floor`. A long run counts as words of the longest length. */
function wordStart(bytes: string, floor: number, index: number): number {
  let start = index;
  while (start > floor && WORD_BYTE.test(bytes[start - 1])) start--;
  return index - ((index - start) % LONGEST_WORD);
}

function isMostlyUtf8(sample: Buffer): boolean {
  let balance = 0;
  for (const [run, valid] of sample.toString('latin1').matchAll(UTF8_SEQUENCE_OR_STRAY)) {
    balance += valid ? run.length : -2;
  }
  return balance >= 0;
}

function judge(sample: Buffer, encoding: string): Candidate {
  const block = FREQUENT_IDEOGRAPHS[encoding];
  const isCommon = (ideograph: string): boolean => {
    if (!block) return true;
    const code = iconv().encode(ideograph, encoding);
    const isExtension = encoding.startsWith('gb') && code[1] < 0xa1;
    return code.length === 2 && !isExtension && code.readUInt16BE() >= block[0] && code.readUInt16BE() <= block[1];
  };
  const words = decodeAs(sample, encoding).split(' ');
  return { encoding, words, oddity: words.reduce((sum, word) => sum + oddity(word, isCommon), 0) };
}

/** Letter statistics tell scripts apart well, but among Latin code pages they only guess the language of the ASCII. */
function detect(sample: Buffer, close: readonly Candidate[]): Candidate | undefined {
  if (close.length === 1) return close[0];
  if (WESTERN_WRITING.test(close[0].words.join(' ')) && close[0].encoding === WESTERN) {
    return undefined;
  }
  for (const { name, confidence } of chardet().analyse(sample)) {
    const encoding = EXTENDED_BY[name.toLowerCase()] ?? name.toLowerCase();
    const match = close.find((candidate) => candidate.encoding === encoding);
    if (match && confidence > 10) return match;
  }
  return undefined;
}

function describeRival(best: Candidate, close: readonly Candidate[]): string | undefined {
  for (const rival of close) {
    const at = best.words.findIndex((word, i) => word !== rival.words[i]);
    if (at < 0 || rival.oddity > best.oddity) continue;
    const reading = ({ encoding, words }: Candidate): string => `${encoding} ("${words[at]}")`;
    return `not UTF-8; read as ${reading(best)}, but it may be ${reading(rival)}. Save it as UTF-8 to be sure`;
  }
  return undefined;
}
