import { FIELDS, type Field } from '../label/fields.js';

/** A corpus's labels, each with the fields that it may mean. An empty list marks words outside all fields. */
export type LabelMap = Record<string, readonly Field[]>;

export interface Source {
  /** Its file in `references/train`, without the ending. */
  name: string;
  labels: LabelMap;
  /** How much each of its references counts: noisy and over-represented sets count less. */
  weight: number;
}

const HOST: Field[] = ['journal', 'container'];
const NUMBERING: Field[] = ['volume', 'issue'];
const MINOR: Field[] = ['note', 'accessed', 'identifier', 'genre', 'edition', 'series', 'extent'];

export const OWN_LABELS: LabelMap = Object.fromEntries(FIELDS.map((field) => [field, [field]]));

export const ANYSTYLE_LABELS: LabelMap = {
  'citation-number': ['marker'],
  author: ['author'],
  director: ['author', 'editor', 'note'],
  producer: ['author', 'publisher', 'note'],
  editor: ['editor'],
  translator: ['translator'],
  title: ['title'],
  journal: ['journal'],
  'container-title': ['container'],
  'collection-title': ['series', 'volume'],
  date: ['date'],
  volume: NUMBERING,
  pages: ['pages', 'extent'],
  edition: ['edition', 'note'],
  publisher: ['publisher'],
  location: ['place'],
  genre: ['genre'],
  medium: ['genre', 'note'],
  source: ['container', 'publisher', 'note'],
  url: ['identifier', 'accessed', 'note'],
  doi: ['identifier'],
  isbn: ['identifier'],
  note: [...MINOR, 'date'],
};

export const PARSCIT_LABELS: LabelMap = {
  author: ['author'],
  editor: ['editor'],
  title: ['title'],
  journal: ['journal'],
  booktitle: ['container', 'series'],
  date: ['date'],
  volume: NUMBERING,
  pages: ['pages', 'extent'],
  publisher: ['publisher'],
  institution: ['publisher'],
  location: ['place'],
  tech: ['genre'],
  note: [...MINOR, 'date'],
  notes: [...MINOR, 'date'],
};

export const GROBID_LABELS: LabelMap = {
  author: ['author'],
  editor: ['editor'],
  'title:a': ['title'],
  'title:j': ['journal'],
  'title:m': ['title', 'container'],
  'title:s': ['series'],
  date: ['date'],
  'biblScope:volume': ['volume'],
  'biblScope:issue': ['issue'],
  'biblScope:page': ['pages', 'extent'],
  publisher: ['publisher'],
  pubPlace: ['place'],
  orgName: ['publisher', 'author'],
  'orgName:collaboration': ['author'],
  note: [...MINOR, 'date'],
  'note:report': ['genre'],
  'idno:report': ['genre'],
  idno: ['identifier', 'genre'],
  ...Object.fromEntries(
    ['arXiv', 'DOI', 'PMID', 'PMC', 'ISBN', 'ISSN', 'PII'].map((id) => [`idno:${id}`, ['identifier']]),
  ),
  'ptr:web': ['identifier'],
};

const JATS_LABELS: LabelMap = {
  author: ['author'],
  allauthors: ['author'],
  collab: ['author'],
  etal: ['author', 'editor'],
  editor: ['editor'],
  compiler: ['editor'],
  'article-title': ['title'],
  'chapter-title': ['title'],
  source: ['title', ...HOST],
  'conf-name': ['container'],
  series: ['series'],
  year: ['date'],
  month: ['date'],
  day: ['date'],
  season: ['date'],
  volume: ['volume'],
  issue: ['issue'],
  supplement: ['issue'],
  fpage: ['pages'],
  lpage: ['pages'],
  'page-range': ['pages'],
  'elocation-id': ['pages'],
  size: ['extent'],
  edition: ['edition'],
  'publisher-name': ['publisher'],
  'publisher-loc': ['place'],
  'conf-loc': ['place'],
  'date-in-citation': ['accessed'],
  ...Object.fromEntries(['ext-link', 'pub-id:doi', 'pub-id:pmid', 'pub-id:arxiv'].map((id) => [id, ['identifier']])),
};

