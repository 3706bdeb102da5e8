import { combine, hashText, templates } from '../../sequence/hash.js';
import { SequenceBuilder, type Sequence } from '../../sequence/sequence.js';
import { MARK, type Line } from './line.js';
import { STEP, stretchesOf, type Stretch, type Token } from './tokens.js';
import { CUE_BITS } from './words.js';

/** Peng and McCallum's groups of features, beside the local ones that are always used. */
export interface FeatureGroups {
  layout: boolean;
  lexicon: boolean;
  font: boolean;
}

export const ALL_FEATURES: FeatureGroups = { layout: true, lexicon: true, font: true };

// prettier-ignore
const T = templates(
  'word', 'shape', 'prefix', 'suffix', 'previous', 'next', 'pair', 'kinds', 'shapeBefore', 'shapeAfter',
  'classes', 'cue', 'cuesAround', 'classesAround', 'phraseCues', 'phraseNames', 'phraseAfter', 'phraseBefore',
  'place', 'lineNumber', 'linesLeft', 'firstWord', 'lastWord', 'firstPair', 'form', 'lineKinds', 'lineWord', 'lineCue',
  'lineNames', 'section', 'formBefore', 'formAfter', 'wordBefore', 'wordAfter', 'cuesBefore', 'cuesAfter', 'seen',
  'tag', 'size', 'echo', 'marks', 'mark', 'lookBefore', 'lookAfter', 'fromLargest', 'heading', 'paragraphs', 'entries',
);

const OPENS_SECTION = CUE_BITS.abstract | CUE_BITS.keywords | CUE_BITS.section;
const TELLING = ~(CUE_BITS.function | CUE_BITS.and);
const WORDS_OF_LINE = 12;
/** How many of a line's font features each of its phrases gets. */
const PHRASE_SHARE = 5;

const builder = new SequenceBuilder();

/** 0, 1, 2, 3, then one value for each doubling. */
function scale(count: number): number {
  return count < 4 ? count : 33 - Math.clz32(count);
}

/** The result is valid until the next call. */
export function headerFeatures(lines: readonly Line[], tokens: readonly Token[], groups = ALL_FEATURES): Sequence {
  const rows = stretchesOf(tokens, STEP.line);
  const phrases = stretchesOf(tokens, STEP.comma);
  const layouts = groups.layout ? layoutFeatures(tokens, rows, groups.lexicon) : undefined;
  const fonts = groups.font && lines[0]?.typography ? fontFeatures(lines, tokens, rows) : undefined;
  for (let t = 0, row = 0, phrase = 0; t < tokens.length; t++) {
    const token = tokens[t];
    if (t === rows[row].end) row++;
    if (t === phrases[phrase].end) phrase++;
    builder.next(groups.layout || token.step < STEP.line ? token.step : STEP.space);
    addLocalFeatures(tokens, t);
    if (groups.lexicon) addLexiconFeatures(tokens, t);
    if (groups.lexicon && groups.layout) addPhraseFeatures(phrases, phrase, t);
    const isFirst = t === rows[row].first || token.step === STEP.lead;
    if (layouts) {
      builder.add(combine(T.place + Math.min(2, t - rows[row].first), Math.min(2, rows[row].end - 1 - t)));
      // Only a line's first word gets the line's features: a label should not grow surer just by a line's length.
      if (isFirst) for (const feature of layouts[row]) builder.add(feature);
    }
    if (fonts) {
      builder.add(combine(T.marks, token.marks));
      for (let bits = token.marks; bits; bits &= bits - 1) builder.add(combine(T.mark + +isFirst, bits & -bits));
      // Any phrase may start a name, so each is told how far it is from the title, and what its line is like.
      const count = isFirst ? fonts[row].length : t === phrases[phrase].first ? PHRASE_SHARE : 0;
      for (let i = 0; i < count; i++) builder.add(fonts[row][i]);
    }
  }
  return builder.finish();
}

