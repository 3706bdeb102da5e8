/**
 * An empty array that V8 already takes to hold objects. A plain `[]` starts as one of integers, and each page's first
 * `push` into it would throw away the compiled code of the loop that pushes.
 */
export function objectList<T extends object | string>(): T[] {
  const list: (T | null)[] = [null];
  list.pop();
  return list as T[];
}
