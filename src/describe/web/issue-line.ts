/** "Port Papers, Vol. 8 No. 1, October 2002": the line by which a journal's page names its issue. */
import type { Statement } from '../../document/statement.js';

const VOLUME_AND_ISSUE =
  /(?:\b(?:vol(?:ume[n]?)?|v|jg|jahrgang|band|cilt)|том)[.:]? ?(\d{1,3})[\s,.|/-]{1,3}(?:n[or°º]?|n[uú]m(?:ber|[eé]ro)?|iss(?:ue)?|heft|sayı|№)[.:]? ?(\d{1,3}(?:[/-]\d{1,2})?)(?!\d)|第?(\d{1,3}) ?[卷巻권] ?第?(\d{1,3}) ?[期号호]/iu;
const DATE_OR_SIGNS = /(?:\d{4}年)?[\s,.:;|(–—-]{0,5}$/u;
const JOURNAL_NAME = /^\p{L}[^\d|:»>]{2,80}$/u;

export function readIssueLine(line: string): Statement | undefined {
  const match = VOLUME_AND_ISSUE.exec(line);
  if (!match) return undefined;
  const [volume, issue] = match.slice(1).filter(Boolean);
  const journal = JOURNAL_NAME.exec(line.slice(0, match.index).replace(DATE_OR_SIGNS, ''))?.[0];
  return { journal, volume, issue, type: 'article-journal' };
}
