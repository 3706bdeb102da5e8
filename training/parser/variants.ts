import { pick, type Random } from '../../src/random.js';
import type { CoarseReference, CoarseSpan } from '../../src/learn/allowed-tags.js';

const AFTER_TITLE = ['. ', '. ', '. ', ', ', ' ', ' / ', ' – '];
const AFTER_AUTHORS = ['. ', '. ', '. ', ', ', ' ', ' – '];
const MARKS_AT_END = /[\s.,:;]{1,4}$/;
const MARKS_AT_START = /^[\s.,:;"”’'»]{1,5}/;

/** "World Health Organization": three words or more, with no initial, comma or "and". */
const LIKE_AN_ORGANISATION = /^\p{Lu}\p{Ll}{2,}(?: (?!and |und )\p{L}{2,}){2,12}\.?$/u;

/** The chance that a reference which allows a variant is shown once more in that form. */
const CHANCE = { titleFirst: 0.05, organisationBeforeTitle: 0.7, bareNumbers: 0.04 };

/** Forms of a reference that are common on the web and rare in the corpora. */
export function variantsOf<T extends CoarseReference>(reference: T, random: Random): T[] {
  const { text, spans } = reference;
  const hasOrganisation = spans[0]?.fields[0] === 'author' && LIKE_AN_ORGANISATION.test(text.slice(0, spans[0].end));
  return [
    random() < CHANCE.titleFirst && rearranged(reference, true, random),
    // Without a date between them, only its words tell an organisation from a title that comes first.
    hasOrganisation && random() < CHANCE.organisationBeforeTitle && rearranged(reference, false, random),
    random() < CHANCE.bareNumbers && withBareNumbers(reference),
  ].flatMap((variant) => variant || []);
}

/** "642, 7" becomes "642 7". */
function withBareNumbers<T extends CoarseReference>(reference: T): T | undefined {
  const { text, spans } = reference;
  const index = spans.findIndex(({ fields }, i) => fields[0] === 'volume' && spans[i + 1]?.fields[0] === 'pages');
  if (index < 0) return undefined;
  const [start, end] = [spans[index].start, spans[index + 1].start];
  const blanked = text.slice(start, end).replace(/(?<=^\d{1,4})[,:] ?$/, (marks) => ' '.repeat(marks.length));
  return blanked.endsWith(' ') ? { ...reference, text: text.slice(0, start) + blanked + text.slice(end) } : undefined;
}

/** Puts the title next to the authors, where the reference starts with its authors, perhaps a date, and its title. */
function rearranged<T extends CoarseReference>(reference: T, isTitleFirst: boolean, random: Random): T | undefined {
  const { text, spans } = reference;
  const titleIndex = spans.findIndex(({ fields }) => fields[0] === 'title');
  const ahead = spans.slice(0, Math.max(0, titleIndex));
  const [authors, dates] = ['author', 'date'].map((field) => ahead.filter(({ fields }) => fields[0] === field));
  if (authors[0]?.start !== 0 || authors.length + dates.length < ahead.length) return undefined;

  const moved: CoarseSpan[] = [];
  let result = '';
  const append = (start: number, end: number, separator: string): void => {
    const piece = text.slice(start, end).replace(MARKS_AT_END, '');
    const shift = result.length - start;
    for (const span of spans) {
      const cutEnd = Math.min(span.end, start + piece.length);
      if (span.start >= start && span.start < cutEnd)
        moved.push({ ...span, start: span.start + shift, end: cutEnd + shift });
    }
    result += piece + separator;
  };
  const title = spans[titleIndex];
  if (isTitleFirst) append(title.start, title.end, pick(AFTER_TITLE, random));
  append(0, authors[authors.length - 1].end, isTitleFirst ? pick(AFTER_AUTHORS, random) : '. ');
  if (!isTitleFirst) append(title.start, title.end, '. ');
  const isDateLast = !isTitleFirst || random() < 0.5;
  for (const date of isDateLast ? [] : dates) append(date.start, date.end, '. ');
  append(
    title.end + (MARKS_AT_START.exec(text.slice(title.end))?.[0].length ?? 0),
    text.length,
    pick(['. ', ', '], random),
  );
  for (const date of isDateLast ? dates : []) append(date.start, date.end, '. ');
  return { ...reference, text: result.replace(MARKS_AT_END, '.'), spans: moved, styles: undefined };
}
