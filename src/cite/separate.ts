/** Tells a document's notes from its bibliography, which may be set out as numbered notes too. */
import type { Entry } from '../document/entry.js';
import { firstFrom } from '../document/range.js';
import { groupBy } from '../group-by.js';
import { mean } from '../mean.js';
import type { Layout } from '../locate/segment/candidates.js';
import { squash } from '../squash.js';
import { headingKind } from '../words/headings.js';
import { SAME_WORK, STARTS_WITH_IBID } from '../words/ibid.js';
import { HAS_YEAR } from '../words/years.js';
import { isFrontMatter } from './front-matter.js';
import { inlineNotes } from './inline-notes.js';
import { listedNotes } from './listed-notes.js';
import { meets, type Note } from './note.js';
import type { NoteCitation } from './resolve.js';
import { shippedNoteTagger } from './tagger.js';

export interface TaggedNote extends Note {
  citations: NoteCitation[];
}

/** What notes have and a bibliography has not: "Ibid.", "op. cit.", "supra", or a signal to start with. */
const NOTE_SIGN = new RegExp(
  `^(?:${SAME_WORK}|Id\\. at|(?:See|Cf|Vgl|Voir|Cfr|Véase)\\b)|\\b(?:op\\. ?cit|supra n|a\\. ?a\\. ?O\\.|wie Anm)`,
  'i',
);
/** A list under "References", or under no heading, is read as notes if this share of it has such signs. */
const SIGNED_SHARE = 0.2;
/** A series is a bibliography if this share of it is entries, each one full citation and no more. */
const PLAIN_SHARE = 0.75;
/** What may stand beside the citation in a plain entry, in characters. */
const SLACK = 3;
/** A bibliography has no short citations, but the model may see a few. */
const SHORT_SHARE = 0.05;
/** A series with this share of notes in another script follows that script's habits in all of them. */
const FOREIGN_SHARE = 0.1;
const OTHER_SCRIPT = /[^\0-\u036f\u1e00-\u2bff]/g;
/** "Там же. С. 14–15." */
const LONGEST_IBID = 30;
/** Copies of a note, which may be cut short, start with as many of the same letters. */
const COPIED_LETTERS = 40;

const isInOtherScript = ({ text }: Note): boolean => (text.match(OTHER_SCRIPT)?.length ?? 0) > text.length / 10;
const openingOf = (text: string): string => squash(text.slice(0, 2 * COPIED_LETTERS)).slice(0, COPIED_LETTERS);
const tagged = (note: Note): TaggedNote => ({
  ...note,
  citations: isFrontMatter(note.text) ? [] : shippedNoteTagger().citationsIn(note),
});

const hasFullCitation = ({ citations }: TaggedNote): boolean => citations.some(({ form }) => form === 'full');
const hasShortCitation = ({ citations }: TaggedNote): boolean => citations.some(({ form }) => form === 'short');

function isPlain({ text, citations: [first, second] }: TaggedNote): boolean {
  return first?.form === 'full' && !second && first.end - first.start >= text.length - SLACK;
}

/** The entries that the locator found in a note. */
type EntriesIn = (note: Note) => Entry[];

/** The model has learnt from the Latin script. Elsewhere an entry is one citation, unless it is plainly a short one. */
function taggedOrLocated(note: Note, entries: readonly Entry[]): TaggedNote {
  const { length } = note.text;
  if (length <= LONGEST_IBID && STARTS_WITH_IBID.test(note.text))
    return { ...note, citations: [{ form: 'short', start: 0, end: length }] };
  if (entries.length === 0 || NOTE_SIGN.test(note.text)) return tagged(note);
  const own = isInOtherScript(note) ? undefined : tagged(note);
  if (own && hasShortCitation(own) && !hasFullCitation(own)) return own;
  let from = 0;
  const citations = entries.flatMap(({ entry: { text }, statement }): NoteCitation[] => {
    const start = note.text.indexOf(text, from);
    if (start < 0) return [];
    from = start + text.length;
    return [{ form: 'full', start, end: from, statement, isEntry: true }];
  });
  const whole: NoteCitation = { form: 'full', start: 0, end: length, isEntry: true };
  return { ...note, citations: citations.length > 0 ? citations : [whole] };
}

