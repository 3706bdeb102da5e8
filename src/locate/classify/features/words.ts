import { shareIn } from '../../../document/styled-text.js';
import { DITTO_DASH, SAME_AUTHORS, SAME_WORK } from '../../../words/ibid.js';
import type { Candidate } from '../../segment/candidates.js';
import { fieldLabelOf } from '../../segment/lines.js';
import { flag, positive, saturated, type Features } from '../svm.js';
import { countTokens, POSITIONS, SLOTS, Token, type TokenCounts } from './token-counts.js';

/** A long text is judged by this much of each end. */
const SAMPLE = 350;
/** A style that covers this share of a text covers all but its punctuation. */
const ALL = 0.9;

export function sampleOf(text: string): string {
  return text.length > 2 * SAMPLE ? `${text.slice(0, SAMPLE)} ${text.slice(-SAMPLE)}` : text;
}

export function tokensOf(candidate: Candidate): TokenCounts {
  return countTokens(sampleOf(candidate.entry.text));
}

const share = ({ counts, words }: TokenCounts, kind: number): number =>
  Math.sqrt(Math.min(1, counts[kind * SLOTS + POSITIONS] / (words + 1)));

const shareAt = ({ counts, words }: TokenCounts, kind: number, position: number): number =>
  Math.sqrt(Math.min(1, (POSITIONS * counts[kind * SLOTS + position]) / (words + POSITIONS)));

export const totalOf = ({ counts }: TokenCounts, kind: number): number => counts[kind * SLOTS + POSITIONS];

/** Lengths, punctuation, and the kinds of word that the parser also looks for. They cost little. */
export function wordFeatures({ entry }: Candidate, tokens: TokenCounts): Features {
  const { words } = tokens;
  const italic = shareIn(entry, 'italic');
  return {
    shortness: 1 / (words + 1),
    logLength: Math.log(Math.min(entry.text.length, SAMPLE)),
    // An entry may be long for its names alone.
    length: entry.text.length * positive(1 - 2 * share(tokens, Token.initial)),
    wordLength: Math.min(entry.text.length, 2 * SAMPLE) / (words + 1),
    capitalised: share(tokens, Token.capitalised),
    lower: share(tokens, Token.lower),
    upper: share(tokens, Token.upper),
    initials: share(tokens, Token.initial),
    hasInitial: flag(totalOf(tokens, Token.initial)),
    uncased: share(tokens, Token.uncased),
    ideographs: share(tokens, Token.ideographs),
    numbers: share(tokens, Token.number),
    manyNumbers: totalOf(tokens, Token.number) / (words + 1),
    hasYear: flag(totalOf(tokens, Token.year)),
    manyYears: saturated(positive(totalOf(tokens, Token.year) - 1)),
    hasRange: flag(totalOf(tokens, Token.range)),
    manyRanges: saturated(positive(totalOf(tokens, Token.range) - 1)),
    hasClock: flag(totalOf(tokens, Token.clock)),
    hasAddress: flag(totalOf(tokens, Token.address)),
    prose: share(tokens, Token.prose),
    muchProse: Math.log1p(positive(totalOf(tokens, Token.prose) - 1)),
    personal: saturated(totalOf(tokens, Token.personal)),
    source: saturated(totalOf(tokens, Token.source)),
    locator: saturated(totalOf(tokens, Token.locator)),
    access: flag(totalOf(tokens, Token.access)),
    etAl: flag(totalOf(tokens, Token.etAl)),
    month: flag(totalOf(tokens, Token.month)),
    institution: saturated(totalOf(tokens, Token.institution)),
    event: saturated(totalOf(tokens, Token.event)),
    boilerplate: share(tokens, Token.boilerplate),
    opensWithBoilerplate: flag(tokens.counts[Token.boilerplate * SLOTS]),
    stops: share(tokens, Token.stop),
    severalStops: saturated(totalOf(tokens, Token.stop)),
    commas: share(tokens, Token.comma),
    hasComma: flag(totalOf(tokens, Token.comma)),
    hasColon: flag(totalOf(tokens, Token.colon)),
    semicolons: share(tokens, Token.semicolon),
    hasBracket: flag(totalOf(tokens, Token.bracket)),
    hasQuote: flag(totalOf(tokens, Token.quote)),
    symbols: saturated(totalOf(tokens, Token.symbol)),
    exclamation: flag(totalOf(tokens, Token.exclamation)),
    startsLower: flag(tokens.first === Token.lower),
    startsNumber: flag(tokens.first === Token.number || tokens.first === Token.year || tokens.first === Token.clock),
    startsLabelled: flag(fieldLabelOf(entry.text)),
    startsName: flag(tokens.first === Token.initial || tokens.second === Token.initial),
    endsNumber: flag(tokens.last === Token.number || tokens.last === Token.year),
    partItalic: flag(italic > 0 && italic < ALL),
    allBold: flag(shareIn(entry, 'bold') > ALL),
    allLink: flag(shareIn(entry, 'link') > ALL),
  };
}

