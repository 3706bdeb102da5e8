const DIGITS = Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const codes = DIGITS.slice();

/** Sixteen hexadecimal digits that depend on the text alone: its FNV-1a hash, and a second hash of another kind. */
export function idOf(text: string): string {
  let first = 0x811c9dc5 | 0;
  let second = text.length;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul((second ^ (second >>> 15)) + code, 0x2c1b3c6d);
  }
  for (let i = 0; i < 8; i++) {
    codes[i] = DIGITS[(first >>> (28 - 4 * i)) & 15];
    codes[8 + i] = DIGITS[(second >>> (28 - 4 * i)) & 15];
  }
  return String.fromCharCode(...codes);
}
