import { MARK, type Line } from '../../src/describe/header/line.js';
import type { Token } from '../../src/describe/header/tokens.js';
import { CUE_BITS } from '../../src/describe/header/words.js';
import { readDate, type DateReading } from '../../src/record/dates.js';

/** What is known of a page's work. `undefined` is unknown; an empty list or string says that there is none. */
export interface Truth {
  title?: string;
  /** Each with its parts in any order. */
  authors?: { family: string; given: string }[];
  affiliations?: string[];
  dates?: DateReading[];
  abstract?: string;
  /** Whether the page shows no affiliation, date or part of the abstract beyond these. Metadata often leaves some out. */
  isComplete: boolean;
}

/** A word's field. `begins` is left out where it is unknown whether the word is in that field at all. */
export interface Judgement {
  field: string;
  begins?: boolean;
}

/** Letters and digits only, without case or accents. */
export function plain(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

export function plainWords(text: string): string[] {
  return text
    .split(/[\s,.;-]+/)
    .map(plain)
    .filter(Boolean);
}

/** A line's words, from `first` up to `end`. */
interface Row {
  line: Line;
  first: number;
  end: number;
  text: string;
  cues: number;
  isProse: boolean;
}

/** Finds what is known in the page's words. Returns nothing if the page does not show the title or the authors. */
export function judge(
  lines: readonly Line[],
  tokens: readonly Token[],
  truth: Truth,
): (Judgement | undefined)[] | undefined {
  const page = new Judge(lines, tokens, truth);
  const titleRow = page.title();
  if (titleRow === undefined || !page.authors(titleRow)) return undefined;
  page.abstract(titleRow);
  page.affiliations(titleRow);
  page.dates();
  return page.judgements;
}

const OTHER_DATE = /receiv|accept|revis|updat|access|retriev|copyright|©/i;
const MOST_DATE_WORDS = 5;

class Judge {
  readonly judgements: (Judgement | undefined)[];
  private readonly rows: Row[] = [];
  private readonly written: string[];

  constructor(
    lines: readonly Line[],
    private readonly tokens: readonly Token[],
    private readonly truth: Truth,
  ) {
    this.judgements = tokens.map(() => undefined);
    this.written = tokens.map(({ line, start, end }) => lines[line].text.slice(start, end));
    tokens.forEach(({ line: index, word, endsReading }, t) => {
      const line = lines[index];
      if (this.rows.at(-1)?.line !== line)
        this.rows.push({ line, first: t, end: t, text: '', cues: 0, isProse: false });
      const row = this.rows[this.rows.length - 1];
      [row.end, row.cues, row.text] = [t + 1, row.cues | word.cue, row.text + plain(this.written[t])];
      row.isProse = endsReading || word.kind === 'uncased';
    });
  }

  /** The index of the title's row. Of several copies, the largest counts. */
  title(): number | undefined {
    const { rows } = this;
    if (this.truth.title === undefined) {
      for (const { first, end, line } of rows) if ((line.typography?.size ?? 1) > 1.1) this.doubt('title', first, end);
      return 0;
    }
    const title = plain(this.truth.title);
    const copies = rows.flatMap((row, index) => {
      let [last, text] = [index, row.line.text];
      while (rows[last + 1] && title.startsWith(plain(text) + rows[last + 1].text)) text += rows[++last].line.text;
      const found = plain(text);
      const isCopy = found.startsWith(title.slice(0, 24)) && Math.abs(found.length - title.length) <= title.length / 8;
      return isCopy ? [{ index, last, size: row.line.typography?.size ?? 1 }] : [];
    });
    const [best, ...others] = copies.sort((a, b) => b.size - a.size);
    if (!best) return undefined;
    this.set('title', rows[best.index].first, rows[best.last].end);
    for (const { index, last, size } of others)
      if (size === best.size) this.doubt('title', rows[index].first, rows[last].end);
    return best.index;
  }

  /** Whether most were found. Each name counts where it first stands, and may or may not when it comes again. */
  authors(titleRow: number): boolean {
    const { authors } = this.truth;
    const { tokens, written, rows } = this;
    if (!authors) return false;
    // A page may show a byline that its metadata leaves out.
    for (const { first, end } of rows) {
      if (authors.length === 0 && tokens[first].word.cue === CUE_BITS.by) this.doubt('author', first + 1, end);
    }
    const from = rows[Math.max(0, titleRow - 2)].first;
    const found = authors.filter(({ family, given }) => {
      const parts = new Set([...plainWords(`${given} ${family}`), plain(family + given), plain(given + family)]);
      const key = plainWords(family).at(-1) ?? '';
      const isPart = (t: number): boolean =>
        !this.judgements[t]?.begins &&
        this.judgements[t]?.begins !== false &&
        (tokens[t].word.kind === 'initial' ||
          /^\p{Lu}{2}$/u.test(written[t]) ||
          (plain(written[t]) !== '' && plainWords(written[t]).every((part) => parts.has(part))));
      const joins = (t: number): boolean =>
        t < tokens.length &&
        tokens[t].line === tokens[t - 1]?.line &&
        isPart(t) &&
        isPart(t - 1) &&
        (tokens[t].start === tokens[t - 1].end + 1 ||
          (plainWords(written[t - 1]).at(-1) === key && given.startsWith(written[t][0]) && !joins(t - 1)));
      let isFound = false;
      for (let t = from; t < tokens.length; t++) {
        const isWhole = plain(written[t]) === plain(family + given);
        if (!(isWhole || plainWords(written[t]).includes(key)) || !isPart(t)) continue;
        let [first, end] = [t, t + 1];
        while (joins(first)) first--;
        while (joins(end)) end++;
        if (!isWhole && end - first < 2) continue;
        if (isFound) this.doubt('author', first, end);
        else this.set('author', first, end);
        isFound = true;
      }
      return isFound;
    });
    return found.length >= (this.truth.isComplete ? 1 : 0.7) * authors.length;
  }

  abstract(titleRow: number): void {
    const stated = plain(this.truth.abstract ?? '');
    let [isOpen, isFirst] = [false, true];
    for (const { first, end, text, line, cues, isProse } of this.rows.slice(titleRow + 1)) {
      const opensWith = this.tokens[first].word.cue;
      const isLong = line.text.length > 100 && isProse && !(cues & CUE_BITS.support);
      const isStated = line.text.length > 40 && stated.includes(text.slice(16, 46));
      if (isStated || (isOpen && isFirst && isLong && !this.truth.isComplete)) {
        this.set('abstract', first, end);
        [isOpen, isFirst] = [true, false];
      } else if (opensWith === CUE_BITS.abstract && end - first === 1) isOpen = !(this.tokens[first].marks & MARK.link);
      else if (opensWith === CUE_BITS.keywords || (line.typography?.type === 'h2' && !isFirst)) isOpen = false;
      else if (!this.truth.isComplete && isLong && (isOpen || isFirst)) this.doubt('abstract', first, end);
    }
  }

  affiliations(titleRow: number): void {
    const { affiliations = [], isComplete } = this.truth;
    const stated = affiliations.map(plain);
    let open: string | undefined;
    for (const { first, end, cues, isProse } of this.rows.slice(titleRow + 1)) {
      for (let t = first; t < end; t++) {
        const rest = (stop: number): string => plain(this.written.slice(t, stop).join(''));
        const word = rest(t + 1);
        if (open !== undefined && open !== '' && open.startsWith(word)) {
          this.set('affiliation', t, t + 1, false);
          open = open.slice(word.length);
          continue;
        }
        const ahead = rest(t + 12);
        open = word ? stated.find((text) => ahead.startsWith(text.slice(0, 40)))?.slice(word.length) : undefined;
        if (open !== undefined) this.set('affiliation', t, t + 1);
      }
      if (!isComplete && !isProse && cues & (CUE_BITS.institution | CUE_BITS.unit))
        this.doubt('affiliation', first, end);
    }
  }

  dates(): void {
    const { dates, isComplete } = this.truth;
    for (const { first, end, line } of this.rows) {
      for (let t = first; t < end; t++) {
        if (!/(?<!\d)(?:19|20)\d\d(?!\d)/.test(this.written[t]) || this.judgements[t]) continue;
        const [from, to] = this.dateAround(t, first, end);
        const { year, month, day, isComplete: isDate } = readDate(this.written.slice(from, to).join(' '));
        const before = line.text.slice(Math.max(0, this.tokens[from].start - 16), this.tokens[from].start);
        if (!isDate || OTHER_DATE.test(before)) continue;
        const isStated = dates?.some((date) => date.year === year && date.month === month && date.day === day);
        if (isStated && (isComplete || month)) this.set('date', from, to);
        else if (!isComplete) this.doubt('date', from, to);
      }
    }
  }

  private dateAround(year: number, first: number, end: number): [number, number] {
    const isPart = (t: number): boolean =>
      this.tokens[t].word.isMonth || this.tokens[t].word.kind === 'small' || this.written[t] === 'de';
    const month = this.tokens.findIndex(
      ({ word }, t) => word.isMonth && t >= Math.max(first, year - 2) && t < Math.min(end, year + 2),
    );
    if (month < 0) return [year, year + 1];
    let [from, to] = [Math.min(month, year), Math.max(month, year) + 1];
    if (month > year && to < end && isPart(to)) to++;
    while (
      month < year &&
      from > first &&
      to - from < MOST_DATE_WORDS &&
      isPart(from - 1) &&
      to - from < 3 + +(this.written[year - 1] === 'de') * 2
    )
      from--;
    return [from, to];
  }

  private set(field: string, first: number, end: number, begins = true): void {
    for (let t = first; t < end; t++) {
      if (this.judgements[t]?.begins === undefined) this.judgements[t] = { field, begins: begins && t === first };
    }
  }

  private doubt(field: string, first: number, end: number): void {
    for (let t = first; t < end; t++) this.judgements[t] ??= { field };
  }
}
