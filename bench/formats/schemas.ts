/** Needs Debian's libxml2-utils. */
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { depositWriter } from '../../src/format/deposit.js';
import { createWriter } from '../../src/format/formats.js';
import type { CitingPage, Writer } from '../../src/format/writer.js';
import { type Finding, run } from './finding.js';

export function checkSchemas(pages: readonly CitingPage[], schemas: string, folder: string): Finding[] {
  function validate(
    check: string,
    writer: Omit<Writer, 'reference'>,
    some: readonly CitingPage[],
    flags: string[],
  ): Finding {
    const xml = writer.start() + some.map((page) => writer.page(page)).join('') + writer.end();
    writeFileSync(join(folder, 'out.xml'), xml);
    const { ok, err } = run(folder, 'xmllint', '--nonet', '--noout', ...flags, 'out.xml');
    return { check, of: xml.match(/<(?:citation|ref) /g)?.length ?? 0, faults: ok ? [] : err.trim().split('\n') };
  }
  const xsd = ['--schema', resolve(schemas, 'crossref/doi_resources5.4.0.xsd')];
  const dtd = ['--dtdvalid', resolve(schemas, 'jats/JATS-archivearticle1-3.dtd')];
  const depositor = { depositor: 'Firth Press', mailto: 'press@example.org' };
  const withDois = pages.map((page, i) => ({ ...page, document: { ...page.document, DOI: `10.5555/${i}` } }));
  return [
    validate('Crossref schema, errors', depositWriter(depositor), pages, xsd),
    validate(
      'the same with a DOI for every page and fields for every reference',
      depositWriter({ ...depositor, minConfidence: 0 }),
      withDois,
      xsd,
    ),
    validate('JATS DTD, errors', createWriter('jats'), pages, dtd),
    validate(
      'the same as one flat list',
      createWriter('jats'),
      [{ ...pages[0], references: pages.flatMap(({ references }) => references) }],
      dtd,
    ),
  ];
}