/** The notes of a series that are to be read as notes. The rest of it stays with the locator. */
function notesOf(series: readonly Note[], entriesIn: EntriesIn, hasBibliography: boolean): TaggedNote[] {
  const [{ named, calls, section }] = series;
  const isEntry = (note: Note): boolean => entriesIn(note).length > 0;
  const signed = series.filter(({ text }) => NOTE_SIGN.test(text)).length;
  const isSigned = signed >= Math.max(2, SIGNED_SHARE * series.length);
  if (named === 'bibliography' && !isSigned) return [];
  // A lone block that nothing calls may have "note" in its class for any reason.
  if (series.length === 1 && named !== 'marked' && calls.length === 0 && section === '') return [];
  // Loading the model takes time, and notes that cite a work give a year or a page somewhere.
  if (signed === 0 && !series.some(({ text }) => HAS_YEAR.test(text) || citesPlace({ text }) || text.includes('://')))
    return [];
  const isLocated = mean(series, isEntry) >= PLAIN_SHARE;
  if (named === 'nothing' && !isSigned && (isLocated || series.length < 2)) return [];
  const isForeign = mean(series, isInOtherScript) >= FOREIGN_SHARE;
  const notes = series.map((note) =>
    isForeign || isInOtherScript(note) ? taggedOrLocated(note, entriesIn(note)) : tagged(note),
  );
  if (named === 'nothing' && !isSigned && mean(notes, hasFullCitation) < SIGNED_SHARE) return [];
  const isBibliography =
    !hasBibliography &&
    signed === 0 &&
    isLocated &&
    mean(notes, isPlain) >= PLAIN_SHARE &&
    mean(notes, citesPlace) < SIGNED_SHARE &&
    mean(notes, hasShortCitation) < SHORT_SHARE;
  return isBibliography ? notes.filter((note) => !isEntry(note)) : notes;
}

/** "(London: Verso, 2012), 88." or "…, at 215." */
const CITES_PLACE =
  /\d{4}\)[,:] (?:p\. )?\d{1,3}\.?$| at (?:paras? )?\d{1,4}(?:[-–]\d{1,4})?\.?$|[,.] [pS]\. ?\d{1,3}(?: ?ff?)?\.?$/;
const citesPlace = ({ text }: Pick<Note, 'text'>): boolean => CITES_PLACE.test(text.slice(-40));

/** A page may hold each note twice, as in the margin and at the end. The longer series is kept. */
function withoutCopies(all: readonly Note[][]): Note[][] {
  const size = (series: readonly Note[]): number => series.reduce((sum, { text }) => sum + text.length, 0);
  const keyOf = ({ text }: Note): string => openingOf(text);
  const seen = new Set<string>();
  return all
    .toSorted((a, b) => size(b) - size(a))
    .filter((series) => {
      if (all.length === 1) return true;
      const keys = series.map(keyOf);
      if (mean(keys, (key) => seen.has(key)) >= PLAIN_SHARE) return false;
      if (series[0].named !== 'bibliography') for (const key of keys) seen.add(key);
      return true;
    });
}

export function separateNotes(
  entries: readonly Entry[],
  layout: Layout,
): { bibliography: Entry[]; notes: TaggedNote[] } {
  const listed = listedNotes(layout);
  const inline = inlineNotes(layout.document).filter((note) => !meets(listed, note));
  if (listed.length + inline.length === 0) return { bibliography: [...entries], notes: [] };
  const openers = entries.flatMap((entry) =>
    (entry.place?.lines ?? []).slice(0, 1).map(({ start, end }) => ({ start, end, entry })),
  );
  const entriesIn: EntriesIn = (note) =>
    openers
      .slice(Math.max(0, firstFrom(openers, note.start) - 1), firstFrom(openers, note.end))
      .flatMap((line) => (note.start < note.end && line.end > note.start ? line.entry : []));
  const isNamed = ({ section }: Entry): boolean => section !== '' && headingKind(section) === 'references';
  const hasBibliography = entries.some(isNamed);
  const notes = withoutCopies(groupBy([...listed, ...inline], ({ series, named }) => `${series} ${named}`))
    .flatMap((series) => notesOf(series, entriesIn, hasBibliography && series[0].named !== 'bibliography'))
    .sort((a, b) => a.start - b.start);
  if (notes.length === 0) return { bibliography: [...entries], notes };

  // The locator may have taken the notes, or their copies in pop-ups and in the metadata, for entries.
  const openings = new Set(notes.map(({ text }) => openingOf(text)));
  const printed = notes.filter(({ start, end }) => start < end);
  const copies = inline.filter(({ start, end, text }) => start < end && openings.has(openingOf(text)));
  const isNote = (entry: Entry): boolean =>
    entry.place?.lines.some((line) => meets(printed, line) || meets(copies, line)) ||
    (!isNamed(entry) && openings.has(openingOf(entry.entry.text)));
  return { bibliography: entries.filter((entry) => !isNote(entry)), notes };
}
