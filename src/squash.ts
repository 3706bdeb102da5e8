const BEYOND_ASCII = /[^\0-\x7f]/;

/** Letters and digits only, so that two printings of a text compare equal whatever their case and punctuation. */
export function squash(text: string): string {
  // Unicode's classes are many times slower to match.
  return text.toLowerCase().replace(BEYOND_ASCII.test(text) ? /[^\p{L}\p{N}]+/gu : /[^a-z\d]+/g, '');
}
