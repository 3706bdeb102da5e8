import { describe, expect, it } from 'vitest';
import { describeCounts } from '../../../app/cli/crawl-report.js';
import { extractAll } from '../../../crawler/extract/extract-all.js';
import { crawlable } from '../../support/crawling.js';
import { all } from '../../support/databases.js';
import { article, hub } from '../../support/journal.js';
import { paperOf, PDF_TITLE, PDF_WORKS, pdfOf, SCANNED_PAGE } from '../../support/pdf.js';
import { redirect, reply, type Route, startSite } from '../../support/site.js';

const pdf = (bytes = paperOf()) => reply(200, { 'content-type': 'application/pdf' }, bytes);
const named = (url: string) => `<meta name="citation_pdf_url" content="${url}">`;

function landing(title: string, extra: string, author = 'Quist, Mara'): string {
  return `<!doctype html><meta name="citation_title" content="${title}"><meta name="citation_author" content="${author}">
    ${extra}<h1>${title}</h1><h2>Abstract</h2><p>Storms matter.</p>`;
}

function tagged(etag: string, bytes: Buffer, downloads: string[]): Route {
  return (request, response) => {
    if (request.headers['if-none-match'] === etag) return response.writeHead(304).end();
    downloads.push(etag);
    return response.writeHead(200, { etag, 'content-type': 'application/pdf' }).end(bytes);
  };
}

describe('a URL', () => {
  const extracted = async (url: string, options = {}) =>
    (await all(extractAll([url], { render: 'never', ...options })))[0];
  const routes = {
    '/a.pdf': pdf(),
    '/get/7': reply(200, { 'content-type': 'application/octet-stream' }, paperOf()),
    '/view/7': '<title>View</title><a href="/">Back</a> <a href="/get/7"><span>Download</span> Download PDF</a>',
    '/frame': '<iframe src="/pdfjs/web/viewer.html?file=%2Fget%2F7"></iframe>',
  };

  it.each([
    ['its metadata', named('/a.pdf')],
    ['a link through a viewer', '<a href="/view/7">PDF (Español (España))</a>'],
    ['a link to a frame with PDF.js', '<a href="frame">Full text, 312 KB</a>'],
    ['an icon', '<a href="a.pdf"><img src="pdf.png"></a>'],
    ['an embedded file', '<object type="application/pdf" data="/get/7"></object>'],
    ['a link, where the metadata is wrong', `${named('/missing.pdf')}<a href="/a.pdf">Volltext herunterladen</a>`],
  ])('gives the references of the PDF that it names by %s, and its own record', async (_, offer) => {
    const site = await startSite({ ...routes, '/7': landing(PDF_TITLE, offer) });
    expect(await extracted(`${site.url}/7`)).toMatchObject({
      document: { title: PDF_TITLE, author: [{ family: 'Quist' }] },
      references: PDF_WORKS.map((text) => ({ text })),
    });
  });

  it("takes a plain link's PDF only if it shows the page's title or authors", async () => {
    const offer = '<a href="/a.pdf">PDF</a>';
    const site = await startSite({
      ...routes,
      '/other': landing('Dune grasses of the north', offer),
      '/translated': landing('Balances de sedimentos', offer, 'Voss, Ida'),
    });
    const warnings: string[] = [];
    const onWarning = (line: string) => warnings.push(line);
    expect(await extracted(`${site.url}/other`, { onWarning })).toMatchObject({ references: [] });
    expect(warnings).toEqual([expect.stringMatching(/a\.pdf: it shows neither/)]);
    expect(await extracted(`${site.url}/translated`)).toMatchObject({ references: { length: 8 } });
  });

  it('fetches no PDF that is needless, forbidden, private or not the article', async () => {
    const unnamed = await startSite(routes);
    const site = await startSite({
      '/listed': article(1, { head: named('/a.pdf') }),
      '/never': landing(PDF_TITLE, `${named('/a.pdf')}<iframe src="/a.pdf"></iframe>`),
      '/private': landing(PDF_TITLE, named(`${unnamed.url}/a.pdf`)),
      '/others': landing(PDF_TITLE, '<a href="/c.pdf">Call for papers (PDF)</a> <a href="/supplement.pdf">PDF</a>'),
    });
    for (const path of ['/listed', '/private', '/others']) await extracted(site.url + path);
    await extracted(`${site.url}/never`, { pdf: 'never' });
    expect([site.paths(), unnamed.paths()]).toEqual([['/listed', '/private', '/others', '/never'], []]);
  });

  it('fails if its PDF is a scan', async () => {
    const site = await startSite({ '/7': landing('Mud', named('/a.pdf')), '/a.pdf': pdf(pdfOf([SCANNED_PAGE])) });
    expect(await extracted(`${site.url}/7`)).toMatchObject({ error: expect.stringMatching(/a\.pdf: .*needs OCR/) });
  });
});

