// AssemblyScript. What is known of each UTF-16 code unit, asked of the host when it is first met.
import { CharacterKind } from '../codes';
import { describeCharacter } from './host';

export const MOST_COMPATIBLE = 4;

@unmanaged
export class Character {
  kind: u16;
  /** In lower case and without its accent; 0 for an accent alone. */
  folded: u16;
  /** If not 0, it stands for so many other characters, as "ﬁ" does for "fi". They follow this field. */
  compatibleCount: i32;
}

const ENTRY_BYTES = 16;
const table = heap.alloc(ENTRY_BYTES << 16);

function entryOf(code: i32): Character {
  return changetype<Character>(table + ENTRY_BYTES * code);
}

export function characterOf(code: i32): Character {
  const character = entryOf(code);
  if (character.kind === CharacterKind.unknown) describeCharacter(code);
  return character;
}

export function compatibleAt(character: Character, index: i32): i32 {
  return load<u16>(changetype<usize>(character) + 2 * index, offsetof<Character>());
}

export function setCharacter(code: i32, kind: u16, folded: u16): void {
  entryOf(code).kind = kind;
  entryOf(code).folded = folded;
}

export function addCompatible(code: i32, compatible: i32): void {
  const character = entryOf(code);
  if (character.compatibleCount === MOST_COMPATIBLE) return;
  store<u16>(changetype<usize>(character) + 2 * character.compatibleCount++, compatible, offsetof<Character>());
}
