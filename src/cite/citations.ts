/** What the document around them says of its entries and notes: the sentences that cite them, and their markup. */
import type { Document } from '../document/document.js';
import type { Entry } from '../document/entry.js';
import type { Link } from '../document/group.js';
import { lengthOf, startingIn, type Range } from '../document/range.js';
import { combine, type Statement } from '../document/statement.js';
import { sliceStyled } from '../document/styled-text.js';
import type { Layout } from '../locate/segment/candidates.js';
import { linkStatement } from '../read/markup/links.js';
import type { StyledText } from '../reference.js';
import { squash } from '../squash.js';
import { citingSentences, type Sentences } from './contexts.js';
import type { CitingNote } from './resolve.js';
import type { TaggedNote } from './separate.js';
import { worksIn } from './several.js';

/** The words that cite one work. */
export interface Citation extends Entry {
  /** The sentences of the running text that lead to it. */
  contexts: string[];
}

/** What the links in a part of an entry or note state. `links` are all of that one's, by address. */
function linkedIn({ styles = [] }: StyledText, links: ReadonlyMap<string, Link>): Statement {
  return linkStatement(styles.flatMap(({ href }) => links.get(href ?? '') ?? []));
}

const linksIn = (document: Document, range: Range): Map<string, Link> =>
  new Map(startingIn(document.links, range).map((link) => [link.href, link]));

/** The markup of an entry with several works describes the one whose title it gives. */
function citationsOf(whole: Citation, document: Document): Citation[] {
  const { entry, statement, place, isStated } = whole;
  const works = isStated ? undefined : worksIn(entry);
  if (!works) return [whole];
  const links = linksIn(document, place ?? { start: 0, end: 0 });
  const title = squash(statement.title ?? '');
  const styled = { text: entry.text, styles: [...(entry.styles ?? [])] };
  return works.map(({ start, end }) => {
    const part = sliceStyled(styled, start, end);
    const stated = title !== '' && squash(part.text).includes(title) ? { ...statement, identifier: [] } : {};
    return {
      ...whole,
      entry: part,
      statement: combine([stated, linkedIn(part, links)]),
      labelling: undefined,
      contexts: [...whole.contexts],
    };
  });
}

/** The citations in a bibliography's entries, in order. */
export function findCitations(
  entries: readonly Entry[],
  { document, citations }: Layout,
  sentences: Sentences,
): Citation[] {
  const places = entries.flatMap(({ place }) => place ?? []);
  const contexts = citingSentences(sentences, citations, places);
  return entries.flatMap((entry, i) => citationsOf({ ...entry, contexts: contexts.at(i) ?? [] }, document));
}

export function describeNotes(
  notes: readonly TaggedNote[],
  document: Document,
  sentences: Sentences,
): (TaggedNote & CitingNote)[] {
  return notes.map((note) => {
    const links = linksIn(document, note);
    const isAlone = note.citations.length === 1 && lengthOf(note) > 0;
    const statementOf = ({ start, end }: Range): Statement =>
      isAlone
        ? combine([startingIn(document.records, note).at(0)?.read() ?? {}, linkStatement([...links.values()])])
        : linkedIn(sliceStyled(note, start, end), links);
    return {
      ...note,
      contexts: () => note.calls.flatMap((call) => sentences.around(call) ?? []),
      citations: note.citations.map((span) =>
        span.form === 'full' ? { statement: statementOf(span), ...span } : span,
      ),
    };
  });
}
