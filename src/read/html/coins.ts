import { doiIn, pageRange, prefixed, type Statement } from '../../document/statement.js';
import { queryLookup } from '../markup/links.js';

/** A COinS record is an OpenURL query in the `title` of an element. */
export function coinsStatement(query: string): Statement {
  const all = queryLookup(query);
  const first = (...keys: string[]): string | undefined => all(...keys.map((key) => `rft.${key}`)).at(0);
  const [family, given, part] = [first('aulast'), first('aufirst', 'auinit'), first('atitle')];
  const others = [...all('rft.au', 'rft.creator'), ...all('rft.aucorp')];
  const isListed = family === undefined || others.some((name) => name.includes(family));
  const ids = all('rft_id');
  return {
    author: isListed ? others : [given ? `${family}, ${given}` : family, ...others],
    title: part ?? first('btitle', 'title'),
    journal: first('jtitle'),
    container: part && first('btitle'),
    date: first('date'),
    volume: first('volume'),
    issue: first('issue'),
    pages: first('pages') ?? pageRange(first('spage'), first('epage')),
    publisher: first('pub', 'publisher'),
    place: first('place'),
    identifier: [
      ...ids.filter((id) => id.startsWith('info:doi/')).flatMap(doiIn),
      ...ids.flatMap((id) => prefixed('PMID: ', /^info:pmid\/(\d+)/.exec(id)?.[1])),
      ...ids.flatMap((id) => prefixed('arXiv:', /^info:arxiv\/(\S+)/.exec(id)?.[1])),
      ...prefixed('ISBN ', first('isbn')),
      ...ids.filter((id) => id.startsWith('http')),
    ],
  };
}
