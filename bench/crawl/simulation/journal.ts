/** A generated journal that adds, edits, moves, removes and restores articles from one round to the next. */
import { type Random, pick } from '../../../src/random.js';
import { inventedReference } from '../../../test/support/journal.js';

export interface Article {
  number: number;
  title: string;
  /** Some have none. */
  doi?: string;
  path: string;
  hasOffprint: boolean;
  /** The numbers of the works that it cites, and of those that it once did. */
  cited: number[];
  dropped: number[];
  isRemoved: boolean;
  /** The round of its last change, and what that was. */
  changedIn: number;
  change: 'added' | 'edited' | 'cut' | 'moved' | 'removed' | 'restored';
}

const MOST_LIVE = 8;
/** Few enough that articles share many. */
const WORKS = 80;
const CUT_LENGTH = 3;

export const workDoi = (work: number): string => `10.5555/work.${work}`;
export const referenceText = (work: number): string => `${inventedReference(work)} doi:${workDoi(work)}`;

export class Journal {
  readonly articles: Article[] = [];
  round = 0;

  constructor(private readonly random: Random) {}

  get live(): Article[] {
    return this.articles.filter(({ isRemoved }) => !isRemoved);
  }

  /** Begins the next round. Only the articles that `mayChange` do, and none leaves its URL unless they `mayLeave`. */
  advance(mayChange: (article: Article) => boolean, mayLeave: boolean): void {
    this.round++;
    for (const article of this.articles) {
      const change = mayChange(article) && this.random() < 0.3 ? this.edit(article, mayLeave) : undefined;
      if (change) Object.assign(article, { change, changedIn: this.round });
    }
    while (this.live.length < MOST_LIVE / 2 || (this.live.length < MOST_LIVE && this.random() < 0.4)) this.add();
  }

  private add(): void {
    const number = this.articles.length + 1;
    const article: Article = {
      number,
      title: `Tides and marshes, study ${number}`,
      doi: this.random() < 0.6 ? `10.5555/article.${number}` : undefined,
      path: `/article/${number}`,
      hasOffprint: this.random() < 0.4,
      cited: [],
      dropped: [],
      isRemoved: false,
      changedIn: this.round,
      change: 'added',
    };
    while (article.cited.length < 7) this.cite(article);
    this.articles.push(article);
  }

  private cite(article: Article): void {
    const work = Math.floor(this.random() * WORKS);
    if (!article.cited.includes(work)) article.cited.push(work);
  }

  private edit(article: Article, mayLeave: boolean): Article['change'] | undefined {
    const { cited, dropped } = article;
    if (article.isRemoved) {
      if (this.random() > 0.3) return undefined;
      article.isRemoved = false;
      return 'restored';
    }
    const kind = pick(['cite', 'cite', 'drop', 'drop', 'return', 'return', 'cut', 'move', 'remove'], this.random);
    if (kind === 'remove' && mayLeave) {
      article.isRemoved = true;
      return 'removed';
    }
    if (kind === 'move' && mayLeave) {
      article.path = `/v${this.round}/${article.number}`;
      return 'moved';
    }
    if (kind === 'cut' && cited.length > 2 * CUT_LENGTH) {
      dropped.push(...cited.splice(0, cited.length - CUT_LENGTH));
      return 'cut';
    }
    if (kind === 'drop' && cited.length > 5) dropped.push(...cited.splice(Math.floor(this.random() * cited.length), 1));
    else if (kind === 'return') article.cited = [...new Set([...dropped.splice(0), ...cited])];
    else this.cite(article);
    return 'edited';
  }
}
