/** The HTML and XML of the simulated journal. */
import { inventedReference } from '../../../test/support/journal.js';
import { type Article, referenceText } from './journal.js';

/** Makes a link's address from a path. */
export type Href = (path: string) => string;

const DAY_MS = 86_400_000;
/** Each round is three days of the site's own time. */
export const timeOf = (round: number): Date => new Date(Date.UTC(2001, 0, 1, 12) + 3 * round * DAY_MS);
export const offprintPath = ({ number }: Article): string => `/offprint/${number}`;

export function page(title: string, body: string, head = ''): string {
  return `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>${title}</title>${head}</head><body>${body}</body></html>`;
}

export function linkList(paths: string[], href: Href): string {
  return `<nav>${paths.map((path) => `<a href="${href(path)}">${path}</a>`).join(' ')}</nav>`;
}

const list = (heading: string, texts: string[]): string =>
  `<h2>${heading}</h2><ol class="references">${texts.map((text) => `<li>${text}</li>`).join('\n')}</ol>`;

/** An offprint has only Dublin Core tags, and no DOI. */
export function articlePage(article: Article, isOffprint: boolean, href: Href, cited = article.cited): string {
  const { title, doi, path, hasOffprint } = article;
  const tags = isOffprint
    ? { 'DC.title': title, 'DC.creator': 'Ilona Varga', 'DC.date': '2001-03-04' }
    : {
        citation_title: title,
        citation_author: 'Varga, Ilona',
        citation_date: '2001/03/04',
        citation_journal_title: 'Tidal Notes',
        ...(doi && { citation_doi: doi }),
      };
  const head = Object.entries(tags).map(([name, content]) => `<meta name="${name}" content="${content}">`);
  const nav = linkList(['/', '/issue/0', ...(hasOffprint ? [isOffprint ? path : offprintPath(article)] : [])], href);
  const text = `<h1>${title}</h1><p>We measured the tides for a year, and found that they came twice a day.</p>`;
  return page(title, `${nav}<main>${text}${list('References', cited.map(referenceText))}</main>`, head.join(''));
}

/** A page in an article's place that has a bibliography of its own. */
export function furtherReading(title: string): string {
  return page(
    title,
    `<main><h1>${title}</h1>${list('Further reading', [901, 902, 903].map(inventedReference))}</main>`,
  );
}

export function oaiReply(round: number, content: string): string {
  const date = `<responseDate>${timeOf(round + 0.1)
    .toISOString()
    .slice(0, 19)}Z</responseDate>`;
  return `<?xml version="1.0"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">${date}<request/>${content}</OAI-PMH>`;
}

export function oaiRecord({ number, path, isRemoved }: Article, datestamp: string, origin: string): string {
  const header = `<identifier>oai:journal:${number}</identifier><datestamp>${datestamp}</datestamp>`;
  if (isRemoved) return `<record><header status="deleted">${header}</header></record>`;
  return `<record><header>${header}</header><metadata><oai_dc:dc><dc:identifier>${origin}${path}</dc:identifier></oai_dc:dc></metadata></record>`;
}
