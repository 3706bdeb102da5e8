import { Cue } from '../../document/cues.js';
import { type Block, type Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { firstFrom, lengthOf, type Range } from '../../document/range.js';
import { sliceStyled, type Styled } from '../../document/styled-text.js';
import { groupBy } from '../../group-by.js';
import type { StyleRun } from '../../reference.js';
import { COUNT, SERVICES } from '../../words/link-words.js';
import type { Scope } from './scope.js';
import { LINE_LENGTH, MIN_REPEATS, NUMBER_LENGTH } from './sizes.js';
import { namesTools, ToolLinks } from './tool-links.js';

/** A block, or a part of one, without its look-up links and back-links. It may be empty. */
export interface Line extends Styled, Range {
  block: Block;
  /** The label that its markup sets before it, such as "[12]" or "Smith et al., 2004". */
  label: string;
  hasTools: boolean;
}

/** What stands between links: ", ", "] [", " | ". French lists its back-links as "a, b et c". */
const BETWEEN_LINKS = /^(?:[\s[\]()|,;:./·•–—^↑↩↵⤴-]|\p{Mn}|and|et){0,12}$/u;
const ARROWS = /^(?:[\s^↑↩↵⤴]|\p{Mn})+/u;
/** What is left once the links after it are cut: " [", ", Cited by:", "(cit. on pp.". */
const LEAD_TO_LINKS =
  // eslint-disable-next-line regexp/no-super-linear-move -- it sees only the end of a line
  /(?:\b(?:cited (?:by|in|on(?: pages?)?)|cit\. on pp?\.|referenced (?:in|by)|external links|back to|view (?:at|in|on))(?: ?:)?|[\s[(|,;·•/–—↩↵^-])+$/i;
/** "[PubMed]", "(Link)" or "Cited by 12" as plain text. */
const BRACKETED_TAIL = /(?:\[[^[\]]{2,30}\]|(?<=[.)\]] ?)\([^()]{2,30}\))[\s,.]{0,3}$/;
const COUNT_TAIL = new RegExp(`(?<=[.)\\]] )(?:times )?(?:${COUNT.source})\\)?\\.?$`, 'i');
const PLAIN_TOOL_TAIL = new RegExp(`\\s(?:${SERVICES.join('|')})$`);
/** "12", "[12]", "a", "[Knu84]" or "Smith et al., 2004b". */
const LABEL = /^(?:[[(]?\d{1,4}[a-z]?[.)\]]{0,2}|\[[^\]]{1,60}\]|\D{2,70}[ (]\d{4}[a-z]?[)\]]?)$/;
/** The text of a link back to a citing sentence: "a", "§2.1", "↩1". */
const BACK_LINK = /^(?:\P{L}*(?:\p{L}{1,2}\P{L}*)?|(?:Table|Fig\w{0,3}\.?|Appendix|Section) \S{1,8}|\(document\))$/u;
const MAX_OPEN_STYLES = 8;

export const isLabel = (text: string): boolean => text.length < LINE_LENGTH && LABEL.test(text);

/** "Title: " or "Authors: ". */
export const fieldLabelOf = (text: string): string | undefined => /^\p{L}{3,12}(?:\(s\)| in)?: /u.exec(text)?.[0];

const isLink = ({ style }: StyleRun): boolean => style === 'link';

function erase(line: Line): void {
  line.text = line.label = '';
  line.styles = [];
}

function endsOfItalics(styles: readonly StyleRun[]): Set<number> {
  return new Set(styles.filter(({ style }) => style === 'italic').map(({ end }) => end));
}

/** The styles of a part of a block, with the few that may have started before it. */
function stylesAround({ styles }: Block, { start, end }: Range): StyleRun[] {
  return styles.slice(Math.max(0, firstFrom(styles, start) - MAX_OPEN_STYLES), firstFrom(styles, end));
}

function withoutLead(text: string, end: number): number {
  const from = Math.max(0, end - LINE_LENGTH);
  return from + (LEAD_TO_LINKS.exec(text.slice(from, end))?.index ?? end - from);
}

/** Where most rows of a kind are look-up links, the links in the others are too, whatever they say. */
function dropToolRows(lines: readonly Line[]): void {
  const rows = lines.filter((line) => line.block.firstGroup.link || line.hasTools);
  for (const like of groupBy(rows, (line) => line.block.container.path)) {
    const emptied = like.filter((line) => line.text === '' && line.hasTools).length;
    if (emptied < MIN_REPEATS || emptied < like.length / 2) continue;
    for (const line of like) if (line.text.length < LINE_LENGTH && !/\d/.test(line.text)) erase(line);
  }
}

/** Cleans the blocks of one page, each when it is first asked for. */
export class Lines {
  private readonly cleaned: (Line | undefined)[];
  private readonly tools: ToolLinks;

  constructor(private readonly document: Document) {
    this.tools = new ToolLinks(document);
    this.cleaned = new Array<Line | undefined>(document.blocks.length).fill(undefined);
  }

