/** Serves a journal on loopback, with the faults of the present round. */
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { type IncomingMessage, type ServerResponse, createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { sitemap } from '../../../test/support/journal.js';
import { FAULTS } from './faults.js';
import type { Article, Journal } from './journal.js';
import { type Href, articlePage, linkList, oaiRecord, oaiReply, offprintPath, page, timeOf } from './pages.js';

/** How a site lets its articles be found. */
export const ENTRANCES = [
  'links',
  'OAI-PMH by seconds',
  'session parameter',
  'sitemap',
  'OAI-PMH by days',
  'session path',
] as const;
export type Entrance = (typeof ENTRANCES)[number];

/** One round's faults, by their names in `FAULTS`. */
export interface Plan {
  /** For every request but that for robots.txt. */
  siteWide?: string;
  /** By path, for the whole round. */
  lasting: Map<string, string>;
  /** By path, for one request. */
  once: Map<string, string>;
  expiresToken?: boolean;
}

interface Content {
  make(href: Href): string;
  shortened?: string;
  type?: string;
  changedIn?: number;
}

const SESSION_IN_PATH = /^\/\(S\(\w+\)\)/;
const RECORDS_AT_ONCE = 3;
const plain: Href = (path) => path;

export class JournalServer {
  plan: Plan = { lasting: new Map(), once: new Map() };
  /** The paths that were asked for in this round. */
  readonly asked = new Set<string>();
  badReplies = 0;
  onRequest?: () => void;
  private readonly server = createServer((request, response) => this.answer(request, response));

  constructor(
    private readonly journal: Journal,
    readonly entrance: Entrance,
  ) {}

  get origin(): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  get isRepository(): boolean {
    return this.entrance.startsWith('OAI');
  }

  /** The pages that lead to articles, the seed first. */
  get hubs(): string[] {
    return this.isRepository
      ? ['/oai']
      : this.entrance === 'sitemap'
        ? ['/sitemap.xml']
        : ['/', '/issue/0', '/issue/1'];
  }

  /** Whether this round's hubs lead to all articles. */
  get isListed(): boolean {
    return !this.plan.siteWide && this.hubs.every((hub) => !this.plan.lasting.has(hub));
  }

  async listen(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  close(): void {
    this.server.close().closeAllConnections();
  }

  private readonly href: Href = (path) => {
    const id = randomBytes(6).toString('hex');
    if (this.entrance === 'session parameter') return `${path}?visit=7${id}`;
    return this.entrance === 'session path' ? `/(S(7${id}))${path}` : path;
  };

  private answer(request: IncomingMessage, response: ServerResponse): void {
    const url = new URL(request.url ?? '/', this.origin);
    const path = url.pathname.replace(SESSION_IN_PATH, '');
    this.asked.add(path);
    this.onRequest?.();
    const content = path === '/oai' ? this.repository(url.searchParams) : this.contentAt(path);
    const etag = `"${createHash('sha1')
      .update(content?.make(plain) ?? '')
      .digest('hex')}"`;
    const body = content?.make(this.href) ?? '';
    const { siteWide, lasting, once } = this.plan;
    const fault = path === '/robots.txt' ? undefined : (siteWide ?? once.get(path) ?? lasting.get(path));
    once.delete(path);
    if (fault) {
      this.badReplies++;
      return FAULTS[fault](response, { body, etag, shortened: content?.shortened ?? body });
    }
    if (!content) return void response.writeHead(404).end();

    // Every other page has only a date to be validated by.
    const date = timeOf(content.changedIn ?? this.journal.round);
    const { 'if-none-match': knownTag, 'if-modified-since': knownDate = '' } = request.headers;
    const isUnchanged = knownTag ? knownTag === etag : Date.parse(knownDate) >= date.getTime();
    const validators = { 'last-modified': date.toUTCString(), ...(/[02468]$/.test(path) && { etag }) };
    response.writeHead(isUnchanged ? 304 : 200, { 'content-type': content.type ?? 'text/html', ...validators });
    response.end(isUnchanged ? undefined : body);
  }

  private contentAt(path: string): Content | undefined {
    const { live } = this.journal;
    if (path === '/') return { make: (href) => page('Tidal Notes', linkList(['/issue/0', '/issue/1'], href)) };
    if (path.startsWith('/issue/')) {
      const paths = live.flatMap((article) => (path.endsWith(`/${article.number % 2}`) ? article.path : []));
      return { make: (href) => page(path, linkList(['/', '/issue/0', '/issue/1', ...paths], href)) };
    }
    if (path === '/sitemap.xml' && this.entrance === 'sitemap') {
      const entries = live.map((one): [string, string] => [
        this.origin + one.path,
        timeOf(one.changedIn).toISOString(),
      ]);
      return { make: () => sitemap(entries), type: 'text/xml' };
    }
    const article = live.find((one) => one.path === path || (one.hasOffprint && offprintPath(one) === path));
    if (!article) return undefined;
    const isOffprint = article.path !== path;
    return {
      make: (href) => articlePage(article, isOffprint, href),
      shortened: articlePage(article, isOffprint, this.href, article.cited.slice(0, article.cited.length >> 1)),
      changedIn: article.changedIn,
    };
  }

  private repository(query: URLSearchParams): Content {
    const content = oaiReply(this.journal.round, this.verb(query));
    return { make: () => content, type: 'text/xml' };
  }

  private verb(query: URLSearchParams): string {
    const hasSeconds = this.entrance === 'OAI-PMH by seconds';
    const stamp = ({ changedIn }: Article): string =>
      hasSeconds ? `${timeOf(changedIn).toISOString().slice(0, 19)}Z` : timeOf(changedIn).toISOString().slice(0, 10);
    if (query.get('verb') === 'Identify')
      return `<Identify><granularity>YYYY-MM-DD${hasSeconds ? 'Thh:mm:ssZ' : ''}</granularity></Identify>`;
    const token = query.get('resumptionToken');
    if (token && this.plan.expiresToken) {
      this.plan.expiresToken = false;
      this.badReplies++;
      return '<error code="badResumptionToken"/>';
    }
    const [offset, from = ''] = token?.split(' ') ?? ['0', query.get('from') ?? ''];
    if ((token && query.size > 2) || (from && from.includes('T') !== hasSeconds)) return '<error code="badArgument"/>';
    const changed = this.journal.articles.filter((article) => stamp(article) >= from);
    if (changed.length === 0) return '<error code="noRecordsMatch"/>';
    const end = Number(offset) + RECORDS_AT_ONCE;
    const records = changed
      .slice(Number(offset), end)
      .map((article) => oaiRecord(article, stamp(article), this.origin));
    const next = end < changed.length ? `${end} ${from}` : '';
    return `<ListRecords>${records.join('')}${next || token ? `<resumptionToken>${next}</resumptionToken>` : ''}</ListRecords>`;
  }
}
