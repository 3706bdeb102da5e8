/** Finds the citations in a note, by a CRF over its words. */
import { Lexicon, type StoredLexicon } from '../label/lexicon.js';
import { readModel } from '../model-file.js';
import { packageFile } from '../package-file.js';
import type { StyledText } from '../reference.js';
import type { Crf } from '../sequence/crf.js';
import { restoreCrf, type StoredCrf } from '../sequence/stored-crf.js';
import { firstOrder, type Topology } from '../sequence/topology.js';
import { cutRun, type Form } from './cuts.js';
import { noteFeatures, readNote, STEP_CLASSES } from './features.js';

export const NOTES_MODEL_KIND = 'notes';

export interface CitationSpan {
  form: Form;
  start: number;
  end: number;
}

/** A citation's first word, inner words and last word, or its only one. From its year on, it may end at any stop. */
export const TAGS = [
  'prose',
  'full first',
  'full inner',
  'full dated',
  'full last',
  'short first',
  'short inner',
  'short last',
  'short only',
] as const;
export type Tag = (typeof TAGS)[number];

const isOpen = (tag = 'prose'): boolean => /first|inner|dated/.test(tag);
const goesOn = (tag: string): boolean => /inner|dated|last/.test(tag);
const formOf = (tag: string): Form => (tag.startsWith('full') ? 'full' : 'short');

export function noteTopology(): Topology {
  return firstOrder(TAGS, {
    edgeClasses: STEP_CLASSES,
    mayFollow: (previous = 'prose', tag) =>
      isOpen(previous)
        ? goesOn(tag) && formOf(tag) === formOf(previous) && `${previous}, ${tag}` !== 'full dated, full inner'
        : !goesOn(tag),
  });
}

export interface StoredNotesModel {
  crf: StoredCrf;
  /** Each common word's `Usage`. */
  lexicon: StoredLexicon;
}

export class NoteTagger {
  constructor(
    private readonly crf: Crf,
    private readonly lexicon: Lexicon,
  ) {}

  /** In order, without their signals. */
  citationsIn(note: StyledText): CitationSpan[] {
    const read = readNote(note);
    const { tokens } = read;
    const tags = this.crf.bestPath(noteFeatures(read, this.lexicon)).labels.map((label) => TAGS[label]);
    const spans: CitationSpan[] = [];
    for (let from = 0, to = 0; from < tags.length; from = ++to) {
      if (tags[from] === 'prose') continue;
      while (to + 1 < tags.length && isOpen(tags[to])) to++;
      for (const { form, first, last } of cutRun(read, { form: formOf(tags[from]), first: from, last: to })) {
        const floor = Math.max(spans.at(-1)?.end ?? 0, tokens[first - 1]?.end ?? 0);
        const bare = { form, start: tokens[first].start, end: tokens[last].end };
        spans.push(withPunctuation(note.text, bare, floor, tokens[last + 1]?.start ?? note.text.length));
      }
    }
    return spans;
  }
}

const CLOSERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '>': '<' };
const QUOTE = /["“”„'‘’‚«»‹›「」『』《》]/;
const OPENING_QUOTE = /(?:^|[\s([])(["“„'‘‚«»‹›]{1,2}|« |[「『《])$/;
/** What may close a citation. It ends with the last quotation mark, bracket or full stop that belongs to it. */
const CLOSING = /^(?:[.,?!…–-]|\s?[»›]|["“”'‘’«」』》)\]>。/])+/;

/** Takes in the quotation marks and brackets that pair with the citation's own, and its full stop. */
function withPunctuation(text: string, span: CitationSpan, floor: number, ceiling: number): CitationSpan {
  let { start, end } = span;
  const inner = text.slice(start, end);
  const count = (character: string): number => text.slice(start, end).split(character).length - 1;
  const opening = OPENING_QUOTE.exec(text.slice(Math.max(floor, start - 4), start));
  if (opening) start -= opening[1].length;
  for (const [closer, opener] of Object.entries(CLOSERS)) {
    if (start > floor && text[start - 1] === opener && count(closer) > count(opener)) start--;
  }
  const closing = CLOSING.exec(text.slice(end, Math.min(ceiling, end + 8)))?.[0] ?? '';
  for (const character of closing) {
    const isUnpaired = character in CLOSERS && count(CLOSERS[character]) <= count(character);
    if (isUnpaired || (QUOTE.test(character) && !opening && !QUOTE.test(inner))) break;
    end++;
  }
  while (/[,\s]/.test(text[end - 1])) end--;
  return { form: span.form, start, end };
}

let shipped: NoteTagger | undefined;

export function shippedNoteTagger(): NoteTagger {
  if (shipped) return shipped;
  const { crf, lexicon } = readModel(NOTES_MODEL_KIND, packageFile('models/notes.model')).content as StoredNotesModel;
  return (shipped = new NoteTagger(restoreCrf(crf), new Lexicon(lexicon)));
}
