/** The rows of the speed table. Each measures refsift and its baseline in turn. */
import { join } from 'node:path';
import { packageFile } from '../../src/package-file.js';
import { COMMAND, costOfCommand, median, runNode, type Cost, type Times } from '../measure.js';
import { pdfMemory, pdfs } from './pdfs.js';
import type { Trial } from './trial.js';
import { listFile, pageFolder, scaled, type Setting } from './workload.js';

export interface Row {
  work: string;
  ours: string;
  baseline: string;
  result: string;
  goal: string;
}

const ROUNDS = 3;
const COLD_STARTS = 11;

const seconds = (value: number): string => `${value.toPrecision(3)} s`;
const megabytes = ({ peakMegabytes }: Cost): string => `${Math.round(peakMegabytes)} MB`;
const times = (one: number, other: number, what: string): string => `${(one / other).toFixed(2)} times ${what}`;

/** The results of each measurement. They take turns, so that a change in the machine's load meets all alike. */
function inTurns<T>(rounds: number, ...measurements: (() => T)[]): T[][] {
  const results = Array.from({ length: rounds }, () => measurements.map((measure) => measure()));
  return measurements.map((_, i) => results.map((round) => round[i]));
}

interface Comparison extends Pick<Row, 'work' | 'goal'> {
  trials: [ours: Trial, baseline: Trial];
  baseline: string;
  result: (ours: number, baseline: number) => string;
}

function runTrial(name: Trial, setting: Setting): Times {
  const node = ['--expose-gc', '--import', import.meta.resolve('tsx'), packageFile('bench/speed/trial.ts')];
  return JSON.parse(runNode([...node, name, JSON.stringify(setting)]).report) as Times;
}

/** Two rows, since the engine compiles and collects on threads of its own while one thread does the work. */
function compare(setting: Setting, { work, goal, trials, baseline, result }: Comparison): Row[] {
  const runs = inTurns(scaled(ROUNDS, setting), ...trials.map((name) => () => runTrial(name, setting)));
  const row = (title: string, kind: keyof Times): Row => {
    const [ours, theirs] = runs.map((all) => median(all.map((one) => one[kind])));
    return {
      work: title,
      ours: seconds(ours),
      baseline: `${baseline} ${seconds(theirs)}`,
      result: result(ours, theirs),
      goal,
    };
  };
  return [row(work, 'wallSeconds'), row('The same, by CPU time', 'cpuSeconds')];
}

const asFast = (ours: number, baseline: number): string => times(baseline, ours, 'as fast');

function extractFolder(folder: string, threads: number): Cost {
  return costOfCommand(['extract', folder, '--render', 'never', '--threads', String(threads)]);
}

function parse(setting: Setting): Row[] {
  const count = scaled(20_000, setting);
  const work = `\`parseReferences\`, ${count} references`;
  const rows = compare(setting, {
    work,
    trials: ['parse', 'crfsuite'],
    baseline: 'crfsuite',
    result: asFast,
    goal: '4 or more',
  });
  const command = costOfCommand(['parse', listFile(count, setting), '--split', 'lines']);
  return rows.concat({
    work: '`refsift parse` on them, start to end',
    ours: seconds(command.wallSeconds),
    baseline: '',
    result: `${Math.round(count / command.cpuSeconds)} a CPU second, ${megabytes(command)}`,
    goal: '1500 or more, under 300 MB',
  });
}

function training(setting: Setting): Row[] {
  return compare(setting, {
    work: `One training iteration, ${scaled(10_000, setting)} references`,
    trials: ['ownIteration', 'crfsuiteIteration'],
    baseline: 'crfsuite',
    result: asFast,
    goal: '2 or more',
  });
}

/** The baseline is a process that has started, and only parses the same pages. */
function extract(setting: Setting): Row[] {
  const trials = [
    () => runTrial('parse5', setting).cpuSeconds,
    () => extractFolder(join(setting.data, 'pages/train/html'), 1).cpuSeconds,
    () => runTrial('extract', setting).cpuSeconds,
  ];
  const [baseline, ...ours] = inTurns(scaled(ROUNDS, setting), ...trials).map(median);
  return ['The whole `extract` command', '`extractReferences`'].map((what, i) => ({
    work: `${what} on the training pages, by CPU time`,
    ours: seconds(ours[i]),
    baseline: `parse5 ${seconds(baseline)}`,
    result: times(ours[i], baseline, 'its time'),
    goal: '2.5 or less',
  }));
}

function threads(setting: Setting): Row[] {
  const count = scaled(2000, setting);
  const [two, one] = [2, 1].map((threadCount) => extractFolder(pageFolder(count, setting), threadCount).wallSeconds);
  return [
    {
      work: `${count} pages on two threads`,
      ours: seconds(two),
      baseline: `one thread ${seconds(one)}`,
      result: times(one, two, 'as fast'),
      goal: '1.7 or more',
    },
  ];
}

function start(setting: Setting): Row[] {
  const commands = [
    ['-e', '0'],
    [COMMAND, 'parse', listFile(1, setting)],
    [COMMAND, 'extract', packageFile('fixtures/sample-article.html')],
  ];
  const [node, ...ours] = inTurns(COLD_STARTS, ...commands.map((args) => () => runNode(args).wallSeconds)).map(median);
  return ['reference', 'page'].map((what, i) => ({
    work: `One ${what} from a cold start`,
    ours: seconds(ours[i]),
    baseline: `\`node -e 0\` ${seconds(node)}`,
    result: times(ours[i], node, 'its time'),
    goal: `${[6, 7][i]} or less`,
  }));
}

function memory(setting: Setting): Row[] {
  const row = (count: number, what: string, costOf: (count: number) => Cost): Row => {
    const [whole, tenth] = [count, count / 10].map((part) => costOf(scaled(part, setting)));
    return {
      work: `Peak memory, ${scaled(count, setting)} ${what}`,
      ours: megabytes(whole),
      baseline: `a tenth ${megabytes(tenth)}`,
      result: times(whole.peakMegabytes, tenth.peakMegabytes, 'as much'),
      goal: '1.3 or less, under 400 MB a thread',
    };
  };
  return [
    row(200_000, 'references in one file', (count) => costOfCommand(['parse', listFile(count, setting)])),
    row(5000, 'pages on two threads', (count) => extractFolder(pageFolder(count, setting), 2)),
  ];
}

export const ROWS: Record<string, (setting: Setting) => Row[]> = {
  parse,
  training,
  extract,
  threads,
  start,
  memory,
  pdfs,
  pdfMemory,
};
