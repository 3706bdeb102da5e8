/** Finds the citations in a note, by a CRF over its words. */
import { readModel } from '../model-file.js';
import { packageFile } from '../package-file.js';
import type { StyledText } from '../reference.js';
import type { Crf } from '../sequence/crf.js';
import { restoreCrf, type StoredCrf } from '../sequence/stored-crf.js';
import { firstOrder, type Topology } from '../sequence/topology.js';
import { noteFeatures, readNote, STEP_CLASSES } from './features.js';

export const NOTES_MODEL_KIND = 'notes';

/** A full citation describes its work. A short one, such as "Ibid." or "Doe 1998, 12", points to a full one. */
export type Form = 'full' | 'short';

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

export class NoteTagger {
  constructor(private readonly crf: Crf) {}

  /** In order, without their signals. */
  citationsIn(note: StyledText): CitationSpan[] {
    const words = readNote(note);
    const { tokens, steps } = words;
    const tags = this.crf.bestPath(noteFeatures(words)).labels.map((label) => TAGS[label]);
    const spans: CitationSpan[] = [];
    for (let first = 0, last = 0; first < tags.length; first = ++last) {
      if (tags[first] === 'prose') continue;
      // A semicolon and a word end a short citation, even among bare names: "See Doe; Roe".
      const isCut = (t: number): boolean =>
        formOf(tags[t]) === 'short' && steps[t] === 'semicolon' && words.words[t].shape === 'capitalised';
      while (last + 1 < tags.length && isOpen(tags[last]) && !isCut(last + 1)) last++;
      const floor = Math.max(spans.at(-1)?.end ?? 0, tokens[first - 1]?.end ?? 0);
      const bare = { form: formOf(tags[first]), start: tokens[first].start, end: tokens[last].end };
      spans.push(withPunctuation(note.text, bare, floor, tokens[last + 1]?.start ?? note.text.length));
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
  shipped ??= new NoteTagger(
    restoreCrf(readModel(NOTES_MODEL_KIND, packageFile('models/notes.model')).content as StoredCrf),
  );
  return shipped;
}
