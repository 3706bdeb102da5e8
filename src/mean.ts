/** Of a test, the share of items that pass it. 0 if there are none. */
export function mean<T>(items: readonly T[], valueOf: (item: T, index: number) => number | boolean): number {
  let sum = 0;
  for (let i = 0; i < items.length; i++) sum += Number(valueOf(items[i], i));
  return items.length === 0 ? 0 : sum / items.length;
}
