// AssemblyScript. The first pass's features of each token.
import { Edge, WordClass } from '../codes';
import { findChunks } from './chunks';
import { emitContextFeatures, enterChunk, startContexts } from './context-features';
import { combine, hashText } from './hash';
import { chunkAt, emit, startPosition, Token, tokenAt, tokenCount } from './memory';
import { countUntilNumber, findPhrases } from './phrases';
import { dropCommonStyles, emitStyleFeatures } from './styles';
import { emitWholeFeatures, surveyWhole } from './whole-features';

const WORD = hashText('word');
const SHAPE = hashText('shape');
const PREFIX = hashText('prefix');
const SUFFIX = hashText('suffix');
const CLASSES = hashText('classes');
const KEYWORD = hashText('keyword');
const PHRASE = hashText('phrase');
const NUMBER = hashText('number');
const UNTIL_NUMBER = hashText('untilNumber');
const PREVIOUS = hashText('previous');
const NEXT = hashText('next');
const SECOND_PREVIOUS = hashText('secondPrevious');
const SECOND_NEXT = hashText('secondNext');
const PAIR_BEFORE = hashText('pairBefore');
const PAIR_AFTER = hashText('pairAfter');
const CLASSES_BEFORE = hashText('classesBefore');
const CLASSES_AFTER = hashText('classesAfter');
const GAP_BEFORE = hashText('gapBefore');
const GAP_AFTER = hashText('gapAfter');
const GAPS = hashText('gaps');
const WORD_GAP = hashText('wordGap');
const GAP_WORD = hashText('gapWord');
const PREVIOUS_GAP = hashText('previousGap');
const GAP_NEXT = hashText('gapNext');
const PATTERN_BEFORE = hashText('patternBefore');
const PATTERN_AFTER = hashText('patternAfter');
const PATTERN_AROUND = hashText('patternAround');
const LONG_BEFORE = hashText('longBefore');
const LONG_AFTER = hashText('longAfter');

const NAME_CLASSES = WordClass.surname | WordClass.givenName | WordClass.place | WordClass.commonWord;

let version = 0;

export function setFeatureVersion(number: i32): void {
  version = number;
}

export function writeFeatures(): void {
  countUntilNumber();
  findPhrases();
  dropCommonStyles();
  const chunkCount = findChunks();
  startContexts(chunkCount);
  if (version >= 2) surveyWhole(chunkCount);
  for (let index = 0; index < chunkCount; index++) {
    const chunk = chunkAt(index);
    enterChunk(index);
    for (let t = chunk.first; t < chunk.end; t++) {
      startPosition(t);
      emitWordFeatures(t);
      emitWindowFeatures(t);
      emitContextFeatures(chunk, t);
      emitPhraseFeatures(t);
      emitStyleFeatures(t);
      if (version >= 2) emitWholeFeatures(index, t);
    }
  }
  startPosition(tokenCount);
}

/** 1, 2 or 3 as the second number is below, at or above the first; 0 unless both are numbers. */
function rise(first: Token, second: Token): i32 {
  if (first.value < 0 || second.value < 0) return 0;
  return 2 + i32(second.value > first.value) - i32(second.value < first.value);
}

function emitWordFeatures(t: i32): void {
  const word = tokenAt(t);
  emit(combine(WORD, word.hash));
  emit(combine(SHAPE, word.shape | (word.wordType << 8)));
  emit(combine(CLASSES, word.classes | (word.shape << 8)));
  if (word.keyword) emit(combine(KEYWORD, word.keyword));
  if (word.value >= 0) {
    // A range runs upwards, and a volume tends to be above its issue.
    const next = tokenAt(t + 1);
    emit(combine(NUMBER, rise(tokenAt(t - 1), word) | (rise(word, next) << 2) | (word.gap << 4) | (next.gap << 10)));
  } else if (word.length > 1) {
    emit(combine(PREFIX, word.prefix));
    emit(combine(SUFFIX, word.suffix));
  }
}

function emitWindowFeatures(t: i32): void {
  const secondPrevious = tokenAt(t - 2);
  const previous = tokenAt(t - 1);
  const word = tokenAt(t);
  const next = tokenAt(t + 1);
  const secondNext = tokenAt(t + 2);
  const before = word.gapHash + word.edge;
  const after = next.gapHash + next.edge;

  emit(combine(PREVIOUS, previous.hash));
  emit(combine(NEXT, next.hash));
  emit(combine(SECOND_PREVIOUS, secondPrevious.hash));
  emit(combine(SECOND_NEXT, secondNext.hash));
  emit(combine(PAIR_BEFORE ^ previous.hash, word.hash));
  emit(combine(PAIR_AFTER ^ next.hash, word.hash));
  emit(combine(GAP_BEFORE, before));
  emit(combine(GAP_AFTER, after));
  emit(combine(combine(GAPS + word.wordType, before), after));
  if (word.gap !== Edge.space) {
    emit(combine(GAP_WORD ^ before, word.hash));
    emit(combine(PREVIOUS_GAP ^ before, previous.hash));
  }
  if (next.gap !== Edge.space) {
    emit(combine(WORD_GAP ^ after, word.hash));
    emit(combine(GAP_NEXT ^ after, next.hash));
  }

  const left = combine(before + word.wordType, previous.wordType);
  const right = combine(after + word.wordType, next.wordType);
  emit(combine(PATTERN_BEFORE, left));
  emit(combine(PATTERN_AFTER, right));
  emit(combine(PATTERN_AROUND ^ left, right));
  emit(combine(LONG_BEFORE ^ left, t > 0 ? previous.gapHash + secondPrevious.wordType : 0));
  emit(combine(LONG_AFTER ^ right, t + 1 < tokenCount ? secondNext.gapHash + secondNext.wordType : 0));
  const own = (word.classes & NAME_CLASSES) << 16;
  emit(combine(CLASSES_BEFORE, own | (word.gap << 8) | (previous.classes & NAME_CLASSES)));
  emit(combine(CLASSES_AFTER, own | (next.gap << 8) | (next.classes & NAME_CLASSES)));
}

function emitPhraseFeatures(t: i32): void {
  const word = tokenAt(t);
  emit(combine(PHRASE, word.phrase));
  if (word.untilNumber === 0) return;
  const goesOn = i32(tokenAt(t - 1).untilNumber > 0);
  emit(combine(UNTIL_NUMBER + word.untilNumber, word.edge | ((word.classes >> 6) << 8) | (goesOn << 12)));
}
