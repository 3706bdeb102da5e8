/** Blocking: only mentions that share a key are compared. Each key survives some damage that another does not. */
import { combine, hashText } from '../sequence/hash.js';
import { listOf, type Profile } from './profile.js';

const TITLE_START = 18;
const TITLE_END = 16;
const SHORTEST_TITLE = 10;
const SHINGLE = 8;
const NAME_START = 4;
const TEXT_START = 32;
/** "Ibid., 45" and "Smith 2001" mean another work on each page. */
const SHORTEST_TELLING_TEXT = 20;
const CODES = new Uint16Array(2048);

/** The two smallest hashes among a title's shingles, which titles that are much alike tend to share. */
function smallestShingles(title: string): number[] {
  const codes = title.length < SHINGLE ? CODES.fill(0, 0, SHINGLE) : CODES;
  const length = Math.min(title.length, codes.length);
  for (let i = 0; i < length; i++) codes[i] = title.charCodeAt(i);
  let first = Infinity;
  let second = Infinity;
  for (let start = 0; start === 0 || start + SHINGLE <= length; start++) {
    let hash = 0;
    for (let i = 0; i < SHINGLE; i++) hash = (Math.imul(hash ^ codes[start + i], 0x2c1b3c6d) + i) | 0;
    hash = combine(hash, 0);
    if (hash < second && hash !== first) {
      second = Math.max(first, hash);
      first = Math.min(first, hash);
    }
  }
  return [first, second];
}

/** 52 bits, which a number and a database's integer both hold. The store keeps them, so they must not change. */
function keyOf(text: string): number {
  let high = 0;
  for (let i = 0; i < text.length; i++) high = combine(high, text.charCodeAt(i));
  return (high >>> 12) * 2 ** 32 + (hashText(text) >>> 0);
}

export function doiKey(doi: string): number {
  return keyOf(`doi ${doi}`);
}

export function keysOf(profile: Profile): number[] {
  const { whole, year, volume, firstPage, marks } = profile;
  const title = profile.title.replaceAll(' ', '');
  const [first = '', second = ''] = listOf(profile.names).map((name) => name.slice(0, NAME_START));
  const isTelling = whole.length >= SHORTEST_TELLING_TEXT;
  const shingles = first && title ? smallestShingles(title).filter(Number.isFinite) : [];
  const keys = [
    marks.pmid && `pmid ${marks.pmid}`,
    marks.arxiv && `arxiv ${marks.arxiv}`,
    profile.url && `url ${profile.url}`,
    title.length >= SHORTEST_TITLE && `start ${title.slice(0, TITLE_START)}`,
    title.length >= TITLE_END && `end ${title.slice(-TITLE_END)}`,
    ...shingles.map((shingle) => `title ${first} ${shingle}`),
    first && year && (isTelling || title || volume) && `year ${first} ${profile.initial} ${year}`,
    first && firstPage && `page ${first} ${firstPage}`,
    second && (isTelling || title) && `names ${first} ${second} ${Math.floor(year / 8)}`,
    volume && firstPage && year && `place ${profile.container[0]} ${volume} ${firstPage} ${year}`,
    // In a long series all the keys above are too common to be followed.
    profile.designations && `series ${first} ${title.slice(0, NAME_START)} ${profile.designations}`,
    // These two need no parse. A title that stands first may have been taken for names.
    isTelling && `text ${whole.slice(0, TEXT_START)}`,
    isTelling && !title && `start ${whole.slice(0, TITLE_START)}`,
  ];
  return keys.filter((key): key is string => Boolean(key)).map(keyOf);
}