function addLocalFeatures(tokens: readonly Token[], t: number): void {
  const { word } = tokens[t];
  const previous = t > 0 ? tokens[t - 1].word : undefined;
  const next = tokens.at(t + 1)?.word;
  builder.add(combine(T.word, word.hash));
  builder.add(combine(T.shape + word.kindBit, word.shape));
  builder.add(combine(T.kinds, word.kindBit));
  builder.add(combine(T.prefix, word.prefix));
  builder.add(combine(T.suffix, word.suffix));
  builder.add(combine(T.previous, previous?.hash ?? 0));
  builder.add(combine(T.next, next?.hash ?? 0));
  builder.add(combine(T.pair ^ word.hash, next?.hash ?? 0));
  builder.add(combine(T.shapeBefore + word.kindBit, previous?.kindBit ?? 0));
  builder.add(combine(T.shapeAfter + word.kindBit, next?.kindBit ?? 0));
}

function addLexiconFeatures(tokens: readonly Token[], t: number): void {
  const { word } = tokens[t];
  const next = tokens.at(t + 1)?.word;
  builder.add(combine(T.classes + word.kindBit, word.classes | (+word.isMonth << 8)));
  if (word.cue) builder.add(combine(T.cue + word.kindBit, word.cue));
  builder.add(combine(T.cuesAround + (t > 0 ? tokens[t - 1].word.cue : 0), next?.cue ?? 0));
  builder.add(combine(T.classesAround + word.kindBit, word.classes | ((next?.classes ?? 0) << 8)));
}

function addPhraseFeatures(phrases: readonly Stretch[], index: number, t: number): void {
  const { first, cues, kinds, form, names } = phrases[index];
  if (t !== first) return;
  const next = phrases.at(index + 1);
  builder.add(combine(T.phraseCues, cues & TELLING));
  builder.add(combine(T.phraseCues + 1, kinds));
  builder.add(combine(T.phraseNames, names | (form << 8)));
  builder.add(combine(T.phraseAfter, (next?.cues ?? 0) & TELLING));
  builder.add(combine(T.phraseAfter + 1, next?.kinds ?? 0));
  builder.add(combine(T.phraseBefore, index > 0 ? phrases[index - 1].cues & TELLING : 0));
}

/** For each line: what it is made of, where it stands, and what stands beside it. */
function layoutFeatures(tokens: readonly Token[], rows: readonly Stretch[], withLexicon: boolean): number[][] {
  const all: number[][] = [];
  for (let index = 0, section = 0, sectionRow = 0, seen = 0; index < rows.length; index++) {
    const { first, end, cues, kinds, form, names } = rows[index];
    const previous = index > 0 ? rows[index - 1] : undefined;
    const next = rows.at(index + 1);
    const { word: opener } = tokens[tokens[first].word.cue & OPENS_SECTION ? first : Math.min(end - 1, first + 1)];
    if (opener.cue & OPENS_SECTION && opener.kind !== 'lower') {
      section = opener.cue;
      sectionRow = index;
    }
    const features = [
      combine(T.lineNumber, scale(index)),
      combine(T.linesLeft, scale(rows.length - 1 - index)),
      combine(T.firstWord, tokens[first].word.hash),
      combine(T.firstPair ^ tokens[first].word.hash, end > first + 1 ? tokens[first + 1].word.hash : 0),
      combine(T.lastWord, tokens[end - 1].word.hash),
      combine(T.form + tokens[first].word.kindBit, form),
      combine(T.lineKinds, kinds),
      combine(T.section + section, scale(index - sectionRow)),
      combine(T.section + 1 + section, form),
      combine(T.formBefore + form, previous?.form ?? -1),
      combine(T.formAfter + form, next?.form ?? -1),
      combine(T.formAfter - 1, next?.kinds ?? 0),
      combine(T.wordBefore, previous ? tokens[previous.first].word.hash : 0),
      combine(T.wordBefore + 1, previous ? tokens[first - 1].word.hash : 0),
      combine(T.wordAfter, next ? tokens[next.first].word.hash : 0),
    ];
    for (let t = first; t < Math.min(end, first + WORDS_OF_LINE); t++)
      features.push(combine(T.lineWord, tokens[t].word.hash));
    for (let bits = kinds; bits; bits &= bits - 1) features.push(combine(T.lineKinds + 1, bits & -bits));
    all.push(features);
    if (!withLexicon) continue;
    for (let bits = cues; bits; bits &= bits - 1) features.push(combine(T.lineCue, bits & -bits));
    features.push(
      combine(T.lineNames, names),
      combine(T.lineNames + 1, next?.names ?? -1),
      combine(T.cuesBefore, (previous?.cues ?? 0) & TELLING),
      combine(T.cuesAfter, (next?.cues ?? 0) & TELLING),
      combine(T.seen, seen & (CUE_BITS.institution | CUE_BITS.degree | CUE_BITS.support | CUE_BITS.abstract)),
    );
    seen |= cues;
  }
  return all;
}

