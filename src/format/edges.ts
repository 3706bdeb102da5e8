import type { Citation } from '../link/graph.js';
import { csvRow } from './csv.js';
import { jsonLine } from './json.js';
import { printable } from './printable.js';
import { familyName, isoDate, joinPresent, yearOf } from '../csl-values.js';

type End = Citation['citing'];

/** "Okafor 2011", or the start of the title if the work has no people. */
export function shortName({ id, csl }: End): string {
  const [first] = csl.author ?? csl.editor ?? [];
  return joinPresent([first ? (first.literal ?? familyName(first)) : csl.title?.slice(0, 40), yearOf(csl)], ' ') || id;
}

/** As OpenCitations writes them: all of a work's identifiers, each with its scheme, and its own first. */
function identifiers({ id, csl }: End): string {
  const schemes = { refsift: id, doi: csl.DOI?.toLowerCase(), pmid: csl.PMID };
  return joinPresent(
    Object.entries(schemes).map(([scheme, value]) => value && `${scheme}:${value}`),
    ' ',
  );
}

const end = ({ id, csl }: End, role: string): Record<string, string | undefined> => ({
  [role]: id,
  [`${role}Doi`]: csl.DOI,
});

export type EdgeFormat = keyof typeof WRITERS;

const WRITERS = {
  jsonl: {
    start: '',
    edge: ({ citing, cited, ...rest }: Citation): string =>
      jsonLine({ ...end(citing, 'citing'), ...end(cited, 'cited'), ...rest }),
  },
  csv: {
    start: csvRow(['citing', 'cited', 'creation', 'contexts']),
    edge: ({ citing, cited, contexts }: Citation): string =>
      csvRow([identifiers(citing), identifiers(cited), isoDate(citing.csl.issued), contexts.join(' | ')]),
  },
  text: {
    start: '',
    edge({ citing, cited, contexts }: Citation): string {
      const heading = `${citing.id} ${shortName(citing)} → ${cited.id} ${shortName(cited)}`;
      return [heading, ...contexts.map((context) => `    ${context}`)].map((line) => `${printable(line)}\n`).join('');
    },
  },
};

export async function* formatEdges(citations: AsyncIterable<Citation>, format: EdgeFormat): AsyncGenerator<string> {
  yield WRITERS[format].start;
  for await (const citation of citations) yield WRITERS[format].edge(citation);
}
