/** Mends of patents, standards and theses, whose numbers and notes a labeller takes for those of an article or a book. */
import { mend } from './mend-rule.js';
import { type Piece, relabel, valueOf } from './pieces.js';

/** "US 5,123,456 B2", "EP1234567", "WO 2010/123456 A1" or "DE 10 2004 012 345 A1". */
export const PATENT_NUMBER =
  /(?:US|EP|WO|DE|JP|CN|GB|FR|KR|RU) ?(?:\d{7,12}|\d{4}\/\d{6,7}|\d\d?(?: \d{4})?(?:[ ,]\d{3}){2})(?: ?[ABCU]\d?)?/;
const PATENT = `(?:(?:PCT Int|Eur\\. Pat)\\.(?: Appl\\.)?,? )?${PATENT_NUMBER.source}|US Pat\\.,? \\d\\d?(?:[ ,]\\d{3}){2}|^Пат\\. \\d{5,8}`;
/** In "Geneva: ISO 2018" the number is a year. */
const STANDARD =
  '(?:IEEE (?:Std\\.?|Standard)|ГОСТ(?: Р)?|ISO(?:/IEC)?) (?!(?:19|20)\\d\\d\\b)\\d(?:[\\d.:–-]{0,16}\\d)?';
const DESIGNATION = new RegExp(`(?<![\\w/.=-])(?:${PATENT}|${STANDARD})(?![\\w/])`);
/** Much quicker to look for than `DESIGNATION`. */
const DESIGNATION_SIGN = /[A-Z][A-Z] ?\d[\d ,/]{6}|US Pat|IEEE St|ISO[ /]|ГОСТ|Пат\./;
/** A number that stands whole in one of these may be what the work is about. */
const PROSE: readonly Piece['field'][] = ['title', 'container', 'series', 'genre', 'note', 'author'];

const designation = mend(
  {
    has: ['date', 'volume', 'pages', 'identifier'],
    lacksSome: ['title', 'journal', 'volume', 'pages'],
    sign: DESIGNATION_SIGN,
  },
  (pieces, text) => {
    const match = DESIGNATION.exec(text);
    if (!match) return;
    const start = match.index;
    const end = start + match[0].length;
    const touched = pieces.filter((piece) => piece.start < end && piece.end > start);
    const isInProse = touched.length === 1 && PROSE.includes(touched[0].field);
    if (touched.length > 0 && !isInProse) relabel(pieces, { field: 'genre', start, end }, text);
  },
);

const INVENTORS = /, inventors?; /;

/** NLM names a patent's owner after its authors: "Doe J, inventor; Quay Inc., assignee". */
const assignee = mend({ has: ['genre'], sign: INVENTORS }, (pieces, text) => {
  const author = pieces.find((piece) => piece.field === 'author');
  const role = author && INVENTORS.exec(valueOf(author, text));
  if (role) relabel(pieces, { field: 'note', start: author.start + role.index, end: author.end }, text);
});

/** In APA's "[Doctoral dissertation, Quay University]. Thesis Archive" the bracket ends the publisher. */
const archiveAfterSchool = mend({ has: ['genre'], sign: /\]\. / }, (pieces, text) => {
  const publisher = pieces.find((piece) => piece.field === 'publisher');
  const school = publisher && /^[^[\]]+(?=\]\. )/.exec(valueOf(publisher, text));
  if (school) relabel(pieces, { field: 'note', start: publisher.start + school[0].length, end: publisher.end }, text);
});

export const KIND_MENDS = { designation, assignee, archiveAfterSchool };
