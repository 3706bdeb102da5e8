/** Tells a document's notes from its bibliography, which may be set out as numbered notes too. */
import type { Entry } from '../document/entry.js';
import { groupBy } from '../group-by.js';
import type { Layout } from '../locate/segment/candidates.js';
import { squash } from '../squash.js';
import { headingKind } from '../words/headings.js';
import { SAME_WORK } from '../words/ibid.js';
import { HAS_YEAR } from '../words/years.js';
import { inlineNotes } from './inline-notes.js';
import { listedNotes } from './listed-notes.js';
import { meets, type Note } from './note.js';
import { shippedNoteTagger, type CitationSpan } from './tagger.js';

export interface TaggedNote extends Note {
  citations: CitationSpan[];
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
/** The model has learnt from notes in the Latin script. In others, an entry stays as the locator found it. */
const OTHER_SCRIPT = /[^\0-\u036f\u1e00-\u2bff]/g;
/** Copies of a note, which may be cut short, start with as many of the same letters. */
const COPIED_LETTERS = 40;

const shareOf = <T>(items: readonly T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;
const isInOtherScript = ({ text }: Note): boolean => (text.match(OTHER_SCRIPT)?.length ?? 0) > text.length / 10;
const openingOf = (text: string): string => squash(text.slice(0, 2 * COPIED_LETTERS)).slice(0, COPIED_LETTERS);
const tagged = (note: Note): TaggedNote => ({ ...note, citations: shippedNoteTagger().citationsIn(note) });

const hasFullCitation = ({ citations }: TaggedNote): boolean => citations.some(({ form }) => form === 'full');

function isPlain({ text, citations: [first, second] }: TaggedNote): boolean {
  return first?.form === 'full' && !second && first.end - first.start >= text.length - SLACK;
}

/** The notes of a series that are to be read as notes. The rest of it stays with the locator. */
function notesOf(series: readonly Note[], isEntry: (note: Note) => boolean, hasBibliography: boolean): TaggedNote[] {
  const { named } = series[0];
  const signed = series.filter(({ text }) => NOTE_SIGN.test(text)).length;
  const isSigned = signed >= Math.max(2, SIGNED_SHARE * series.length);
  if (named === 'bibliography' && !isSigned) return [];
  // Loading the model takes time, and notes that cite a work give a year or a page somewhere.
  if (signed === 0 && !series.some(({ text }) => HAS_YEAR.test(text) || citesPlace({ text }) || text.includes('://')))
    return [];
  const isLocated = shareOf(series, isEntry) >= PLAIN_SHARE;
  if (named === 'nothing' && !isSigned && (isLocated || series.length < 2)) return [];
  const notes = series
    .filter((note) => !isInOtherScript(note) || NOTE_SIGN.test(note.text) || !isEntry(note))
    .map(tagged);
  if (named === 'nothing' && !isSigned && shareOf(notes, hasFullCitation) < SIGNED_SHARE) return [];
  const isBibliography =
    !hasBibliography &&
    !isSigned &&
    isLocated &&
    shareOf(notes, isPlain) >= PLAIN_SHARE &&
    shareOf(notes, citesPlace) < SIGNED_SHARE;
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
      if (shareOf(keys, (key) => seen.has(key)) >= PLAIN_SHARE) return false;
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
  const places = entries.flatMap(({ place }) => place?.lines.slice(0, 1) ?? []);
  const isNamed = ({ section }: Entry): boolean => section !== '' && headingKind(section) === 'references';
  const hasBibliography = entries.some(isNamed);
  const notes = withoutCopies(groupBy([...listed, ...inline], ({ series, named }) => `${series} ${named}`))
    .flatMap((series) =>
      notesOf(series, (note) => meets(places, note), hasBibliography && series[0].named !== 'bibliography'),
    )
    .sort((a, b) => a.start - b.start);
  if (notes.length === 0) return { bibliography: [...entries], notes };

  // The locator may have taken the notes, or their copies in pop-ups and in the metadata, for entries.
  const printed = notes.filter(({ start, end }) => start < end);
  const openings = new Set(notes.map(({ text }) => openingOf(text)));
  const isNote = (entry: Entry): boolean =>
    entry.place?.lines.some((line) => meets(printed, line)) ||
    (!isNamed(entry) && openings.has(openingOf(entry.entry.text)));
  return { bibliography: entries.filter((entry) => !isNote(entry)), notes };
}
