/** Mends of the dates, volumes, issues and pages of an entry. */
import { anyOf, ISSUE_CUES, LETTERS, VOLUME_CUES } from './cues.js';
import { mend } from './mend-rule.js';
import { SUPPLEMENT } from './numbers.js';
import { all, before, has, type Piece, relabel, valueOf } from './pieces.js';

/** The ". Auflage" of "3. Auflage", or the "rd edn" of "3rd edn". */
const EDITION_AHEAD = /^\d{1,2}(?:st|nd|rd|th|\.)?,?\s?(?:\p{Ll}{2,16}\.?,? ){0,4}(?:Aufl|[Ee]d(?:n\b|ition|\.))/u;
const AFTER_VOLUME_CUE = new RegExp(`(?<![${LETTERS}])${anyOf(VOLUME_CUES)}\\.?\\s?$`, 'i');
const AFTER_ISSUE_CUE = new RegExp(`(?<![${LETTERS}])${anyOf(ISSUE_CUES)}\\.?\\s?$`, 'i');
const ENDS_WITH_SUPPLEMENT = new RegExp(`(?<![a-z])${SUPPLEMENT}[._\\s]{0,2}$`, 'i');
const AFTER_ARTICLE_CUE = /\bart(?:icle|\.) ?(?:no\.?|number):? ?$/i;
/** " (1998)", also after the "(E)" of an erratum. */
const YEAR_AFTER_PAGES = /^(?: ?\([A-Z]\))?(?: ?\( ?\d{4} ?\))?/;
const BARE_YEAR = /^(?:19|20)\d\d$/;

/** One span that holds two fields. It is cut between the pattern's groups, if the entry has no span of `lacks`. */
interface Pairing {
  label: Piece['field'];
  pattern: RegExp;
  fields: readonly [Piece['field'], Piece['field']];
  lacks?: Piece['field'];
  needs?: Piece['field'];
}

const PAIRINGS: readonly Pairing[] = [
  // "(3):740–754" or "5, e3520"
  {
    label: 'issue',
    pattern: /^(\(?[\d–-]{1,7}\)?)(?::\s?|, (?=e))([A-Za-z]?\d[\w–-]{0,20})$/,
    fields: ['issue', 'pages'],
    lacks: 'pages',
  },
  // The "4;71" of "2022 Mar 4;71(9)"
  { label: 'volume', pattern: /^(\d{1,4});\s?(\d{1,4})$/, fields: ['date', 'volume'] },
  // "201, 11" before "(3)": the first number ends the journal's name.
  { label: 'volume', pattern: /^(\d{1,4}), (\d{1,4})$/, fields: ['note', 'volume'], needs: 'issue' },
  // "6, 307-313" after a volume
  {
    label: 'pages',
    pattern: /^(\d{1,2})[,:] ?(\d{1,5} ?[-–] ?\d{1,5})$/,
    fields: ['issue', 'pages'],
    lacks: 'issue',
    needs: 'journal',
  },
  // "14e1002276"
  { label: 'pages', pattern: /^(\d{1,3})(e\d{4,8})$/, fields: ['volume', 'pages'], lacks: 'volume' },
  // "652.40581676": a PubMed number with no space before it.
  { label: 'pages', pattern: /^(e?[\d–-]{1,15})\.(\d{8})$/, fields: ['pages', 'identifier'] },
  // "2018, 2018"
  { label: 'date', pattern: /^(\d{4})(?:[,;] ?| )(\d{4})$/, fields: ['date', 'date'] },
];

/** Any of the pairings' patterns. */
const PAIR = new RegExp(PAIRINGS.map(({ pattern }) => pattern.source).join('|'));
const SHORTEST_PAIR = 3;

const pairedFields = mend({ has: PAIRINGS.map(({ label }) => label) }, (pieces, text) => {
  for (let i = pieces.length - 1; i >= 0; i--) {
    const { field, start, end } = pieces[i];
    const isNumber = field === 'issue' || field === 'volume' || field === 'pages' || field === 'date';
    if (isNumber && end - start >= SHORTEST_PAIR && PAIR.test(text.slice(start, end))) splitPair(pieces, i, text);
  }
});

function splitPair(pieces: Piece[], index: number, text: string): void {
  const { field, start, end } = pieces[index];
  for (const { label, pattern, fields, lacks, needs } of PAIRINGS) {
    const match = label === field ? pattern.exec(text.slice(start, end)) : null;
    if (!match || (lacks && has(pieces, lacks)) || (needs && !has(pieces, needs))) continue;
    const first = { field: fields[0], start, end: start + match[1].length };
    pieces.splice(index, 1, first, { field: fields[1], start: end - match[2].length, end });
    return;
  }
}

const editionForIssue = mend(
  { has: ['issue', 'volume'], lacks: ['journal'], sign: /Aufl|[Ee]d[ni.]/ },
  (pieces, text) => {
    for (const piece of pieces) {
      const isNumber = piece.field === 'issue' || piece.field === 'volume';
      if (isNumber && EDITION_AHEAD.test(text.slice(piece.start, piece.start + 80))) piece.field = 'edition';
    }
  },
);

