import { lengthOf } from '../../document/range.js';
import { joinStyled, sliceStyled, type Styled } from '../../document/styled-text.js';
import { headingKind, type HeadingKind } from '../../words/headings.js';
import { isLabel, type Line } from './lines.js';
import { LABEL_LENGTH, NUMBER_LENGTH, PHRASE_LENGTH } from './sizes.js';
import { namesTools } from './tool-links.js';

/** The lines of a segment that a reader takes for the entry itself. */
export interface EntryLines {
  lines: Line[];
  label: string;
}

const HAS_WORD = /[\p{L}\p{N}]/u;
const ENDS_IN_WORD = /[\p{L}\p{N}]$/u;
const STARTS_WITH_MARK = /^[.,;:)\]]/;
const STARTS_FIELD = /^[\p{Lu}\p{Lo}\d"“]/u;
/** "Sources: " before the entry, on its line. */
const RUN_IN_HEADING = /^([\p{L} ]{2,30}) ?[:：] ?(?=\S)/u;
const AUTHOR_AND_YEAR = /^(?<name>\p{L}+)(?!\p{L})\D*(?<year>\d{4})/u;
/** A word that no label has, and that shows "Smith, Short title, 2004" to be a reference. */
const TITLE_WORD = / \p{Ll}{4}|[:“"]/u;
const ONLY_SEPARATORS = /^[\s|·•[\]/]*$/;
const SURNAME = /\p{Lu}\p{Ll}{2,}(?!\p{Ll})(?=\D*[ (]\d{4})/u;
const SENTENCE = /^\p{Lu}\p{Ll}*(?:,? \p{Ll}+){6,}\.$/u;

/** "[12]", "Smith et al., 2004" before Smith's entry, or a short `dt`. */
export function isLabelLine(line: Line, rest: readonly Line[]): boolean {
  const { text } = line;
  if (line.block.container.role === 'term' && text.length < LABEL_LENGTH && !text.includes(' ')) return true;
  if (!isLabel(text) || /^\(?\d{4}/.test(text)) return false;
  const key = AUTHOR_AND_YEAR.exec(text)?.groups;
  const isRepeated = (word: string): boolean => rest.some((next) => next.text.includes(word));
  if (key && TITLE_WORD.test(text)) return false;
  return !key || (isRepeated(key.year) && key.name.length > 1 && isRepeated(key.name));
}

/** "Smith and Jones (2004)" in an element for labels, where the entry names its authors nowhere else. */
function opensEntry(label: string, lines: readonly Line[]): boolean {
  const name = label.length > NUMBER_LENGTH && label[0] !== '[' ? SURNAME.exec(label)?.[0] : undefined;
  return name !== undefined && !lines.some(({ text }) => text.toLowerCase().includes(name.toLowerCase()));
}

/** Plain words with a full stop, and no name or number. */
export const isSentence = (text: string): boolean => SENTENCE.test(text);

/** Leaves out the label, and what is hidden, an annotation or a row of links within the entry. */
export function entryLines(all: readonly Line[]): EntryLines {
  let label = '';
  let lines: Line[] = [];
  for (const line of all) {
    const first = lines.at(0);
    if (!first) label ||= line.label;
    if (ONLY_SEPARATORS.test(line.text) || (!first && !HAS_WORD.test(line.text))) continue;
    const { hiddenBy, annotation } = line.block.firstGroup;
    const isExtra =
      first && (hiddenBy !== first.block.firstGroup.hiddenBy || (annotation && annotation.start > first.start));
    if (!isExtra) lines.push(line);
  }
  while (lines.length > 1 && namesTools(lines[lines.length - 1].text)) lines.pop();
  if (lines.length > 1 && isLabelLine(lines[0], lines.slice(1))) {
    label ||= lines[0].text;
    lines = lines.slice(1);
  }
  // What starts with the entry's label again is a database's record of it.
  for (let i = 1; label !== '' && i < lines.length; i++) if (lines[i].text === label) lines.length = i;
  if (lines.length === 0 || !opensEntry(label, lines)) return { lines, label };
  const opening = joinStyled([{ text: label, styles: [] }, lines[0]], [' ']);
  return { lines: [{ ...lines[0], text: opening.text, styles: opening.styles }, ...lines.slice(1)], label: '' };
}

/** Where layout alone parts two fields, a comma or a full stop takes its place. */
function separator(before: Line, line: Line): string {
  if (STARTS_WITH_MARK.test(line.text)) return '';
  if (!ENDS_IN_WORD.test(before.text.slice(-2)) || !STARTS_FIELD.test(line.text)) return ' ';
  const [above, { container, firstGroup, after }] = [before.block.container, line.block];
  if (firstGroup.keepsLineBreaks) return ' ';
  if (after !== 'group') {
    const changesStyle = line.styles[0]?.start === 0 || before.styles.some((run) => run.end === before.text.length);
    return changesStyle ? '. ' : ' ';
  }
  const isListOfNames = above.path === container.path && container.role === 'item';
  return isListOfNames && lengthOf(above) < PHRASE_LENGTH ? ', ' : '. ';
}

/** Blocks with punctuation between them are fields that a style sheet sets in one line. */
function isOneLine(lines: readonly Line[]): boolean {
  return lines.length > 3 && lines.filter(({ text }) => text.length < 4 && !HAS_WORD.test(text)).length >= 2;
}

function asField({ text, styles }: Styled): Styled {
  return {
    text,
    styles: HAS_WORD.test(text)
      ? [{ style: 'element', start: 0, end: text.length, href: undefined }, ...styles]
      : styles,
  };
}

function spaceInLine({ text: before }: Line, { text, block }: Line): string {
  const touches = STARTS_WITH_MARK.test(text) || before.endsWith('(') || (!block.spaced && !/^[\p{L}(&]/u.test(text));
  return touches && !(ENDS_IN_WORD.test(before.slice(-2)) && HAS_WORD.test(text[0])) ? '' : ' ';
}

function separators(lines: readonly Line[]): string[] {
  const between = isOneLine(lines) ? spaceInLine : separator;
  const found: string[] = [];
  for (let i = 1; i < lines.length; i++) found.push(between(lines[i - 1], lines[i]));
  return found;
}

export function joinLines(lines: readonly Line[]): Styled {
  if (lines.length === 1) return { text: lines[0].text, styles: lines[0].styles };
  const parts = lines.some(({ block }, i) => i > 0 && block.after === 'group') ? lines.map(asField) : lines;
  return joinStyled(parts, separators(lines));
}

/** Takes "Source:" or "Cite as:" off the front of an entry. */
export function splitRunInHeading(entry: Styled): { entry: Styled; heading: string; kind: HeadingKind } | undefined {
  const match = RUN_IN_HEADING.exec(entry.text);
  if (!match || match[1].split(' ').length > 4) return undefined;
  const kind = headingKind(match[1]);
  if (kind !== 'references' && kind !== 'selfCitation' && kind !== 'otherWorks') return undefined;
  // "Bibliography of Ants: A Guide" is a title.
  if (kind === 'references' && match[1].trim().split(' ').length > 2) return undefined;
  return { entry: sliceStyled(entry, match[0].length), heading: match[1].trim(), kind };
}
