/** Remembers `compute` for short keys, and forgets everything when full, so that memory stays level. */
export function cached<T>(capacity: number, compute: (key: string) => T, longestKey = 40): (key: string) => T {
  const values = new Map<string, T>();
  return (key) => {
    let value = values.get(key);
    if (value !== undefined) return value;
    if (key.length > longestKey) return compute(key);
    // A slice of a page's text keeps the whole page in memory; joining it to something makes a copy.
    const copy = ` ${key}`.slice(1);
    value = compute(copy);
    if (values.size >= capacity) values.clear();
    values.set(copy, value);
    return value;
  };
}
