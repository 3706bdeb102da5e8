/** A short run of the simulation. `npm run bench:crawl` has the long one. */
import { expect, it } from 'vitest';
import { simulate } from '../../../bench/crawl/simulation/simulate.js';
import { ENGINES, useDatabases } from '../../support/databases.js';
import { folderWith } from '../../support/folder.js';

const { newLocation } = useDatabases();

it.each(ENGINES)('loses, doubles and exports twice nothing, through kills and bad replies, on %s', async (engine) => {
  const db = await newLocation(engine);
  const [seed, runs] = engine === 'sqlite' ? [6, 4] : [1, 2];
  const tally = await simulate({
    ...{ folder: folderWith(), createDatabase: async () => db, seed },
    ...{ runsPerJournal: runs, killsPerRun: 3, kills: 1, badReplies: 1 },
  });
  expect(tally).toMatchObject({ journals: 1, runs });
  expect(tally.exportedReferences).toBeGreaterThan(20);
});
