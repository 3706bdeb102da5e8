import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Hit } from './reply.js';

const VERSION = 2;
/** Crossref gains and corrects records, so no answer is kept for ever. */
const LIFETIME_MS = 30 * 86_400_000;

interface Entry {
  version: number;
  savedAt: number;
  hits: Hit[];
}

export function defaultCacheFolder(): string {
  const { REFSIFT_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return REFSIFT_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), '.cache'), 'refsift');
}

/** A file for each question, so that processes can share the folder and any of it can be deleted. */
export class AnswerCache {
  constructor(readonly folder: string) {}

  /** A missing, damaged or old file is no answer. */
  async read(question: string): Promise<Hit[] | undefined> {
    const entry = await readFile(this.pathOf(question), 'utf8')
      .then((text) => JSON.parse(text) as Partial<Entry> | null)
      .catch(() => undefined);
    const isFresh = entry?.version === VERSION && Date.now() - (entry.savedAt ?? 0) < LIFETIME_MS;
    return isFresh && Array.isArray(entry.hits) ? entry.hits : undefined;
  }

  async write(question: string, hits: Hit[]): Promise<void> {
    const path = this.pathOf(question);
    const unfinished = `${path}.${randomUUID()}`;
    await mkdir(dirname(path), { recursive: true });
    await writeFile(unfinished, JSON.stringify({ version: VERSION, savedAt: Date.now(), hits } satisfies Entry));
    await rename(unfinished, path);
  }

  private pathOf(question: string): string {
    const name = createHash('sha256').update(question).digest('hex');
    return join(this.folder, 'crossref', name.slice(0, 2), `${name.slice(2, 32)}.json`);
  }
}
