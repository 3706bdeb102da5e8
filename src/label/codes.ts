// The numbers that the reader (`assembly/`) and its callers agree on. AssemblyScript compiles this file too.
// Features are made of them, so a change needs a new `FEATURE_VERSION`.

/** The first that fits a word is its shape. */
export enum Shape {
  lower,
  roman,
  capitalised,
  initial,
  /** Two or three capitals. */
  initials,
  upper,
  letter,
  year,
  earlyYear,
  zeroLed,
  digit,
  twoDigits,
  threeDigits,
  fourDigits,
  longNumber,
  han,
  katakana,
  hiragana,
  shortHangul,
  threeHangul,
  hangul,
  mixedCase,
  other,
  /** A URL or a DOI. */
  address,
}

/** What a word announces. `cue-words.ts` lists the words, in this order. */
export enum Cue {
  none = -1,
  inWord,
  role,
  translated,
  volume,
  issue,
  pages,
  edition,
  and,
  etAl,
  functionWord,
  journal,
  meeting,
  publisher,
  institution,
  genre,
  access,
  identifier,
  supplement,
  series,
  date,
  // From feature version 2 on.
  law,
  software,
}

/** The bits of the parser's lexicon. Places, journals and publishers may be phrases: see `phraseHash`. */
export enum WordClass {
  surname = 1,
  givenName = 2,
  place = 4,
  journal = 8,
  publisher = 16,
  month = 32,
  /** Common in journals' names. */
  journalWord = 64,
  /** Often written in lower case, so no name. */
  commonWord = 128,
}

/** The class of the step to a token: the kind of the gap before it. `gaps.ts` has the patterns. */
export enum Edge {
  none,
  space,
  hyphen,
  apostrophe,
  tightDot,
  tightColon,
  dot,
  comma,
  dotComma,
  colon,
  semicolon,
  ampersand,
  doubleSlash,
  slash,
  openQuote,
  closeQuote,
  question,
  openParenthesis,
  markAndParenthesis,
  openBracket,
  closeBracket,
  closeParenthesis,
  parenthesisDot,
  parenthesisColon,
  parenthesisMark,
  dash,
  markAndDash,
  other,
  // What a dot means depends on the word before it, so the last four are edges but no kinds of gap.
  dotAfterAbbreviation,
  /** "J. Smith": a surname is still to come. */
  dotAfterLeadingInitial,
  /** "Smith, J.": the name is complete. */
  dotAfterTrailingInitial,
  /** "Smith J." or "John M.": either. */
  dotAfterInitial,
}

/** What shapes tell apart. */
export enum CharacterKind {
  /** Not yet looked up. */
  unknown,
  lower,
  upper,
  digit,
  /** A number in other than ASCII digits. */
  numeral,
  mark,
  han,
  katakana,
  hiragana,
  hangul,
  other,
}

export enum StyleBit {
  italic = 1,
  bold = 2,
  link = 4,
}

/** When a full stop after a span belongs to it. It always does after an initial or "et al". */
export enum FinalDot {
  never,
  /** "J. Mar. Res." */
  ifDotted,
  /** "2nd ed.", "494 p." */
  unlessCapitalised,
}
