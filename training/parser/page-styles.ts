import type { Random } from '../../src/random.js';
import type { StyleRun } from '../../src/reference.js';
import type { CoarseReference } from '../../src/learn/allowed-tags.js';

/** What pages set in italics beside titles: "et al.", Latin phrases, and names of species such as "E. coli". */
const ITALIC_PHRASE =
  /\bet al\b\.?|\bin (?:vivo|vitro|situ)\b|(?<=[a-z] )\p{Lu}(?:\.|\p{Ll}{4,}) \p{Ll}{2,}(?:us|is|ae|i|a|um)\b/gu;

/** The corpora are plain text. This gives a reference the italics, bold and links that some page might give it. */
export function withPageStyles<T extends CoarseReference>(reference: T, random: Random): T {
  const { text, spans } = reference;
  const styles: StyleRun[] = [];
  const apply = (style: StyleRun['style'], ...fields: string[]): void => {
    for (const span of spans)
      if (fields.includes(span.fields[0])) styles.push({ style, start: span.start, end: span.end });
  };
  const hasHost = spans.some(({ fields }) => fields[0] === 'journal' || fields[0] === 'container');
  const habit = random();
  if (habit < 0.75) apply('italic', ...(hasHost ? ['journal', 'container'] : ['title']));
  else if (habit < 0.82) apply('italic', 'title');
  if (random() < 0.25) apply('bold', 'volume');
  else if (random() < 0.1) apply('italic', 'volume');
  if (random() < 0.08) apply('bold', 'title');
  else if (random() < 0.15) apply('link', 'title');
  if (random() < 0.05) apply('bold', 'author');
  else if (random() < 0.04) apply('link', 'author');
  if (random() < 0.04) apply('bold', 'date');
  if (random() < 0.04) apply('link', 'journal');
  if (random() < 0.7) apply('link', 'identifier');
  if (random() < 0.6) {
    for (const { index, 0: phrase } of text.matchAll(ITALIC_PHRASE)) {
      styles.push({ style: 'italic', start: index, end: index + phrase.length });
    }
  }
  if (random() < 0.25) styles.length = 0;
  const markup = random();
  if (markup < 0.3) return { ...inLines(reference, styles, random), styles };
  if (markup < 0.55) wrapFields(reference, styles, random);
  return { ...reference, styles };
}

/** Publishers wrap some fields in spans, and some wrap each part of each name. */
function wrapFields({ text, spans }: CoarseReference, styles: StyleRun[], random: Random): void {
  const share = 0.4 + random();
  const wrapsNames = random() < 0.5;
  for (const { fields, start, end } of spans) {
    if (random() > share) continue;
    const wrapsParts = (wrapsNames && (fields[0] === 'author' || fields[0] === 'editor')) || fields[0] === 'pages';
    if (!wrapsParts) styles.push({ style: 'element', start, end });
    else {
      for (const { index, 0: part } of text.slice(start, end).matchAll(/[^,;–-]+/g)) {
        styles.push({ style: 'element', start: start + index, end: start + index + part.length });
      }
    }
  }
}

/** Others give the title a line of its own, and then often print no punctuation around it. Offsets stay as they are. */
function inLines<T extends CoarseReference>(reference: T, styles: StyleRun[], random: Random): T {
  const { text, spans } = reference;
  const title = spans.find(({ fields }) => fields[0] === 'title');
  if (!title) return reference;
  const lastAuthor = spans.findLast(({ fields }) => fields[0] === 'author');
  const cuts = [0, title.start, title.end, Math.max(title.end, lastAuthor?.end ?? 0), text.length];
  // A page that breaks lines by a style sheet leaves no trace of them in its markup.
  if (random() < 0.9) cuts.slice(1).forEach((end, i) => styles.push({ style: 'element', start: cuts[i], end }));
  if (random() < 0.4) return reference;
  const blank = (marks: string): string => ' '.repeat(marks.length);
  const before = text.slice(0, title.start).replace(/(?<!\b\p{Lu})[.,:]\s{0,3}["“‘']?$/u, blank);
  const rest =
    text.slice(title.start, title.end).replace(/[.,"”’]{1,3}$/, blank) +
    text.slice(title.end).replace(/^[.,"”’']{1,3}/, blank);
  return { ...reference, text: before + rest };
}
