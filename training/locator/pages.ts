import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decodeHtml } from '../../src/read/encoding/decode-html.js';
import { filesIn, readJsonLines } from '../data-files.js';

/** A page with the texts of its references. */
export interface LabelledPage {
  id: string;
  /** The file that lists it, such as "publishers", or "synthetic". */
  set: string;
  site: string;
  /** Sites of one family share their markup. */
  family: string;
  html: string;
  references: string[];
  /** Discursive footnotes and bare links: neither right nor wrong. */
  optional: string[];
}

export function readTrainingPages(dataFolder: string): LabelledPage[] {
  const folder = join(dataFolder, 'pages/train');
  return filesIn(folder, '.jsonl').flatMap((file) =>
    readJsonLines<Omit<LabelledPage, 'html' | 'set'>>(file).map(({ id, site, family, references, optional }) => ({
      id,
      set: file.slice(folder.length + 1, -'.jsonl'.length),
      site,
      family,
      html: decodeHtml(readFileSync(join(folder, 'html', `${id}.html`))),
      references,
      optional: optional ?? [],
    })),
  );
}
