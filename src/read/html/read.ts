import { Box, inheritCues } from './boxes.js';
import { Cue } from './cues.js';
import { parseHtml } from './dom.js';
import { Flow } from './flow.js';
import { Look } from './look.js';
import { objectList } from './object-list.js';
import type { Page } from './page.js';
import { shift, type DomElement, type DomNode } from './tree/tree.js';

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
function isAside(box: Box, element: DomElement): boolean {
  if (box.container === box) return false;
  return box.hiddenBy === box || ((box.cues & Cue.popUp) !== 0 && !opensWithLink(element));
}

/** Keeps an empty box, such as an icon's link after an entry's last line, within the element that it belongs to. */
function placeMark(box: Box): void {
  let holder: Box | undefined = box;
  for (let depth = 0; depth < 8 && holder && holder.start === holder.end; depth++) holder = holder.parent;
  if (holder && holder !== box && holder.start < holder.end) {
    box.start = box.end = Math.max(holder.start, Math.min(box.start, holder.end - 1));
  }
  if (box.link && box.link !== box.parent?.link) {
    box.link.start = box.start;
    box.link.end = box.end;
  }
}

class Reader {
  private readonly flow = new Flow();
  private readonly asides = objectList<{ box: Box; element: DomElement }>();
  /** By the elements' serials. */
  private readonly looks = new Map<number, Look>();
  /** The links, anchors and COinS records, which count even when they hold no text. */
  private readonly marks = objectList<Box>();
  private readonly page: Page = {
    text: '',
    blocks: this.flow.blocks,
    boxes: objectList(),
    links: objectList(),
    anchors: new Map(),
    coins: objectList(),
    metadata: objectList(),
  };

  read(root: DomElement): Page {
    this.page.metadata.push(root);
    this.walk(new Box(new Look(root), undefined), root);
    for (const { box, element } of this.asides) {
      box.container = box.hiddenBy = box;
      this.walk(box, element);
    }
    this.page.text = this.flow.finish();
    inheritCues(this.page.boxes, this.flow.length);
    for (const box of this.marks) placeMark(box);
    this.page.links.sort((a, b) => a.start - b.start);
    this.page.coins.sort((a, b) => a.start - b.start);
    return this.page;
  }

  /** It takes the tree apart as it goes, so that a large page is never held twice. */
  private walk(root: Box, rootElement: DomElement): void {
    let box = root;
    let element = rootElement;
    this.enter(root);
    for (;;) {
      const node = shift(element);
      if (!node) {
        this.leave(box);
        if (box === root || !box.parent || !element.parent) return;
        box = box.parent;
        element = element.parent;
      } else if (node.tagName === null) {
        this.flow.write(node.value, box);
      } else {
        const child = this.boxToEnter(node, box);
        if (!child) continue;
        this.enter((box = child));
        element = node;
      }
    }
  }

  private boxToEnter(element: DomElement, parent: Box): Box | undefined {
    const tag = element.tagName;
    if (tag === 'br') this.flow.breakLine();
    else if (METADATA_TAGS.has(tag)) this.page.metadata.push(element);
    else if (!TEXTLESS_TAGS.has(tag)) {
      const box = new Box(this.lookOf(element), parent);
      if (box.cues & Cue.unseen && box.container !== box) return undefined;
      if (!this.flow.isMidLine || !isAside(box, element) || !element.first) return box;
      this.asides.push({ box, element });
    }
    return undefined;
  }

  private lookOf(element: DomElement): Look {
    if (element.serial === 0) return new Look(element);
    let look = this.looks.get(element.serial);
    if (!look) this.looks.set(element.serial, (look = new Look(element)));
    return look;
  }

  private enter(box: Box): void {
    const { element: look, link } = box;
    if (box.container === box) this.flow.breakBlock();
    this.flow.open(box);
    this.page.boxes.push(box);
    if (link && look.href !== undefined) {
      this.page.links.push(link);
      this.marks.push(box);
    }
    if (look.isCoins) {
      this.page.coins.push(box);
      this.marks.push(box);
    }
    if (look.id !== undefined) this.addAnchor(look.id, box);
    if (look.anchorName !== undefined) this.addAnchor(look.anchorName, box);
  }

  private addAnchor(name: string, box: Box): void {
    if (this.page.anchors.has(name)) return;
    this.page.anchors.set(name, box);
    this.marks.push(box);
  }

  private leave(box: Box): void {
    this.flow.close(box);
    this.flow.markField(box);
    if (box.start === box.end) this.page.boxes.pop();
    if (box.container === box) this.flow.breakBlock();
  }
}

/** Merges inline nodes into blocks, in one pass over the tree and without recursion. Bytes are valid UTF-8. */
export function readPage(html: string | Uint8Array): Page {
  return new Reader().read(parseHtml(html));
}
