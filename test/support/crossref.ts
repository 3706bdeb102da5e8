import { type Route, startSite } from './site.js';

/** A work as Crossref's REST API documents it. It is the first of `SPELLINGS`. */
export const MARSH_WORK = {
  DOI: '10.5555/jcg.2011.312',
  type: 'journal-article',
  title: ['Sediment transport in <i>tidal</i> marshes of the northern estuaries'],
  author: [
    { given: 'Ngozi', family: 'Okafor', sequence: 'first', affiliation: [] },
    { given: 'Per', family: 'Lindqvist', sequence: 'additional', affiliation: [] },
  ],
  'container-title': ['Journal of Coastal Geology'],
  publisher: 'Firthside &amp; Sons',
  issued: { 'date-parts': [[2010, 12, 2]] },
  'published-online': { 'date-parts': [[2010, 12, 2]] },
  'published-print': { 'date-parts': [[2011, 4]] },
  volume: '27',
  issue: '4',
  page: '312-329',
  score: 80,
};

/** A loopback Crossref. Like the real one, it answers every search with its first rows, relevant or not. */
export async function startCrossref(works: Record<string, unknown>[] = [MARSH_WORK], perSecond = 1000) {
  const answer: Route = (request, response) => {
    const { pathname, searchParams } = new URL(request.url!, 'http://localhost');
    const headers = { 'x-rate-limit-limit': String(perSecond), 'x-rate-limit-interval': '1s' };
    const send = (type: string, message: unknown) =>
      response
        .writeHead(200, { ...headers, 'content-type': 'application/json' })
        .end(JSON.stringify({ status: 'ok', 'message-type': type, 'message-version': '1.0.0', message }));
    const fields = searchParams.get('select')?.split(',');
    const selected = (work: object) =>
      Object.fromEntries(Object.entries(work).filter(([key]) => fields?.includes(key) ?? true));
    if (pathname === '/works') {
      return send('work-list', {
        'total-results': works.length,
        items: works.slice(0, Number(searchParams.get('rows'))).map(selected),
      });
    }
    const work = works.find(({ DOI }) => `/works/${DOI}` === decodeURIComponent(pathname));
    return work ? send('work', work) : response.writeHead(404, headers).end('Resource not found.');
  };
  return { ...(await startSite({ '*': answer })), answer };
}
