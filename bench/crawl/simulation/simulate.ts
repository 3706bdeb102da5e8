/**
 * Harvests a generated journal run after run, while it changes and misbehaves and the processes are killed. After each
 * run, the store, its counts and the exports are held against an independent model. The seed fixes the choices, but
 * not how the processes' steps interleave.
 */
import assert from 'node:assert/strict';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig } from '../../../crawler/harvest/config.js';
import { harvest } from '../../../crawler/harvest/harvest.js';
import { readStatus } from '../../../crawler/harvest/status.js';
import { readPages } from '../../../crawler/store/read-pages.js';
import { type Store, withStore } from '../../../crawler/store/store.js';
import { messageOf } from '../../../src/errors.js';
import { type Random, seededRandom } from '../../../src/random.js';
import { Consumer, EXPORTS } from './consumer.js';
import { Journal } from './journal.js';
import { type Victim, prepareLauncher } from './launcher.js';
import { Model, type Stored } from './model.js';
import { ENTRANCES, type Entrance, JournalServer } from './server.js';
import type { Life } from './victim.js';

export interface SimulationOptions {
  folder: string;
  seed: number;
  /** It goes on until it has had this many of each. */
  kills: number;
  badReplies: number;
  /** After so many runs, another journal is harvested into another database. */
  runsPerJournal: number;
  /** The most kills in one run. */
  killsPerRun: number;
  /** Gives an empty PostgreSQL database, on which a worker helps. Without it, SQLite is used. */
  createDatabase?: () => Promise<string>;
  onJournal?: (tally: Tally) => void;
}

export interface Tally {
  journals: number;
  runs: number;
  kills: number;
  /** Those among `kills` that fell while an export file was being finished. */
  exportKills: number;
  badReplies: number;
  exportedReferences: number;
}

/** Twice the statements of a life, on average. A run takes a few such lives. */
const MEAN_STEPS = 150;
/** Twice the calls that finish a run's files. */
const FILE_STEPS = 16;
/** A kill from outside follows a request by up to this long, so it may fall within a statement. */
const MAX_LAG_MS = 60;

/** The share of kills that are aimed at the export files. */
const [WHILE_CRAWLING, AFTER_CRAWLING] = [0.04, 0.8];

interface Doomed {
  victim: Victim;
  among?: 'statements' | 'files';
}

class Harvest {
  private readonly journal: Journal;
  private readonly server: JournalServer;
  private readonly model: Model;
  private readonly consumer: Consumer;
  private readonly config: string;
  private worker?: Victim;
  private log = '';

  constructor(
    private readonly parts: {
      folder: string;
      db: string;
      launch: (life: Life) => Victim;
      tally: Tally;
      random: Random;
    },
    entrance: Entrance,
  ) {
    const { folder, random } = parts;
    this.journal = new Journal(random);
    this.server = new JournalServer(this.journal, entrance);
    this.model = new Model(this.journal, this.server, random);
    this.consumer = new Consumer(join(folder, 'out'));
    this.config = join(folder, 'config.json');
  }

  async simulate({ runsPerJournal, killsPerRun }: SimulationOptions): Promise<void> {
    const { server, journal, model } = this;
    const { db, tally, random } = this.parts;
    await server.listen();
    const job = { name: 'journal', seeds: [server.origin + server.hubs[0]], schedule: '0 0 1 1 *', export: EXPORTS };
    writeFileSync(this.config, JSON.stringify({ version: 1, jobs: [{ ...job, delayMs: 0, render: 'never' }] }));
    try {
      while (journal.round < runsPerJournal) {
        // An article that answered while nothing linked to it is next asked for in a month, unless a link is back.
        journal.advance(model.isSettled, server.isListed || server.isRepository);
        server.plan = model.planFaults();
        server.asked.clear();
        this.log = '';
        const isDelivered = await this.run(
          Math.round(random() * killsPerRun),
          journal.round < runsPerJournal && random() < 0.2,
        );
        await withStore(db, (store) => this.check(store, isDelivered));
        tally.runs++;
      }
    } catch (cause) {
      const plan = JSON.stringify({ ...server.plan, lasting: [...server.plan.lasting], once: undefined });
      throw new Error(`${server.entrance}, run ${journal.round}: ${messageOf(cause)}\n${plan}\n${this.log}`, { cause });
    } finally {
      this.worker?.child.kill('SIGKILL');
      await this.worker?.ended;
      server.close();
    }
    tally.badReplies += server.badReplies;
    tally.exportedReferences += this.consumer.references.size;
  }

  /** Starts the harvest again and again until one run is over. If `mayLeave`, its exports may be left to the next run. */
  private async run(kills: number, mayLeave: boolean): Promise<boolean> {
    const { launch, db, tally, random } = this.parts;
    let shareOfFiles = WHILE_CRAWLING;
    const enough = tally.kills + kills;
    for (let isFirst = true; ; isFirst = false) {
      const force = isFirst || !(await this.hasBegun());
      const isSpared = tally.kills >= enough;
      // The very first run ends in a victim, which leaves the launcher's cache.
      if (isSpared && tally.runs > 0) return this.finish(force).then(() => true);
      if (!isSpared) this.keepWorker();
      const life: Life = { command: 'harvest', force, config: this.config, db };
      const { victim, among }: Doomed = isSpared ? { victim: launch(life) } : this.doom(life, shareOfFiles);
      const { isKilled, stderr } = await victim.ended;
      this.server.onRequest = undefined;
      this.log += stderr;
      this.consumer.collect();
      if (!isKilled) return true;
      tally.kills++;
      tally.exportKills += Number(among === 'files');
      if (stderr.includes('finished: ') || among === 'files') shareOfFiles = AFTER_CRAWLING;
      if (shareOfFiles === AFTER_CRAWLING && mayLeave && random() < 0.5) return false;
    }
  }

