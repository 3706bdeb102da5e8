/** Mends of the words at a field's edge, which a labeller leaves out of it or takes into it. */
import { mend } from './mend-rule.js';
import { relabel, valueOf } from './pieces.js';

const LEAD_IN = /^See,? (?:also,?|e\. ?g\.,?|for (?:example|instance),?) /;

const leadIn = mend({ has: ['author'], lacks: ['title'], sign: LEAD_IN }, (pieces, text) => {
  const end = LEAD_IN.exec(text)?.[0].length ?? 0;
  if (pieces[0].field === 'author' && pieces[0].start < end) relabel(pieces, { field: 'note', start: 0, end }, text);
});

const SURNAME_AND_INITIALS = /^\p{Lu}\p{Ll}{1,8}, (?:\p{Lu}\.[ -]?){1,3}(?:,|&|and |\()/u;

/** "Dir, A. L." is a name, though "Dir" is also a cue. */
const cueForSurname = mend({ has: ['unlabelled'], sign: SURNAME_AND_INITIALS }, (pieces, text) => {
  const [first, second] = [pieces[0], pieces.at(1)];
  if (first.field !== 'unlabelled' || second?.field !== 'author' || !/^\S+, $/.test(valueOf(first, text))) return;
  second.start = first.start;
  pieces.shift();
});

/** The "S-19S" of "12S-19S". A small "f" or "s" means the following page. */
const PAGE_LETTERS = /^\d[A-Z](?:[-–]\d{1,5}[A-Z]?)?(?![\p{L}\d])/u;

const lettersOfPages = mend({ has: ['unlabelled'], lacks: ['publisher', 'container'] }, (pieces, text) => {
  const index = pieces.findIndex((piece) => piece.field === 'pages');
  if (index < 0 || pieces.at(index + 1)?.field !== 'unlabelled') return;
  const { start, end } = pieces[index];
  const letters = PAGE_LETTERS.exec(text.slice(end - 1, end + 10));
  if (letters) relabel(pieces, { field: 'pages', start, end: end - 1 + letters[0].length }, text);
});

const ADVANCE = /Advance online publication/;

/** APA prints this after the journal's name, where the volume will stand. */
const advancePublication = mend({ has: ['journal'], lacks: ['volume'], sign: ADVANCE }, (pieces, text) => {
  const start = text.search(ADVANCE);
  relabel(pieces, { field: 'note', start, end: start + ADVANCE.source.length }, text);
});

export const EDGE_MENDS = { leadIn, cueForSurname, lettersOfPages, advancePublication };
