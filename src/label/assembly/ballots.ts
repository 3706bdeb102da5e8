// AssemblyScript. The votes for each tag in each situation, by open addressing on the situation.

@unmanaged
class Ballot {
  situation: i32;
  votes: i32;
  tag: i16;
  isUsed: bool;
}

const BITS = 15;
const BALLOT_BYTES = 12;
/** Several times what a list's part needs. When so many are used, new situations get no votes. */
const MOST_BALLOTS = 3 << (BITS - 2);

// The second half takes what runs over the end of the first, so no search has to wrap around.
const ballots = heap.alloc((2 * BALLOT_BYTES) << BITS);
const used = heap.alloc(4 * MOST_BALLOTS);
let usedCount = 0;

export function clearBallots(): void {
  while (usedCount > 0) load<Ballot>(used + 4 * --usedCount).isUsed = false;
}

function ballotFrom(address: usize, situation: i32): Ballot {
  while (changetype<Ballot>(address).isUsed && changetype<Ballot>(address).situation !== situation) {
    address += BALLOT_BYTES;
  }
  return changetype<Ballot>(address);
}

/** A situation's ballots end at one that is not used. */
export function firstBallot(situation: i32): Ballot {
  return ballotFrom(ballots + BALLOT_BYTES * (situation >>> (32 - BITS)), situation);
}

export function nextBallot(ballot: Ballot, situation: i32): Ballot {
  return ballotFrom(changetype<usize>(ballot) + BALLOT_BYTES, situation);
}

function ballotOf(situation: i32, tag: i32): Ballot {
  let ballot = firstBallot(situation);
  while (ballot.isUsed && ballot.tag !== tag) ballot = nextBallot(ballot, situation);
  return ballot;
}

export function votesFor(situation: i32, tag: i32): i32 {
  const ballot = ballotOf(situation, tag);
  return ballot.isUsed ? ballot.votes : 0;
}

export function vote(situation: i32, tag: i32, votes: i32): void {
  const ballot = ballotOf(situation, tag);
  if (ballot.isUsed) ballot.votes += votes;
  else if (usedCount < MOST_BALLOTS) {
    ballot.isUsed = true;
    ballot.situation = situation;
    ballot.tag = <i16>tag;
    ballot.votes = votes;
    store<Ballot>(used + 4 * usedCount++, ballot);
  }
}
