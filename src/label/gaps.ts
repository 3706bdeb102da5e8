import { cached } from '../bounded-cache.js';
import { hashText } from '../sequence/hash.js';
import { Edge } from './codes.js';

/** The spaces and punctuation between two tokens. */
export interface Gap {
  /** In ASCII, with all dashes as "-", opening quotes as "<", closing ones as ">", and no spaces among punctuation. */
  text: string;
  hash: number;
  /** The CRF has transition weights for each kind, so a field's end is learnt together with its delimiter. */
  kind: keyof typeof KINDS;
  edge: Edge;
  /** How many more brackets it opens than it closes. */
  brackets: number;
  /** Whether it leaves a quotation open (1), closes one (-1), or does neither. */
  quote: number;
}

/** The first pattern that matches a gap's text gives its kind. */
const KINDS = {
  none: /^$/,
  space: /^ $/,
  hyphen: /^\.?-+$/,
  apostrophe: /^'$/,
  tightDot: /^\.$/,
  tightColon: /^:$/,
  dot: /^\. $/,
  comma: /^, ?$/,
  dotComma: /^\., ?$/,
  colon: /^\.?: ?$/,
  semicolon: /^\.?; ?$/,
  ampersand: /&/,
  doubleSlash: /\/\//,
  slash: /^\.?\/ ?$/,
  openQuote: /<[^<>]*$/,
  closeQuote: />/,
  question: /[?!]/,
  openParenthesis: /^\( ?$/,
  markAndParenthesis: /\( ?$/,
  openBracket: /\[/,
  closeBracket: /\]/,
  closeParenthesis: /^\.?\) ?$/,
  parenthesisDot: /\)\./,
  parenthesisColon: /\):/,
  parenthesisMark: /\)/,
  dash: /^-+ $/,
  markAndDash: /-/,
  other: /^/,
} as const;

const KIND_NAMES = Object.keys(KINDS) as (keyof typeof KINDS)[];

export const EDGE_CLASSES = Edge.dotAfterInitial + 1;

const LONGEST_GAP = 12;

const REWRITES: readonly [RegExp, string][] = [
  [/\s+/g, ' '],
  [/[。｡]/g, '. '],
  [/[、､]/g, ', '],
  [/[\p{Pd}−~]/gu, '-'],
  [/[【〔]/g, '['],
  [/[】〕]/g, ']'],
  [/[「『《〈„‚]|``/g, '<'],
  [/[」』》〉]/g, '>'],
  [/^['’‘`´ʼ]$/, "'"],
  // Languages disagree on which way quotation marks face, so the side that touches a word decides.
  [/(?<=[ ([:])["“”'‘’«»‹›]+$|« $/g, '<'],
  [/(?<=.)["“”'‘’«»‹›]+|["“”'‘’«»‹›]{2,}|^["”“«»]|^['’‘](?=.)/g, '>'],
];

export const readGap = cached(4000, (raw: string): Gap => {
  const short = raw.length > LONGEST_GAP ? raw.slice(0, LONGEST_GAP / 2) + raw.slice(-LONGEST_GAP / 2) : raw;
  // Full-width punctuation carries its own space.
  const ascii = short.replace(/[，：；．？！）]/g, '$& ').normalize('NFKC');
  const rewritten = REWRITES.reduce((text, [pattern, replacement]) => text.replace(pattern, replacement), ascii);
  const text = rewritten.replaceAll(' ', '') + (rewritten.includes(' ') ? ' ' : '');
  const kind = KIND_NAMES.find((name) => KINDS[name].test(text)) ?? 'other';
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return {
    text,
    hash: hashText(text),
    kind,
    edge: Edge[kind],
    brackets: count(/[([]/g) - count(/[)\]]/g),
    quote: Math.sign(text.lastIndexOf('<') - text.lastIndexOf('>')),
  };
});

/** The gap from `start` to `end`. A space beyond the text's ends makes a quotation mark there open or close. */
export function gapIn(text: string, start: number, end: number, isLast: boolean): Gap {
  const raw = text.slice(start, end);
  return readGap(isLast ? `${raw} ` : start === 0 ? ` ${raw}` : raw);
}
