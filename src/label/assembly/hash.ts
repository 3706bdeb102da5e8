// AssemblyScript. The hashes of `src/sequence/hash.ts`.

export const EMPTY_HASH: i32 = 0x811c9dc5;

export function hashOn(hash: i32, code: i32): i32 {
  return (hash ^ code) * 0x01000193;
}

export function hashText(text: string): i32 {
  let hash = EMPTY_HASH;
  for (let i = 0; i < text.length; i++) hash = hashOn(hash, text.charCodeAt(i));
  return hash;
}

export function combine(first: i32, second: i32): i32 {
  const mixed = (first ^ (first >>> 15)) * 0x2c1b3c6d + second;
  return (mixed ^ (mixed >>> 13)) * 0x297a2d39;
}
