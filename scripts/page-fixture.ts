import { extractReferences } from '../src/extract.js';
import { packageFile } from '../src/package-file.js';

/** Each folder in it has a `page.html` and its `expected.json`. */
export const FIXTURES = packageFile('fixtures/pages');

/** What a fixture holds a page to. Confidences and spans are left out, since they move with every new model. */
export function outputOf(page: Uint8Array): object {
  const { document, references } = extractReferences(page);
  return {
    title: document.title,
    references: references.map(({ marker, section, text, csl }) => ({
      marker,
      section,
      text,
      authors: csl.author?.map(({ family, literal }) => family ?? literal).join('; '),
      title: csl.title,
      year: csl.issued?.['date-parts']?.[0][0],
    })),
  };
}
