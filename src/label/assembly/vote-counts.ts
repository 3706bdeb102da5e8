// AssemblyScript. The votes for each tag in each context, by open addressing on the context.

@unmanaged
class VoteCount {
  context: i32;
  votes: i32;
  tag: i16;
  isUsed: bool;
}

const BITS = 15;
const COUNT_BYTES = 12;
/** Several times what a list's part needs. When so many are used, new contexts get no votes. */
const MOST_COUNTS = 3 << (BITS - 2);

// The second half takes what runs over the end of the first, so no search has to wrap around.
const counts = heap.alloc((2 * COUNT_BYTES) << BITS);
const used = heap.alloc(4 * MOST_COUNTS);
let usedCount = 0;

export function clearCounts(): void {
  while (usedCount > 0) load<VoteCount>(used + 4 * --usedCount).isUsed = false;
}

function countFrom(address: usize, context: i32): VoteCount {
  while (changetype<VoteCount>(address).isUsed && changetype<VoteCount>(address).context !== context) {
    address += COUNT_BYTES;
  }
  return changetype<VoteCount>(address);
}

/** A context's counts end at one that is not used. */
export function firstCount(context: i32): VoteCount {
  return countFrom(counts + COUNT_BYTES * (context >>> (32 - BITS)), context);
}

export function nextCount(count: VoteCount, context: i32): VoteCount {
  return countFrom(changetype<usize>(count) + COUNT_BYTES, context);
}

function countOf(context: i32, tag: i32): VoteCount {
  let count = firstCount(context);
  while (count.isUsed && count.tag !== tag) count = nextCount(count, context);
  return count;
}

export function votesFor(context: i32, tag: i32): i32 {
  const count = countOf(context, tag);
  return count.isUsed ? count.votes : 0;
}

export function vote(context: i32, tag: i32, votes: i32): void {
  const count = countOf(context, tag);
  if (count.isUsed) count.votes += votes;
  else if (usedCount < MOST_COUNTS) {
    count.isUsed = true;
    count.context = context;
    count.tag = <i16>tag;
    count.votes = votes;
    store<VoteCount>(used + 4 * usedCount++, count);
  }
}
