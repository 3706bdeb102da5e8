/** A person by name parts, or an organisation as `literal`. */
export interface CslName {
  family?: string;
  given?: string;
  'non-dropping-particle'?: string;
  'dropping-particle'?: string;
  suffix?: string;
  literal?: string;
}

export type NameRole = 'author' | 'editor' | 'translator';

export interface CslDate {
  /** `[[year, month?, day?]]`, with a second entry for the end of a range. */
  'date-parts'?: number[][];
  literal?: string;
}

export type CslType =
  | 'article'
  | 'article-journal'
  | 'article-magazine'
  | 'article-newspaper'
  | 'book'
  | 'chapter'
  | 'dataset'
  | 'document'
  | 'entry-encyclopedia'
  | 'legal_case'
  | 'legislation'
  | 'manuscript'
  | 'paper-conference'
  | 'patent'
  | 'report'
  | 'software'
  | 'standard'
  | 'thesis'
  | 'webpage';

/** The part of a CSL-JSON item that refsift fills. */
export interface CslItem {
  id: string;
  type: CslType;
  author?: CslName[];
  editor?: CslName[];
  translator?: CslName[];
  title?: string;
  'container-title'?: string;
  'collection-title'?: string;
  issued?: CslDate;
  accessed?: CslDate;
  /** When a reprinted or translated work first appeared. */
  'original-date'?: CslDate;
  volume?: string;
  issue?: string;
  page?: string;
  'number-of-pages'?: string;
  'number-of-volumes'?: string;
  edition?: string;
  /** Of software or a data set. */
  version?: string;
  publisher?: string;
  'publisher-place'?: string;
  genre?: string;
  number?: string;
  /** The court of a case. */
  authority?: string;
  /** The cited part of a statute, such as "12(3)". */
  section?: string;
  /** "in press", "forthcoming" and the like. */
  status?: string;
  DOI?: string;
  PMID?: string;
  PMCID?: string;
  ISBN?: string;
  ISSN?: string;
  URL?: string;
  language?: string;
  abstract?: string;
  note?: string;
  /** What CSL has no variable for. */
  custom?: {
    arxiv?: string;
    affiliations?: string[];
    /** The lists of names that end in "et al.". */
    etAl?: NameRole[];
  };
}

/** A copy of an item with only the keys that have a value. */
export function withoutBlanks(item: CslItem): CslItem {
  const filled: Partial<Record<keyof CslItem, unknown>> = {};
  let key: keyof CslItem;
  for (key in item) if (item[key] !== undefined) filled[key] = item[key];
  return filled as CslItem;
}

export function appendNote(item: CslItem, note: string): void {
  item.note = item.note === undefined ? note : `${item.note}; ${note}`;
}
