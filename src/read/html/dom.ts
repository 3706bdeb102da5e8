import { DECLARES_SHADOW_ROOT, flattenShadowRoots } from './shadow-roots.js';
import { TreeBuilder } from './tree/builder.js';
import { Source } from './tree/source.js';
import { Tokenizer } from './tree/tokenizer.js';
import type { DomElement } from './tree/tree.js';

export type { DomElement };

/** An element's tag and attributes, without its place in the tree. */
export type StartTag = Pick<DomElement, 'tagName' | 'attrs'>;

/** The page's `html` element, by the HTML standard's rules for broken markup. Bytes are valid UTF-8. */
export function parseHtml(html: string | Uint8Array): DomElement {
  const source = new Source(html);
  const builder = new TreeBuilder();
  const tokenizer = new Tokenizer(source, builder);
  for (let at = 0; at < source.markup.length;) at = tokenizer.next(at);
  const root = builder.finish();
  if (DECLARES_SHADOW_ROOT.test(source.markup)) flattenShadowRoots(root);
  return root;
}

export function attribute(element: Pick<StartTag, 'attrs'>, name: string): string | undefined {
  for (const attr of element.attrs) if (attr.name === name) return attr.value;
  return undefined;
}

/** The text of an element that can hold nothing else, such as `title` or `script`. */
export function ownText(element: DomElement): string {
  return element.first?.tagName === null ? element.first.value : '';
}
