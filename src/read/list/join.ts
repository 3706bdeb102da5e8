/** Joins the lines of wrapped entries, and mends the words and addresses that the wrapping broke. */
import { MODERN_YEAR } from '../../words/years.js';

/** A word's first half and its hyphen. */
const BROKEN_WORD = /(?<![\p{L}\p{M}])([\p{L}\p{M}]{1,40})[-‐]$/u;
const PLAIN_BREAK = /([^-‐])\n/g;
const FIRST_WORD = /^[\p{L}\p{M}]{1,40}/u;
const ADDRESS = /https?:|www\.|(?:^|\W)10\.\d{4}|^doi:\S/i;
/** An address cannot end with these. */
const OPEN_ADDRESS = /(?:[-_=?&%~#]|:\/{0,2}|\bdoi\.org\/|\bwww\.|\b10\.\d{4,9}\/?)$/;
/** "b/c.html", "2013.02.914" or "pdf": no word of a sentence. */
const ADDRESS_PART =
  /\w[/_=?&%#]|^\/\w|[a-z\d]\.[a-z\d]|^[a-z]*\d+[a-z]|^[a-z]+\d|^[a-z\d]+-[a-z\d]+-|^\.?(?:html?|pdf|php|aspx?|org|com|edu|gov)\b/;
/** What may follow a whole address: another one, or a date. */
const NEW_FIELD = new RegExp(
  String.raw`^(?:https?:|www\.|doi\b|[([]|\d\d?[./]\d\d?[./]\d{2,4}\W*$|${MODERN_YEAR}\W*$|arxiv:|PM)`,
  'i',
);
const UNSPACED_SCRIPT = /[\u3000-\u30ff\u3400-\u9fff\uff00-\uffef]/;
/** "Kinder- und Jugendhilfe", "pre- and post-war" */
const AFTER_SUSPENDED_HYPHEN = /^(?:und|oder|bzw|sowie|and|or|to|en|och|og)$/;

const PREFIX = /^(?:non|co|on|re|pre|sub|two|one|low|off|in|of|to)$/;

/** `mend` drops the hyphen that ends the line above. */
type Seam = 'space' | 'touch' | 'mend';

export class LineJoiner {
  private vocabulary?: Set<string>;
  private hyphenates?: boolean;

  constructor(
    private readonly entries: readonly (readonly string[])[],
    private readonly isWord: (word: string) => boolean,
  ) {}

  join(lines: readonly string[]): string {
    const seams = this.seams(lines);
    const parts = lines.map(
      (line, i) => (seams[i] === 'space' ? ' ' : '') + (seams[i + 1] === 'mend' ? line.slice(0, -1) : line),
    );
    // A line may begin with the accent of the last letter above.
    return parts.join('').normalize('NFC');
  }

  /** How each line joins the one above. */
  seams(lines: readonly string[]): Seam[] {
    let lastWord = '';
    return lines.map((line, i) => {
      const seam = i === 0 ? 'touch' : this.seam(lastWord, line);
      const space = line.lastIndexOf(' ');
      lastWord = (space < 0 && seam !== 'space' ? lastWord + line : line.slice(space + 1)).slice(-500);
      return seam;
    });
  }

  private seam(lastWord: string, line: string): Seam {
    const last = lastWord[lastWord.length - 1];
    if (last === '\xad') return 'mend';
    if (ADDRESS.test(lastWord))
      return continuesAddress(lastWord, line.slice(0, 200).split(' ', 1)[0]) ? 'touch' : 'space';
    if (UNSPACED_SCRIPT.test(last) && UNSPACED_SCRIPT.test(line[0])) return 'touch';
    if ((/^\P{L}?[-‐–—−/]$/u.test(lastWord) && !/^\d/.test(lastWord)) || !'-‐–—−/'.includes(last)) return 'space';
    const halves = halvesOf(lastWord, line);
    if (!halves) return 'touch';
    if (AFTER_SUSPENDED_HYPHEN.test(halves[1]) && !this.knows(halves.join(''))) return 'space';
    return this.listHyphenates() && this.isOneWord(halves) !== false ? 'mend' : 'touch';
  }

  /** Whether the hyphen is the typesetter's ("ge-netic") or the word's own ("self-made"), if that can be told. */
  private isOneWord([head, tail]: readonly string[]): boolean | undefined {
    if (this.words().has(`${head}-${tail}`)) return false;
    if (this.knows(head + tail)) return true;
    return tail.length > 3 && this.knows(tail) && (PREFIX.test(head) || (head.length > 3 && this.knows(head)))
      ? false
      : undefined;
  }

  /** Editors and mail programs break lines at a word's own hyphens only; typesetters break anywhere. */
  private listHyphenates(): boolean {
    if (this.hyphenates === undefined) {
      const breaks = this.entries.flatMap((lines) => lines.slice(1).map((line, i) => halvesOf(lines[i], line)));
      const verdicts = breaks.filter((halves) => halves !== undefined).map((halves) => this.isOneWord(halves));
      const count = (wanted?: boolean): number => verdicts.filter((verdict) => verdict === wanted).length;
      this.hyphenates = count(true) + count(undefined) / 3 > count(false);
    }
    return this.hyphenates;
  }

  private knows(word: string): boolean {
    return this.isWord(word) || this.words().has(word);
  }

  /** The list's own words, but for the halves at the ends of its lines. */
  private words(): Set<string> {
    if (this.vocabulary) return this.vocabulary;
    // The split by letters is slow, so each distinct token goes through it once.
    const text = this.entries.map((lines) => lines.join('\n').replace(PLAIN_BREAK, '$1 ')).join(' ');
    const tokens = [...new Set(text.toLowerCase().split(' '))].join(' ');
    this.vocabulary = new Set(tokens.split(/[^\p{L}\p{M}\n‐-]+/u).filter((word) => !word.includes('\n')));
    return this.vocabulary;
  }
}

/** The two halves in small letters, unless a capital shows that the hyphen belongs, as in "Anglo-Saxon". */
function halvesOf(before: string, line: string): [string, string] | undefined {
  const head = BROKEN_WORD.exec(before.slice(-42))?.[1];
  const tail = FIRST_WORD.exec(line)?.[0];
  if (!head || !tail || head.length < 2) return undefined;
  const isCapitals = (word: string): boolean => word === word.toUpperCase();
  const goesOn = isCapitals(head) ? isCapitals(tail) : tail[0] === tail[0].toLowerCase();
  return goesOn ? [head.toLowerCase(), tail.toLowerCase()] : undefined;
}

function continuesAddress(address: string, next: string): boolean {
  if (OPEN_ADDRESS.test(address)) return !/^https?:/.test(next);
  if (NEW_FIELD.test(next) || /[,;>\]]$/.test(address)) return false;
  return ADDRESS_PART.test(next) || (/[/.\d]$/.test(address) && /^\d+\.?$/.test(next));
}
