/** XML as a tree. No DTD is read and no declared entity expanded, so a file can neither fetch anything nor grow. */
import { decodeHTMLStrict } from 'entities/decode';
import sax from 'sax';
import { RefsiftError } from '../errors.js';

/** Names of elements and attributes are without their prefixes. */
export interface XmlElement {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: XmlNode[];
}
export type XmlNode = XmlElement | string;

/** Readers walk the tree by recursion. */
const MAX_DEPTH = 400;
const MAX_ELEMENTS = 3_000_000;

/** JATS has HTML's named characters. Another name stays as it is written. */
const ENTITIES = new Proxy(
  {},
  { get: (_, name) => (typeof name === 'string' && name[0] !== '#' ? decodeHTMLStrict(`&${name};`) : undefined) },
);

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** `what` names the file in errors: "the JATS file". */
export function parseXml(text: string, what: string): XmlElement {
  const parser = sax.parser(true);
  parser.ENTITIES = ENTITIES;
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [] }];
  let count = 0;
  parser.ontext = parser.oncdata = (content): void => void open[open.length - 1].children.push(content);
  parser.onopentag = (tag): void => {
    const element: XmlElement = { name: localName(tag.name), attributes: {}, children: [] };
    for (const [name, value] of Object.entries(tag.attributes)) element.attributes[localName(name)] = value as string;
    open[open.length - 1].children.push(element);
    if (open.push(element) > MAX_DEPTH) throw new RefsiftError('limit', `${what} nests more than ${MAX_DEPTH} deep`);
    if (++count > MAX_ELEMENTS) {
      throw new RefsiftError('limit', `${what} has more than ${MAX_ELEMENTS.toLocaleString('en-US')} elements`);
    }
  };
  parser.onclosetag = (): void => void open.pop();
  parser.onerror = ({ message }): void => {
    // A bare ampersand is common in hand-edited files, and is kept as text.
    if (/entity/i.test(message)) return void parser.resume();
    const cause = message.split('\n')[0].toLowerCase();
    throw new RefsiftError('input', `${what} has broken XML at line ${parser.line + 1}: ${cause}`);
  };
  parser.write(text);
  const [root] = elementsOf(open[0]);
  if (open.length > 1 || !root) throw new RefsiftError('input', `${what} is cut short`);
  return root;
}

export function elementsOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  const isWanted = (node: XmlNode): node is XmlElement =>
    typeof node !== 'string' && (names.length === 0 || names.includes(node.name));
  return parent?.children.filter(isWanted) ?? [];
}

/** The first element down a path of names. */
export function childOf(parent: XmlElement | undefined, ...path: string[]): XmlElement | undefined {
  return path.reduce((element, name) => elementsOf(element, name).at(0), parent);
}

/** The outermost elements of these names, at any depth. */
export function findAll(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return elementsOf(parent).flatMap((child) => (names.includes(child.name) ? [child] : findAll(child, ...names)));
}

export function contentOf(node: XmlNode | undefined): string {
  return typeof node === 'object' ? node.children.map(contentOf).join('') : (node ?? '');
}
