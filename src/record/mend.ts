/** A labeller sees a few words at a time. These rules settle what only the whole entry shows. */
import { ACCESS_CUES, anyOf, LETTERS } from './cues.js';
import { STARTS_WITH_STATUS } from './dates.js';
import type { Draft } from './draft.js';
import { EDGE_MENDS } from './mend-edges.js';
import { KIND_MENDS } from './mend-kinds.js';
import { NUMBER_MENDS, supplementInIssue } from './mend-numbers.js';
import { applyMends, mend } from './mend-rule.js';
import { all, before, has, type Piece, valueOf } from './pieces.js';

/** "In: " or "// " before the book that holds a chapter. */
const AFTER_IN = /(?:(?<![a-zà-ÿа-я])(?:in|em|en|dans|w|в)|\/\/)[\s:.'‘"“«(]{0,4}$/i;
const STARTS_WITH_IN = /^(?:in|em|dans)\s?:|^in (?:the )?proc/i;
/** "; ", "; (b) " or ". (b) " */
const NEXT_WORK = /;\s?(?:\(?[a-z]\)\s?)?$|(?<=\.) \(?[b-z]\)\s?$/;
const ACCESS_AHEAD = new RegExp(`^\\W{0,2}(?=[${LETTERS}]{5})${anyOf(ACCESS_CUES)}.{0,25}\\d`, 'i');
/** "Keen 2007 Keen, Andrew": DIN 1505 puts a short key before the names. */
const KEY_BEFORE_NAMES = /^(\p{L}[\p{L}-]{1,30}) [^\d,]{0,30}\d{4}[a-z]? (?=\1)/u;
const CITED_AFTER_DATE = /\d \[(?:cited|updated|revised|citado)/;
const YEAR_BEFORE_WORD = /\d{4}[a-z]? [^\d\s(]/;

/** NLM puts a page's date before "[cited …]". An earlier year, as in "Farm statistics (1990-)", belongs to its name. */
const dateBeforeCited = mend({ repeats: ['date'], sign: CITED_AFTER_DATE }, (pieces, text) => {
  const dates = all(pieces, 'date').filter((date) => /\d{4}/.test(valueOf(date, text)));
  const issued = dates.findIndex(({ end }) => CITED_AFTER_DATE.test(text.slice(end - 1, end + 10)));
  if (issued > 0) for (const date of dates.slice(0, issued)) date.field = 'note';
});

/** A book or page that is cited as a whole has a title, and no container. */
const titleForWholeWork = mend({ has: ['container'], lacks: ['title'] }, (pieces, text) => {
  const container = pieces.find((piece) => piece.field === 'container');
  if (!container || AFTER_IN.test(before(container, text)) || STARTS_WITH_IN.test(valueOf(container, text))) return;
  const isHeld = has(pieces, 'journal') || all(pieces, 'container').length > 1;
  const isLocated = has(pieces, 'pages') && !has(pieces, 'publisher') && !has(pieces, 'place');
  const isChapter =
    has(pieces, 'author') && pieces.some((piece) => piece.field === 'editor' && piece.start < container.start);
  if (isHeld || !(isLocated || isChapter)) container.field = 'title';
});

/** "Some Agency (2017). The title": of two titles around the date, the first names the author. */
const authorBeforeDate = mend({ repeats: ['title'], lacks: ['author'] }, (pieces) => {
  const [first, second, third] = pieces;
  if (first?.field === 'title' && second?.field === 'date' && third?.field === 'title') first.field = 'author';
});

const keyBeforeNames = mend({ has: ['author'], sign: YEAR_BEFORE_WORD }, (pieces, text) => {
  const first = all(pieces, 'author')[0];
  first.start += KEY_BEFORE_NAMES.exec(text.slice(first.start, first.start + 120))?.[0].length ?? 0;
});

/** Authors come once. Names after "In" are those of the book that holds the work. */
const laterAuthors = mend({ repeats: ['author'] }, (pieces, text) => {
  const [first, ...later] = all(pieces, 'author');
  const key = valueOf(first, text).split(/[\s,]/, 1)[0];
  if (pieces[1].field === 'date' && pieces[2] === later[0] && valueOf(later[0], text).startsWith(key)) {
    first.field = 'marker';
    return;
  }
  for (const piece of later) {
    if (AFTER_IN.test(before(piece, text)) && !has(pieces, 'editor')) piece.field = 'editor';
    else if (!has(pieces, 'title') && pieces[pieces.indexOf(piece) - 1].field === 'date') piece.field = 'title';
  }
});

/** Of two containers, the one after "In" holds the work. The other, straight after the title, is its subtitle. */
const containerAfterIn = mend({ repeats: ['container'] }, (pieces, text) => {
  const [first] = all(pieces, 'container');
  const index = pieces.indexOf(first);
  const title = pieces[index - 1] as Piece | undefined;
  if (
    title?.field !== 'title' ||
    first.start - title.end > 3 ||
    !/^\W{1,4}in\b/i.test(text.slice(first.end, first.end + 8))
  )
    return;
  title.end = first.end;
  pieces.splice(index, 1);
});

/** GOST heads an entry with its first author, and names them all after the title: "Doe, J. Salt / J. Doe, K. Roe". */
const authorsAfterSlash = mend({ has: ['author'], sign: / \/ / }, (pieces, text) => {
  if (pieces[0].field !== 'author') return;
  const surname = valueOf(pieces[0], text).split(/[\s,]/, 1)[0];
  const full = pieces.find((piece) => piece.field !== 'title' && before(piece, text).endsWith(' / '));
  if (!full || surname.length < 2 || !valueOf(full, text).slice(0, 40).includes(surname)) return;
  if (full.end - full.start > 2 * (pieces[0].end - pieces[0].start) - 4) {
    full.field = 'author';
    pieces.shift();
  }
});

/** A standard is known by its number, which the labeller may run into its title. */
const titleForLongGenre = mend({ has: ['genre'], lacks: ['title', 'journal', 'container'] }, (pieces, text) => {
  const [genre] = all(pieces, 'genre');
  if (/\d \D{15}/.test(valueOf(genre, text))) genre.field = 'title';
});

/** Finds access dates, and the "in" of "in press", in what was left over. */
const leftOvers = mend({ has: ['note', 'unlabelled', 'identifier'] }, (pieces, text) => {
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    if (piece.field !== 'note' && piece.field !== 'unlabelled' && piece.field !== 'identifier') continue;
    if (piece.end - piece.start < 60 && ACCESS_AHEAD.test(valueOf(piece, text))) piece.field = 'accessed';
    else if (piece.start >= 3 && STARTS_WITH_STATUS.test(text.slice(piece.start - 3, piece.end))) piece.start -= 3;
  }
});

/** The year that ends "Retrieved March 5, 2020" is no date of issue. */
const yearOfAccess = mend({ has: ['accessed'] }, (pieces, text) => {
  const index = pieces.findIndex((piece) => piece.field === 'accessed');
  const [accessed, next] = [pieces[index], pieces.at(index + 1)];
  if (next?.field !== 'date' || next.start - accessed.end > 2 || /\d{4}|\d[./-]\d/.test(valueOf(accessed, text)))
    return;
  accessed.end = next.end;
  pieces.splice(index + 1, 1);
});

/** An entry with more pieces than this is no reference, and is not worth the time that mending it would take. */
const MOST_PIECES = 100;
export const MENDS = {
  ...KIND_MENDS,
  ...EDGE_MENDS,
  dateBeforeCited,
  authorBeforeDate,
  authorsAfterSlash,
  keyBeforeNames,
  laterAuthors,
  containerAfterIn,
  titleForWholeWork,
  titleForLongGenre,
  ...NUMBER_MENDS,
  leftOvers,
  yearOfAccess,
  supplementInIssue,
};
const IN_ORDER = Object.values(MENDS);

/**
 * Where a second work starts in "A. Doe, Tides 4, 12 (1997); B. Roe, Salt 9, 3 (1998)", or the text's length.
 * An entry gives one record, and the second work's fields must not fill the first one's gaps.
 */
export function endOfFirstWork(pieces: readonly Piece[], text: string): number {
  let journals = 0;
  for (let i = 0; i < pieces.length; i++) if (pieces[i].field === 'journal') journals++;
  return journals < 2 || pieces.length < 6 ? text.length : startOfSecondWork(pieces, text);
}

function startOfSecondWork(pieces: readonly Piece[], text: string): number {
  const seen = new Set<Piece['field']>();
  const lastJournal = pieces.findLastIndex((piece) => piece.field === 'journal');
  const next = pieces.find((piece, i) => {
    const isWhole = seen.has('journal') && (seen.has('volume') || seen.has('pages'));
    seen.add(piece.field);
    const opens = piece.field === 'author' || piece.field === 'journal';
    return isWhole && opens && i <= lastJournal && NEXT_WORK.test(before(piece, text));
  });
  return next ? next.start - (NEXT_WORK.exec(before(next, text))?.[0].length ?? 0) : text.length;
}

export function mendPieces({ pieces, text }: Draft): void {
  if (pieces.length <= MOST_PIECES) applyMends(IN_ORDER, pieces, text);
}
