import { mixHash } from '../../../document/group.js';

const KINDS = [
  ...[
    'capitalised',
    'lower',
    'upper',
    'uncased',
    'initial',
    'ideographs',
    'number',
    'year',
    'range',
    'clock',
    'address',
  ],
  ...['prose', 'personal', 'source', 'locator', 'access', 'etAl', 'month', 'institution', 'event', 'boilerplate'],
  ...['stop', 'comma', 'colon', 'semicolon', 'bracket', 'quote', 'slash', 'symbol', 'exclamation'],
] as const;

type Kind = (typeof KINDS)[number];
export const Token = Object.fromEntries(KINDS.map((kind, i) => [kind, i])) as Record<Kind, number>;

/** The paper counts each feature by its position in the block; a hundred sites support three positions. */
export const POSITIONS = 3;
/** A count for each position, and their total. */
export const SLOTS = POSITIONS + 1;

export interface TokenCounts {
  /** At `kind * SLOTS + position`. */
  counts: number[];
  words: number;
  /** The kinds of the first two words, and of the last word. */
  first: number;
  second: number;
  last: number;
}

const WORD_LISTS: Partial<Record<Kind, string>> = {
  prose:
    'is are was were be been has have had that this these those which it its they their there but not also can may ' +
    'will would should could than then when such however because each both only if he she his her who ist sind war ' +
    'wird werden wurde wurden hat haben nicht auch dass sich sie es aber kann est sont qui que pas ont cette ce elle ' +
    'il été son fue se pero más como não foi são sono che è это что не как был была также который است بود شده این هستند كان التي الذي هذا هذه היא הוא אשר',
  personal: 'you your we our us my me please click ich wir nous vous je вы мы',
  source:
    'journal j press proc proceedings conference conf symposium trans transactions rev review lett letters ann annals ' +
    'bull bulletin acta sci phys chem biol med res soc int publishers publishing publications books verlag springer ' +
    'wiley routledge elsevier zeitschrift revue revista rivista editora editorial éditions thesis dissertation diss ' +
    'report arxiv ieee acm quarterly magazine журнал вестник изд 学报 學報 出版 学会 论文 論文 研究 杂志 雑誌 紀要 書店 书局 مجلة مجله فصلنامه دانشگاه انتشارات دار جامعة הוצאת yayınevi yayınları dergisi',
  locator:
    'vol volume no nr pp p ed eds edn edition editor editors hrsg hg aufl auflage bd jg heft isbn issn doi pmid suppl ' +
    'chap ibid idem ebd ders cit dir coord org orgs éd том вып ред 巻 号 頁 页 卷 期 版 編 编 著 訳 译 ص صص جلد شماره العدد עמ forthcoming',
  access:
    'retrieved accessed available archived viewed abgerufen zugriff consulté disponible disponível acesso consultado ' +
    'recuperado url обращения доступа 閲覧 存档',
  etAl: 'al др 等',
  month:
    'jan feb mar apr jun jul aug sep sept oct nov dec january february march april june july august september ' +
    'october november december januar februar märz mai juni juli oktober dezember janvier février avril juin juillet',
  institution:
    'department dept faculty school laboratory hospital centre center division college email tel fax professor prof dr ' +
    'phd grant award foundation fellowship member committee street road',
  event:
    'ago min am pm session keynote chair lunch album records cd lp directed starring price views comments figure fig ' +
    'table photo',
  boilerplate:
    'copyright rights license licence licensed reserved commons posted received accepted updated modified cookies ' +
    'back top home index page next previous contents subscribe share print login newsletter disclaimer privacy ' +
    'contact correspondence corresponding article author authors',
};

const WORD_KINDS = new Map(
  Object.entries(WORD_LISTS).flatMap(([kind, words]) =>
    words.split(' ').map((word) => [mixHash(1, word), Token[kind as Kind]] as const),
  ),
);
/** Chinese and Japanese sentences show by their particles and endings, which titles mostly lack. */
const PROSE_SIGNS = new Set(Array.from('是了我们這这也就都而但はがすまたれ', (sign) => sign.charCodeAt(0)));
const NO_COUNTS = Array.from({ length: KINDS.length * SLOTS }, () => 0);

const [, OTHER, LOWER, UPPER, DIGIT, IDEOGRAPH, MARK] = Array(7).keys();
const MARKS: [Kind, string][] = [
  ['stop', '.。．'],
  ['comma', ',，、،'],
  ['colon', ':：'],
  ['semicolon', ';；؛'],
  ['bracket', '([（［'],
  ['quote', '"“„«「『《'],
  ['slash', '/'],
  ['symbol', '=<>{}%$€£¥±×+*@|#_→'],
  ['boilerplate', '©®'],
  ['exclamation', '!?！？'],
];
const CODES = 0x10000;
const characterClasses = new Uint8Array(CODES);
/** Western, Arabic, Persian, Devanagari, Thai and full-width. */
const DIGITS = '0123456789٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹०१२३४५६७८९๐๑๒๓๔๕๖๗๘๙０１２３４５６７８９';
const uncased = new Uint8Array(CODES);
/** For a digit, its Western form. */
const lowerCodes = new Uint16Array(CODES);

function classOf(code: number): number {
  return characterClasses[code] || classify(code);
}

