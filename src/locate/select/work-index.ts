/** A text as the words and numbers that other spellings of the same reference keep. */
export interface Fingerprint {
  words: Set<string>;
  numbers: string[];
  doi: string | undefined;
}

export interface Match {
  index: number;
  /** The share of the shorter text's words that the other has, less if their numbers differ. */
  contained: number;
  /** The share of the longer text's words that the other has. */
  covered: number;
}

/** Above this, one text restates the other, perhaps in short. */
export const RESTATES = 0.75;

/** Words part at a change of case too, as markup glues them: "SmithJ2004Tides". */
// eslint-disable-next-line regexp/no-super-linear-move -- a run of capitals always matches, short of its last
const WORD = /\d+|[A-Z]?[a-z]{3,}|[A-Z][a-z]{2}|[A-Z]{3,}(?![a-z])/g;
const ANY_WORD =
  // eslint-disable-next-line regexp/no-super-linear-move -- as above
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]{2}|\d+|\p{Lu}?\p{Ll}{3,}|\p{Lu}\p{Ll}{2}|\p{Lu}{3,}(?!\p{Ll})|\p{Lo}{3,}/gu;
const BEYOND_LATIN = /[\u0370-\u1fff\u2e80-\uffff]/;
const ACCENT = /[\u0300-\u036f]/g;
const DOI = /\b10\.\d{4,9}\/\S*[^\s.,;]/;
/** Addresses, identifiers and last pages, which copies leave out or shorten. */
const UNSTEADY =
  /(?:https?:\/\/|\b10\.\d{4,9}\/)\S+|\b(?:doi|DOI|PMID|PMCID|ISSN|ISBN):? ?(?:PMC)?[\d-]*(?![\d.])|(?<=\d) ?[-–] ?\d+/g;
/** Journals are abbreviated to about this many letters of each word. */
const STEM = 4;
const MAX_LENGTH = 2000;
const MIN_WORDS = 3;
const OTHER_NUMBERS = 0.6;
/** A text is looked up by its rarest words, so that the cost does not grow with the list. */
const LOOK_UP = { words: 10, entriesPerWord: 200, compared: 4 };

export function fingerprintOf(text: string): Fingerprint {
  const plain = text.slice(0, MAX_LENGTH).replace(UNSTEADY, ' ').normalize('NFD').replace(ACCENT, '');
  const isLatin = !BEYOND_LATIN.test(plain);
  const words = new Set<string>();
  const numbers: string[] = [];
  for (const word of (isLatin ? plain.match(WORD) : plain.normalize().match(ANY_WORD)) ?? []) {
    const isNumber = word.charCodeAt(0) <= 57;
    if (isNumber) numbers.push(word);
    words.add(isNumber ? word : word.slice(0, STEM).toLowerCase());
  }
  return { words, numbers, doi: DOI.exec(text)?.[0].toLowerCase() };
}

/** One team's papers in one journal share most of their words, but each has numbers that the other lacks. */
function numbersDiffer(first: Fingerprint, second: Fingerprint): boolean {
  // A copy without punctuation runs its volume and page together.
  const isGlued = (number: string, other: string): boolean =>
    other.length > number.length + 1 && number.length > 1 && (other.startsWith(number) || other.endsWith(number));
  const lacks = ({ numbers }: Fingerprint, others: Fingerprint): boolean =>
    3 *
      numbers.filter((number) => !others.words.has(number) && !others.numbers.some((other) => isGlued(number, other)))
        .length >
    numbers.length;
  return lacks(first, second) && lacks(second, first);
}

export function compare(first: Fingerprint, second: Fingerprint): Omit<Match, 'index'> {
  let shared = 0;
  for (const word of first.words) if (second.words.has(word)) shared++;
  const covered = shared / Math.max(MIN_WORDS, first.words.size, second.words.size);
  if (first.doi !== undefined && first.doi === second.doi) return { contained: 1, covered };
  const contained = shared / Math.max(MIN_WORDS, Math.min(first.words.size, second.words.size));
  return { contained: numbersDiffer(first, second) ? OTHER_NUMBERS * contained : contained, covered };
}

/** References, found again in other spellings: abbreviated, cut short, reordered or glued together. */
export class WorkIndex {
  private readonly prints: Fingerprint[] = [];
  private readonly holders = new Map<string, number[]>();

  constructor(prints: readonly Fingerprint[] = []) {
    for (const print of prints) this.add(print);
  }

  /** Its index is the number of those that were added before it. */
  add(print: Fingerprint): void {
    const index = this.prints.push(print) - 1;
    const file = (key: string): void => {
      const holders = this.holders.get(key);
      if (!holders) this.holders.set(key, [index]);
      else if (holders.length < LOOK_UP.entriesPerWord) holders.push(index);
    };
    print.words.forEach(file);
    if (print.doi) file(print.doi);
  }

  /** The closest one, however far it is. */
  closest(print: Fingerprint): Match {
    const lists: number[][] = [];
    for (const word of print.words) {
      const holders = this.holders.get(word);
      if (holders) lists.push(holders);
    }
    const votes = new Map<number, number>();
    for (const holders of lists.sort((a, b) => a.length - b.length).slice(0, LOOK_UP.words)) {
      for (const index of holders) votes.set(index, (votes.get(index) ?? 0) + 1 / Math.sqrt(holders.length));
    }
    for (const index of this.holders.get(print.doi ?? '') ?? []) votes.set(index, LOOK_UP.words);
    let best: Match = { index: -1, contained: 0, covered: 0 };
    for (const [index] of [...votes].sort((a, b) => b[1] - a[1]).slice(0, LOOK_UP.compared)) {
      const { contained, covered } = compare(print, this.prints[index]);
      if (contained + covered / 2 > best.contained + best.covered / 2) best = { index, contained, covered };
    }
    return best;
  }
}
