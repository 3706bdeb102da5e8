import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NOBODY = 65534;
const DEBIAN_FOLDER = '/usr/lib/postgresql';

/** PostgreSQL refuses to run as root. */
export const POSTGRES_USER = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

export const NO_POSTGRES =
  'PostgreSQL was not found. Install it, or set REFSIFT_POSTGRES_BIN to the folder that holds initdb and postgres.';

function* usualFolders(): Generator<string> {
  yield* process.env.PATH?.split(delimiter) ?? [];
  yield spawnSync('pg_config', ['--bindir'], { encoding: 'utf8' }).stdout?.trim() ?? '';
  const versions = existsSync(DEBIAN_FOLDER) ? readdirSync(DEBIAN_FOLDER) : [];
  for (const version of versions.sort((a, b) => Number(b) - Number(a))) yield join(DEBIAN_FOLDER, version, 'bin');
}

function holdsServer(folder: string): boolean {
  const runs = (program: string) => spawnSync(join(folder, program), ['--version'], POSTGRES_USER).status === 0;
  return folder !== '' && runs('initdb') && runs('postgres');
}

/** The folder of an installed PostgreSQL's programs. */
export function findPostgres(): string | undefined {
  const named = process.env.REFSIFT_POSTGRES_BIN;
  if (named) {
    if (holdsServer(named)) return named;
    throw new Error(
      `REFSIFT_POSTGRES_BIN: cannot run initdb and postgres in ${named}${POSTGRES_USER ? ' as nobody' : ''}`,
    );
  }
  for (const folder of usualFolders()) if (holdsServer(folder)) return folder;
  return undefined;
}
