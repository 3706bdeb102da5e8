/**
 * The words of look-up links, which come along when a list is copied from a publisher's page. Plain text no longer
 * shows what was a link, so only a run of them that names a well-known service counts.
 */
import { OFFERS, SERVICES } from '../../words/link-words.js';

const SERVICE = SERVICES.join('|');
const LINK = `\\[?(?:${SERVICE}|${OFFERS.join('|')})®?\\]?`;

const NAMES_SERVICE = new RegExp(SERVICE);
/** A whole line such as "Article PubMed Google Scholar", or what follows a reference's end: ". [CrossRef] [PubMed]". */
const LINKS = new RegExp(`(?:^|(?<=[.\\d)]) ?|(?<=/) )(?:${LINK}[ |/]{0,3}){1,10}$`);
const LONGEST_RUN = 150;
/** Titles name these services too, but seldom at the end of one line in ten. */
const LEAST_SHARE = 0.1;

function linksAtEnd(text: string, next = ''): string {
  const tail = text.endsWith('.') ? '' : text.slice(-LONGEST_RUN);
  if (!NAMES_SERVICE.test(tail) || /^(?:and|or|vs|versus|as|in|for) /.test(next)) return '';
  const links = LINKS.exec(tail)?.[0] ?? '';
  return NAMES_SERVICE.test(links) ? links : '';
}

export function withoutLinkWords<L extends { text: string }>(lines: L[]): L[] {
  const links = lines.map(({ text }, i) => linksAtEnd(text, lines[i + 1]?.text));
  if (links.filter(Boolean).length < lines.length * LEAST_SHARE) return lines;
  return lines
    .map((line, i) => ({ ...line, text: line.text.slice(0, line.text.length - links[i].length) }))
    .filter(({ text }) => text !== '');
}
