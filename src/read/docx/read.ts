/** A Word file (.docx) as a `Document`. */
import { Cue, cuesOf } from '../../document/cues.js';
import { declaredEntry } from '../../document/declared.js';
import { textOf, type Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { NEEDS_OCR } from '../file-format.js';
import { splitMarkers } from '../list/marker.js';
import { DocumentWriter } from '../writer.js';
import { elementsOf, findAll, type XmlElement } from '../xml.js';
import { CitedRecords } from './fields.js';
import { readPackage, type Part, type WordPackage } from './package.js';
import { ParagraphReader, type Context, type Paragraph, type Piece } from './paragraphs.js';
import { formatNumber, Numbering, settingOf, Styles } from './styles.js';

interface Note {
  anchor: string;
  marker: string;
  part: Part;
  element: XmlElement;
}

const USUAL_FORMATS = { footnote: 'decimal', endnote: 'lowerRoman' };
const LONGEST_HEADING = 60;

/** Numbers notes in the order in which the text calls them, as Word does. Their ids are not their numbers. */
function noteCaller(parts: WordPackage, called: Note[]): Context['callNote'] {
  const kinds = (['footnote', 'endnote'] as const).map((kind) => {
    const part = parts[`${kind}s`];
    const settings = findAll(parts.main.root, `${kind}Pr`).at(0);
    return {
      part,
      byId: new Map(elementsOf(part?.root).map((note) => [note.attributes.id, note])),
      format: settingOf(settings, 'numFmt') ?? USUAL_FORMATS[kind],
      next: Number(settingOf(settings, 'numStart') ?? 1),
    };
  });
  return (kind, id, mark): Piece => {
    const notes = kinds[Number(kind === 'endnote')];
    const [marker, anchor, element] = [
      mark ?? formatNumber(notes.next++, notes.format),
      `${kind} ${id}`,
      notes.byId.get(id),
    ];
    if (notes.part && element) called.push({ anchor, marker, part: notes.part, element });
    notes.byId.delete(id);
    return { text: marker, isRaised: true, href: `#${anchor}` };
  };
}

function writeText(writer: DocumentWriter, { pieces, bookmarks, fontSize }: Paragraph, breaksLines: boolean): void {
  for (const name of bookmarks) writer.addAnchor(name);
  const place = { page: 1, left: 0, top: 0, fontSize: fontSize || 1 };
  for (const { text, ...style } of pieces) {
    (breaksLines ? text.split('\n') : [text]).forEach((line, i) => {
      if (i > 0) writer.breakLine();
      writer.write(line, style, place);
    });
  }
}

/** Gives the entries of reference managers' lists, each with the paragraph that heads its list. */
function writeBody(writer: DocumentWriter, paragraphs: readonly Paragraph[]): { item: Group; heading?: Group }[] {
  const entries: { item: Group; heading?: Group }[] = [];
  let heading: Group | undefined;
  let isInList = false;
  writer.enter('article');
  for (const paragraph of paragraphs) {
    const { level, label, styleName: names, isEntry } = paragraph;
    const isItem = level === undefined && (label !== undefined || isEntry);
    if (isItem && !isInList) writer.enter('list');
    if (isInList && !isItem) writer.leave();
    isInList = isItem;
    const group = writer.enter(level ? 'heading' : isItem ? 'item' : 'paragraph', {
      names,
      level,
      cues: cuesOf(names),
    });
    if (label) writer.write(`${label} `);
    writeText(writer, paragraph, !isEntry);
    writer.leave();
    if (isEntry && isItem) entries.push({ item: group, heading });
    else if (level || group.end - group.start <= LONGEST_HEADING) heading = group;
    else if (!isItem && !heading?.traits.level) heading = undefined;
  }
  if (isInList) writer.leave();
  writer.leave();
  return entries;
}

/** Why a file's text may not all be in its paragraphs. */
function problemOf({ main }: WordPackage, { text }: Document): string | undefined {
  if (findAll(main.root, 'altChunk').length > 0) {
    return 'the Word file holds text as an embedded page; open it in Word and save it again';
  }
  const isScan = text.trim() === '' && findAll(main.root, 'drawing', 'pict').length > 0;
  return isScan ? `the Word file has only pictures, and ${NEEDS_OCR}` : undefined;
}

export async function readDocx(bytes: Uint8Array): Promise<{ document: Document; problem?: string }> {
  const parts = await readPackage(bytes);
  const notes: Note[] = [];
  const context: Context = {
    styles: new Styles(parts.styles?.root),
    numbering: new Numbering(parts.numbering?.root),
    records: new CitedRecords(),
    callNote: noteCaller(parts, notes),
  };
  const writer = new DocumentWriter();
  const entries = writeBody(writer, new ParagraphReader(parts.main, context).read(parts.main.root));
  writer.enter('list', { names: 'footnotes', cues: Cue.notes });
  for (const { anchor, marker, part, element } of notes) {
    writer.enter('note', { id: anchor });
    writer.write(`${marker} `, { isRaised: true });
    for (const paragraph of new ParagraphReader(part, context).read(element)) {
      // An author's own sign for a note is typed into it too.
      if (paragraph.pieces[0].text.trim() === marker) paragraph.pieces.shift();
      writeText(writer, paragraph, false);
      writer.write(' ');
    }
    writer.leave();
  }
  const document = writer.finish();
  const printed = entries.filter(({ item }) => item.end > item.start);
  document.declaredEntries = splitMarkers(printed.map(({ item }) => textOf(document, item))).map(
    ({ text, marker = '' }, i) => {
      const { item, heading } = printed[i];
      const section = heading ? textOf(document, heading) : '';
      return declaredEntry(document, {
        item,
        text: { start: item.end - text.length, end: item.end },
        marker,
        section,
        statement: {},
      });
    },
  );
  document.metadata.citedRecords = context.records.all();
  return { document, problem: problemOf(parts, document) };
}
