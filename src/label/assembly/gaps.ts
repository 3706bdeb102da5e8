// AssemblyScript. The host reads each distinct gap once, and its answer is kept here.
import { describeGap } from './host';
import { codeAt, Token } from './memory';

@unmanaged
class Gap {
  key: u64;
  hash: i32;
  kind: i8;
  brackets: i8;
  quote: i8;
}

const MIXER: u64 = (u64(0x2545f491) << 32) | 0x4f6cdd1d;
const BITS = 12;
const ENTRY_BYTES: usize = 16;
const known = heap.alloc(ENTRY_BYTES << BITS);
let asked = changetype<Gap>(known);

export function setGap(hash: i32, kind: i8, brackets: i8, quote: i8): void {
  asked.hash = hash;
  asked.kind = kind;
  asked.brackets = brackets;
  asked.quote = quote;
}

/** Gives a token the gap from `start` to `end`, which stands before it. */
export function readGap(token: Token, start: i32, end: i32, isLast: bool): void {
  let key: u64 = isLast ? 1 : start === 0 ? 2 : 3;
  for (let at = start; at < end; at++) key = rotl<u64>(key * MIXER, 23) ^ codeAt(at);
  key *= MIXER;
  const gap = changetype<Gap>(known + ENTRY_BYTES * <usize>(key >>> (64 - BITS)));
  if (gap.key !== key) {
    asked = gap;
    describeGap(start, end, isLast);
    gap.key = key;
  }
  token.gapHash = gap.hash;
  token.gap = gap.kind;
  token.brackets = gap.brackets;
  token.quote = gap.quote;
}
