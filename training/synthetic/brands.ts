import { pick, type Random } from '../../src/random.js';
import { withDigits } from './chance.js';

/** "Word" and "word" stand for a word, and "WO" for its first two letters. */
const SHAPES =
  'WordAI|WordLab|OpenWord|WordHub|WordNet|WordDB|eWord|Word.com|word.org|word.gov|Word.io|Word.ai|%WOP'.split('|');

/** A firm's or a site's name that is made of one word: "TideLab", "tide.org". */
export function brandOf(word: string, random: Random): string {
  const forms = {
    Word: word[0].toUpperCase() + word.slice(1),
    word: word.toLowerCase(),
    WO: word.slice(0, 2).toUpperCase(),
  };
  return withDigits(pick(SHAPES, random), random).replace(/Word|word|WO/, (form) => forms[form as keyof typeof forms]);
}
