// AssemblyScript. Cuts the tokens into chunks, and sums each one up.
import { Cue, Edge, Shape, WordClass } from '../codes';
import { isAmong } from './edges';
import { combine, hashText } from './hash';
import { Chunk, CHUNK_BYTES, chunkAt, MARGIN, Token, tokenAt, tokenCount } from './memory';

enum ChunkShape {
  numbers = 1,
  cuedNumber,
  name,
  shortTitleCase,
  titleCase,
  shortProse,
  prose,
  upper,
  shortCjk,
  cjk,
  abbreviated,
  singleWord = 16,
}

const CHINESE_ORDINAL = hashText('第');
const KOREAN_ORDINAL = hashText('제');

const JOINING =
  (1 << Edge.none) | (1 << Edge.space) | (1 << Edge.hyphen) | (1 << Edge.apostrophe) | (1 << Edge.ampersand);

/** Returns their number. Those just outside are blank. */
export function findChunks(): i32 {
  let count = 0;
  for (let first = 0, t = 1; t <= tokenCount; t++) {
    if (t < tokenCount && !startsChunk(t)) continue;
    summarise(chunkAt(count++), first, t);
    first = t;
  }
  memory.fill(changetype<usize>(chunkAt(count)), 0, MARGIN * CHUNK_BYTES);
  return count;
}

function startsChunk(t: i32): bool {
  const before = tokenAt(t - 1);
  const word = tokenAt(t);
  const isNumber = word.value >= 0;
  switch (word.edge) {
    case Edge.dotAfterLeadingInitial:
      return false;
    case Edge.dotAfterTrailingInitial:
      return word.shape !== Shape.initial;
    case Edge.dotAfterInitial:
      // "Smith J. The end" against "John M. Smith".
      return word.shape !== Shape.initial && (word.classes & WordClass.commonWord) !== 0;
    case Edge.dotAfterAbbreviation:
      return isNumber && before.cueBit === 0;
    case Edge.tightDot:
      return isCjk(before) || isCjk(word);
    case Edge.none:
      if (!isNumber || !isCjk(before)) return false;
      return before.cue === Cue.none && before.hash !== CHINESE_ORDINAL && before.hash !== KOREAN_ORDINAL;
    case Edge.space:
      if (before.shape === Shape.han && word.shape === Shape.han) return true;
      // A number that punctuation follows ends a journal's name more often than it belongs to it.
      return isNumber && before.cueBit === 0 && tokenAt(t + 1).gap !== Edge.space;
  }
  return !isAmong(word.gap, JOINING);
}

function isCjk(word: Token): bool {
  return word.shape >= Shape.han && word.shape <= Shape.hangul;
}

function summarise(chunk: Chunk, first: i32, end: i32): void {
  chunk.first = first;
  chunk.end = end;
  chunk.cues = chunk.keyword = 0;
  for (let t = first; t < end; t++) {
    const word = tokenAt(t);
    chunk.hash = t === first ? word.hash : combine(chunk.hash, word.hash);
    chunk.cues |= word.cueBit;
    chunk.keyword = word.keyword || chunk.keyword;
  }
  const shape = end - first === 1 ? ChunkShape.singleWord + tokenAt(first).wordType : shapeOfChunk(first, end);
  chunk.shape = shape;
  chunk.isPhrase =
    shape === ChunkShape.titleCase ||
    shape === ChunkShape.prose ||
    shape === ChunkShape.shortProse ||
    shape === ChunkShape.cjk ||
    (shape === ChunkShape.upper && end - first > 3);
  chunk.isYear = tokenAt(first).shape === Shape.year;
  chunk.isNumber = tokenAt(end - 1).value >= 0 && !chunk.isPhrase && !chunk.isYear;
}

function shapeOfChunk(first: i32, end: i32): ChunkShape {
  // prettier-ignore
  let numbers = 0, initials = 0, lower = 0, upper = 0, cjk = 0, plain = 0, abbreviations = 0;
  for (let t = first; t < end; t++) {
    const word = tokenAt(t);
    if (t > first && word.edge === Edge.dotAfterAbbreviation) abbreviations++;
    if (word.value >= 0) numbers++;
    else if (word.shape === Shape.initial || word.shape === Shape.initials) initials++;
    else if (word.cue !== Cue.none) continue;
    else if (word.shape === Shape.lower) lower++;
    else if (word.shape === Shape.upper) upper++;
    else if (word.shape === Shape.capitalised) plain++;
    else if (isCjk(word)) cjk += word.length;
  }

  const length = end - first;
  const content = lower + upper + plain;
  if (numbers > 0 && content + cjk <= 1) return numbers === length ? ChunkShape.numbers : ChunkShape.cuedNumber;
  if (cjk > 0) return cjk <= 4 ? ChunkShape.shortCjk : ChunkShape.cjk;
  if (abbreviations > 0 && lower === 0) return ChunkShape.abbreviated;
  if (initials > 0 && lower === 0 && content <= initials + 1) return ChunkShape.name;
  if (upper > plain + lower) return ChunkShape.upper;
  if (lower === 0) return length <= 3 ? ChunkShape.shortTitleCase : ChunkShape.titleCase;
  return length <= 4 ? ChunkShape.shortProse : ChunkShape.prose;
}
