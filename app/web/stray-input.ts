/** Keys and clicks that land where the user did not aim them. */

/** These move through the page, and keep doing so. */
const PAGE_KEYS = ['Tab', 'PageUp', 'PageDown', 'Shift', 'Control', 'Alt', 'Meta'];

/** After a click on the margin nothing has the focus. The keys then go to the reference that had it last. */
export function passOnStrayKeys(): void {
  let last: HTMLElement | null = null;
  addEventListener('focusin', ({ target }) => (last = (target as Element).closest('.card[tabindex]')));
  addEventListener('keydown', (event) => {
    if (event.target !== document.body || PAGE_KEYS.includes(event.key) || !last?.offsetParent) return;
    const card = last;
    const isUsed = !card.dispatchEvent(new KeyboardEvent(event.type, event));
    if (!isUsed) return;
    event.preventDefault();
    if (document.activeElement === document.body) card.focus();
  });
}

/** The first click of a double click may put another control under the pointer, which the second must not press. */
export function dropStrayClicks(): void {
  let first: EventTarget | null = null;
  const onClick = (event: MouseEvent): void => {
    if (event.detail === 1) first = event.target;
    if (event.detail < 2 || event.target === first) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('click', onClick, { capture: true });
}
