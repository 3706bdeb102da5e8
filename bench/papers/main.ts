/** Reruns the papers' experiments and prints their tables. See docs/papers.md. */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cpuSeconds } from '../measure.js';
import type { Experiment, Figure } from './figure.js';

const EXPERIMENTS: Record<string, () => Promise<Experiment>> = {
  lindner: () => import('./lindner.js'),
  locator: () => import('../locator/rivals.js'),
  toepfer: () => import('./toepfer.js'),
  ohta: () => import('./ohta.js'),
  kraemer: () => import('./kraemer.js'),
  'peng-references': () => import('./peng-references.js'),
  'peng-headers': () => import('./peng-headers.js'),
  'page-headers': () => import('./page-headers.js'),
};

const USAGE = `Usage: npm run papers -- DATA [EXPERIMENT...]
  DATA        the training data's folder
  EXPERIMENT  ${Object.keys(EXPERIMENTS).join(', ')} (default: all)`;

function refuse(cause: string): never {
  console.error(`${cause}\n${USAGE}`);
  process.exit(2);
}

function rowOf({ measure, ours, paper, goal }: Figure): string {
  const verdict = goal === undefined ? '' : `${goal.toFixed(1)}, ${ours >= goal ? 'reached' : 'MISSED'}`;
  return `| ${measure} | ${ours.toFixed(2)} | ${paper?.toFixed(1) ?? ''} | ${verdict} |`;
}

const [dataFolder, ...chosen] = process.argv.slice(2);
if (!dataFolder) refuse('The data folder is missing.');
if (!existsSync(join(dataFolder, 'references/train'))) refuse(`${dataFolder} has no references/train folder.`);
for (const name of chosen) if (!Object.hasOwn(EXPERIMENTS, name)) refuse(`There is no experiment "${name}".`);

for (const name of chosen.length > 0 ? chosen : Object.keys(EXPERIMENTS)) {
  const before = cpuSeconds();
  const figures = await (await EXPERIMENTS[name]()).run(dataFolder);
  console.log(`## ${name} (${Math.round(cpuSeconds() - before)} CPU seconds)\n`);
  console.log(
    `| measure, in percent | refsift | paper | goal |\n|---|---|---|---|\n${figures.map(rowOf).join('\n')}\n`,
  );
}