describe('a crawl', () => {
  it('counts the articles without references by cause, once each, in every run', async () => {
    const files = ['good', 'scan', 'cut', 'plain', 'gone', 'secret', 'paid'];
    const site = await crawlable({
      '/': hub(...files, 'bare', 'bare?print=1'),
      '/robots.txt': 'User-agent: *\nDisallow: /secret.pdf',
      ...Object.fromEntries(files.map((name) => [`/${name}`, landing(`On ${name} mud`, named(`/${name}.pdf`))])),
      '/bare': landing('On bare mud', ''),
      '/good.pdf': pdf(),
      '/scan.pdf': pdf(pdfOf([SCANNED_PAGE])),
      '/cut.pdf': pdf(paperOf().subarray(0, -300)),
      '/plain.pdf': pdf(paperOf([])),
      '/paid.pdf': redirect('/login'),
      '/login': '<p>Your name, please.</p>',
    });
    const withoutReferences = {
      'http-4xx': 1,
      'needs-ocr': 1,
      'no-list': 1,
      'no-pdf': 1,
      paywall: 1,
      robots: 1,
      unreadable: 1,
    };
    const first = await site.crawl();
    expect(first).toMatchObject({ newArticles: 8, newReferences: 8 });
    expect(first.withoutReferences).toEqual(withoutReferences);
    expect(describeCounts(first)).toContain('7 without references (1 http-4xx, 1 needs-ocr,');
    expect(await site.stored()).toMatchObject({ '/good': 8 });
    expect(site.paths()).not.toContain('/secret.pdf');

    site.requests.length = 0;
    expect((await site.crawl()).withoutReferences).toEqual(withoutReferences);
    expect(
      site
        .paths()
        .filter((path) => path.endsWith('.pdf'))
        .sort(),
    ).toEqual(['/gone.pdf', '/paid.pdf']);
    site.routes['/gone.pdf'] = pdf(paperOf(PDF_WORKS.slice(2)));
    expect(await site.crawl()).toMatchObject({ newArticles: 0, newReferences: 6 });
  });

  it('downloads a PDF again only when it has changed, and keeps its references when it fails', async () => {
    const downloads: string[] = [];
    const page = (views: number) => landing('On mud', `${named('/a.pdf')}<p>${views} views</p>`);
    const site = await crawlable({ '/': page(1), '/a.pdf': tagged('"1"', paperOf(PDF_WORKS.slice(0, 7)), downloads) });
    await site.crawl();
    expect(await site.crawl()).toMatchObject({ unchanged: 1 });
    site.routes['/'] = page(2);
    expect(await site.crawl()).toMatchObject({ extracted: 1, newReferences: 0, failed: {} });
    expect(downloads).toEqual(['"1"']);

    site.routes['/a.pdf'] = tagged('"2"', paperOf(), downloads);
    expect(await site.crawl()).toMatchObject({ newReferences: 1 });
    site.routes['/a.pdf'] = reply(404);
    expect(await site.crawl()).toMatchObject({ failed: { 'references-gone': 1 } });
    expect((await site.pages())[0]).toMatchObject({ references: { length: 8 } });
  });

  it('prefers the full text as HTML, and falls back on the PDF', async () => {
    const both = (name: string) =>
      `<meta name="citation_fulltext_html_url" content="/${name}/html">${named(`/${name}.pdf`)}`;
    const site = await crawlable({
      '/': hub('/1', '/2'),
      '/1': landing('Study 1', both('1')),
      '/1/html': article(1),
      '/2': landing('Study 2', both('2')),
      '/2/html': '<p>Not yet available.</p>',
      '/2.pdf': pdf(),
    });
    expect(await site.crawl()).not.toHaveProperty('withoutReferences');
    expect(await site.stored()).toEqual({ '/1/html': 5, '/2': 8 });
    expect(site.paths().filter((path) => path.startsWith('/1'))).toEqual(['/1', '/1/html']);

    const lone = await crawlable({ '/': landing('Study 1', both('1')), '/1/html': article(1) });
    expect(await lone.crawl({ pdf: 'never' })).not.toHaveProperty('withoutReferences');
  });

  it('reads the PDF of an abstract without metadata, but none of a table of contents', async () => {
    const site = await crawlable({
      '/': `${hub('/7')}<p>${PDF_TITLE} <a href="/toc-only.pdf">PDF</a> <a href="/b.pdf">PDF</a></p>`,
      '/7': `<title>Estuarine Review</title><h1>${PDF_TITLE}</h1><p>Abstract: Storms matter.</p><a href="a.pdf">PDF</a>`,
      '*': pdf(),
    });
    await site.crawl();
    expect(await site.stored()).toEqual({ '/7': 8 });
    expect(site.paths().filter((path) => path.endsWith('.pdf'))).toEqual(['/a.pdf']);
  });

  it('obeys `pdf: never`, `exclude` and nofollow, and catches up when PDFs are allowed', async () => {
    const site = await crawlable({
      '/': hub('/1', '/2', '/3'),
      '/1': landing('On mud', named('/1.pdf')),
      '/2': landing('On silt', named('/large/2.pdf')),
      '/3': landing('On sand', `${named('/3.pdf')}<meta name="robots" content="nofollow">`),
      '/1.pdf': pdf(),
    });
    const exclude = ['/large/*'];
    expect(await site.crawl({ exclude, pdf: 'never' })).toMatchObject({ withoutReferences: { 'pdf-never': 3 } });
    expect(await site.crawl({ exclude })).toMatchObject({
      newReferences: 8,
      withoutReferences: { excluded: 1, robots: 1 },
    });
    expect(site.paths().filter((path) => path.endsWith('.pdf'))).toEqual(['/1.pdf']);
  });

  it('asks for a download once, and not at all where the page has the list', async () => {
    const site = await crawlable({
      '/': hub('/1', '/2'),
      '/1': article(1, { body: '<a href="/get/1">PDF</a>' }),
      '/2': landing(PDF_TITLE, '<a href="/get/2">Download</a>'),
      '/get/2': pdf(),
    });
    await site.crawl();
    expect(site.paths().filter((path) => path.startsWith('/get'))).toEqual(['/get/2']);
  });

  it('tries a PDF again after a passing fault', async () => {
    let tries = 0;
    const site = await crawlable({
      '/': landing('On mud', named('/a.pdf')),
      '/a.pdf': (_, response) => (tries++ === 0 ? response.writeHead(500).end() : response.end(paperOf())),
    });
    expect(await site.crawl()).toMatchObject({ newReferences: 8, failed: {} });
  });
});
