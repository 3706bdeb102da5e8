import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Document } from '../../src/document/document.js';
import { decodeHtml } from '../../src/read/encoding/decode-html.js';
import { readPdf } from '../../src/read/pdf/read.js';
import { filesIn, readJsonLines } from '../data-files.js';

/** The texts of a document's references. */
export interface Labels {
  id: string;
  /** The file that lists it, such as "publishers", or "generated". */
  set: string;
  site: string;
  /** Sites of one family share their markup. */
  family: string;
  references: string[];
  /** Discursive footnotes and bare links: neither right nor wrong. */
  optional: string[];
}

export interface LabelledPage extends Labels {
  html: string;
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

/** The PDFs, but for scans. A site is a publisher's template. */
export async function readTrainingPdfs(dataFolder: string): Promise<{ labels: Labels; document: Document }[]> {
  const folder = join(dataFolder, 'pdfs/train');
  const lines = readJsonLines<{ id: string; site: string; truth: string; references: { text: string }[] }>(
    join(folder, 'pdfs.jsonl'),
  );
  const pdfs = [];
  for (const { id, site, references } of lines.filter(({ truth }) => truth !== 'scan')) {
    const labels = {
      id,
      set: 'pdfs',
      site,
      family: `pdf ${site}`,
      references: references.map(({ text }) => text),
      optional: [],
    };
    pdfs.push({ labels, document: (await readPdf(readFileSync(join(folder, 'pdf', `${id}.pdf`)))).document });
  }
  return pdfs;
}
