// AssemblyScript. Features of a token's chunk, and of where that stands in the reference.
// A first-order CRF forgets all but the last label. These tell it that, say, a title has been already.
import { Cue, Edge, Shape } from '../codes';
import { combine, hashText } from './hash';
import { Chunk, chunkAt, emit, tokenAt, tokenCount } from './memory';

const POSITION = hashText('position');
const PLACE = hashText('place');
const CHUNK_SHAPE = hashText('look');
const CHUNK_TEXT = hashText('chunkText');
const FIRST_WORD = hashText('firstWord');
const LAST_WORD = hashText('lastWord');
const ENDING = hashText('ending');
const CUE = hashText('cue');
const KEYWORD = hashText('keyword');
const FRAME = hashText('frame');
const HISTORY = hashText('history');
const FUTURE = hashText('future');
const SHAPES_BEFORE = hashText('looksBefore');
const SHAPES_AFTER = hashText('looksAfter');
const CHUNK_BEFORE = hashText('chunkBefore');
const CHUNK_AFTER = hashText('chunkAfter');
const CUES_BEFORE = hashText('cuesBefore');
const CUES_AFTER = hashText('cuesAfter');
const ENCLOSURE = hashText('enclosure');
const KIND = hashText('kind');
const PROGRESS = hashText('progress');

const KIND_CUES = (1 << Cue.meeting) | (1 << Cue.publisher) | (1 << Cue.genre) | (1 << Cue.role);
// prettier-ignore
const TELLING_CUES = KIND_CUES | (1 << Cue.journal) | (1 << Cue.institution) | (1 << Cue.translated) |
  (1 << Cue.edition) | (1 << Cue.access) | (1 << Cue.etAl) | (1 << Cue.series);

/** How many chunks of each sort a part of the reference has. */
@unmanaged
class Tally {
  phrases: i32;
  numbers: i32;
  years: i32;
  roles: i32;
  ins: i32;
}

const past = new Tally();
const ahead = new Tally();
let kind = 0;
let stops = 0;
let depth = 0;
let isQuoted = false;
let hasQuoted = false;
let isInHost = false;

// Of the chunk at hand: the features that its ends share, what lies behind and ahead of it, and its neighbours.
const SHARED_COUNT = 17;
const shared = memory.data(4 * SHARED_COUNT);
let progress = 0;
let neighbours = 0;

function opensWithIn(chunk: Chunk): bool {
  return (tokenAt(chunk.first).cueBit & (1 << Cue.inWord)) !== 0;
}

function count(tally: Tally, chunk: Chunk, sign: i32): void {
  tally.phrases += sign * i32(chunk.isPhrase);
  tally.numbers += sign * i32(chunk.isNumber);
  tally.years += sign * i32(chunk.isYear);
  tally.roles += sign * ((chunk.cues >> Cue.role) & 1);
  tally.ins += sign * i32(opensWithIn(chunk));
}

export function startContexts(chunkCount: i32): void {
  memory.fill(changetype<usize>(past), 0, offsetof<Tally>());
  memory.fill(changetype<usize>(ahead), 0, offsetof<Tally>());
  let cues = 0;
  for (let index = 0; index < chunkCount; index++) {
    count(ahead, chunkAt(index), 1);
    cues |= chunkAt(index).cues;
  }
  kind = (cues & KIND_CUES) | (min(3, ahead.numbers) << 24) | min(1, ahead.ins);
  stops = depth = 0;
  isQuoted = hasQuoted = isInHost = false;
}

