import { spawnSync } from 'node:child_process';

export interface Finding {
  check: string;
  /** How many things were checked. */
  of: number;
  faults: string[];
}

export function run(folder: string, program: string, ...args: string[]): { ok: boolean; out: string; err: string } {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Error(`${program} could not be run: ${error.message}`);
  return { ok: status === 0, out: stdout, err: stderr };
}