  /** Whether this round has its run, which is then resumed without being forced. */
  private async hasBegun(): Promise<boolean> {
    if (this.server.asked.size > 0) return true;
    const runs = await withStore(this.parts.db, ({ db }) => db.selectFrom('runs').select('id').execute());
    return runs.length === this.journal.round;
  }

  /** A harvest that is not to be killed needs no process of its own. */
  private async finish(force: boolean): Promise<void> {
    const note = (message: string): void => void (this.log += `${message}\n`);
    await withStore(this.parts.db, (store) =>
      harvest(store, readConfig(this.config), {
        ...{ force, once: true, threads: 1, onWarning: note },
        onFailure: ({ url, message }) => note(`${url}: ${message}`),
        onEvent: (_, event) => assert.ifError(event.type === 'error' ? event.error : undefined),
      }),
    );
    this.consumer.collect();
  }

  private keepWorker(): void {
    if (this.worker || !this.parts.db.includes('://')) return;
    const step = 1 + Math.floor(this.parts.random() * 6 * MEAN_STEPS);
    const worker = this.parts.launch({
      command: 'worker',
      config: this.config,
      db: this.parts.db,
      death: { among: 'statements', step },
    });
    const ended = worker.ended.then((end) => {
      this.log += end.stderr;
      this.parts.tally.kills += Number(end.isKilled && !worker.child.killed);
      this.worker = undefined;
      return end;
    });
    this.worker = { ...worker, ended };
  }

  private doom(life: Life, shareOfFiles: number): Doomed {
    const { launch, random } = this.parts;
    const upTo = (most: number): number => 1 + Math.floor(random() * most);
    const roll = random();
    const among = roll > 0.85 ? undefined : roll < shareOfFiles ? 'files' : 'statements';
    const death: Life['death'] = among && { among, step: upTo(among === 'files' ? FILE_STEPS : 2 * MEAN_STEPS) };
    const victim = launch({ ...life, death });
    let requests = death ? 0 : upTo(6);
    const lag = random() * MAX_LAG_MS;
    this.server.onRequest = () => void (--requests === 0 && setTimeout(() => victim.child.kill('SIGKILL'), lag));
    return { victim, among };
  }

  private async check(store: Store, isDelivered: boolean): Promise<void> {
    const { model, journal } = this;
    const stored: Stored[] = [];
    for await (const { source, document, references, goneSince } of readPages(store.db)) {
      stored.push({
        source,
        title: document.title,
        doi: document.DOI,
        texts: references.map(({ text }) => text),
        isGone: Boolean(goneSince),
      });
    }
    model.check(stored);

    const { articles, references, gone, jobs } = await readStatus(store, { runs: journal.round + 1 });
    const [{ runs, failures }] = jobs;
    const sum = (counts: number[]): number => counts.reduce((total, count) => total + count, 0);
    const { held } = model;
    assert.deepEqual(
      runs.map(({ state }) => state),
      Array(journal.round).fill('finished'),
    );
    assert.deepEqual(
      {
        articles,
        references,
        gone: gone.total,
        newArticles: sum(runs.map((run) => run.newArticles)),
        newReferences: sum(runs.map((run) => run.newReferences)),
      },
      {
        articles: held.length,
        references: sum(held.map(({ cited }) => cited.length)),
        gone: stored.filter(({ isGone }) => isGone).length,
        newArticles: held.length,
        newReferences: sum(held.map(({ everCited }) => everCited.size)),
      },
    );
    const seed = this.server.origin + this.server.hubs[0];
    if (this.server.plan.siteWide)
      assert.ok(
        failures.some(({ url }) => url === seed),
        'a site that is down is not reported',
      );
    if (isDelivered) this.consumer.check(model);
  }
}

/** Throws at the first thing that is lost, doubled or exported twice. */
export async function simulate(options: SimulationOptions): Promise<Tally> {
  const launch = await prepareLauncher(mkdtempSync(join(options.folder, 'victim-')));
  const tally: Tally = { journals: 0, runs: 0, kills: 0, exportKills: 0, badReplies: 0, exportedReferences: 0 };
  while (tally.kills < options.kills || tally.badReplies < options.badReplies) {
    // Each journal has a seed of its own, so that one which fails can be run alone.
    const seed = options.seed + tally.journals;
    const folder = mkdtempSync(join(options.folder, 'journal-'));
    const db = (await options.createDatabase?.()) ?? join(folder, 'refsift.db');
    const simulation = new Harvest(
      { folder, db, launch, tally, random: seededRandom(seed) },
      ENTRANCES[seed % ENTRANCES.length],
    );
    await simulation.simulate(options).catch((cause: unknown) => {
      throw new Error(`seed ${seed}, ${messageOf(cause)}`, { cause });
    });
    tally.journals++;
    options.onJournal?.(tally);
  }
  return tally;
}
