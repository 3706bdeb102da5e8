/** A Crossref reference deposit, which gives DOIs that are already registered their lists of references. */
import { familyName, isInPeriodical, pageEnds, yearOf } from '../csl-values.js';
import type { CslItem, CslType } from '../csl.js';
import type { Reference } from '../reference.js';
import type { PageResult, Writer } from './writer.js';
import { leaf, parent, XML_DECLARATION } from './xml.js';

export interface DepositOptions {
  depositor: string;
  mailto: string;
  /** A less confident reference is sent without its fields. Default: 0.9. */
  minConfidence?: number;
  onWarning?: (message: string) => void;
}

const VERSION = '5.4.0';
const NAMESPACE = `http://www.crossref.org/doi_resources_schema/${VERSION}`;
const SCHEMA = `https://www.crossref.org/schemas/doi_resources${VERSION}.xsd`;

/** What the schema allows. One value outside it would have the whole file refused. */
const ALLOWED = {
  doi: /^10\.\d{4,9}\/.{1,200}$/u,
  issn: /^\d{4}-?\d{3}[\dX]$/,
  isbn: /^\d[\d -]{8,15}[\dX]$/,
  volume: /^.{1,32}$/u,
  issue: /^.{1,32}$/u,
  first_page: /^.{1,32}$/u,
  edition_number: /^.{1,15}$/u,
};

const CITATION_TYPES: Partial<Record<CslType, string>> = {
  article: 'preprint',
  'article-journal': 'journal_article',
  book: 'book',
  chapter: 'book_chapter',
  dataset: 'dataset',
  'paper-conference': 'conference_paper',
  patent: 'patent',
  report: 'report',
  software: 'software',
  standard: 'standard',
  thesis: 'dissertation',
  webpage: 'web_resource',
};

function checked(name: keyof typeof ALLOWED, value = ''): string {
  return ALLOWED[name].test(value) ? leaf(name, value) : '';
}

/** Crossref rejects a structured citation that lacks a journal or a book, or both an author and a first page. */
function fieldsOf(csl: CslItem): string[] {
  const container = csl['container-title'];
  const first = csl.author?.[0] ?? (container ? undefined : csl.editor?.[0]);
  const author = leaf('author', first && (first.literal ?? familyName(first)));
  const firstPage = checked('first_page', pageEnds(csl.page?.split(/[,;]/)[0])[0]);
  const isMonograph = csl.type === 'book' || csl.type === 'report' || csl.type === 'thesis';
  const isInVolume = csl.type === 'chapter' || csl.type === 'paper-conference' || csl.type === 'entry-encyclopedia';
  const source = isInPeriodical(csl)
    ? leaf('journal_title', container)
    : leaf('volume_title', isMonograph ? csl.title : isInVolume ? container : undefined);
  if (!source || !(author || firstPage)) return [];
  return [
    checked('issn', csl.ISSN),
    source,
    author,
    checked('volume', csl.volume),
    checked('issue', csl.issue),
    firstPage,
    leaf('cYear', yearOf(csl)),
    checked('isbn', csl.ISBN),
    leaf('series_title', csl['collection-title']),
    checked('edition_number', csl.edition),
    isMonograph ? '' : leaf('article_title', csl.title),
  ];
}

/** A DOI is sent whatever the confidence, since it is found by its form and not by the parser. */
function citation({ csl, text, confidence }: Reference, index: number, minConfidence: number): string {
  const isSure = confidence >= minConfidence;
  const children = [...(isSure ? fieldsOf(csl) : []), checked('doi', csl.DOI), leaf('unstructured_citation', text)];
  return parent('citation', 4, children, {
    key: `ref${index + 1}`,
    type: isSure ? CITATION_TYPES[csl.type] : undefined,
  });
}

/** Each list replaces the one that Crossref has, so a page must come with all its references, or not at all. */
export function depositWriter(options: DepositOptions): Omit<Writer, 'reference'> {
  const { depositor, mailto, minConfidence = 0.9, onWarning } = options;
  const dois = new Set<string>();
  const leftOut = new Map<string, { count: number; first: string }>();

  function faultOf(doi: string): string | undefined {
    if (!ALLOWED.doi.test(doi)) return 'without a DOI';
    return dois.has(doi.toLowerCase()) ? "with another's DOI" : undefined;
  }

  function page(result: PageResult): string {
    if ('error' in result || result.references.length === 0) return '';
    const { DOI = '' } = result.document;
    const fault = 'goneSince' in result ? 'marked as gone' : faultOf(DOI);
    if (fault) {
      const { count = 0, first = result.source } = leftOut.get(fault) ?? {};
      leftOut.set(fault, { count: count + 1, first });
      return '';
    }
    dois.add(DOI.toLowerCase());
    const citations = result.references.map((reference, i) => citation(reference, i, minConfidence));
    return `\t\t${parent('doi_citations', 2, [leaf('doi', DOI), parent('citation_list', 3, citations)])}\n`;
  }

  return {
    start() {
      const who = parent('depositor', 2, [leaf('depositor_name', depositor), leaf('email_address', mailto)]);
      const head = parent('head', 1, [leaf('doi_batch_id', `refsift-${new Date().toISOString()}`), who]);
      const schema = `xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="${NAMESPACE} ${SCHEMA}"`;
      return `${XML_DECLARATION}<doi_batch version="${VERSION}" xmlns="${NAMESPACE}" ${schema}>\n\t${head}\n\t<body>\n`;
    },
    page,
    end() {
      for (const [fault, { count, first }] of leftOut) {
        onWarning?.(`the deposit leaves out ${count} article${count === 1 ? '' : 's'} ${fault}, such as ${first}`);
      }
      if (dois.size === 0) onWarning?.('the deposit is empty: no article has both a DOI and references');
      return '\t</body>\n</doi_batch>\n';
    },
  };
}
