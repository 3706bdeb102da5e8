/** This function runs in the page, from its source text: it can use nothing but its own body and its arguments. */
import type * as layout from './layout.js';
import type { World } from './state.js';

export interface SnapshotOptions {
  /** Where a script tried to send the reader. It becomes a meta refresh. */
  leftFor?: string;
  /** Numbers the buttons and short texts in `data-refsift-key`, so that one can be pressed afterwards. */
  withKeys?: boolean;
}

/**
 * The page as a reader sees it, as plain HTML without scripts and styles. Children stand in visual order, and an
 * element that is not displayed as its tag is by default says so in `data-refsift-display`.
 */
export function snapshot(
  displayOf: typeof layout.displayOf,
  visualChildren: typeof layout.visualChildren,
  options: SnapshotOptions,
): string {
  const KEY = 'data-refsift-key';
  const LONGEST_LABEL = 80;
  const ATTRIBUTE = 'data-refsift-display';
  const tags = (names: string): Set<string> => new Set(names.split(' '));
  const BLOCKS = tags(
    'address article aside blockquote body caption center col colgroup dd details dialog dir div dl dt fieldset ' +
      'figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li main menu nav ol p pre ' +
      'search section summary table tbody td tfoot th thead tr ul',
  );
  const METADATA = tags('base head link meta script title');
  const VOID = tags('area base br col embed hr img input link meta source track wbr');
  const LEFT_OUT = tags('noembed noframes noscript style svg template');
  const escape = (text: string): string => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');

  const keyOf = (element: Element): string => {
    // With any other attribute, a named anchor would pass for a link.
    if (!options.withKeys || element.matches('a[name]:not([href])')) return '';
    const isLabel = ({ nodeName, nodeValue }: Node): boolean =>
      nodeName === '#text' && /\p{L}/u.test(nodeValue ?? '') && (nodeValue ?? '').trim().length <= LONGEST_LABEL;
    const { childNodes } = element.shadowRoot ?? element;
    if (!element.matches('a, button') && ![...childNodes].some(isLabel)) return '';
    const keys = ((globalThis as World).refsiftKeys ??= new Map());
    if (!keys.has(element)) keys.set(element, keys.size);
    return ` ${KEY}="${keys.get(element)}"`;
  };

  const startTag = (element: Element, style: CSSStyleDeclaration): string => {
    const tag = element.localName;
    let html = `<${tag}${keyOf(element)}`;
    for (const { name, value } of element.attributes) {
      if (name !== ATTRIBUTE && name !== KEY) html += ` ${name}="${escape(value).replace(/"/g, '&quot;')}"`;
    }
    const display = METADATA.has(tag) ? 'inline' : displayOf(element, style);
    return display === (BLOCKS.has(tag) ? 'block' : 'inline') ? `${html}>` : `${html} ${ATTRIBUTE}="${display}">`;
  };

  let html = '<!DOCTYPE html>';
  const leftFor = options.leftFor?.replace(/['"]/g, (quote) => (quote === '"' ? '%22' : '%27'));
  if (leftFor) html += `<meta http-equiv="refresh" content="0; url=${escape(leftFor)}">`;
  const stack: (Element | string)[] = [document.documentElement];
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    if (typeof next === 'string') {
      html += next;
      continue;
    }
    const tag = next.localName;
    if (LEFT_OUT.has(tag)) continue;
    if (tag === 'script') {
      if (next.getAttribute('type') === 'application/ld+json') html += next.outerHTML;
      continue;
    }
    const isFrame = tag === 'iframe' || tag === 'frame';
    const element = isFrame ? (next as HTMLIFrameElement).contentDocument?.body : next;
    if (!element) continue;
    const style = getComputedStyle(element);
    const frameDisplay = isFrame && getComputedStyle(next).display === 'none' ? ` ${ATTRIBUTE}="none"` : '';
    const writtenTag = isFrame || tag === 'frameset' ? 'div' : tag;
    html += writtenTag === tag ? startTag(element, style) : `<div${frameDisplay}>`;
    if (VOID.has(tag)) continue;

    stack.push(`</${writtenTag}>`);
    const keepsLines = /^(?:pre|break-spaces)/.test(style.whiteSpace) && !element.closest('pre, textarea');
    for (const child of visualChildren(element, style).reverse()) {
      if (child.nodeType === child.ELEMENT_NODE) stack.push(child as Element);
      if (child.nodeType !== child.TEXT_NODE) continue;
      const text = escape(child.nodeValue ?? '');
      stack.push(keepsLines ? text.replace(/\n/g, '<br>') : text);
    }
  }
  return html;
}
