import { describe, expect, it } from 'vitest';
import { extractReferences } from '../../../src/extract.js';

const metas = (values: string[][]) =>
  values.map(([name, content]) => `<meta name="${name}" content="${content}">`).join('');
const EXPECTED = {
  type: 'article-journal',
  title: 'Ten years of a salt marsh',
  author: [
    { family: 'Fontaine', given: 'Anne' },
    { family: 'Gill', given: 'Ravi' },
  ],
  'container-title': 'Coastal Reports',
  issued: { 'date-parts': [[2020, 3, 14]] },
  volume: '4',
  DOI: '10.5555/cr.12',
};

describe('the document', () => {
  it.each([
    [
      'citation tags',
      metas([
        ['citation_title', EXPECTED.title],
        ['citation_author', 'Fontaine, Anne'],
        ['citation_author', 'Gill, Ravi'],
        ['citation_journal_title', 'Coastal Reports'],
        ['citation_publication_date', '2020/03/14'],
        ['citation_volume', '4'],
        ['citation_doi', 'doi:10.5555/cr.12'],
        ['dc.identifier', '10.5555/cr.12'],
      ]),
    ],
    [
      'Dublin Core',
      metas([
        ['DC.Title', EXPECTED.title],
        ['DC.Creator', 'Anne Fontaine'],
        ['DC.Creator', 'Ravi Gill'],
        ['prism.publicationName', 'Coastal Reports'],
        ['DC.Date', '2020-03-14'],
        ['prism.volume', '4'],
        ['DC.Identifier', 'https://doi.org/10.5555/cr.12'],
      ]),
    ],
    [
      'JSON-LD',
      `<script type="application/ld+json">${JSON.stringify({
        '@type': 'ScholarlyArticle',
        headline: EXPECTED.title,
        author: [{ givenName: 'Anne', familyName: 'Fontaine' }, { name: 'Ravi Gill' }],
        datePublished: '2020-03-14T09:30:00Z',
        sameAs: 'https://doi.org/10.5555/cr.12',
        isPartOf: {
          '@type': 'PublicationVolume',
          volumeNumber: 4,
          isPartOf: { '@type': 'Periodical', name: 'Coastal Reports' },
        },
      })}</script>`,
    ],
  ])('is read from %s', (_, head) => {
    const { document } = extractReferences(`<title>Site</title>${head}`);
    expect(document).toMatchObject(EXPECTED);
    expect(document.note).toBeUndefined();
  });

  it('falls back on the title, the language and the address', () => {
    const { document } = extractReferences('<html lang="de"><title>Salzwiesen</title>', {
      url: 'https://example.org/a',
    });
    expect(document).toMatchObject({
      type: 'webpage',
      title: 'Salzwiesen',
      language: 'de',
      URL: 'https://example.org/a',
    });
  });
});
