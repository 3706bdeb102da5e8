/** Turns a document's notes into works, mentions of those works, and short citations whose work is not found. */
import type { Model } from '../model.js';
import { numberOf } from '../read/list/marker.js';
import type { ExtractedPage, Mention, PageReference } from '../reference.js';
import { STARTS_WITH_IBID } from '../words/ibid.js';
import { wordsOf } from '../words/notes.js';
import { HAS_YEAR, YEARS } from '../words/years.js';
import { describesWork, type FullCitation, mayBeFull, parseFullCitations } from './full.js';
import { LETTER } from './patterns.js';
import { readShortForm, type ShortForm } from './short.js';
import { spotShortCitations } from './spot.js';
import type { Statement } from '../document/statement.js';
import { mergeStatement } from '../record/merge-statement.js';
import { sliceStyled, type Styled } from '../document/styled-text.js';
import type { CitationSpan } from './tagger.js';
import { type CitedWork, describeWork, NOT_YET, WorkIndex } from './works.js';

export interface NoteCitation extends CitationSpan {
  /** What its markup states. */
  statement?: Statement;
  /** Whether the locator found it, and it is a work however little its record says. */
  isEntry?: boolean;
}

export interface CitingNote extends Styled {
  marker: string;
  /** The heading that it stands under. */
  section: string;
  /** The sentences that call it. */
  contexts: () => string[];
  citations: NoteCitation[];
}

interface Citation {
  note: CitingNote;
  /** The note's index. */
  source: number;
  span: NoteCitation;
  text: string;
  /** For a full citation. */
  locator?: string;
  work?: CitedWork;
  /** Those of the later years in "Doe 1998, 2001". */
  otherWorks?: CitedWork[];
  /** Whether it is the one that gives its work. */
  isFirst?: boolean;
}

export interface CitedWorks extends Pick<ExtractedPage, 'references' | 'unresolved'> {
  /** For each reference after the bibliography's, the index of the note that gives it. */
  sources: number[];
}

/** "A, citing B": a later "Ibid." means A. */
const SUBORDINATE = /(?:citing|quoting|aff[’']?[dg]|rev[’']?[dg]),? $/;
/** A number, or a word for a source that is no work: a letter, an interview, an archive's papers. */
const UNPUBLISHED = new RegExp(
  `\\d|(?<!${LETTER})(?:${wordsOf('archive').join('|')}|letter (?:from|to)|interview|(?:personal|private) communication|e-?mail)(?!${LETTER})`,
  'i',
);

/** Each work once: the bibliography's entries, which gain their mentions, and then those that only notes cite. */
export function resolveNotes(
  notes: readonly CitingNote[],
  bibliography: readonly PageReference[],
  model?: Model,
): CitedWorks {
  const tagged = notes.map((note, source) => note.citations.map((span) => citationOf(note, source, span)));
  const citations = tagged.flat();
  if (citations.length === 0) return { references: [...bibliography], sources: [] };
  const index = new WorkIndex();
  for (const entry of bibliography) index.add(describeWork(entry, -1));
  const full = citations.filter(({ span, text }) => span.form === 'full' || mayBeFull(text));
  const texts = full.map(({ note, span }) => sliceStyled(note, span.start, span.end));
  parseFullCitations(texts, model).forEach((parsed, i) => placeFull(full[i], parsed, index));
  const byNote = tagged.map((own, source) => withSpotted(notes[source], source, own, index));
  resolveInOrder(notes, byNote, index);
  return collect(byNote.flat(), bibliography);
}

function citationOf(note: CitingNote, source: number, span: NoteCitation): Citation {
  return { note, source, span, text: note.text.slice(span.start, span.end) };
}

