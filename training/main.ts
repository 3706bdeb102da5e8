/** Rebuilds the shipped models: `npm run train-models -- <data folder> [name…]`. */
import { writeFileSync } from 'node:fs';

const SEED = 1;

/** In order: each model may be trained on what the earlier ones say. Each loads its trainer only when it runs. */
const TRAINERS: Record<string, (dataFolder: string) => Promise<Uint8Array>> = {
  names: async (dataFolder) => (await import('./names/train.js')).buildNamesModel(dataFolder),
  parser: async (dataFolder) => (await import('./parser/train.js')).trainParser(dataFolder, SEED),
  lists: async (dataFolder) => (await import('./lists/train.js')).buildListsModel(dataFolder),
  notes: async (dataFolder) => (await import('./notes/train.js')).buildNotesModel(dataFolder),
  header: async (dataFolder) => (await import('./header/train.js')).buildHeaderModel(dataFolder),
  linker: async (dataFolder) => (await import('./link/train.js')).trainLinker(dataFolder, SEED),
  locator: async (dataFolder) => (await import('./locator/train.js')).trainLocatorModel(dataFolder, SEED),
  front: async (dataFolder) => (await import('./front/train.js')).buildFrontModel(dataFolder),
};

const [dataFolder, ...names] = process.argv.slice(2);
if (!dataFolder || names.some((name) => !Object.hasOwn(TRAINERS, name))) {
  console.error(`usage: npm run train-models -- <data folder> [${Object.keys(TRAINERS).join('] [')}]`);
  process.exit(2);
}

for (const [name, train] of Object.entries(TRAINERS)) {
  if (names.length > 0 && !names.includes(name)) continue;
  const [startedAt, cpuBefore] = [Date.now(), process.cpuUsage()];
  writeFileSync(`models/${name}.model`, await train(dataFolder));
  const { user, system } = process.cpuUsage(cpuBefore);
  console.log(`${name}: ${Math.round((Date.now() - startedAt) / 1000)} s, ${Math.round((user + system) / 1e6)} CPU s`);
}
