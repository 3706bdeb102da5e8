import { type Field, FIELDS } from '../label/fields.js';

/** What Cora, AnyStyle, GROBID, JATS, BibTeX and CSL call each field, for models that users train on them. */
const ALIASES: Readonly<Partial<Record<Field, readonly string[]>>> = {
  marker: ['citation-number', 'label'],
  author: ['authors', 'collab', 'orgname:collaboration', 'director'],
  editor: ['editors', 'compiler'],
  translator: ['editor:translator'],
  title: ['title:a', 'title:u', 'article-title', 'chapter-title'],
  journal: ['title:j'],
  container: ['booktitle', 'container-title', 'title:m', 'source', 'conf-name', 'meeting'],
  series: ['collection-title', 'title:s'],
  date: ['year', 'month', 'day', 'issued'],
  volume: ['vol', 'biblscope:volume', 'biblscope:vol'],
  issue: ['number', 'supplement', 'biblscope:issue'],
  pages: ['page', 'fpage', 'lpage', 'page-range', 'elocation-id', 'pagination', 'biblscope:page', 'biblscope:pp'],
  extent: ['size', 'number-of-pages'],
  publisher: ['institution', 'school', 'organization', 'orgname', 'publisher-name', 'distributor'],
  place: ['location', 'address', 'pubplace', 'publisher-loc', 'publisher-place', 'publicationplace'],
  genre: ['tech', 'type', 'note:report', 'idno:report'],
  identifier: ['doi', 'url', 'isbn', 'issn', 'idno', 'ptr', 'ext-link', 'pub-id'],
  accessed: ['date-in-citation', 'urldate'],
};

const FIELD_OF = new Map<string, Field>(
  FIELDS.flatMap((field) => [field, ...(ALIASES[field] ?? [])].map((label) => [label, field] as const)),
);

/** The field that a label fills. "idno:DOI" is an "idno"; a label that is not known is a note. */
export function fieldOf(label: string): Field {
  return FIELD_OF.get(label) ?? fieldOfVariant(label.toLowerCase());
}

function fieldOfVariant(label: string): Field {
  return FIELD_OF.get(label) ?? FIELD_OF.get(label.split(':')[0]) ?? 'note';
}
