import { DocumentBuilder } from '../../document/builder.js';
import { Cue } from '../../document/cues.js';
import type { Document } from '../../document/document.js';
import { Group, type Link } from '../../document/group.js';
import { coinsStatement } from './coins.js';
import { findCrossReferences } from './cross-references.js';
import { parseHtml } from './dom.js';
import { classSizes, fontSize, type Size } from './font-size.js';
import { Head } from './head.js';
import { numberItems } from './list-numbers.js';
import { readMetadata } from './metadata.js';
import { needsSpace } from './spacing.js';
import { ElementTraits } from './traits.js';
import { shift, type DomElement, type DomNode } from './tree/tree.js';

/** A page as a `Document`, with what only a crawler needs of it. */
export interface HtmlPage {
  document: Document;
  head: Head;
  links: readonly Link<ElementTraits>[];
}

type ElementGroup = Group<ElementTraits>;

const METADATA_TAGS = new Set(['title', 'meta', 'link', 'base', 'script', 'style', 'area', 'frame', 'iframe']);
const TEXTLESS_TAGS = new Set(
  'template svg img input select textarea noframes noembed canvas video audio annotation annotation-xml rt rp'.split(
    ' ',
  ),
);

/** Whether the element opens with a link, as the wrapper of an in-text citation and its pop-up does. */
function opensWithLink(element: DomElement): boolean {
  let node: DomNode | null = element;
  for (let depth = 0; depth < 4 && node?.tagName; depth++) {
    if (node.tagName === 'a' || node.tagName === 'button') return true;
    node = node.first;
    if (node?.tagName === null && node.value.trim().length < 2) node = node.next;
  }
  return false;
}

/** Hidden text and pop-ups within a line are read last, so that they do not tear the sentence. */
function isAside(group: Group, element: DomElement): boolean {
  if (group.container === group) return false;
  return group.hiddenBy === group || ((group.cues & Cue.popUp) !== 0 && !opensWithLink(element));
}

class Reader {
  private readonly builder = new DocumentBuilder(needsSpace);
  private readonly asides: { group: ElementGroup; element: DomElement }[] = [];
  /** By the elements' serials. */
  private readonly traits = new Map<number, ElementTraits>();
  private readonly metadata: DomElement[] = [];

  read(root: DomElement): HtmlPage {
    const { builder } = this;
    this.metadata.push(root);
    this.walk(new Group(new ElementTraits(root), undefined), root);
    for (const { group, element } of this.asides) {
      group.container = group.hiddenBy = group;
      this.walk(group, element);
    }
    const head = new Head(this.metadata);
    const document = builder.finish(() => findCrossReferences(builder));
    let sizes: Map<string, Size> | undefined;
    document.metadata = readMetadata(head);
    document.drawnNumbers = numberItems(builder.groups, head.hasStyleSheets);
    document.fontSizeOf = ({ firstGroup }) => fontSize(firstGroup as ElementGroup, (sizes ??= classSizes(head)));
    return { document, head, links: builder.links };
  }

  /** It takes the tree apart as it goes, so that a large page is never held twice. */
  private walk(root: ElementGroup, rootElement: DomElement): void {
    let group = root;
    let element = rootElement;
    this.enter(root);
    for (;;) {
      const node = shift(element);
      if (!node) {
        this.builder.leave(group);
        if (group === root || !group.parent || !element.parent) return;
        group = group.parent;
        element = element.parent;
      } else if (node.tagName === null) {
        this.builder.write(node.value, group);
      } else {
        const child = this.groupToEnter(node, group);
        if (!child) continue;
        this.enter((group = child));
        element = node;
      }
    }
  }

  private groupToEnter(element: DomElement, parent: ElementGroup): ElementGroup | undefined {
    const tag = element.tagName;
    if (tag.includes('-') || tag === 'embed' || tag === 'object') this.metadata.push(element);
    if (tag === 'br') this.builder.breakLine();
    else if (METADATA_TAGS.has(tag)) this.metadata.push(element);
    else if (!TEXTLESS_TAGS.has(tag)) {
      const group = new Group(this.traitsOf(element), parent);
      if (group.cues & Cue.unseen && group.container !== group) return undefined;
      if (!this.builder.isMidLine || !isAside(group, element) || !element.first) return group;
      this.asides.push({ group, element });
    }
    return undefined;
  }

  private traitsOf(element: DomElement): ElementTraits {
    if (element.serial === 0) return new ElementTraits(element);
    let traits = this.traits.get(element.serial);
    if (!traits) this.traits.set(element.serial, (traits = new ElementTraits(element)));
    return traits;
  }

  private enter(group: ElementGroup): void {
    const { isCoins, tooltip = '', anchorName } = group.traits;
    this.builder.enter(group);
    if (isCoins) this.builder.addRecord(group, coinsStatement.bind(undefined, tooltip));
    if (anchorName !== undefined) this.builder.addAnchor(anchorName, group);
  }
}

/** Merges inline nodes into blocks, in one pass over the tree and without recursion. Bytes are valid UTF-8. */
export function readPage(html: string | Uint8Array): HtmlPage {
  return readTree(parseHtml(html));
}

export function readTree(root: DomElement): HtmlPage {
  return new Reader().read(root);
}