const EXCITE_LABELS: LabelMap = {
  author: ['author'],
  editor: ['editor', 'author'],
  title: ['title'],
  source: HOST,
  year: ['date', 'accessed'],
  volume: ['volume'],
  issue: ['issue'],
  fpage: ['pages'],
  lpage: ['pages'],
  publisher: ['publisher'],
  other: ['place', 'date', 'translator', ...MINOR],
  url: ['identifier'],
  identifier: ['identifier', 'genre'],
};

const BILBO_LABELS: LabelMap = {
  author: ['author', 'editor'],
  editor: ['editor'],
  'editor:translator': ['translator'],
  'title:a': ['title'],
  'title:u': ['title'],
  'title:m': ['title', 'container'],
  'title:j': ['journal'],
  'title:s': ['series'],
  meeting: ['container', 'note'],
  date: ['date'],
  'biblScope:vol': ['volume', 'extent'],
  'biblScope:issue': NUMBERING,
  'biblScope:pp': ['pages', 'extent'],
  extent: ['extent'],
  edition: ['edition', 'note'],
  publisher: ['publisher'],
  distributor: ['publisher'],
  pubPlace: ['place'],
  w: ['note'],
};

const BIBTEX_LABELS: LabelMap = {
  author: ['author'],
  editor: ['editor'],
  title: ['title'],
  journal: ['journal'],
  booktitle: ['container', 'title'],
  series: ['series'],
  year: ['date'],
  month: ['date'],
  volume: ['volume'],
  number: ['issue', 'genre'],
  pages: ['pages'],
  edition: ['edition'],
  publisher: ['publisher'],
  school: ['publisher'],
  institution: ['publisher'],
  address: ['place'],
  type: ['genre'],
  note: [...MINOR, 'date'],
};

const GOST_LABELS: LabelMap = {
  T_AUTHOR: ['author'],
  T_TITLE: ['title', 'genre', 'note'],
  T_JOURNAL: [...HOST, 'publisher'],
  T_YEAR: ['date'],
  T_VOLUME: NUMBERING,
  T_PAGES: ['pages', 'extent'],
  T_LOCATION: ['place'],
  T_PUBLISHER: ['publisher'],
};

const sources = (labels: LabelMap, weight: number, ...names: string[]): Source[] =>
  names.map((name) => ({ name, labels, weight }));

/** Where sets overlap, the earlier one's labels are kept. */
export const SOURCES: readonly Source[] = [
  ...sources(JATS_LABELS, 1, 'jats-plos', 'jats-other', 'jats-scielo'),
  ...sources(EXCITE_LABELS, 1, 'excite-de', 'excite-en'),
  ...sources(EXCITE_LABELS, 0.5, 'excite-de-footnotes'),
  ...sources(GROBID_LABELS, 1, 'grobid-kisti', 'grobid-corpus'),
  ...sources(ANYSTYLE_LABELS, 1, 'anystyle-core', 'anystyle-gold'),
  ...sources(GROBID_LABELS, 0.7, 'grobid-citations', 'grobid-self-citations'),
  ...sources(ANYSTYLE_LABELS, 0.6, 'anystyle-good', 'rdmpage-taxonomy'),
  ...sources(ANYSTYLE_LABELS, 0.3, 'anystyle-ugly'),
  ...sources(PARSCIT_LABELS, 0.5, 'it-humanities', 'mixed-humanities'),
  ...sources(BILBO_LABELS, 0.7, 'bilbo-bibliographies', 'bilbo-notes'),
  ...sources(BIBTEX_LABELS, 0.5, 'umass-train', 'umass-dev', 'umass-test'),
  ...sources(GOST_LABELS, 1, 'pybico-gost'),
];

/** The papers' experiments are scored on these, so the shipped parser sees none of their lines. */
export const BENCHMARK_SETS = ['cora', 'coref-cora', 'coref-citeseer'];
