/** A part of a document's text, by string offsets. `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export const lengthOf = ({ start, end }: Range): number => end - start;

export function overlap(first: Range, second: Range): boolean {
  return first.start < second.end && second.start < first.end;
}

/** The index of the first item that starts at `offset` or later, among items in order of start. */
export function firstFrom(items: readonly Range[], offset: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (items[middle].start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The items that start within `range`, among items in order of start. */
export function startingIn<T extends Range>(items: readonly T[], range: Range): T[] {
  return items.slice(firstFrom(items, range.start), firstFrom(items, range.end));
}