  /** The line of the block with this index. */
  at(index: number): Line {
    const block = this.document.blocks[index];
    return (this.cleaned[index] ??= this.clean(block, block));
  }

  slice(from: number, to: number): Line[] {
    const lines: Line[] = [];
    for (let i = from; i < to && i < this.cleaned.length; i++) lines.push(this.at(i));
    return lines;
  }

  /** The runs of lines that the scope has. */
  within(scope: Scope): Line[][] {
    const runs: Line[][] = [];
    for (let i = 0; i < this.cleaned.length; i++) {
      if (!scope.has(i)) continue;
      if (!scope.has(i - 1)) runs.push([]);
      runs[runs.length - 1].push(this.at(i));
    }
    dropToolRows(runs.flat());
    return runs;
  }

  clean(block: Block, range: Range): Line {
    const styles = range === block ? block.styles : stylesAround(block, range);
    const whole = sliceStyled({ text: this.document.text, styles }, range.start, range.end);
    const links = whole.styles.filter(isLink);
    const end = this.endOfContent(whole, links);
    const { start, label } = this.startOfContent(whole.text, links, labelLength(block, range));
    const content = start === 0 && end === whole.text.length ? whole : sliceStyled(whole, start, Math.max(start, end));
    const hasTools = end < whole.text.length;
    return { text: content.text, styles: content.styles, start: range.start, end: range.end, block, label, hasTools };
  }

  private startOfContent(text: string, links: readonly StyleRun[], labelEnd: number): { start: number; label: string } {
    let label = isLabel(text.slice(0, labelEnd)) ? text.slice(0, labelEnd) : '';
    let start = label.length;
    for (const link of links) {
      if (link.start < start) continue;
      const words = text.slice(link.start, link.end);
      if (!BETWEEN_LINKS.test(text.slice(start, link.start))) break;
      const kind = this.tools.kindOf(words, link.href ?? '');
      // "Smith 2004" as a link is a label only where the entry goes on to name Smith.
      const isKey = isLabel(words) && (BACK_LINK.test(words) || words[0] === '[' || link.end === text.length);
      const isBracketed = text[link.start - 1] === '[' && text[link.end] === ']';
      if (kind === 'inPage' ? !isKey && !BACK_LINK.test(words) : kind !== 'tool' || !(isBracketed || words[0] === '['))
        break;
      const [from, to] = isBracketed ? [link.start - 1, link.end + 1] : [link.start, link.end];
      if (kind === 'inPage' && isKey && from === 0) label = text.slice(from, to);
      start = text[to] === '.' || text[to] === ')' ? to + 1 : to;
    }
    return { start: start + (ARROWS.exec(text.slice(start, start + NUMBER_LENGTH))?.[0].length ?? 0), label };
  }

  private endOfContent({ text, styles }: Styled, links: readonly StyleRun[]): number {
    let end = text.length;
    let italicEnds: Set<number> | undefined;
    for (let i = links.length - 1; i >= 0; i--) {
      const link = links[i];
      if (link.start >= end) continue;
      const after = text.slice(link.end, end);
      if (!BETWEEN_LINKS.test(after) && !namesTools(after)) break;
      const words = text.slice(link.start, link.end);
      const kind = this.tools.kindOf(words, link.href ?? '');
      if (kind === 'content' || (kind === 'inPage' && !BACK_LINK.test(words) && !/\[(?:\.\.\.|…)\]/.test(words))) break;
      if (kind === 'repeated') italicEnds ??= endsOfItalics(styles);
      // The name of a journal can repeat too, but it is part of the sentence.
      if (kind === 'repeated' && (after.startsWith('.') || words.endsWith('.') || italicEnds?.has(link.end))) break;
      if (after.startsWith(')') && kind !== 'inPage' && text[link.start - 1] !== '(') break;
      end = link.start;
    }
    if (end < text.length) end = withoutLead(text, end);
    for (;;) {
      const tail = text.slice(Math.max(0, end - LINE_LENGTH), end);
      const tool = BRACKETED_TAIL.exec(tail) ?? PLAIN_TOOL_TAIL.exec(tail) ?? COUNT_TAIL.exec(tail);
      if (!tool || !namesTools(tool[0])) return end;
      end = withoutLead(text, end - tool[0].length);
    }
  }
}

/** The length of the element that opens the range and calls itself a label, or is raised like a footnote's number. */
function labelLength(block: Block, range: Range): number {
  let group: Group | undefined = block.firstGroup;
  for (
    let depth = 0;
    depth < 4 && group?.start === range.start && group.end <= range.end;
    depth++, group = group.parent
  ) {
    if (group.cues & Cue.label || group.role === 'superscript') return lengthOf(group);
  }
  return 0;
}

/** The number in "[12]", "12." or "12 Smith". */
export function leadingNumber(text: string): number | undefined {
  const digits = /^[[(【〔<]? ?(\d{1,5})(?![\d,:/–-]|\.\d)/.exec(text.slice(0, NUMBER_LENGTH).normalize('NFKC'))?.[1];
  return digits === undefined ? undefined : Number(digits);
}
