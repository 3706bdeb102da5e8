/** This function runs in the page, from its source text: it can use nothing but its own body and its arguments. */
import type { World } from './state.js';

/** Presses the element with this key, unless that might do more than show a list. Gives whether it did. */
export function press(key: string): boolean {
  const LONGEST_LABEL = 80;
  const [element] = [...((globalThis as World).refsiftKeys ?? [])].find((entry) => String(entry[1]) === key) ?? [];
  if (!element?.isConnected || element.getClientRects().length === 0) return false;

  const lengthOf = (node: Node): number => (node.textContent ?? '').replace(/\s+/g, ' ').length;
  const isRisky = (around: Element): boolean => {
    if (around.matches('dialog, [role=dialog], [role=alertdialog], [aria-modal=true], a[download]')) return true;
    if (around.matches('label')) return (around as HTMLLabelElement).form !== null;
    // Some frameworks wrap the whole page in a form.
    if (around.matches('form')) return 2 * lengthOf(around) < lengthOf(around.ownerDocument.body);
    const { form, type } = around as HTMLButtonElement;
    if (around.matches('button') && form && type !== 'button') return true;
    // The press would reach a larger control, which says more than its label.
    return around.matches('a[href], button, [role=button], [onclick]:not(body)') && lengthOf(around) > LONGEST_LABEL;
  };
  for (let around: Element | undefined = element; around;) {
    if (isRisky(around)) return false;
    around = around.parentElement ?? (around.getRootNode() as ShadowRoot).host;
  }

  for (const type of ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click']) {
    element.dispatchEvent(new PointerEvent(type, { bubbles: true, cancelable: true, composed: true }));
  }
  return true;
}