function classify(code: number): number {
  const character = String.fromCharCode(code);
  const mark = MARKS.find(([, marks]) => marks.includes(character));
  const digit = DIGITS.indexOf(character);
  let found = mark ? MARK + Token[mark[0]] : OTHER;
  if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}ー]/u.test(character)) found = IDEOGRAPH;
  else if (/\p{Lu}/u.test(character)) found = UPPER;
  else if (/[\p{L}\p{M}]/u.test(character)) found = LOWER;
  else if (digit >= 0) found = DIGIT;
  lowerCodes[code] = digit >= 0 ? ZERO + (digit % 10) : character.toLowerCase().charCodeAt(0);
  uncased[code] = Number(/\p{Lo}/u.test(character));
  return (characterClasses[code] = found);
}

const mix = (hash: number, code: number): number => Math.imul(hash ^ code, 0x01000193);
/** Two ideographs are about one word. */
const IDEOGRAPHS_PER_WORD = 2;
const [SPACE, HYPHEN, STOP, SLASH, ZERO, COLON, EN_DASH, EM_DASH] = Array.from(' -./0:–—', (character) =>
  character.charCodeAt(0),
);
const WWW = mixHash(1, 'www');

/** A longer text is counted up to here. */
const MAX_LENGTH = 4096;
const LOOK_AHEAD = 4;
/** The text at hand, and then zeros. V8 has several kinds of string, and would compile the loops below for each. */
const codes = new Uint16Array(MAX_LENGTH + LOOK_AHEAD);
const bytes = Buffer.from(codes.buffer);

const isDigitAt = (i: number): boolean => classOf(codes[i]) === DIGIT;

/** From the solar Hijri calendar to the Buddhist one. */
const YEARS = { first: 1300, last: 2600 };

function numberKind(start: number, end: number): number {
  let value = 0;
  if (end - start === 4) for (let i = start; i < end; i++) value = 10 * value + lowerCodes[codes[i]] - ZERO;
  if (value >= YEARS.first && value <= YEARS.last) return Token.year;
  const next = codes[end];
  if ((next === HYPHEN || next === EN_DASH || next === EM_DASH) && isDigitAt(end + 1)) return Token.range;
  const isClock = next === COLON && end - start <= 2 && isDigitAt(end + 2) && !isDigitAt(end + 3);
  return isClock && (start === 0 || codes[start - 1] === SPACE) && codes[end + 3] !== STOP ? Token.clock : Token.number;
}

function add(counts: number[], kind: number | undefined, position: number): void {
  if (kind === undefined) return;
  counts[kind * SLOTS + position]++;
  counts[kind * SLOTS + POSITIONS]++;
}

function addWord(result: TokenCounts, kind: number, position: number): void {
  add(result.counts, kind, position);
  if (result.words === 0) result.first = kind;
  else if (result.words === 1) result.second = kind;
  result.last = kind;
  result.words++;
}

function countIdeograph(result: TokenCounts, at: number, position: number): void {
  const hash = mix(1, lowerCodes[codes[at]]);
  const listed = WORD_KINDS.get(mix(hash, codes[at + 1]) >> 1) ?? WORD_KINDS.get(hash >> 1);
  add(result.counts, PROSE_SIGNS.has(codes[at]) ? Token.prose : listed, position);
  if (at % IDEOGRAPHS_PER_WORD === 0) addWord(result, Token.ideographs, position);
}

/** Returns where the word or the address ends. */
function countWord(result: TokenCounts, start: number, position: number): number {
  let [hash, end, hasLower] = [1, start, false];
  for (let found = classOf(codes[end]); found === LOWER || found === UPPER; found = classOf(codes[++end])) {
    if (found === LOWER) hasLower = true;
    hash = mix(hash, lowerCodes[codes[end]]);
  }
  let kind = Token.upper;
  if (uncased[codes[start]]) kind = end - start === 1 && codes[end] === STOP ? Token.initial : Token.uncased;
  else if (classOf(codes[start]) === LOWER) kind = Token.lower;
  else if (hasLower) kind = Token.capitalised;
  else if (end - start <= 2 && (codes[end] === STOP || result.last === Token.capitalised)) kind = Token.initial;
  if (kind !== Token.initial) add(result.counts, WORD_KINDS.get(hash >> 1), position);
  const hasScheme = end - start <= 5 && codes[end] === COLON && codes[end + 1] === SLASH && codes[end + 2] === SLASH;
  if (hasScheme || (hash >> 1 === WWW && codes[end] === STOP)) {
    kind = Token.address;
    while (codes[end] > SPACE) end++;
  }
  addWord(result, kind, position);
  return end;
}

/** Sorts a text's words and marks into kinds, in one pass and without making a string of any. */
export function countTokens(text: string): TokenCounts {
  const length = bytes.write(text, 0, 2 * MAX_LENGTH, 'utf16le') / 2;
  codes.fill(0, length, length + LOOK_AHEAD);
  const result = { counts: NO_COUNTS.slice(), words: 0, first: -1, second: -1, last: -1 };
  for (let i = 0; i < length;) {
    const start = i++;
    const opening = classOf(codes[start]);
    if (opening === OTHER) continue;
    const position = ((start * POSITIONS) / length) | 0;
    if (opening >= MARK) add(result.counts, opening - MARK, position);
    else if (opening === IDEOGRAPH) countIdeograph(result, start, position);
    else if (opening !== DIGIT) i = countWord(result, start, position);
    else {
      while (isDigitAt(i)) i++;
      addWord(result, numberKind(start, i), position);
    }
  }
  return result;
}
