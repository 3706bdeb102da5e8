/** A PDF as a `Document`. */
import { Cue } from '../../document/cues.js';
import type { Document } from '../../document/document.js';
import { prefixed } from '../../document/statement.js';
import { groupBy } from '../../group-by.js';
import { DocumentWriter, type Style } from '../writer.js';
import { layOutPages, type Passage } from './layout.js';
import { findIllegible } from './legibility.js';
import { hasSameSize, topOf, usualSize, type Destination } from './line.js';
import { readPdfFile, type PdfFile } from './pages.js';
import { ownDoi, statedTitle } from './title.js';

export interface PdfReading {
  document: Document;
  /** Why much of the file could not be read. */
  problem?: string;
  /** Why its last pages could not. */
  doubt?: string;
}

/** Paragraphs in a row that are set alike, or one heading. */
interface Part {
  passages: Passage[];
  size: number;
  isList: boolean;
}

/** In font sizes: how far above a line a link to it may lead. */
const LINK_REACH = 3;

/** Whether its later lines are indented, as a list's are. Nothing if it has no two lines in one column. */
function hangs({ lines: [first, second] }: Passage): boolean | undefined {
  return second?.column === first.column ? second.left > first.left + 0.5 * first.size : undefined;
}

function partsOf(passages: readonly Passage[]): Part[] {
  const parts: Part[] = [];
  const hanging = passages.map(hangs);
  passages.forEach((passage, i) => {
    const last = parts.at(-1);
    const size = usualSize(passage.lines);
    const isText = passage.role === 'paragraph' && last?.passages[0].role === 'paragraph';
    const next = passages.at(i + 1);
    // One entry that is set otherwise, such as a long address in another font, does not end its list.
    const isAlike = (index: number): boolean =>
      !!last && hasSameSize(last, { size: usualSize(passages[index].lines) }) && hanging[index] !== !last.isList;
    if (
      last &&
      isText &&
      hanging[i] &&
      hasSameSize(last, { size }) &&
      last.passages.every((one) => hangs(one) !== false)
    )
      last.isList = true;
    if (
      last &&
      isText &&
      (isAlike(i) || (next?.role === 'paragraph' && hanging[i + 1] === last.isList && isAlike(i + 1)))
    )
      last.passages.push(passage);
    else parts.push({ passages: [passage], size, isList: hanging[i] === true });
  });
  return parts;
}

/** Gives the index of the passage that starts at a place, or just under it. */
function targetFinder(passages: readonly Passage[]): (place: Destination) => number | undefined {
  const starts = passages.map(({ lines: [line] }, index) => ({ line, index }));
  const byPage = new Map(groupBy(starts, ({ line }) => line.page).map((all) => [all[0].line.page, all]));
  return ({ page, x, y }) => {
    let [found, nearest]: [number | undefined, number] = [undefined, Infinity];
    for (const { line, index } of byPage.get(page) ?? []) {
      const drop = line.baseline - y;
      const distance = drop + Math.abs(line.left - x) / 10;
      if (drop > 0.2 * line.size && drop < LINK_REACH * line.size && distance < nearest)
        [found, nearest] = [index, distance];
    }
    return found;
  };
}

class PassageWriter {
  readonly writer = new DocumentWriter();
  private readonly indexes: Map<Passage, number>;
  private readonly targetOf: (place: Destination) => number | undefined;

  constructor(passages: readonly Passage[]) {
    this.indexes = new Map(passages.map((passage, i) => [passage, i]));
    this.targetOf = targetFinder(passages);
  }

  /** Fills the open group, and closes it. */
  write(passage: Passage): void {
    const { text, runs, lines, marker } = passage;
    const [line] = lines;
    const place = { page: line.page + 1, left: line.left, top: topOf(line), fontSize: usualSize(lines) };
    this.writer.addAnchor(String(this.indexes.get(passage)));
    if (marker) this.writer.write(`${marker} `, { isRaised: true }, place);
    const edges = [...new Set([0, text.length, ...runs.flatMap(({ start, end }) => [start, end])])];
    edges.sort((a, b) => a - b);
    const styles = edges.map((): Style => ({}));
    const indexOf = new Map(edges.map((edge, i) => [edge, i]));
    for (const { style, start, end, target } of runs) {
      const added =
        style === 'link' ? { href: this.hrefOf(target) } : { [style === 'superscript' ? 'isRaised' : style]: true };
      for (let i = indexOf.get(start) ?? Infinity; edges[i] < end; i++) Object.assign(styles[i], added);
    }
    for (let i = 1; i < edges.length; i++) this.writer.write(text.slice(edges[i - 1], edges[i]), styles[i - 1], place);
    this.writer.leave();
  }

  private hrefOf(target: string | Destination | undefined): string | undefined {
    if (typeof target !== 'object') return target;
    const index = this.targetOf(target);
    return index === undefined ? undefined : `#${index}`;
  }
}

function headingLevel({ size, passages: [{ text, role }] }: Part, bodySize: number): number {
  if (role === 'title') return 1;
  if (size > 1.25 * bodySize) return 2;
  return size > 1.08 * bodySize || text === text.toUpperCase() ? 3 : 4;
}

export function documentOf({ pages, title }: PdfFile): PdfReading {
  const stated = statedTitle(title);
  const { garbled, problem, doubt } = findIllegible(pages);
  const { passages, bodySize } = layOutPages(
    pages.map((page) => (garbled.has(page) ? [] : page.lines)),
    stated,
  );
  const out = new PassageWriter(passages);
  const { writer } = out;
  writer.enter('article');
  for (const part of partsOf(passages.filter(({ role }) => role !== 'note' && role !== 'aside'))) {
    if (part.passages[0].role !== 'paragraph') {
      writer.enter('heading', { level: headingLevel(part, bodySize) });
      out.write(part.passages[0]);
      continue;
    }
    writer.enter(part.isList ? 'list' : 'other', { namesHash: Math.round(part.size) });
    for (const passage of part.passages) {
      writer.enter(part.isList ? 'item' : 'paragraph');
      out.write(passage);
    }
    writer.leave();
  }
  writer.leave();
  writer.enter('margin', { type: 'aside', cues: Cue.margin });
  for (const aside of passages.filter(({ role }) => role === 'aside')) {
    writer.enter('paragraph');
    out.write(aside);
  }
  writer.leave();
  writer.enter('list', { names: 'footnotes', cues: Cue.notes });
  for (const note of passages.filter(({ role }) => role === 'note')) {
    writer.enter('note');
    out.write(note);
  }
  const document = writer.finish();
  const printed = passages.find(({ role }) => role === 'title')?.text;
  document.metadata.titles = [stated ?? [], printed ?? []].flat();
  document.metadata.fallback = { title: printed ?? stated };
  document.metadata.work = { identifier: prefixed('doi:', pages.length > 1 ? ownDoi(pages[0].lines) : undefined) };
  return { document, problem, doubt };
}

export async function readPdf(bytes: Uint8Array): Promise<PdfReading> {
  return documentOf(await readPdfFile(bytes));
}
