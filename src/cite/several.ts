/** Parts an entry that holds several works: "(a) …; (b) …", works joined by semicolons, or a list on one line. */
import type { Range } from '../document/range.js';
import { sliceStyled } from '../document/styled-text.js';
import { shippedLabeller } from '../label/shipped.js';
import type { StyledText } from '../reference.js';
import { DITTO_DASH, IBID_ARTICLE, STARTS_WITH_IBID } from '../words/ibid.js';
import { HAS_YEAR, YEAR } from '../words/years.js';
import { shippedNoteTagger } from './tagger.js';

const SHORTEST_ENTRY = 50;
/** Years that are not in an address, an identifier or a span of years. */
const YEARS = new RegExp(`${YEAR}(?<=[ ([,]....)(?![\\d/]|[-–.]\\d)`, 'g');
/** A semicolon or a full stop, and then what may be a name: "Doe, J", "Doe J.", "J. Doe" or "Jane Doe,". */
const NEXT_WORK =
  /(?:[;.]|[\d)],? (?:and|see also)) (?:(?:and|see also|see) )?(?:(?:\p{Lu}\.[ -]?){1,3}\p{Lu}\p{L}|(?:\p{Ll}{2,3} )?\p{Lu}[\p{L}'’-]{1,30}(?:, \p{Lu}| \p{Lu}{1,3}[,. ]| \p{Lu}[\p{L}'’-]{1,30}(?:[,:]| and | \(\d)| et al| \(\d{4})|[Ii]bid|[—–_-]{2})/u;
const LETTER = /(?<=^|[\s;.:])[([]?([a-z])[)\]] ?(?=[\p{Lu}“"]|\p{Ll}{2,3} \p{Lu})/gu;
const JOINT_AT_END = /[\s;,]/;
/** What may stand between two works: punctuation, and "and", "see also" or a number. */
const JOINT = /^[\s;,.]{1,3}(?:(?:and|und|et|see|also|cf\.|[[(]?\d{1,3}[.)\]]) ){0,3}$/i;
const LONGEST_DITTO = 12;
const DITTO = new RegExp(`(?<= )${DITTO_DASH}{2,8}[.,]? \\(?[“"]?$`);
const STARTS_WITH_DITTO = new RegExp(`^${DITTO_DASH}{2}`);
/** The space before a work that leans on the one before: "; ibid. 78", "; K. Lind, ibid. 4" or ". ———. 1961". */
const BEFORE_LEANING_WORK = new RegExp(
  `(?<=[;.]) (?=[Ii]bid|${DITTO_DASH}{2,8}[.,]? )|(?<=;) (?=\\p{Lu}\\.[^;\\d]{2,80}, [Ii]bid)`,
  'gu',
);
const PERSON = /^\D+$/;

/** A cheap test that nearly all single references fail: two years, with the start of a reference between them. */
function mayHoldSeveral(text: string): boolean {
  const years = text.match(YEARS);
  if (!years || years.length < 2) return false;
  return NEXT_WORK.test(text.slice(text.search(YEARS), text.lastIndexOf(years[years.length - 1]) + 4));
}

/** A reprint or a translation has two years too, but the parser finds its names and its title only once. */
function repeatsFields(entry: StyledText): boolean {
  const { spans } = shippedLabeller().label(entry);
  return ['author', 'title', 'journal'].some((field) => spans.filter(({ label }) => label === field).length > 1);
}

/** The parts after "(a)", "(b)" and so on. A list's marker may have taken the "(a)". */
function letteredParts(text: string): Range[] {
  const letters: RegExpExecArray[] = [];
  for (const match of text.matchAll(LETTER)) {
    const expected =
      letters.length === 0 ? 'ab' : String.fromCharCode(letters[letters.length - 1][1].charCodeAt(0) + 1);
    if (expected.includes(match[1])) letters.push(match);
  }
  const parts = letters.map((match, i) => ({
    start: match.index + match[0].length,
    end: letters.at(i + 1)?.index ?? text.length,
  }));
  return letters.at(0)?.[1] === 'b' ? [{ start: 0, end: letters[0].index }, ...parts] : parts;
}

/** Takes in the rule that stands for the authors: "———. Title". */
function withDitto({ start, end }: Range, text: string): Range {
  return { start: start - (DITTO.exec(text.slice(Math.max(0, start - LONGEST_DITTO), start))?.[0].length ?? 0), end };
}

/** The tagger parts works that have names of their own. One that leans on another repeats no field, and is cut off by rule. */
function unletteredParts(entry: StyledText): Range[] {
  const { text } = entry;
  if (!mayHoldSeveral(text)) return [];
  const tagged = repeatsFields(entry) ? shippedNoteTagger().citationsIn(entry) : [];
  const parts = tagged.length > 1 ? tagged.map((span) => withDitto(span, text)) : [{ start: 0, end: text.length }];
  const spaces = Array.from(text.matchAll(BEFORE_LEANING_WORK), ({ index }) => index);
  return parts.flatMap(({ start, end }) => {
    const cuts = [start - 1, ...spaces.filter((space) => space > start && space < end), end];
    return cuts.slice(1).map((next, i) => ({ start: cuts[i] + 1, end: next }));
  });
}

/** Letters set works apart beyond doubt. Without them, each must start with its authors. */
function isWholeWork(part: StyledText, isLettered: boolean): boolean {
  const { spans } = shippedLabeller().label(part);
  const has = (...labels: string[]): boolean => spans.some(({ label }) => labels.includes(label));
  if (isLettered) return has('date', 'identifier', 'pages');
  const isIbidArticle = IBID_ARTICLE.test(part.text);
  if (STARTS_WITH_IBID.test(part.text) || STARTS_WITH_DITTO.test(part.text))
    return isIbidArticle || (has('date') && has('title', 'volume'));
  const names = spans.find(({ label }) => label !== 'marker');
  const isNamed =
    (names?.label === 'author' || names?.label === 'editor') && PERSON.test(part.text.slice(names.start, names.end));
  const isPublished = has('title', 'journal') && has('journal', 'container', 'publisher', 'place', 'genre');
  return isNamed && has('date') && (isPublished || isIbidArticle);
}

/** The works of an entry, if it has several. What is no work by itself, such as a translation, stays with the one before. */
export function worksIn(entry: StyledText): Range[] | undefined {
  const { text } = entry;
  if (text.length < SHORTEST_ENTRY) return undefined;
  const lettered = text.includes('b)') || text.includes('b]') ? letteredParts(text) : [];
  const isLettered = lettered.length > 1;
  const parts = isLettered ? lettered : unletteredParts(entry);
  if (parts.length < 2) return undefined;

  const styled = { text, styles: [...(entry.styles ?? [])] };
  const areWhole = parts.map(({ start, end }) => isWholeWork(sliceStyled(styled, start, end), isLettered));
  // Among several sure works, the next one needs no more than its year.
  const isList = areWhole.filter(Boolean).length >= 2;
  const works: Range[] = [];
  for (const [i, { start, end }] of parts.entries()) {
    const last = works.at(-1);
    const isWork = areWhole[i] || (isList && end - start >= SHORTEST_ENTRY && HAS_YEAR.test(text.slice(start, end)));
    if (isWork && (!last || isLettered || JOINT.test(text.slice(last.end, start)))) works.push({ start, end });
    else if (last) last.end = end;
    else return undefined;
  }
  if (works.length < 2) return undefined;
  works[works.length - 1].end = text.length;
  for (const work of works) while (JOINT_AT_END.test(text[work.end - 1])) work.end--;
  return works;
}
