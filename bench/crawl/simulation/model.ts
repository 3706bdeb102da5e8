/** What the store must hold, worked out from the journal and from what its server did. It uses none of the crawler's rules. */
import assert from 'node:assert/strict';
import { type Random, pick } from '../../../src/random.js';
import { MISLEADING, MUTE, PASSING, PLAUSIBLE } from './faults.js';
import { type Article, type Journal, referenceText, workDoi } from './journal.js';
import { offprintPath } from './pages.js';
import type { JournalServer, Plan } from './server.js';

/** An article as the store has it. */
export interface Stored {
  /** The URL that its references are from. */
  source: string;
  title?: string;
  doi?: string;
  texts: string[];
  isGone: boolean;
}

interface Expectation {
  /** The works that the store has it citing. Undefined until it is stored. */
  cited?: number[];
  isGone: boolean;
  /** The round of the change that the store has caught up with. */
  settled: number;
  /** The rounds in which the site has told the truth about its last change: in all, and in a row. */
  told: number;
  toldInARow: number;
  /** Whether the site's last word on it would be confirmed by a repetition. */
  isInDoubt: boolean;
  isOffprintKnown: boolean;
  everCited: Set<number>;
}

const namesOf = (...groups: object[]): string[] => groups.flatMap(Object.keys);

export class Model {
  private readonly expectations = new Map<Article, Expectation>();

  constructor(
    private readonly journal: Journal,
    private readonly server: JournalServer,
    private readonly random: Random,
  ) {}

  /** The stored articles, with the works that they cite now and have ever cited. */
  get held(): { article: Article; cited: number[]; everCited: Set<number> }[] {
    return [...this.expectations].flatMap(([article, { cited, everCited }]) =>
      cited ? { article, cited, everCited } : [],
    );
  }

  readonly isSettled = (article: Article): boolean => this.of(article).settled === article.changedIn;

  /** Chooses a round's faults. No lie is told twice in a row, since nobody could tell that from the truth. */
  planFaults(): Plan {
    const { random, server } = this;
    const plan: Plan = { lasting: new Map(), once: new Map(), expiresToken: random() < 0.3 };
    if (random() < 0.08) {
      const mayLie = this.journal.articles.every((article) => !this.of(article).isInDoubt);
      return {
        ...plan,
        siteWide: pick(['a maintenance page', 'HTTP 429', ...(mayLie ? ['a notice in unknown words'] : [])], random),
      };
    }
    for (const hub of server.hubs) {
      const roll = random();
      if (roll < 0.1) plan.once.set(hub, pick(namesOf(PASSING), random));
      else if (roll < 0.2) plan.lasting.set(hub, pick(namesOf(MUTE, MISLEADING), random));
    }
    for (const article of this.journal.live) {
      const { cited, isInDoubt, isOffprintKnown } = this.of(article);
      const isKnown = cited !== undefined && this.isSettled(article) && (isOffprintKnown || !article.hasOffprint);
      const fault = pick(isInDoubt ? namesOf(MUTE) : namesOf(MUTE, MISLEADING, isKnown ? PLAUSIBLE : {}), random);
      const roll = random();
      if (roll < 0.1) plan.once.set(article.path, pick(namesOf(PASSING), random));
      else if (roll < 0.45) plan.lasting.set(article.path, fault);
      if (roll >= 0.1 && roll < 0.5 && article.hasOffprint && (roll < 0.45 || isKnown))
        plan.lasting.set(offprintPath(article), fault);
    }
    return plan;
  }

