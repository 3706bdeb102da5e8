/** Uses an installed copy of the package as a new user would. */
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { packageFile } from '../../src/package-file.js';
import { docxOf, heading, paragraph, runs } from '../../test/support/docx.js';
import { paperOf, PDF_WORKS } from '../../test/support/pdf.js';

const SAMPLE = readFileSync(packageFile('fixtures/sample-article.html'), 'utf8');
const SAMPLE_REFERENCES = 6;
const SCRIPTED_SAMPLE = `<!DOCTYPE html><h2>References</h2><script>
  fetch('/').then((response) => response.text()).then((html) => { document.body.innerHTML = html });
</script>`;

const CONSUMER = `
import { extractReferences, formatReferences, parseReferences, type Reference } from 'refsift';
import { crawl } from 'refsift/crawler';

const references: Reference[] = [
  ...extractReferences(${JSON.stringify(SAMPLE)}).references,
  ...parseReferences('Brannigan, T. (2008). The ecology of tidal wetlands. Edinburgh: Firthside Press.'),
];
// @ts-expect-error Only the known formats pass, so the types are not "any".
export const wrong = () => formatReferences(references, 'docx');
console.log(typeof crawl, formatReferences(references, 'ris'));
`;

export interface Abilities {
  /** With `bundled` and `none`, the machine's own browsers are hidden, which works on Linux only. */
  browser: 'any' | 'bundled' | 'none';
  crawls: boolean;
}

export async function run(program: string, args: readonly string[], cwd: string, env = process.env): Promise<string> {
  try {
    return (await promisify(execFile)(program, args, { cwd, env })).stdout;
  } catch (cause) {
    throw new Error(`${(cause as Error).message}${(cause as { stdout?: string }).stdout ?? ''}`, { cause });
  }
}

function countOf(ris: string): number {
  return ris.split('ER  -').length - 1;
}

/** Type-checks a program that imports the library, with no other package's types at hand, and leaves it compiled. */
export async function compileConsumer(folder: string): Promise<void> {
  writeFileSync(join(folder, 'consumer.mts'), CONSUMER);
  const flags = ['--strict', '--module', 'nodenext', '--target', 'es2022'];
  await run(process.execPath, [packageFile('node_modules/typescript/bin/tsc'), ...flags, 'consumer.mts'], folder);
}

export async function tryInstalled(folder: string, node: string, { browser, crawls }: Abilities): Promise<void> {
  const hidden = browser === 'any' ? {} : { PATH: folder, PLAYWRIGHT_BROWSERS_PATH: folder, REFSIFT_BROWSER: '' };
  const refsift = (...args: string[]): Promise<string> =>
    run(node, ['node_modules/.bin/refsift', ...args], folder, { ...process.env, ...hidden });
  const server = createServer(({ url }, response) => {
    const page = url === '/' ? SAMPLE : url === '/scripted' ? SCRIPTED_SAMPLE : undefined;
    response.writeHead(page ? 200 : 404, { 'content-type': 'text/html' }).end(page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  const site = `http://127.0.0.1:${port}/`;
  try {
    assert.equal(countOf(await refsift('extract', site, '-f', 'ris', '--threads', '2')), SAMPLE_REFERENCES, 'extract');
    const rendered = countOf(await refsift('extract', `${site}scripted`, '-f', 'ris'));
    if (browser !== 'none') assert.equal(rendered, SAMPLE_REFERENCES, 'render');
    else if (process.platform === 'linux') assert.equal(rendered, 0, 'render without a browser');

    writeFileSync(join(folder, 'paper.pdf'), paperOf());
    writeFileSync(
      join(folder, 'paper.docx'),
      docxOf(heading('References') + PDF_WORKS.map((work) => paragraph(runs(work))).join('')),
    );
    for (const file of ['paper.pdf', 'paper.docx']) {
      assert.equal(countOf(await refsift('extract', file, '-f', 'ris', '--threads', '2')), PDF_WORKS.length, file);
    }

    if (crawls) {
      await refsift('crawl', site, '--db', `${port}.db`, '--delay', '0');
      assert.equal(countOf(await refsift('export', '--db', `${port}.db`, '-f', 'ris')), SAMPLE_REFERENCES, 'crawl');
    }

    const printed = await run(node, ['consumer.mjs'], folder);
    assert.deepEqual([printed.split(' ', 1)[0], countOf(printed)], ['function', SAMPLE_REFERENCES + 1], 'library');
  } finally {
    server.close();
  }
}
