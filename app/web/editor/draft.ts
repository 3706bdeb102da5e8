/** A correction in the making, and what each step does to it. */
import { areSameSpans, relabel, type WordRange, wordsIn } from '../../../src/learn/correct/relabel.js';
import type { CslField } from '../../../src/learn/correct/values.js';
import { type Token, tokenise } from '../../../src/label/tokens.js';
import type { Reference, Span } from '../../../src/reference.js';
import { type Typed, valueText } from './value-text.js';

/** What was selected when the editor opened, and the label that was already asked for. */
export interface Opening {
  stretch?: Token;
  label?: string;
}

export interface Edits {
  spans: Span[];
  typed: Typed;
}

export interface Draft extends Edits {
  text: string;
  words: Token[];
  /** The selection runs from the word at `anchor` to the one at `cursor`. */
  anchor: number;
  cursor: number;
  /** What undoing goes back to. */
  before?: Draft;
  /** The field that the last step typed in. All typing in one field is undone at once. */
  typedIn?: CslField;
}

export function selected({ anchor, cursor }: Draft): WordRange {
  return { first: Math.min(anchor, cursor), last: Math.max(anchor, cursor) };
}

export function movedTo(draft: Draft, word: number, extend = false): Draft {
  const cursor = Math.max(0, Math.min(word, draft.words.length - 1));
  return { ...draft, cursor, anchor: extend ? draft.anchor : cursor };
}

function withSelection(draft: Draft, range: WordRange | undefined): Draft {
  return range ? { ...draft, anchor: range.first, cursor: range.last } : draft;
}

export function spanAt({ words, spans }: Draft, word: number): Span | undefined {
  return spans.find(({ start, end }) => start < words[word]?.end && end > words[word].start);
}

/** The words of the field that a word lies in, or the word alone. */
function fieldAround(draft: Draft, word: number): WordRange {
  const span = spanAt(draft, word);
  return (span && wordsIn(draft.words, span)) ?? { first: word, last: word };
}

export function withFieldSelected(draft: Draft): Draft {
  return withSelection(draft, fieldAround(draft, draft.cursor));
}

/** Selects the next or the previous field, or stretches the selection to a field's edge. */
export function movedByField(draft: Draft, step: 1 | -1, extend: boolean): Draft {
  const edgeOf = (word: number): number => fieldAround(draft, word)[step > 0 ? 'last' : 'first'];
  if (extend) return movedTo(draft, edgeOf(draft.cursor + step), true);
  return withFieldSelected(movedTo(draft, edgeOf(draft.cursor) + step));
}

export function withSpans(draft: Draft, spans: Span[]): Draft {
  return { ...draft, spans, before: draft, typedIn: undefined };
}

/** Without a text, the field goes back to what the labels give. */
export function withTyped(draft: Draft, field: CslField, text: string | undefined): Draft {
  const typed = Object.entries({ ...draft.typed, [field]: text }).filter(([, value]) => value !== undefined);
  const goesOn = draft.typedIn === field && text !== undefined;
  return { ...draft, typed: Object.fromEntries(typed), before: goesOn ? draft.before : draft, typedIn: field };
}

export function undone(draft: Draft): Draft {
  return draft.before ?? draft;
}

function savedEdits({ spans, csl, fromUser = [] }: Reference): Edits {
  return { spans, typed: Object.fromEntries(fromUser.map((field) => [field, valueText(csl, field as CslField)])) };
}

export function isChanged({ spans, typed }: Edits, reference: Reference): boolean {
  const saved = savedEdits(reference);
  const fields = Object.keys({ ...typed, ...saved.typed }) as CslField[];
  return !areSameSpans(spans, saved.spans) || fields.some((field) => typed[field] !== saved.typed[field]);
}

/** The cursor moves on to the next word, so that a reference can be labelled from left to right. */
export function labelled(draft: Draft, label: string | undefined): Draft {
  if (draft.words.length === 0) return draft;
  const range = selected(draft);
  return movedTo(withSpans(draft, relabel(draft.text, draft.words, draft.spans, range, label)), range.last + 1);
}

/** It goes on from the `unsaved` edits, if there are any. */
export function openDraft(reference: Reference, { stretch, label }: Opening, unsaved?: Edits): Draft {
  const { text } = reference;
  const words = tokenise(text);
  const saved = { text, words, ...savedEdits(reference), anchor: 0, cursor: 0 };
  const fresh = unsaved ? { ...saved, ...unsaved, before: saved } : saved;
  const range = stretch && wordsIn(words, stretch);
  if (range) return label ? labelled(withSelection(fresh, range), label) : withSelection(fresh, range);
  return stretch
    ? movedTo(
        fresh,
        words.findLastIndex(({ start }) => start < stretch.start),
      )
    : fresh;
}