  /** Call after each run. Throws if the store is not as it must be. */
  check(stored: Stored[]): void {
    const titles = this.journal.articles.map(({ title }) => title);
    assert.deepEqual(
      stored.filter(({ title = '' }) => !titles.includes(title)),
      [],
      'something that is no article is stored',
    );
    for (const article of this.journal.articles) {
      const [found, ...more] = stored.filter(({ title }) => title === article.title);
      const about = (): string => JSON.stringify({ article, found, expected: this.of(article) });
      assert.equal(more.length, 0, `stored twice: ${about()}`);
      const outcome = this.outcomesOf(article).find(({ cited, isGone }) =>
        found ? isGone === found.isGone && cited?.map(referenceText).join() === found.texts.join() : !cited,
      );
      assert.ok(outcome, `not as it must be: ${about()}`);
      assert.equal(found?.doi, found && article.doi, `its DOI is lost: ${about()}`);
      this.accept(article, outcome, found?.source);
    }
  }

  /** How many articles cite each work, by its DOI. */
  citationCounts(): Record<string, number> {
    const counts: Record<string, number> = {};
    for (const doi of this.held.flatMap(({ cited }) => cited.map(workDoi))) counts[doi] = (counts[doi] ?? 0) + 1;
    return counts;
  }

  private of(article: Article): Expectation {
    const fresh = { isGone: false, settled: 0, told: 0, toldInARow: 0, isInDoubt: false, isOffprintKnown: false };
    const expectation = this.expectations.get(article) ?? { ...fresh, everCited: new Set<number>() };
    this.expectations.set(article, expectation);
    return expectation;
  }

  /** The states that the store may have an article in after this round. Mostly there is one. */
  private outcomesOf(article: Article): Pick<Expectation, 'cited' | 'isGone'>[] {
    const { plan, asked, isListed, isRepository } = this.server;
    const expectation = this.of(article);
    const before = { cited: expectation.cited, isGone: expectation.isGone };
    const truth = { cited: [...article.cited], isGone: article.isRemoved };
    const fault = plan.siteWide ?? plan.lasting.get(article.path);
    const wasAsked = asked.has(article.path);
    const isSettled = this.isSettled(article);
    if (wasAsked)
      expectation.isInDoubt = fault ? expectation.isInDoubt || !(fault in { ...PASSING, ...MUTE }) : !isSettled;
    if (asked.has(offprintPath(article)) && !plan.siteWide && !plan.lasting.has(offprintPath(article)))
      expectation.isOffprintKnown = true;
    if (isSettled) return [before];
    if (article.isRemoved && isRepository) return isListed ? [truth] : [before, truth];
    assert.ok(wasAsked || !isListed, `never asked for: ${JSON.stringify(article)}`);

    const isTold = wasAsked && !fault;
    expectation.toldInARow = isTold ? expectation.toldInARow + 1 : 0;
    expectation.told += Number(isTold);
    if (article.change === 'moved' && !isRepository) {
      // Its old address is gone, and until the new one has answered, so may the article seem.
      expectation.isInDoubt = true;
      return isTold
        ? [truth, ...(expectation.toldInARow < 2 ? [{ ...truth, isGone: true }] : [])]
        : [before, { ...before, isGone: true }];
    }
    if (!isTold) return [before];
    if ((article.change !== 'cut' && article.change !== 'removed') || expectation.toldInARow >= 2) return [truth];
    return article.change === 'cut' && expectation.told === 1 ? [before] : [before, truth];
  }

  private accept(article: Article, { cited, isGone }: Pick<Expectation, 'cited' | 'isGone'>, source = ''): void {
    const expectation = this.of(article);
    Object.assign(expectation, { cited, isGone });
    for (const work of cited ?? []) expectation.everCited.add(work);
    const isTrue = isGone === article.isRemoved && cited?.join() === article.cited.join();
    if (this.isSettled(article) || !isTrue || (expectation.toldInARow === 0 && !article.isRemoved)) return;
    const isLive = [article.path, offprintPath(article)].some((path) => source.split('?')[0].endsWith(path));
    if (article.change === 'moved' && !isLive) {
      const patience = this.server.isRepository ? 1 : 2;
      return assert.ok(expectation.toldInARow < patience, `still stored from ${source}: ${JSON.stringify(article)}`);
    }
    Object.assign(expectation, { settled: article.changedIn, told: 0, toldInARow: 0, isInDoubt: false });
  }
}
