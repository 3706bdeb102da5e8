/** What each stage and rule of the locator adds on the training pages. Usage: tsx bench/ablation/locator.ts DATA [NAME…] */
import type * as Locator from '../../src/locate/locate.js';
import { readPage } from '../../src/read/html/read.js';
import { Truth, type Found } from '../../training/locator/matching.js';
import { readTrainingPages } from '../../training/locator/pages.js';
import { outcomeOf } from '../locator/tally.js';
import { importSwitchable, switchOff, type Switches } from './switches.js';

const SWITCHES: Switches = {
  // Stages
  scoreWholeness: 'undefined',
  scoreLikeness: 'resolved.forEach((one) => (one.likeness = one.wholeness))',
  keepBibliographies: '[...entries]',
  // Segmenting
  markedRuns: '[]',
  siblingRuns: '[]',
  inlineItems: '[]',
  runOnSegments: '[]',
  isWrapped: 'false',
  opensList: 'false',
  tabOf: 'undefined',
  markBooks: 'undefined',
  splitRunInHeading: 'undefined',
  // An entry's text
  dropToolRows: 'undefined',
  opensEntry: 'false',
  isOneLine: 'false',
  dropRepeatedEndings: 'undefined',
  // Selecting
  withoutCopies: '[...chosen]',
  withoutRepeats: 'list',
  sharedItems: '[]',
  unexplained: '[]',
};

const [dataFolder, ...names] = process.argv.slice(2);
if (!dataFolder) throw new Error('give the folder of the training data');
const { locateEntries } = await importSwitchable<typeof Locator>('src/locate/locate.ts', /src.locate.*\.ts$/, SWITCHES);

const pages = readTrainingPages(dataFolder).map((labels) => ({
  labels,
  truth: new Truth(labels),
  document: readPage(labels.html).document,
}));
type Page = (typeof pages)[number];

const foundOn = ({ document }: Page): Found[] =>
  locateEntries(document).entries.map(({ entry, marker }) => ({ text: entry.text, marker }));

/** Missed, extra and unclean references. */
function faultsOf(page: Page, found: readonly Found[]): number {
  const { missed, extra, right, clean } = outcomeOf(page, found);
  return missed.length + extra.length + right - clean;
}

const usual = pages.map(foundOn);
const rows = (names.length > 0 ? names : Object.keys(SWITCHES)).map((name) => {
  switchOff(name);
  const gains = new Map<string, number>();
  pages.forEach((page, i) => {
    const found = foundOn(page);
    if (JSON.stringify(found) === JSON.stringify(usual[i])) return;
    const { family } = page.labels;
    gains.set(family, (gains.get(family) ?? 0) + faultsOf(page, found) - faultsOf(page, usual[i]));
  });
  const helped = [...gains].filter(([, gain]) => gain > 0).map(([family]) => family);
  return {
    name,
    'faults spared': [...gains.values()].reduce((sum, gain) => sum + gain, 0),
    'families changed': gains.size,
    'families helped': helped.length,
    harmed: [...gains.values()].filter((gain) => gain < 0).length,
    'such as': helped.slice(0, 3).join(', '),
  };
});
console.table(rows);
