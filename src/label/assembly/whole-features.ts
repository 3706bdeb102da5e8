// AssemblyScript. The features of version 2: what kind of work the whole reference shows, and what its chunks are.
import { Cue, Edge, Shape, WordClass } from '../codes';
import { isAmong } from './edges';
import { combine, hashText } from './hash';
import { Chunk, chunkAt, emit, tokenAt, tokenCount } from './memory';

const CHUNK_CLASSES = hashText('chunkClasses');
const NEIGHBOUR_CLASSES = hashText('neighbourClasses');
const AHEAD = hashText('ahead');
const SIGNAL = hashText('signal');
const SIGNAL_WORD = hashText('signalWord');
const VOLUME_FIRST = hashText('volumeFirst');
const OTHER_YEARS = hashText('otherYears');
const YEAR_IN_PLACE = hashText('yearInPlace');
const ECHO = hashText('echo');
const V = hashText('v');

const PHRASE_CLASSES = WordClass.place | WordClass.journal | WordClass.publisher;
const HAS_RANGE = 1;
const HAS_ADDRESS = 2;
const GLUING = (1 << Edge.hyphen) | (1 << Edge.tightDot);
const OTHER_DATE_CUES = (1 << Cue.access) | (1 << Cue.identifier);
// prettier-ignore
const PARTY_SHAPES = (1 << Shape.capitalised) | (1 << Shape.upper) | (1 << Shape.initial) | (1 << Shape.initials) |
  (1 << Shape.mixedCase);

/** The first word that gives away a kind of work which has a syntax of its own. */
enum Signal {
  none,
  /** The "v" of "Harlan v Prentiss". */
  versus,
  law,
  software,
}

let signal = Signal.none;
let signalToken = 0;
let signalChunk = 0;
/** Whether an initial, a year or a quotation mark stands before the signal: then it is likely in an article's title. */
let isSignalLate = false;
/** The tokens of "98" and of "1201" in "98 Harb. L. Rev. 1201", or -1. */
let volumeToken = -1;
let pageToken = -1;

/** The first few years that could be the date of issue, as tokens. */
const MOST_YEARS = 6;
const years = memory.data(4 * MOST_YEARS);
let yearCount = 0;

/** Not the "2011" of "2011.04417" or "2011-2019", nor one that a cue of access or of an identifier announces. */
function mayBeIssued(t: i32, index: i32): bool {
  const word = tokenAt(t);
  if (word.shape !== Shape.year) return false;
  const next = tokenAt(t + 1);
  if (word.gap === Edge.hyphen || (isAmong(next.gap, GLUING) && next.value >= 0 && next.length > 2)) return false;
  return ((chunkAt(index).cues | chunkAt(index - 1).cues) & OTHER_DATE_CUES) === 0;
}

/** Whether such a year stands before and after this one: not at all, an equal one, a smaller or a greater one. */
function otherYears(t: i32): i32 {
  // prettier-ignore
  let before = 0, after = 0;
  for (let i = 0; i < yearCount; i++) {
    const other = load<i32>(years + 4 * i);
    const difference = tokenAt(other).value - tokenAt(t).value;
    const relation = difference === 0 ? 1 : difference < 0 ? 2 : 3;
    if (other < t) before = before || relation;
    else if (other > t) after = relation;
  }
  return before | (after << 2);
}

function signalAt(t: i32): Signal {
  const word = tokenAt(t);
  if (word.cue === Cue.law) return word.shape === Shape.lower ? Signal.none : Signal.law;
  if (word.cue === Cue.software) return Signal.software;
  if (word.hash !== V || word.shape !== Shape.letter || t === 0 || word.gap === Edge.comma) return Signal.none;
  return isAmong(tokenAt(t + 1).shape, PARTY_SHAPES) && tokenAt(t - 1).cue !== Cue.role ? Signal.versus : Signal.none;
}

/** Whether it opens with a given name and ends with a surname, how many words are common or unknown, and its size. */
function classesOf(chunk: Chunk): i32 {
  // prettier-ignore
  let common = 0, unknown = 0, small = 0;
  for (let t = chunk.first; t < chunk.end; t++) {
    const word = tokenAt(t);
    if (word.cue === Cue.functionWord) small = 1;
    else if (word.value >= 0 || word.length < 2 || word.cue === Cue.and) continue;
    else if (word.classes & WordClass.commonWord) common++;
    else if (word.classes === 0) unknown = 1;
  }
  const ends =
    (tokenAt(chunk.first).classes & WordClass.givenName) | (tokenAt(chunk.end - 1).classes & WordClass.surname);
  return ends | (min(2, common) << 2) | (unknown << 4) | (small << 5) | (min(4, chunk.end - chunk.first) << 6);
}

