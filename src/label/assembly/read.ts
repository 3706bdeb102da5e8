// AssemblyScript. From the text and the tokens' bounds to words, gaps and edge classes.
import { Cue, Shape } from '../codes';
import { findChunks } from './chunks';
import { findEdges } from './edges';
import { readGap } from './gaps';
import { takeChunk, takeWord } from './host';
import { lexicon, prefetch } from './lexicon';
import { bounds, chunkAt, MARGIN, setTokenCount, Token, tokenAt, tokenCount } from './memory';
import { forgetStyles } from './styles';
import { classifyWord, spellWord } from './words';

const OUTSIDE = -1;

function markOutside(token: Token): void {
  memory.fill(changetype<usize>(token), 0, offsetof<Token>());
  token.hash = token.wordType = OUTSIDE;
  token.value = -1;
  token.shape = Shape.other;
  token.cue = Cue.none;
}

export function readTokens(characters: i32, count: i32): void {
  setTokenCount(count);
  for (let i = 0; i < MARGIN; i++) {
    markOutside(tokenAt(-1 - i));
    markOutside(tokenAt(count + i));
  }
  for (let t = 0; t < count; t++) {
    const token = tokenAt(t);
    token.start = load<i32>(bounds + 12 * t);
    token.end = load<i32>(bounds + 12 * t, 4);
    spellWord(token, load<i32>(bounds + 12 * t, 8) !== 0);
    readGap(token, tokenAt(t - 1).end, token.start, false);
  }
  tokenAt(count).start = characters;
  readGap(tokenAt(count), tokenAt(count - 1).end, characters, true);
  for (let t = 0; t < count; t++) prefetch(lexicon, tokenAt(t).hash);
  for (let t = 0; t < count; t++) classifyWord(tokenAt(t));
  findEdges();
  forgetStyles();
}

/** Tells the host each word and each chunk. */
export function reportTokens(): void {
  for (let t = 0; t < tokenCount; t++) {
    const word = tokenAt(t);
    takeWord(word.hash, word.shape, word.wordType, word.cue, word.classes, word.length, word.value, word.edge);
  }
  for (let i = 0, count = findChunks(); i < count; i++) takeChunk(chunkAt(i).first, chunkAt(i).end, chunkAt(i).hash);
}
