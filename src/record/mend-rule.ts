/** A rule that mends an entry's pieces, and the fields that an entry must have for the rule to be tried. */
import { FIELDS } from '../label/fields.js';
import type { Piece } from './pieces.js';

type Fields = readonly Piece['field'][];

/** Changes an entry's pieces in place. */
type Change = (pieces: Piece[], text: string) => void;

interface Condition {
  /** A piece of at least one of these. */
  has?: Fields;
  /** Two pieces or more of at least one of these. */
  repeats?: Fields;
  /** No piece of any of these. */
  lacks?: Fields;
  /** No piece of at least one of these. */
  lacksSome?: Fields;
  /** Found in the entry's text. */
  sign?: RegExp;
}

/** The condition as sets of bits. Most rules are about rare entries, and cost the others a few comparisons. */
export interface Mend extends Record<'has' | 'repeats' | 'lacks' | 'lacksSome', number> {
  sign: RegExp | undefined;
  change: Change;
}

const BIT_OF = Object.fromEntries([...FIELDS, 'unlabelled'].map((field, i) => [field, 1 << i]));

function bitsOf(fields: Fields = []): number {
  return fields.reduce((bits, field) => bits | BIT_OF[field], 0);
}

export function mend({ has, repeats, lacks, lacksSome, sign }: Condition, change: Change): Mend {
  return {
    has: bitsOf(has),
    repeats: bitsOf(repeats),
    lacks: bitsOf(lacks),
    lacksSome: bitsOf(lacksSome),
    sign,
    change,
  };
}

/** Applies, in order, each rule whose condition holds of the pieces as the rules before it have left them. */
export function applyMends(mends: readonly Mend[], pieces: Piece[], text: string): void {
  let present = 0;
  let repeated = 0;
  let isCounted = false;
  for (let m = 0; m < mends.length; m++) {
    if (!isCounted) {
      present = repeated = 0;
      for (let i = 0; i < pieces.length; i++) {
        const bit = BIT_OF[pieces[i].field];
        repeated |= present & bit;
        present |= bit;
      }
      isCounted = true;
    }
    const { has, repeats, lacks, lacksSome, sign, change } = mends[m];
    if (((present & has) | (repeated & repeats)) === 0 || (present & lacks) !== 0) continue;
    if (lacksSome !== 0 && (present & lacksSome) === lacksSome) continue;
    if (sign !== undefined && !sign.test(text)) continue;
    change(pieces, text);
    isCounted = false;
  }
}
