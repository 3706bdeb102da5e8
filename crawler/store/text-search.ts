/** Finds words in a column of plain text, whatever their case and accents, in the same way on both engines. */
import { type RawBuilder, sql } from 'kysely';
import { groupBy } from '../../src/group-by.js';
import type { Engine } from './schema.js';

const MOST_WORDS = 10;
const LONGEST_WORD = 40;
const WORD = /[\p{L}\p{M}\p{N}]+/gu;
/** Latin, Greek and Cyrillic letters end here, accented ones included. */
const CASED_BELOW = 0x2000;

function plain(letter: string): string {
  return letter
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .toUpperCase();
}

function letterClasses(): Map<string, string> {
  const signs = Array.from({ length: CASED_BELOW }, (_, code) => String.fromCharCode(code));
  const letters = signs.filter((sign) => /\p{LC}/u.test(sign));
  return new Map(groupBy(letters, plain).map((forms) => [plain(forms[0]), forms.join('')]));
}

let classes: Map<string, string> | undefined;

/** "[EeÈÉ…]" for "e". Neither engine's `lower` can be relied on beyond ASCII, but both know such classes. */
function classOf(letter: string): string {
  classes ??= letterClasses();
  return `[${classes.get(plain(letter)) ?? letter}]`;
}

/** One condition for each word of `query`: that the column holds it, perhaps within a longer word. */
export function holdsWords(engine: Engine, column: string, query: string): RawBuilder<boolean>[] {
  return (query.normalize('NFC').match(WORD) ?? []).slice(0, MOST_WORDS).map((word) => {
    const pattern = [...word].slice(0, LONGEST_WORD).map(classOf).join('');
    return engine === 'sqlite' ? sql`${sql.ref(column)} glob ${`*${pattern}*`}` : sql`${sql.ref(column)} ~ ${pattern}`;
  });
}
