import { html, type Token, type TreeAdapter, type TreeAdapterTypeMap } from 'parse5';
import { PAGE_LIMITS, pastLimit } from '../../../document/limits.js';

// Nodes are linked to their siblings: arrays of children would take more memory than all the rest. They are classes
// because V8 moves a busy object literal's allocations to the old generation, where a dead page stays for long.

export class DomElement {
  parent: DomElement | null = null;
  previous: DomNode | null = null;
  next: DomNode | null = null;
  first: DomNode | null = null;
  last: DomNode | null = null;
  /** Elements with the same serial, unless it is 0, have the same tag and attributes. */
  serial = 0;

  constructor(
    readonly tagName: string,
    readonly namespace: html.NS = html.NS.HTML,
    public attrs: Token.Attribute[] = [],
  ) {}
}

/** A comment is an empty text. */
export class DomText {
  readonly tagName = null;
  parent: DomElement | null = null;
  previous: DomNode | null = null;
  next: DomNode | null = null;

  constructor(public value: string) {}
}

export type DomNode = DomElement | DomText;

export type TreeTypes = TreeAdapterTypeMap<
  DomNode,
  DomElement,
  DomNode,
  DomElement,
  DomElement,
  DomElement,
  DomText,
  DomText,
  DomElement,
  never
>;

export function childrenOf(parent: DomElement): DomNode[] {
  const children: DomNode[] = [];
  for (let child = parent.first; child; child = child.next) children.push(child);
  return children;
}

/** With no `next`, the node goes last. */
export function insert(parent: DomElement, node: DomNode, next: DomNode | null = null): void {
  const previous = next ? next.previous : parent.last;
  node.parent = parent;
  node.previous = previous;
  node.next = next;
  if (previous) previous.next = node;
  else parent.first = node;
  if (next) next.previous = node;
  else parent.last = node;
}

export function insertText(parent: DomElement, value: string, next: DomNode | null = null): void {
  const previous = next ? next.previous : parent.last;
  if (previous?.tagName === null) previous.value += value;
  else insert(parent, new DomText(value), next);
}

/** Takes the first child out. It keeps its `parent`. */
export function shift(parent: DomElement): DomNode | null {
  const node = parent.first;
  if (!node) return null;
  parent.first = node.next;
  if (node.next) node.next.previous = null;
  else parent.last = null;
  node.next = null;
  return node;
}

export function replaceChildren(parent: DomElement, children: readonly DomNode[]): void {
  parent.first = parent.last = null;
  for (const child of children) insert(parent, child);
}

/** Parents before their children, in the page's order. */
export function elementsUnder(root: DomElement, enters: (element: DomElement) => boolean = () => true): DomElement[] {
  const elements: DomElement[] = [];
  for (let stack = [root], element; (element = stack.pop());) {
    elements.push(element);
    if (element !== root && !enters(element)) continue;
    for (let child = element.last; child; child = child.previous) if (child.tagName !== null) stack.push(child);
  }
  return elements;
}

function detach(node: DomNode): void {
  const { parent, previous, next } = node;
  if (!parent) return;
  if (previous) previous.next = next;
  else parent.first = next;
  if (next) next.previous = previous;
  else parent.last = previous;
  node.parent = node.previous = node.next = null;
}

const ignore = (): undefined => undefined;
const nothing = (): string => '';

/** What needs no state. The same functions serve every page, which lets the engine inline them. */
const OPERATIONS = {
  appendChild: insert,
  insertBefore: insert,
  insertText,
  insertTextBefore: insertText,
  detachNode: detach,
  getChildNodes: childrenOf,
  createTextNode: (value) => new DomText(value),
  createCommentNode: () => new DomText(''),
  createDocument: () => new DomElement('#document'),
  createDocumentFragment: () => new DomElement('#fragment'),
  getFirstChild: (parent) => parent.first,
  getParentNode: (node) => node.parent,
  getAttrList: (node) => node.attrs,
  getTagName: (node) => node.tagName,
  getNamespaceURI: (node) => node.namespace,
  getTextNodeContent: (node) => node.value,
  isElementNode: (node): node is DomElement => node.tagName !== null,
  isTextNode: (node): node is DomText => node.tagName === null,
  isCommentNode: (node): node is DomText => node.tagName === null && node.value === '',
  isDocumentTypeNode: (node): node is never => node.tagName === '#doctype',
  // A second `html` or `body` tag gives its attributes to the first, if that has none.
  adoptAttributes(recipient, attrs): void {
    if (recipient.attrs.length === 0) recipient.attrs = attrs;
  },
  // A template holds its own content, which the reader of the tree passes over.
  getTemplateContent: (template) => template,
  setTemplateContent: ignore,
  setDocumentType: ignore,
  getNodeSourceCodeLocation: ignore,
  setNodeSourceCodeLocation: ignore,
  updateNodeSourceCodeLocation: ignore,
  getCommentNodeContent: nothing,
  getDocumentTypeNodeName: nothing,
  getDocumentTypeNodePublicId: nothing,
  getDocumentTypeNodeSystemId: nothing,
} satisfies Partial<TreeAdapter<TreeTypes>>;

class Tally {
  private depth = 0;
  private elements = 0;
  private mode = html.DOCUMENT_MODE.NO_QUIRKS;

  createElement(tagName: string, namespace: html.NS, attrs: Token.Attribute[]): DomElement {
    if (++this.elements > PAGE_LIMITS.elements) throw pastLimit('elements');
    return new DomElement(tagName, namespace, attrs);
  }

  onItemPush(): void {
    if (++this.depth > PAGE_LIMITS.depth) throw pastLimit('depth');
  }

  onItemPop(): void {
    this.depth--;
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.mode;
  }

  setDocumentMode(_: DomElement, mode: html.DOCUMENT_MODE): void {
    this.mode = mode;
  }
}

/** Builds one page's tree for parse5, and refuses a page as soon as it is past a limit. */
export function createTree(): TreeAdapter<TreeTypes> {
  return Object.assign(new Tally(), OPERATIONS);
}
