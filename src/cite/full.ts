/** Parses full citations, each without its cited place and its short name. */
import type { Range } from '../document/range.js';
import { WordClass } from '../label/codes.js';
import { shippedLabeller } from '../label/shipped.js';
import type { Model } from '../model.js';
import { parseList } from '../parse.js';
import type { Reference, Span, StyledText } from '../reference.js';
import { wordsOf } from '../words/notes.js';
import { YEAR } from '../words/years.js';
import { aliasOf, pinpointOfFull } from './pinpoint.js';
import { readShortForm } from './short.js';
import { readWord } from './words.js';
import { LETTER } from './patterns.js';

export interface FullCitation {
  reference: Reference;
  locator?: string;
  alias?: string;
}

/** A part that the parser is not to see, and what it sees in its place. */
type Cut = Range & { instead?: string };

const shrinkage = ({ start, end, instead = '' }: Cut): number => end - start - instead.length;

/** "Jane Doe in" or "J. Doe dans son livre": a sentence's words between the author and the title. */
const NAME_AND_JOINT =
  /^((?:(?:\p{Lu}[\p{L}.'’-]{0,20}|and|et|und|de|van|von) ){1,6}\p{Lu}[\p{L}'’-]{1,20})(,? (?:in|dans)(?: (?:his|her|their|son|sa|leur|seine[mr]|ihre[mr])(?: \p{Ll}{3,12}){0,2})?|['’]s) (?=[\p{Lu}“‘"«])/u;

/** "Mills in Wallachia" looks the same, so the title must be set apart, or the name must be a known person's. */
function jointOf({ text, styles = [] }: StyledText): Cut | undefined {
  const [whole, name, joint] = NAME_AND_JOINT.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const italic = styles.find(({ style }) => style === 'italic');
  const isSetApart = italic ? italic.start === whole.length : !/\p{L}/u.test(text[whole.length]);
  const { classes } = readWord(name.split(' ', 1)[0]);
  const isPerson = !italic && (classes & (WordClass.givenName | WordClass.commonWord)) === WordClass.givenName;
  return isSetApart || isPerson ? { start: name.length, end: name.length + joint.length, instead: ',' } : undefined;
}

function without(entry: StyledText, part: Cut | undefined): StyledText {
  if (!part) return entry;
  const moved = (offset: number): number =>
    offset <= part.start ? offset : Math.max(part.start, offset - shrinkage(part));
  return {
    text: entry.text.slice(0, part.start) + (part.instead ?? '') + entry.text.slice(part.end),
    styles: entry.styles
      ?.map((run) => ({ ...run, start: moved(run.start), end: moved(run.end) }))
      .filter(({ start, end }) => start < end),
  };
}

/** Moves spans to where they are once the part is back. One that the part would cut ends before it. */
function around(spans: Span[], part: Cut | undefined): Span[] {
  if (!part) return spans;
  const length = shrinkage(part);
  return spans.map(({ label, start, end }) =>
    start >= part.start
      ? { label, start: start + length, end: end + length }
      : { label, start, end: Math.min(end, part.start) },
  );
}

export function parseFullCitations(citations: readonly StyledText[], model?: Model): FullCitation[] {
  const labeller = shippedLabeller();
  const cut = citations.map((citation) => {
    const alias = aliasOf(citation.text);
    const joint = jointOf(citation);
    const labelling = labeller.label(without(without(citation, alias), joint));
    const pinpoint = pinpointOfFull(labelling.entry.text, labelling.spans);
    return { alias, joint, pinpoint, labelling, entry: without(labelling.entry, pinpoint) };
  });
  const firstPass = model ? undefined : cut.map(({ labelling }) => labelling);
  return parseList(
    cut.map(({ entry }) => entry),
    { model, firstPass },
  ).map((parsed, i) => {
    const { alias, joint, pinpoint } = cut[i];
    const spans = [pinpoint, joint, alias].reduce(around, parsed.spans);
    return { reference: { ...parsed, text: citations[i].text, spans }, locator: pinpoint?.value, alias: alias?.value };
  });
}

/** A case's "v", a statute's "Act", a code's "§", or a volume and page of a law report. */
const LEGAL = new RegExp(
  `§|(?<!${LETTER})(?:${[...wordsOf('versus'), ...wordsOf('law')].join('|')})(?!${LETTER})|\\d [A-Z][A-Za-z.]{1,9} \\d`,
  'i',
);
/** "Doe, A Title of Words, 1974", "The Times, 14 March 1995" or "BVerfGE 37, 132". */
const MORE_THAN_SHORT = new RegExp(
  `^[^,\\d]{2,60}, [^,\\d ]+(?: [^,\\d ]+){2,20}(?:, | \\()${YEAR}(?![-–\\d])|^[^\\d]{4,60}, \\d\\d?\\.? ${LETTER}{3,9} ${YEAR}|^B(?:Ver[fw]G|GH|AG)`,
);

/** Whether what the model took for a short citation deserves a parse, in case no known work fits it. */
export function mayBeFull(text: string): boolean {
  if (!MORE_THAN_SHORT.test(text)) return false;
  const { sign, pointsBack } = readShortForm(text);
  return !sign && !pointsBack;
}

const UNDATED = /\b[nso]\.\s?[dJ]\b|forthcoming|in press/;

/** Whether a record says enough to find its work: three of who, what, when and where, or an address or a law's numbers. */
export function describesWork({ text, csl }: Reference): boolean {
  const isLegal = csl.type === 'legal_case' || csl.type === 'legislation' || LEGAL.test(text);
  if (csl.URL || csl.DOI || (isLegal && /\d/.test(text))) return true;
  const parts = [
    csl.author ?? csl.editor,
    csl.title,
    csl.issued ?? UNDATED.test(text),
    csl['container-title'] ?? csl.publisher ?? csl['publisher-place'] ?? csl.genre,
    csl.volume ?? csl.issue ?? csl.issued?.['date-parts']?.[0]?.[1],
  ];
  return parts.filter(Boolean).length >= 3 && (/\d/.test(text) || UNDATED.test(text) || text.includes(')'));
}