/** Now that the works are known, looks again at a note's prose, and at the citations that name no one work. */
function withSpotted(note: CitingNote, source: number, citations: readonly Citation[], index: WorkIndex): Citation[] {
  const spot = (start: number, end: number): Citation[] =>
    spotShortCitations(note.text, { start, end }, index).map((span) => citationOf(note, source, span));
  const reread = (citation: Citation): Citation[] => {
    const { span, text, work } = citation;
    const spotted = work ? [] : spot(span.start, span.end);
    return spotted.length > 1 || (spotted.length === 1 && !index.meant(readShortForm(text))) ? spotted : [citation];
  };
  return [
    ...citations.flatMap((citation, i) => [
      ...spot(citations[i - 1]?.span.end ?? 0, citation.span.start),
      ...reread(citation),
    ]),
    ...spot(citations.at(-1)?.span.end ?? 0, note.text.length),
  ];
}

function placeFull(citation: Citation, { reference, locator, alias }: FullCitation, index: WorkIndex): void {
  const { marker, section } = citation.note;
  const { statement, isEntry } = citation.span;
  const merged = statement ? mergeStatement(reference, statement, undefined) : reference;
  const work = describeWork({ ...merged, marker, section, contexts: [], ...(locator && { locator }) }, NOT_YET, alias);
  const { issued, URL, DOI } = merged.csl;
  // Without a date or an address, it may be a long short citation.
  const isVague = !issued && !URL && !DOI && !isEntry;
  const form = readShortForm(citation.text);
  // "Ibid., 217 (30.1.1924)" has a date, and names nothing.
  if (form.words.length === 0 && (form.sign || form.pointsBack)) return;
  const earlier =
    index.repeated(work) ??
    (isVague || form.pointsBack || citation.span.form === 'short' ? index.meant(form) : index.named(form));
  // What does not describe a work is taken for a short citation.
  if (!earlier && !isEntry && (!describesWork(merged) || borrowsYear(citation.text, index))) return;
  Object.assign(citation, { locator, work: earlier ?? work, isFirst: !earlier });
  if (!earlier) index.add(work);
  else if (alias) index.rename(earlier, work.alias);
}

/** "Tyrosine 15 (Doe et al., 2004)" is prose with a short citation: its only year is that of a known work. */
function borrowsYear(text: string, index: WorkIndex): boolean {
  if (text.match(YEARS)?.length !== 1 || !/\d[a-z]?\)\.?$/.test(text)) return false;
  const whole = { start: 0, end: text.length };
  return spotShortCitations(text, whole, index).some(
    ({ start, end }) => start > 0 && HAS_YEAR.test(text.slice(start, end)),
  );
}

function resolveInOrder(notes: readonly CitingNote[], byNote: readonly Citation[][], index: WorkIndex): void {
  /** Numbers may start again in each chapter, so the latest note with a number is the one that is meant. */
  const numbered = new Map<number, readonly Citation[]>();
  let previous: CitedWork | undefined;
  let count = 0;
  byNote.forEach((citations, i) => {
    const note = notes[i];
    numbered.set(numberOf(note.marker), citations);
    // A note without a work may cite another source, and that is what a following "Ibid." means.
    if (citations.length === 0 && UNPUBLISHED.test(note.text)) previous = undefined;
    for (const [place, citation] of citations.entries()) {
      if (citation.work) {
        if (citation.isFirst && previous && sharesAuthors(citation, citations[place - 1]))
          takeAuthors(citation.work, previous, index);
      } else {
        const form = readShortForm(citation.text);
        citation.locator = form.locator;
        citation.work = meantBy(form, previous, numbered.get(form.note ?? -1), index);
        citation.otherWorks = form.laterYears
          .flatMap((year) => index.meant({ ...form, year }) ?? [])
          .filter((work) => work !== citation.work);
      }
      if (citation.work) citation.work.lastCited = count++;
      const lead = note.text.slice(Math.max(0, citation.span.start - 12), citation.span.start);
      if (place === 0 || !SUBORDINATE.test(lead)) previous = citation.work;
    }
  });
}