/** Some journals number their volumes by the year, and some have a year in their name: "Periodontology 2000". */
const secondYear = mend({ repeats: ['date'] }, (pieces, text) => {
  const dates = all(pieces, 'date').filter((date) => /\d{4}/.test(valueOf(date, text)));
  const journal = pieces.find((piece) => piece.field === 'journal');
  if (dates.length < 2 || !journal) return;
  const years = dates.map((date) => (BARE_YEAR.test(valueOf(date, text)) ? Number(valueOf(date, text)) : NaN));
  const adjoining = dates.findIndex((date) => date.start === journal.end + 1);
  if (has(pieces, 'volume') && years[adjoining] < years[1 - adjoining] - 2) {
    journal.end = dates[adjoining].end;
    pieces.splice(pieces.indexOf(dates[adjoining]), 1);
  } else if (!has(pieces, 'volume') && has(pieces, 'pages') && years[1] && dates[1].start > journal.start) {
    dates[1].field = 'volume';
  }
});

/** In "Census of Farms, 1997. Some Press, 1999" the publisher's year is the date, and the other ends the title. */
const yearInTitle = mend({ repeats: ['date'] }, (pieces, text) => {
  const [first, second] = all(pieces, 'date');
  if (!/^\d{4}/.test(valueOf(second, text))) return;
  const index = pieces.indexOf(first);
  const title = pieces[index - 1] as Piece | undefined;
  const followsPublisher = pieces[pieces.indexOf(second) - 1].field === 'publisher';
  if (title?.field !== 'title' || !followsPublisher || !/^,? \(?\d{4}/.test(text.slice(title.end, first.end))) return;
  title.end = first.end + (/^[-–]?\)/.exec(text.slice(first.end, first.end + 2))?.[0].length ?? 0);
  pieces.splice(index, 1);
});

/** In "chapter 23, pp. 327–338" the range is the pages. In "12, 3" the second volume is the issue. */
const secondNumber = mend({ repeats: ['pages', 'volume'] }, (pieces, text) => {
  const [page, otherPage] = all(pieces, 'pages');
  if (otherPage && /^\d+$/.test(valueOf(page, text)) && /\d\s?[-–]\s?\d/.test(valueOf(otherPage, text))) {
    page.field = pieces[pieces.indexOf(page) - 1]?.field === 'volume' && !has(pieces, 'issue') ? 'issue' : 'note';
  }
  const [volume, otherVolume] = all(pieces, 'volume');
  if (!otherVolume) return;
  if (AFTER_VOLUME_CUE.test(before(otherVolume, text)) && !AFTER_VOLUME_CUE.test(before(volume, text))) {
    volume.field = AFTER_ISSUE_CUE.test(before(volume, text)) && !has(pieces, 'issue') ? 'issue' : 'note';
  } else if (otherVolume.start - volume.end <= 3 && !has(pieces, 'issue')) otherVolume.field = 'issue';
});

/** An unlabelled "Suppl. " before an issue belongs to it: supplement 2 is not issue 2. */
export const supplementInIssue = mend({ has: ['issue'] }, (pieces, text) => {
  for (let i = 1; i < pieces.length; i++) {
    const gap = pieces[i - 1];
    const issue = pieces[i];
    if (issue.field !== 'issue' || gap.field !== 'unlabelled' || gap.end !== issue.start) continue;
    gap.end -= ENDS_WITH_SUPPLEMENT.exec(text.slice(Math.max(gap.start, gap.end - 20), gap.end))?.[0].length ?? 0;
    issue.start = gap.end;
  }
});

/** An erratum, a translation or a sequel: "Tides 4, 12 (1997); 5, 80(E) (1998)". It stays together as a note. */
const secondLocation = mend({ repeats: ['volume'] }, (pieces, text) => {
  const [volume, otherVolume] = all(pieces, 'volume');
  const [pages, ...laterPages] = all(pieces, 'pages');
  const lastPages = laterPages.at(-1);
  if (!lastPages) return;
  const order = [pieces.find((piece) => piece.field === 'journal'), volume, pages, otherVolume, lastPages];
  if (!order.every((piece, i) => piece && piece.start >= (order[i - 1]?.end ?? 0))) return;
  const date = pieces.find((piece) => piece.field === 'date');
  if (!date || date.start > otherVolume.start) return;
  const { start } = pieces[Math.max(pieces.indexOf(pages), pieces.indexOf(date)) + 1];
  const end = lastPages.end + (YEAR_AFTER_PAGES.exec(text.slice(lastPages.end, lastPages.end + 16))?.[0].length ?? 0);
  relabel(pieces, { field: 'note', start, end }, text);
});

/** IEEE's "Art. no. 9012345" stands for the pages. */
const articleNumber = mend({ has: ['issue'], lacks: ['pages'] }, (pieces, text) => {
  const issue = pieces.findLast((piece) => piece.field === 'issue');
  if (issue && AFTER_ARTICLE_CUE.test(text.slice(Math.max(0, issue.start - 16), issue.start))) issue.field = 'pages';
});

/** The length of a book is not given as "p. 12 sq.", nor that of the book which holds a chapter as "p. 12". */
const pageForExtent = mend({ has: ['extent'], lacks: ['pages'] }, (pieces, text) => {
  const [extent] = all(pieces, 'extent');
  const page = /^\d+(?:\.?|( (?:sqq?|ff?)\.?))$/.exec(valueOf(extent, text));
  if (page && / p\. ?$/.test(before(extent, text)) && (page[1] || has(pieces, 'container'))) extent.field = 'pages';
});

export const NUMBER_MENDS = {
  secondLocation,
  articleNumber,
  pageForExtent,
  pairedFields,
  editionForIssue,
  yearInTitle,
  secondYear,
  secondNumber,
};
