import type { Token } from '../../label/tokens.js';
import type { Span } from '../../reference.js';

/** Words by their indexes among a text's tokens, both included. */
export interface WordRange {
  first: number;
  last: number;
}

const NAME_LABELS = new Set(['author', 'editor', 'translator']);
/** "Doe, J", "Doe J.-P", "et al" or "Jr", whose full stop belongs to the names. */
const ENDS_IN_INITIAL = /(?:^|\P{L})(?:\p{Lu}|al|Jr|Sr)$/u;
/** What belongs to the word before it: "Why?", "C++", "50%". */
const CLOSING_SIGNS = /^[?!？！+#%]+/;
const PAIRS = ['()', '[]', '（）', '“”', '«»', '「」', '《》'];

/** The words that lie in a stretch of the text, or touch it. */
export function wordsIn(words: readonly Token[], { start, end }: Token): WordRange | undefined {
  const first = words.findIndex((word) => word.end > start);
  const last = words.findLastIndex((word) => word.start < end);
  return first >= 0 && first <= last ? { first, last } : undefined;
}

/** Words hold no punctuation, so a span takes what its text is not whole without. */
function spanOver(text: string, words: readonly Token[], { first, last }: WordRange, label: string): Span {
  const span = { label, start: words[first].start, end: words[last].end };
  const inner = text.slice(span.start, span.end);
  const after = text.slice(span.end, words[last + 1]?.start);
  const keepsStop = NAME_LABELS.has(label) ? ENDS_IN_INITIAL.test(inner) : label === 'journal' && inner.includes('.');
  let taken = keepsStop && after.startsWith('.') ? 1 : (CLOSING_SIGNS.exec(after)?.[0].length ?? 0);
  for (const [open, close] of PAIRS) {
    if (inner.lastIndexOf(open) > inner.lastIndexOf(close)) taken = Math.max(taken, after.indexOf(close) + 1);
    const opensBefore = inner.includes(close) && !inner.slice(0, inner.indexOf(close)).includes(open);
    if (opensBefore && text[span.start - 1] === open) span.start--;
  }
  return { ...span, end: span.end + taken };
}

/** The spans once the chosen words have `label`, or none. They join a neighbour that has the same label. */
export function relabel(
  text: string,
  words: readonly Token[],
  spans: readonly Span[],
  chosen: WordRange,
  label: string | undefined,
): Span[] {
  const result: Span[] = [];
  const joined = { ...chosen };
  for (const span of spans) {
    const own = wordsIn(words, span);
    if (!own) continue;
    // Two identifiers side by side stay two.
    const reach = label === 'identifier' ? 0 : 1;
    if (span.label === label && own.last >= chosen.first - reach && own.first <= chosen.last + reach) {
      joined.first = Math.min(joined.first, own.first);
      joined.last = Math.max(joined.last, own.last);
    } else if (own.last < chosen.first || own.first > chosen.last) {
      result.push(span);
    } else {
      const part = (range: Partial<WordRange>): Span => spanOver(text, words, { ...own, ...range }, span.label);
      if (own.first < chosen.first) result.push({ ...part({ last: chosen.first - 1 }), start: span.start });
      if (own.last > chosen.last) result.push({ ...part({ first: chosen.last + 1 }), end: span.end });
    }
  }
  if (label) result.push(spanOver(text, words, joined, label));
  // A span from markup may cut a word or share a sign with its neighbour.
  return result
    .sort((a, b) => a.start - b.start)
    .map((span, i, all) => ({ ...span, end: Math.min(span.end, all[i + 1]?.start ?? Infinity) }))
    .filter(({ start, end }) => start < end);
}

export function areSameSpans(a: readonly Span[], b: readonly Span[]): boolean {
  return (
    a.length === b.length &&
    a.every(({ label, start, end }, i) => label === b[i].label && start === b[i].start && end === b[i].end)
  );
}
