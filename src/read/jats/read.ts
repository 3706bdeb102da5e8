/** JATS, and the NLM and BITS tag sets that share its elements, as a `Document`. */
import { Cue } from '../../document/cues.js';
import { declaredEntry, type Declaration } from '../../document/declared.js';
import type { Document } from '../../document/document.js';
import type { Group } from '../../document/group.js';
import { RefsiftError } from '../../errors.js';
import { displayText } from '../../record/from-statement.js';
import { squash } from '../../squash.js';
import { splitMarker } from '../list/marker.js';
import { DocumentWriter, type Style } from '../writer.js';
import { childOf, contentOf, elementsOf, findAll, parseXml, type XmlElement, type XmlNode } from '../xml.js';
import { citationStatement, ownStatement, valueOf } from './record.js';

const PRINTED = ['mixed-citation', 'citation'];
const CITATIONS = [...PRINTED, 'element-citation', 'nlm-citation'];
/** A `sub-article` is a translation or a review, with references of its own. */
const LEFT_OUT = new Set(
  'front book-meta book-part-meta processing-meta sub-article response label tex-math annotation object-id'.split(' '),
);
const BLOCKS = new Set('p list-item disp-quote td th def term verse-line caption table-wrap fig boxed-text'.split(' '));
const SECTIONS = new Set('sec ref-list app ack fn-group notes book-part'.split(' '));
const STYLES = new Map<string, Style>([
  ['italic', { italic: true }],
  ['bold', { bold: true }],
  ['sup', { isRaised: true }],
]);
const PART_OF_WORD = new Set([...STYLES.keys(), 'sub', 'sc', 'underline', 'styled-content', 'named-content', 'x']);
const NAMES = new Set(['name', 'string-name', 'collab']);
const SHORTEST_PRINTED = 12;

const isField = (node?: XmlNode): node is XmlElement => typeof node === 'object' && !PART_OF_WORD.has(node.name);

/** PubMed Central appends identifiers that the journal did not print. */
function isUnprinted({ name, attributes }: XmlElement, before: XmlNode | undefined): boolean {
  return (
    name === 'pub-id' && attributes['pub-id-type'] !== 'doi' && !/(?:ID|:|Xiv)\s?$/.test(contentOf(before).slice(-9))
  );
}

/** The old `citation` serves for both forms. Only a printed one has punctuation between its fields. */
function isPrinted(citation: XmlElement): boolean {
  const hasOwnText = citation.children.some((node) => typeof node === 'string' && /\S/.test(node));
  return PRINTED.includes(citation.name) && hasOwnText;
}

interface Work {
  shown: XmlElement;
  fields: XmlElement;
}

const isTagged = ({ name }: XmlElement): boolean => !PRINTED.includes(name);

/** Whether a printed citation lacks a tagged one's first author, and its year or title too. */
function isOtherWork(printed: XmlElement, tagged: XmlElement): boolean {
  const text = squash(contentOf(printed));
  const lacks = (name: string): boolean => !text.includes(squash(valueOf(findAll(tagged, name).at(0)) ?? ''));
  return lacks('surname') && (lacks('year') || lacks('article-title'));
}

/** A `ref` may hold several works, also within a `note`, and each work both as printed and as fields. */
function worksOf(ref: XmlElement): Work[] {
  const found = findAll(ref, ...CITATIONS, 'citation-alternatives');
  const [printed, tagged] = [
    found.filter((form) => PRINTED.includes(form.name)),
    found.filter((form) => CITATIONS.includes(form.name) && isTagged(form)),
  ];
  const isPair =
    found.length === 2 && printed.length === 1 && tagged.length === 1 && !isOtherWork(printed[0], tagged[0]);
  const works = isPair
    ? [found]
    : found.map((form) => (CITATIONS.includes(form.name) ? [form] : findAll(form, ...CITATIONS)));
  return works
    .filter((forms) => forms.length > 0)
    .map((forms) => ({ shown: forms.find(isPrinted) ?? forms[0], fields: forms.find(isTagged) ?? forms[0] }));
}

class JatsReader {
  readonly writer = new DocumentWriter();
  readonly declarations: Declaration[] = [];
  private readonly notes: { note: XmlElement; id: string; marker: string }[] = [];
  private heading = '';
  private depth = 1;

  read(root: XmlElement): void {
    const { writer } = this;
    writer.enter('article');
    this.writeChildren(root, {});
    writer.leave();
    writer.enter('list', { names: 'footnotes', cues: Cue.notes });
    for (const { note, id, marker } of this.notes) {
      writer.enter('note', { id });
      writer.write(`${marker} `, { isRaised: true });
      for (const paragraph of elementsOf(note, 'p')) {
        this.writeChildren(paragraph, {});
        writer.write(' ');
      }
      writer.leave();
    }
  }

