import type { Corrections } from '../../src/learn/correct/corrections.js';
import { allCorrections, correctionTally } from '../store/read-corrections.js';
import type { Db } from '../store/schema.js';

interface Snapshot {
  revision: number;
  corrections: Corrections;
}

/** How often to look for the corrections of another server that shares the database. */
const LOOK_EVERY_MS = 1000;

/** The store's corrections in memory, so that parsing never waits for the database. */
export class KnownCorrections {
  private snapshot: Snapshot = { revision: 0, corrections: new Map() };
  private tally = '';
  private lastRead = Promise.resolve();
  private nextLookAt = 0;

  constructor(private readonly db: Db) {}

  current(): Snapshot {
    if (performance.now() >= this.nextLookAt) {
      this.nextLookAt = Infinity;
      // While the database is away, parsing goes on with what was last known.
      void this.readInTurn(false)
        .catch(() => undefined)
        .then(() => (this.nextLookAt = performance.now() + LOOK_EVERY_MS));
    }
    return this.snapshot;
  }

  /** Call it at the start, and after changing them. */
  reload(): Promise<void> {
    return this.readInTurn(true);
  }

  /** In turn, so that an older reading never replaces a newer one. */
  private readInTurn(hasChanged: boolean): Promise<void> {
    const read = async (): Promise<void> => {
      const tally = JSON.stringify(await correctionTally(this.db));
      if (tally === this.tally && !hasChanged) return;
      const all = await allCorrections(this.db);
      const corrections = new Map(all.map(({ id, text, spans, values }) => [text, { id, text, spans, values }]));
      this.snapshot = { revision: this.snapshot.revision + 1, corrections };
      this.tally = tally;
    };
    return (this.lastRead = this.lastRead.then(read, read));
  }
}
