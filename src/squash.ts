/** Letters and digits only, so that two printings of a text compare equal whatever their case and punctuation. */
export function squash(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '');
}