  private writeChildren(parent: XmlElement, style: Style, isCitation = false): void {
    let before: XmlNode | undefined;
    for (const node of parent.children) {
      if (typeof node === 'string') this.writer.write(node, style);
      else if (!isCitation || !isUnprinted(node, before)) {
        if (isCitation && isField(node) && isField(before)) this.writer.write(NAMES.has(before.name) ? ', ' : ' ');
        this.writeElement(node, parent, style, isCitation || CITATIONS.includes(node.name));
      }
      if (typeof node === 'object' || /\S/.test(node)) before = node;
    }
  }

  private writeElement(element: XmlElement, parent: XmlElement, style: Style, isCitation: boolean): void {
    const { writer } = this;
    const { name, attributes } = element;
    if (LEFT_OUT.has(name)) return;
    if (name === 'ref') return this.writeReference(element);
    if (name === 'fn') return this.addNote(element, parent);
    if (name === 'etal' && element.children.length === 0) return writer.write('et al.');
    if (name === 'break') return writer.write(' ');
    const isHeading = name === 'title' && SECTIONS.has(parent.name);
    const isBlock = !isCitation && (isHeading || BLOCKS.has(name) || SECTIONS.has(name));
    if (isHeading) this.heading = valueOf(element) ?? '';
    if (name === 'ref-list' && parent.name !== 'sec') this.heading = '';
    if (isBlock)
      writer.enter(
        isHeading ? 'heading' : name === 'p' ? 'paragraph' : 'other',
        isHeading ? { level: Math.min(6, this.depth) } : {},
      );
    const targets = name === 'xref' ? (attributes.rid?.split(' ') ?? []).map((id) => `#${id}`) : [attributes.href];
    const step = Number(SECTIONS.has(name));
    this.depth += step;
    this.writeChildren(element, { ...style, ...STYLES.get(name), href: targets[0] ?? style.href }, isCitation);
    for (const href of targets.slice(1)) writer.write('', { href });
    this.depth -= step;
    if (isBlock) writer.leave();
  }

  private addNote(note: XmlElement, parent: XmlElement): void {
    const marker = valueOf(childOf(note, 'label')) ?? String(this.notes.length + 1);
    const id = note.attributes.id ?? `note ${this.notes.length}`;
    this.notes.push({ note, id, marker });
    if (parent.name === 'p') this.writer.write(marker, { isRaised: true, href: `#${id}` });
  }

  private writeReference(ref: XmlElement): void {
    const marker = valueOf(childOf(ref, 'label')) ?? '';
    const works = worksOf(ref);
    // A note that tags no citation may still hold some in its prose.
    if (works.length === 0)
      for (const note of elementsOf(ref, 'note'))
        this.notes.push({ note, id: ref.attributes.id ?? `note ${this.notes.length}`, marker });
    works.forEach(({ shown, fields }, i) => {
      const statement = citationStatement(fields);
      const composed = displayText(statement).text;
      // Where little is tagged, as in a citation that is all `comment`, the parser reads the text.
      const isStated =
        !isPrinted(shown) && Boolean(statement.title ?? statement.journal) && composed.length >= SHORTEST_PRINTED;
      const item: Group = this.writer.enter('item', {
        id: i === 0 ? ref.attributes.id : shown.attributes.id,
        cues: Cue.bibliography,
      });
      if (isStated) this.writer.write(composed);
      else this.writeChildren(shown, {}, true);
      this.writer.leave();
      this.declarations.push({ item, text: item, marker, section: this.heading, statement, isStated });
    });
  }
}

/** Many files print the number within the citation too. */
function withoutMarker(declaration: Declaration, { text }: Document): Declaration {
  const { start, end } = declaration.text;
  const entry = splitMarker(text.slice(start, end), text.startsWith(`${declaration.marker || '\n'} `, start));
  const marker = declaration.marker || (entry.marker ?? '');
  return { ...declaration, marker, text: { start: end - entry.text.length, end } };
}

function workIn(root: XmlElement): XmlElement {
  if (root.name !== 'pmc-articleset') return root;
  const articles = elementsOf(root, 'article');
  if (articles.length === 1) return articles[0];
  throw new RefsiftError('input', `this set holds ${articles.length} articles; give each a file of its own`);
}

export function readJats(xml: string): Document {
  const root = workIn(parseXml(xml, 'the JATS file'));
  const reader = new JatsReader();
  reader.read(root);
  const document = reader.writer.finish();
  document.declaredEntries = reader.declarations
    .filter(({ item }) => item.end > item.start)
    .map((declaration) => declaredEntry(document, withoutMarker(declaration, document)));
  const meta = childOf(root, 'front', 'article-meta');
  Object.assign(document.metadata, {
    work: ownStatement(root),
    isScholarly: true,
    abstract: findAll(childOf(meta, 'abstract'), 'p').map(valueOf).join(' ') || undefined,
    language: root.attributes.lang,
  });
  return document;
}
