import type { Citation, StoredWork } from '../link/graph.js';
import { shortName } from './edges.js';
import { namesIn, yearOf } from '../csl-values.js';
import { escapeXml } from './xml.js';

type Attributes<T> = Record<string, readonly [type: 'string' | 'int' | 'boolean', value: (item: T) => unknown]>;

/** Gephi shows the attribute named "label" on the node. */
const NODE: Attributes<StoredWork> = {
  label: ['string', shortName],
  title: ['string', ({ csl, text }) => csl.title ?? text],
  author: ['string', ({ csl }) => namesIn(csl, 'author')],
  year: ['int', ({ csl }) => yearOf(csl)],
  container: ['string', ({ csl }) => csl['container-title']],
  type: ['string', ({ csl }) => csl.type],
  doi: ['string', ({ csl }) => csl.DOI],
  url: ['string', ({ csl, pages }) => pages.at(0) ?? csl.URL],
  cited_by: ['int', ({ citedBy }) => citedBy],
  crawled: ['boolean', ({ pages }) => pages.length > 0],
};

const EDGE: Attributes<Citation> = {
  contexts: ['string', ({ contexts }) => contexts.join(' | ')],
};

function keys<T>(owner: string, attributes: Attributes<T>): string[] {
  return Object.entries(attributes).map(
    ([name, [type]]) => `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>\n`,
  );
}

function data<T>(attributes: Attributes<T>, item: T): string {
  return Object.entries(attributes)
    .map(([name, [, valueOf]]) => [name, String(valueOf(item) ?? '')])
    .map(([name, value]) => value && `<data key="${name}">${escapeXml(value)}</data>`)
    .join('');
}

/** A directed graph with an edge from each citing work to each work that it cites. */
export async function* graphml(
  works: AsyncIterable<StoredWork>,
  citations: AsyncIterable<Citation>,
): AsyncGenerator<string> {
  yield '<?xml version="1.0" encoding="UTF-8"?>\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n';
  yield* [...keys('node', NODE), ...keys('edge', EDGE), '  <graph id="citations" edgedefault="directed">\n'];
  const nodes = new Set<string>();
  for await (const work of works) {
    nodes.add(work.id);
    yield `    <node id="${work.id}">${data(NODE, work)}</node>\n`;
  }
  for await (const citation of citations) {
    const { citing, cited } = citation;
    // Another process may have linked more since the nodes were read.
    if (!nodes.has(citing.id) || !nodes.has(cited.id)) continue;
    yield `    <edge source="${citing.id}" target="${cited.id}">${data(EDGE, citation)}</edge>\n`;
  }
  yield '  </graph>\n</graphml>\n';
}
