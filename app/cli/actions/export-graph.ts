import { countWaitingPages } from '../../../crawler/store/citations.js';
import { type CitationFilter, readCitations } from '../../../crawler/store/read-citations.js';
import { readWorks } from '../../../crawler/store/read-works.js';
import type { Db } from '../../../crawler/store/schema.js';
import { withStore } from '../../../crawler/store/store.js';
import { RefsiftError } from '../../../src/errors.js';
import { EDGE_FORMATS, formatEdges } from '../../../src/format/edges.js';
import { graphml } from '../../../src/format/graphml.js';
import { formatWorks } from '../../../src/format/works.js';
import type { Format } from '../../../src/format/writer.js';
import { counted } from '../../counted.js';
import { chooseFormat, writeText } from '../output.js';
import { warn } from '../report.js';
import type { StoreFlags } from '../store-flags.js';

export interface GraphFlags extends StoreFlags, CitationFilter {
  what: 'pages' | 'works' | 'citations';
  format?: Format | 'graphml';
  output?: string;
}

export function wantsGraphml({ format, output }: GraphFlags): boolean {
  return format === undefined ? /\.graphml$/i.test(output ?? '') : format === 'graphml';
}

function writerFor(flags: GraphFlags): (db: Db) => AsyncIterable<string> {
  const { what, since, minConfidence, output } = flags;
  const format = wantsGraphml(flags) ? 'graphml' : chooseFormat({ output, format: flags.format as Format });
  if (what === 'citations') {
    if (format === 'graphml') return (db) => graphml(readWorks(db), readCitations(db, flags));
    const edgeFormat = EDGE_FORMATS.find((known) => known === format);
    if (edgeFormat) return (db) => formatEdges(readCitations(db, flags), edgeFormat);
    throw new RefsiftError('usage', `citations are written as ${EDGE_FORMATS.join(', ')} or graphml, not as ${format}`);
  }
  if (format === 'graphml') throw new RefsiftError('usage', 'graphml is for --what citations, and holds the works too');
  if (since ?? minConfidence)
    throw new RefsiftError('usage', '--since and --min-confidence are for pages and citations');
  return (db) => formatWorks(readWorks(db), format);
}

export async function exportGraph(flags: GraphFlags): Promise<void> {
  const write = writerFor(flags);
  await withStore(
    flags.db,
    async ({ db }) => {
      const waiting = await countWaitingPages(db);
      if (waiting > 0) warn(`${counted(waiting, 'new or changed page')} not linked yet: run "refsift link" first`);
      await writeText(write(db), flags);
    },
    { create: false },
  );
}