/** Call it after `findPhrases` and `findChunks`. */
export function surveyWhole(chunkCount: i32): void {
  let ahead = 0;
  for (let index = chunkCount - 1; index >= 0; index--) {
    const chunk = chunkAt(index);
    const last = tokenAt(chunk.end - 1);
    chunk.classes = classesOf(chunk);
    chunk.ahead = ahead;
    ahead |= last.phrase & PHRASE_CLASSES;
    if (last.value >= 0 && last.gap === Edge.hyphen) ahead |= HAS_RANGE;
    if (last.shape === Shape.address) ahead |= HAS_ADDRESS;
  }

  signal = Signal.none;
  isSignalLate = false;
  volumeToken = pageToken = -1;
  yearCount = 0;
  for (let t = 0, index = 0; t < tokenCount; t++) {
    const word = tokenAt(t);
    const next = tokenAt(t + 1);
    if (t === chunkAt(index).end) index++;
    if (yearCount < MOST_YEARS && mayBeIssued(t, index)) store<i32>(years + 4 * yearCount++, t);
    if (signal === Signal.none) {
      signal = signalAt(t);
      signalToken = t;
      signalChunk = index;
      if (word.quote > 0 || word.shape === Shape.year || (word.shape === Shape.initial && t > 0)) isSignalLate = true;
    }
    const opensName = next.gap === Edge.space && next.untilNumber > 0 && isAmong(next.shape, PARTY_SHAPES);
    if (volumeToken < 0 && word.value >= 0 && word.gap !== Edge.hyphen && opensName && next.cueBit !== 1 << Cue.pages) {
      volumeToken = t;
      pageToken = t + 1 + next.untilNumber;
    }
  }
}

export function emitWholeFeatures(index: i32, t: i32): void {
  const chunk = chunkAt(index);
  const word = tokenAt(t);
  const place = i32(t === chunk.first) | (i32(t === chunk.end - 1) << 1);
  if (place !== 0 && word.value < 0) {
    const isFirst = t === chunk.first;
    const neighbour = chunkAt(isFirst ? index - 1 : index + 1);
    const gap = tokenAt(isFirst ? t : t + 1).gap;
    emit(combine(CHUNK_CLASSES + place, chunk.classes | (gap << 10) | (min(2, index) << 16)));
    emit(
      combine(NEIGHBOUR_CLASSES + place, chunk.classes | (neighbour.classes << 10) | (i32(gap === Edge.comma) << 20)),
    );
  }
  if (word.shape === Shape.year) {
    const others = otherYears(t);
    emit(combine(OTHER_YEARS, others | (i32(mayBeIssued(t, index)) << 4) | (place << 5)));
    emit(
      combine(YEAR_IN_PLACE + others, word.gap | (tokenAt(t + 1).gap << 8) | (i32(tokenAt(t - 1).value >= 0) << 16)),
    );
  }
  // The author again, as the publisher or as the editor.
  if (index > 1 && chunk.hash === chunkAt(0).hash) emit(combine(ECHO, tokenAt(chunk.first).gap));
  if (place & 1) emit(combine(AHEAD + chunk.shape, chunk.ahead | (chunkAt(index + 1).shape << 8)));
  if (signal !== Signal.none) {
    const kind = signal | (i32(isSignalLate) << 2) | (i32(t > signalToken) << 3);
    emit(combine(SIGNAL + kind, max(-2, min(3, index - signalChunk)) + 8 * min(3, signalChunk)));
    emit(combine(SIGNAL_WORD + kind, word.wordType | (word.gap << 8)));
  }
  if (volumeToken >= 0 && t >= volumeToken && t <= pageToken + 1) {
    const role = t === volumeToken ? 0 : t < pageToken ? 1 : 2 + t - pageToken;
    const volume = tokenAt(volumeToken);
    emit(
      combine(VOLUME_FIRST + role, volume.gap | (i32(volume.shape === Shape.year) << 8) | (i32(word.value >= 0) << 9)),
    );
  }
}
