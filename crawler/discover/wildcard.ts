/**
 * Compiles a pattern in which `*` stands for any text, and which must match the whole of its subject. Taking each
 * piece at its first place is enough, so a hostile pattern cannot make it backtrack.
 */
export function wildcard(pattern: string): (text: string) => boolean {
  const [first, ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return (text) => text === first;
  return (text) => {
    if (!text.startsWith(first)) return false;
    let position = first.length;
    for (const piece of middle) {
      const found = text.indexOf(piece, position);
      if (found < 0) return false;
      position = found + piece.length;
    }
    return text.length - last.length >= position && text.endsWith(last);
  };
}
