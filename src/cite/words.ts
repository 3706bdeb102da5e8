/** What can be known of each word of a note from its spelling. */
import { cached } from '../bounded-cache.js';
import { CUE_WORDS } from '../label/cue-words.js';
import { shippedLabeller } from '../label/shipped.js';
import { isAddress } from '../label/tokens.js';
import { foldWord } from '../label/words.js';
import { hashText } from '../sequence/hash.js';
import { SAME_AUTHORS, SAME_WORK } from '../words/ibid.js';
import { NOTE_WORDS, type NoteWord, wordsOf } from '../words/notes.js';
import { YEAR } from '../words/years.js';

export type Shape = (typeof SHAPES)[number][0] | 'address';
export type Role = NoteWord | 'sameWork' | 'sameAuthors' | 'none';

export interface Word {
  /** Of the word in lower case and without accents; for a number or an address, of its shape. */
  hash: number;
  shape: Shape;
  shapeHash: number;
  /** Its shape, or its role or the parser's cue where it has one. */
  kind: number;
  ending: number;
  /** The bits of the parser's lexicon: surname, place, month and so on. */
  classes: number;
  role: Role;
  length: number;
}

const SHAPES = [
  ['year', new RegExp(`^${YEAR}$`)],
  ['smallNumber', /^\d{1,2}$/],
  ['number', /^\d{3}$/],
  ['longNumber', /^\p{N}/u],
  ['initial', /^\p{Lu}$/u],
  ['roman', /^(?:[IVXL]{2,7}|[ivx]{2,6})$/],
  ['acronym', /^\p{Lu}{2,4}$/u],
  ['upper', /^\p{Lu}+$/u],
  ['mixed', /^\p{Lu}.*\p{Lu}/u],
  ['capitalised', /^\p{Lu}/u],
  ['letter', /^\p{Ll}$/u],
  ['shortLower', /^\p{Ll}{2,3}$/u],
  ['lower', /^\p{Ll}/u],
  ['caseless', /^/],
] as const;

const LONGEST_WORD = 40;
const IS_SAME_WORK = new RegExp(`^${SAME_WORK}$`, 'i');
const IS_SAME_AUTHORS = new RegExp(`^${SAME_AUTHORS}$`, 'i');
const ROLES = new Map(
  (Object.keys(NOTE_WORDS) as NoteWord[]).reverse().flatMap((role) => wordsOf(role).map((word) => [word, role])),
);

function roleOf(printed: string, folded: string): Role {
  if (IS_SAME_WORK.test(`${printed}.`)) return 'sameWork';
  return IS_SAME_AUTHORS.test(`${printed}.`) ? 'sameAuthors' : (ROLES.get(folded) ?? 'none');
}

export const readWord = cached(30_000, (whole: string): Word => {
  const printed = whole.slice(0, LONGEST_WORD);
  const folded = foldWord(printed);
  const shape = isAddress(whole) ? 'address' : (SHAPES.find(([, pattern]) => pattern.test(printed))?.[0] ?? 'caseless');
  const shapeHash = hashText(shape);
  const isSpelt = shape !== 'address' && !/^\d/.test(printed);
  const hash = isSpelt ? hashText(folded) : shapeHash;
  const role = roleOf(printed, folded);
  const cue = CUE_WORDS.get(hash);
  return {
    hash,
    shape,
    shapeHash,
    kind: hashText(shape === 'initial' ? shape : `${shape} ${role === 'none' ? cue : role}`),
    ending: isSpelt ? hashText(folded.slice(-3)) : 0,
    classes: shippedLabeller().parts.lexicon.classesOf(hash),
    role,
    length: printed.length,
  };
});