/** Call it for each chunk in turn, before `emitContextFeatures` on its tokens. */
export function enterChunk(index: i32): void {
  const chunk = chunkAt(index);
  const opening = tokenAt(chunk.first);
  const gap = opening.gap;
  depth = max(0, depth + opening.brackets);
  if (opening.quote < 0 && isQuoted) hasQuoted = true;
  if (opening.quote !== 0) isQuoted = opening.quote > 0;
  if (past.phrases > 0 && (gap === Edge.dot || gap === Edge.question || gap === Edge.parenthesisDot)) stops++;
  if (past.phrases > 0 && opensWithIn(chunk)) isInHost = true;

  count(ahead, chunk, -1);
  const history = min(2, past.phrases) | (min(1, past.years) << 2) | (min(1, past.roles) << 3) | (i32(isInHost) << 4);
  const future =
    min(2, ahead.phrases) |
    (min(2, ahead.numbers) << 2) |
    (min(1, ahead.years) << 4) |
    (min(1, ahead.roles) << 5) |
    (min(1, ahead.ins) << 6);
  count(past, chunk, 1);
  progress = history | (future << 5);
  shareFeatures(index, history, future);
}

function share(slot: i32, feature: i32): void {
  store<i32>(shared + 4 * slot, feature);
}

function shareFeatures(index: i32, history: i32, future: i32): void {
  const previous = chunkAt(index - 1);
  const chunk = chunkAt(index);
  const next = chunkAt(index + 1);
  const hasNext = chunk.end < tokenCount;
  const shape = chunk.shape;
  const last = tokenAt(chunk.end - 1);
  const opening = tokenAt(chunk.first).gap;
  const closing = tokenAt(chunk.end).gap;
  const before = previous.shape | (opening << 8);
  const after = next.shape | (closing << 8);
  const hanBefore = last.shape === Shape.han && chunk.end - chunk.first > 1 ? tokenAt(chunk.end - 2).hash : 0;
  const nextClosing = hasNext ? tokenAt(next.end).gap : 0;
  neighbours = before | (after << 16);

  share(0, combine(CHUNK_TEXT, chunk.hash));
  share(1, combine(FIRST_WORD, tokenAt(chunk.first).hash));
  share(2, combine(LAST_WORD, last.hash));
  share(3, combine(ENDING + hanBefore, last.ending));
  share(4, combine(CUE + shape, chunk.cues & TELLING_CUES));
  share(5, combine(KEYWORD, chunk.keyword));
  share(6, combine(FRAME + shape, opening | (closing << 8)));
  share(7, combine(HISTORY + shape, history | (min(3, stops) << 5)));
  share(8, combine(FUTURE + shape, future));
  share(9, combine(KIND + shape, kind));
  share(10, combine(ENCLOSURE + shape, min(2, depth) | (i32(isQuoted) << 2) | (i32(hasQuoted) << 3)));
  share(11, combine(SHAPES_BEFORE + shape, before | (chunkAt(index - 2).shape << 16)));
  share(12, combine(SHAPES_AFTER + shape, after | (chunkAt(index + 2).shape << 16) | (nextClosing << 24)));
  share(13, combine(CHUNK_BEFORE + opening, index > 0 ? tokenAt(previous.first).hash : 0));
  share(14, combine(CHUNK_AFTER + closing, hasNext ? tokenAt(next.end - 1).hash : 0));
  share(15, combine(CUES_BEFORE + opening, previous.cues & TELLING_CUES));
  share(16, combine(CUES_AFTER + closing, next.cues & TELLING_CUES));
}

/** Inside a long chunk, only the ends get its features: else their weight would grow with its length. */
export function emitContextFeatures(chunk: Chunk, t: i32): void {
  const place = i32(t === chunk.first) | (i32(t === chunk.end - 1) << 1);
  emit(combine(POSITION, (8 * t) / tokenCount));
  emit(combine(PLACE + place, chunk.shape | (min(8, chunk.end - chunk.first) << 8)));
  emit(combine(PROGRESS + (place & 1), progress));
  if (place === 0) return;
  emit(combine(CHUNK_SHAPE + place, neighbours));
  const flip = t === chunk.first ? 0 : -1;
  for (let slot = 0; slot < SHARED_COUNT; slot++) emit(load<i32>(shared + 4 * slot) ^ flip);
}