const STARTS_WITH_QUOTE = /^[“‘"«„]/;

/**
 * "Id., Another Book (1999)" is by the authors of the citation before, be that full or short. So is a journal's
 * article that follows a semicolon and starts with its title. Web pages and news often have no author at all.
 */
function sharesAuthors({ note, span, text, work }: Citation, before: Citation | undefined): boolean {
  if (STARTS_WITH_IBID.test(text)) return readShortForm(text).sign === 'sameAuthors';
  if (!work || !before || !/^; (?:and )?$/.test(note.text.slice(before.span.end, span.start))) return false;
  const { csl, spans } = work.reference;
  if (csl.author || csl.editor || spans[0]?.label !== 'title') return false;
  return STARTS_WITH_QUOTE.test(text) && csl.type === 'article-journal' && Boolean(csl.volume && csl.page);
}

function takeAuthors(work: CitedWork, { reference, names }: CitedWork, index: WorkIndex): void {
  const people = reference.csl.author ?? reference.csl.editor;
  if (!people) return;
  const { csl } = work.reference;
  csl[csl.editor && !csl.author ? 'editor' : 'author'] = structuredClone(people);
  work.names = names;
  for (const name of names) {
    work.words.add(name);
    work.heads.add(name);
  }
  index.add(work, names);
}

const MOST_IN_NOTE = 100;

/** One word that the work lacks: an abbreviation or a case's name, but not "Smith (n 4)" where note 4 cites Varga. */
function mayStandFor({ words, isAbbreviation }: ShortForm, work: CitedWork | undefined): boolean {
  return words.length === 1 && (isAbbreviation || !work?.reference.csl.author?.some(({ given }) => given));
}

function meantBy(
  form: ShortForm,
  previous: CitedWork | undefined,
  inNote: readonly Citation[] | undefined,
  index: WorkIndex,
): CitedWork | undefined {
  const cited = [...new Set(inNote?.slice(0, MOST_IN_NOTE).flatMap(({ work }) => work ?? []))];
  const names = form.sign === 'sameAuthors' ? (previous?.names ?? []) : [];
  if (form.words.length === 0) {
    if (form.note !== undefined && !form.sign) return cited.length === 1 ? cited[0] : undefined;
    if (form.year && names.length > 0) return index.meant({ ...form, words: names });
    return form.sign || form.pointsBack ? previous : undefined;
  }
  const named = { ...form, words: [...names, ...form.words] };
  if (form.sign && previous && index.meant(named, [previous])) return previous;
  const found = index.meant(named, cited) ?? index.meant(named);
  if (found) return found;
  // "Ibid., Appendix B" has words that name no work, and an abbreviation may never have been spelt out.
  if (form.sign === 'sameWork' && form.year === undefined) return previous;
  const sharesWord = (work: CitedWork): boolean => form.words.some((word) => work.heads.has(word));
  const near = cited.filter(sharesWord);
  return near.length === 1 ? near[0] : inNote?.length === 1 && mayStandFor(form, cited.at(0)) ? cited[0] : undefined;
}

function collect(citations: readonly Citation[], bibliography: readonly PageReference[]): CitedWorks {
  const references = [...bibliography];
  const unresolved: Mention[] = [];
  const contexts = new Map<PageReference, Set<string>>();
  for (const { note, span, text, locator, work, otherWorks = [], isFirst } of citations) {
    const { marker } = note;
    // What looked full, and has neither a record nor a number, was a name or an institution in prose.
    if (!work && (span.form === 'short' || /\d/.test(text))) unresolved.push({ marker, text });
    for (const { reference } of work ? [work, ...otherWorks] : otherWorks) {
      if (isFirst) references.push(reference);
      else (reference.mentions ??= []).push({ marker, text, ...(locator && { locator }) });
      const sentences = contexts.get(reference) ?? new Set(reference.contexts);
      contexts.set(reference, sentences);
      for (const sentence of note.contexts()) sentences.add(sentence);
    }
  }
  for (const [reference, sentences] of contexts) reference.contexts = [...sentences];
  const sources = citations.filter(({ isFirst }) => isFirst).map(({ source }) => source);
  return { references, sources, ...(unresolved.length > 0 && { unresolved }) };
}
