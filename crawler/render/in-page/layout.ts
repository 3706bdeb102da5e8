/** These functions run in the page, from their source text: they can use nothing outside their own bodies. */
import type { World } from './state.js';

export type Display = 'block' | 'inline' | 'none';

/** Whether a reader sees the element as lines of its own, as part of a line, or not at all. */
export function displayOf(element: Element, style: CSSStyleDeclaration): Display {
  const SHORTEST_ENTRY = 20;
  const { display } = style;
  if (display === 'none') return 'none';
  if (!/^(?:inline|contents|ruby|math)/.test(display)) return 'block';
  if (display === 'contents' || (element.textContent ?? '').length < SHORTEST_ENTRY) return 'inline';

  const parentWidth = element.parentElement?.clientWidth ?? 0;
  if (display !== 'inline' && parentWidth > 0 && element.clientWidth >= 0.9 * parentWidth) return 'block';
  const breaksLine = ['::before', '::after'].some((side) => {
    const generated = getComputedStyle(element, side);
    if (generated.content === 'none') return false;
    return generated.display === 'block' || (generated.content.includes('\\a') && /^pre/.test(generated.whiteSpace));
  });
  return breaksLine ? 'block' : 'inline';
}

/** An element's children as they are read: through shadow roots and slots, in the order that the layout gives. */
export function visualChildren(element: Element, style: CSSStyleDeclaration): Node[] {
  const assigned = element.localName === 'slot' ? ((element as HTMLSlotElement).assignedNodes?.() ?? []) : [];
  const shadowRoot = element.shadowRoot ?? (globalThis as World).refsiftRoots?.get(element);
  const nodes = assigned.length > 0 ? assigned : [...(shadowRoot ?? element).childNodes];
  const isElement = (node: Node): node is Element => node.nodeType === node.ELEMENT_NODE;
  const [isFlex, isGrid] = [style.display.endsWith('flex'), style.display.endsWith('grid')];
  if (nodes.length < 2) return nodes;

  if (isFlex || isGrid) {
    const order = new Map(nodes.map((node) => [node, isElement(node) ? Number(getComputedStyle(node).order) : 0]));
    nodes.sort((a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0));
    if (isFlex) return style.flexDirection.endsWith('reverse') ? nodes.reverse() : nodes;
    if (style.gridAutoFlow.startsWith('column')) return nodes;
  }

  const items = nodes.filter((node) => isElement(node) || (node.nodeType === node.TEXT_NODE && node.nodeValue?.trim()));
  if (!items.every(isElement)) return nodes;
  if (!isGrid && !items.every((item) => getComputedStyle(item).position === 'absolute')) return nodes;
  const boxes = items.map((item) => ({ item, box: item.getBoundingClientRect() }));
  // Freely placed boxes in several columns have no order that their positions alone would tell.
  const inOneColumn = boxes.every(({ box }) => box.left < boxes[0].box.right && box.right > boxes[0].box.left);
  if (boxes.some(({ box }) => box.height === 0) || !(isGrid || inOneColumn)) return nodes;
  const isAbove = (a: DOMRect, b: DOMRect): number => Number(a.bottom <= b.top + 1);
  boxes.sort((a, b) => isAbove(b.box, a.box) - isAbove(a.box, b.box));
  return boxes.flatMap(({ item }) => [item, document.createTextNode(' ')]);
}