const [START, MIDDLE, END] = [0, 1, 2];
/** "Smith, J", "Smith JA," or "SMITH, J". */
const INVERTED_NAME =
  /^(?:\p{Ll}{2,3} )?\p{Lu}[\p{L}'’-]{1,25}(?: \p{Lu}[\p{L}-]{1,25})?(?:, \p{Lu}| \p{Lu}{1,3}[,.;: ])/u;
/** "———. 1999", "Ibid." or "Ders.": the entry leans on the one before. */
const REPEATED_AUTHOR = new RegExp(`^(?:${DITTO_DASH}|${SAME_WORK}|${SAME_AUTHORS})`, 'i');
/** "12(3):45", "12, 45-67" or "12 (2004) 45". */
const VOLUME_AND_PAGE =
  /\d ?\(\d[^()]{0,8}\)[:,]? ?(?:pp?\. ?)?\w?\d|\d[:,] ?\w?\d{1,6} ?[-–] ?\w?\d|\d[;,] ?\d{1,4}[:,] ?\w?\d/;
/** "London: Verso". */
const PLACE_AND_PUBLISHER = /[.,(] ?\p{Lu}[\p{L}. ,-]{1,25} ?: \p{Lu}[^:]{2,50}$/u;
/** "(Smith, 2004)" or "[12]" in running text. */
const IN_TEXT_CITATION = /\p{Ll} (?:\(\p{Lu}[^()]{2,60}\d{4}[a-z]?[);]|\[\d{1,3}[\],–-])/u;

/** Where in the text each kind of word stands, and how the text opens and closes. */
export function positionFeatures({ entry }: Candidate, tokens: TokenCounts): Features {
  const text = sampleOf(entry.text);
  // Written out, since an object that is given its keys in a loop is many times slower to make and to read.
  return {
    capitalisedStart: shareAt(tokens, Token.capitalised, START),
    capitalisedMiddle: shareAt(tokens, Token.capitalised, MIDDLE),
    capitalisedEnd: shareAt(tokens, Token.capitalised, END),
    lowerStart: shareAt(tokens, Token.lower, START),
    lowerMiddle: shareAt(tokens, Token.lower, MIDDLE),
    lowerEnd: shareAt(tokens, Token.lower, END),
    initialStart: shareAt(tokens, Token.initial, START),
    initialMiddle: shareAt(tokens, Token.initial, MIDDLE),
    initialEnd: shareAt(tokens, Token.initial, END),
    numberStart: shareAt(tokens, Token.number, START),
    numberMiddle: shareAt(tokens, Token.number, MIDDLE),
    numberEnd: shareAt(tokens, Token.number, END),
    yearStart: shareAt(tokens, Token.year, START),
    yearMiddle: shareAt(tokens, Token.year, MIDDLE),
    yearEnd: shareAt(tokens, Token.year, END),
    rangeStart: shareAt(tokens, Token.range, START),
    rangeMiddle: shareAt(tokens, Token.range, MIDDLE),
    rangeEnd: shareAt(tokens, Token.range, END),
    sourceStart: shareAt(tokens, Token.source, START),
    sourceMiddle: shareAt(tokens, Token.source, MIDDLE),
    sourceEnd: shareAt(tokens, Token.source, END),
    proseStart: shareAt(tokens, Token.prose, START),
    proseMiddle: shareAt(tokens, Token.prose, MIDDLE),
    proseEnd: shareAt(tokens, Token.prose, END),
    stopStart: shareAt(tokens, Token.stop, START),
    stopMiddle: shareAt(tokens, Token.stop, MIDDLE),
    stopEnd: shareAt(tokens, Token.stop, END),
    commaStart: shareAt(tokens, Token.comma, START),
    commaMiddle: shareAt(tokens, Token.comma, MIDDLE),
    commaEnd: shareAt(tokens, Token.comma, END),
    colonStart: shareAt(tokens, Token.colon, START),
    colonMiddle: shareAt(tokens, Token.colon, MIDDLE),
    colonEnd: shareAt(tokens, Token.colon, END),
    invertedName: flag(INVERTED_NAME.test(text)),
    repeatedAuthor: flag(REPEATED_AUTHOR.test(text)),
    volumeAndPage: flag(VOLUME_AND_PAGE.test(text)),
    placeAndPublisher: flag(PLACE_AND_PUBLISHER.test(text)),
    inTextCitation: flag(IN_TEXT_CITATION.test(text)),
    opensWithMark: flag(/^[.,;:(]/.test(text)),
    endsOpen: flag(/[,;:&–-]$/.test(text)),
    endsWithStop: flag(/[.。]$/.test(text)),
    endsCut: flag(/(?:…|\.\.\.)$/.test(text)),
  };
}