/** How often, up to three times, a title is followed by names before any section starts, as in a list of works. */
function countEntries(tokens: readonly Token[], rows: readonly Stretch[]): number {
  const isNames = ({ names, first, end }: Stretch): boolean => (names & 3) >= 2 && end > first + 1;
  const isTitle = (row: Stretch): boolean => !isNames(row) && row.end - row.first > 4 && !(row.cues & PLACE_CUES);
  let count = 0;
  for (let i = 1; i < rows.length && !(tokens[rows[i].first].word.cue & OPENS_SECTION); i++) {
    if (isNames(rows[i]) && isTitle(rows[i - 1]) && !tokens[rows[i - 1].end - 1].endsReading) count++;
  }
  return Math.min(3, count);
}

const PLACE_CUES = CUE_BITS.institution | CUE_BITS.unit;
const SIZES = [0.9, 1.1, 1.3, 1.6];

interface RowTypography {
  type: string;
  size: number;
  echo: number;
  /** How many of `SIZES` it reaches. */
  grade: number;
  /** The grade with the marks of style. */
  font: number;
}

function typographyAt(lines: readonly Line[], { line, marks }: Token): RowTypography {
  const { type = '', size = 1, echo = 0 } = lines[line].typography ?? {};
  let grade = 0;
  while (grade < SIZES.length && size >= SIZES[grade]) grade++;
  return { type, size, echo, grade, font: grade | ((marks & (MARK.bold | MARK.italic | MARK.link)) << 3) };
}

/** For each line of a page: its font and element, beside those of its neighbours and of the likeliest title. */
function fontFeatures(lines: readonly Line[], tokens: readonly Token[], rows: readonly Stretch[]): number[][] {
  const typography: RowTypography[] = [];
  for (const { first } of rows) typography.push(typographyAt(lines, tokens[first]));
  const prominence = typography.map(({ size, echo }) => size + echo);
  const leader = prominence.indexOf(Math.max(...prominence));
  const largest = Math.max(...typography.map(({ size }) => size));
  const opensAbstract = rows.findIndex(({ first }) => tokens[first].word.cue === CUE_BITS.abstract);
  const hasInstitution = rows.slice(leader, leader + 12).some(({ cues }) => cues & CUE_BITS.institution);
  const isPaperLike = +(opensAbstract >= 0) | (+hasInstitution << 1);
  const leaderIsName = +((rows[leader]?.names & 3) >= 2);
  const entries = countEntries(tokens, rows.slice(leader + 1));
  const all: number[][] = [];
  for (let index = 0, heading = 0, paragraphs = 0; index < rows.length; index++) {
    const { type, size, echo, grade, font } = typography[index];
    const distance = Math.sign(index - leader) * scale(Math.abs(index - leader));
    const { first, form, names } = rows[index];
    all.push([
      combine(T.fromLargest, distance),
      combine(T.fromLargest + 8 + isPaperLike, names & 3),
      combine(T.form - 1, form),
      combine(T.entries + (names & 3), entries),
      combine(T.paragraphs, Math.min(2, paragraphs)),
      combine(T.tag, hashText(type)),
      combine(T.size + grade, +(size === largest)),
      combine(T.size + 8 + font, form),
      combine(T.echo + Math.ceil(3 * echo), +(grade > 1)),
      combine(T.lookBefore + font, index > 0 ? typography[index - 1].font : -1),
      combine(T.lookAfter + font, typography.at(index + 1)?.font ?? -1),
      combine(T.fromLargest + 1 + (names & 3), distance),
      combine(T.fromLargest + 16 + leaderIsName, rows[leader].form & 7),
      combine(T.heading, heading),
    ]);
    if (index > leader && tokens[rows[index].end - 1].endsReading) paragraphs++;
    if (lines[tokens[first].line].typography?.isHeading && index > leader)
      heading = tokens[first].word.cue === CUE_BITS.abstract ? 1 : 2;
  }
  return all;
}
