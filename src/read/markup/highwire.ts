import { doiIn, pageRange, prefixed, type Statement } from '../../document/statement.js';

/** Gives every value of the first of these keys that has one. */
export type Lookup = (...keys: string[]) => string[];

/** "Smith,A; Jones,B" as "Smith, A" and "Jones, B". */
function peopleIn(value: string): string[] {
  return value.split(';').flatMap((name) => name.replace(/, ?/g, ', ').trim() || []);
}

/**
 * Reads the keys that Google Scholar asks of publishers, without their "citation_". They serve in `meta` tags,
 * within `citation_reference` tags, and in look-up links.
 */
export function highwireStatement(all: Lookup): Statement {
  const first = (...keys: string[]): string | undefined => all(...keys).at(0);
  const conference = first('conference_title', 'conference');
  const book = first('inbook_title', 'book_title');
  const university = first('dissertation_institution');
  const institution = first('technical_report_institution');
  return {
    author: all('author', 'authors').flatMap(peopleIn),
    editor: all('editor').flatMap(peopleIn),
    title: first('title'),
    journal: first('journal_title', 'journal', 'journal_abbrev'),
    container: conference ?? book,
    date: first('publication_date', 'date', 'cover_date', 'publication_year', 'year', 'online_date'),
    volume: first('volume'),
    issue: first('issue'),
    pages: first('pages') ?? pageRange(first('firstpage', 'first_page'), first('lastpage', 'last_page')),
    publisher: first('publisher') ?? university ?? institution,
    identifier: [
      ...doiIn(first('doi')),
      ...prefixed('PMID: ', first('pmid', 'pubmedid')),
      ...prefixed('arXiv:', first('arxiv_id')),
      ...prefixed('ISBN ', first('isbn')),
      ...prefixed('ISSN ', first('issn')),
    ],
    type: conference
      ? 'paper-conference'
      : (university ?? first('dissertation_name'))
        ? 'thesis'
        : institution
          ? 'report'
          : undefined,
  };
}
