import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  '--max-inlined-bytecode-size-cumulative=200',
  '--no-turbo-escape',
  '--no-turbo-loop-peeling',
  '--no-wasm-loop-unrolling',
  // A pattern is compiled once, not first for the interpreter. `--no-regexp-tier-up` would break those that have run.
  '--regexp-tier-up-ticks=0',
  // Each decision to make objects in the old heap throws optimised code away.
  '--no-allocation-site-pretenuring',
  '--no-parallel-scavenge',
];
/** Later versions wait as long by themselves, and know these flags by other names. */
const NODE_20_FLAGS = ['--interrupt-budget=500000', '--wasm-tiering-budget=13000000', '--no-wasm-loop-peeling'];

/**
 * For a command that runs much code and then ends. By default V8 spends up to a third of its CPU time on optimising
 * functions that are barely warm. With these it waits longer and does less, and the work itself takes about as long.
 */
export function optimiseSparingly(): void {
  for (const flag of process.versions.node.startsWith('20.') ? [...FLAGS, ...NODE_20_FLAGS] : FLAGS) {
    setFlagsFromString(flag);
  }
}
