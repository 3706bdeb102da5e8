import { setFlagsFromString } from 'node:v8';

/**
 * For a command that runs much code for seconds. By default V8 spends a third of its CPU time on optimising functions
 * that are barely warm. With these it waits longer and inlines less, and the work itself takes about as long.
 */
export function optimiseSparingly(): void {
  const flags = ['--max-inlined-bytecode-size-cumulative=200', '--no-wasm-loop-unrolling', '--no-parallel-scavenge'];
  // Later versions wait as long by themselves, and know these flags by other names.
  if (process.versions.node.startsWith('20.')) {
    flags.push('--interrupt-budget=300000', '--wasm-tiering-budget=13000000', '--no-wasm-loop-peeling');
  }
  for (const flag of flags) setFlagsFromString(flag);
}
