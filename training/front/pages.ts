import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CslName, CslType } from '../../src/csl.js';
import { mayBePaper, readHeader } from '../../src/describe/header/read-header.js';
import type { WebPage } from '../../src/describe/web/page.js';
import type { Document } from '../../src/document/document.js';
import { read } from '../../src/extract.js';
import { locateEntries } from '../../src/locate/locate.js';
import { recordOf } from '../../src/record/from-statement.js';
import { squash } from '../../src/squash.js';
import { filesIn, readJsonLines } from '../data-files.js';

/** A page's own record. A field is missing where the page shows none, or leaves it in doubt. */
export interface Label {
  /** Every acceptable form. */
  title: string[];
  /** The family name, or null if the page has no author for certain. */
  firstAuthor?: string | null;
  year?: number;
  type?: CslType[];
}

export interface FrontPage extends WebPage {
  id: string;
  /** Pages of one family share their markup. */
  family: string;
  label: Label;
  /** Whether the label is taken from the page's metadata. */
  isStated: boolean;
}

export function isNamed(name: CslName | undefined, family: string): boolean {
  const bare = name?.literal ?? name?.family ?? '';
  const particle = name?.['non-dropping-particle'] ?? name?.['dropping-particle'] ?? '';
  return [bare, particle + bare].map(squash).includes(squash(family));
}

function statedLabel({ metadata: { work, isScholarly } }: Document): Label | undefined {
  const { title, author, issued } = recordOf(work);
  if (!isScholarly || !title) return undefined;
  return {
    title: [title],
    firstAuthor: author?.[0].family ?? author?.[0].literal,
    year: issued?.['date-parts']?.[0][0],
  };
}

/** The training pages that have a label, and those whose scholarly metadata can serve as one. */
export function readFrontPages(dataFolder: string): FrontPage[] {
  const folder = join(dataFolder, 'pages/train');
  return filesIn(folder, '.jsonl')
    .flatMap((file) => readJsonLines<{ id: string; family: string; document?: Label }>(file))
    .flatMap(({ id, family, document: given }) => {
      const { document } = read(readFileSync(join(folder, 'html', `${id}.html`)));
      const label = given ?? statedLabel(document);
      const { web } = document.metadata;
      if (!label || !web) return [];
      const cited = locateEntries(document).entries.flatMap(({ place }) => place ?? []);
      return {
        id,
        family,
        document,
        web,
        header: mayBePaper(document) ? readHeader(document) : undefined,
        cited,
        label,
        isStated: !given,
      };
    });
}
