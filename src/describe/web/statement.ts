import { combine, type Statement } from '../../document/statement.js';
import { shippedNameReader } from '../../record/names/reader.js';
import { DEGREES, HONORIFICS, NAME_PARTICLES } from '../../words/bylines.js';
import { readFront, shippedFrontModel, type FrontModel } from './front.js';
import type { WebPage } from './page.js';
import { canBeTitle } from './titles.js';

const BEFORE_NAME = new RegExp(`^(?:by:? )?(?:(?:${HONORIFICS})\\.? ){0,2}`, 'i');
/** After a whole name only: in "Lee, MD" the letters are initials. */
const AFTER_NAME = new RegExp(`(?<=^[^,]{1,40} [^,]{1,40}), (?:${DEGREES}|[A-Z]{3,5})\\.?(?:, .{0,40})?$`);
const PARTICLE_FIRST = new RegExp(`^(?:${NAME_PARTICLES}) `, 'i');
const LATIN_NAME = /^[\p{sc=Latin} .'’-]{1,60}$/u;
const FAMILY_NAME_FIRST = /^(?:hu|ja|ko|vi|zh)/i;
const INLINE_MARKUP = /<\/?(?:[ib]|em|strong|italic|su[bp]|scp?)>/gi;
const ENCYCLOPEDIA = /enc[yi][ck]lop|enzyklop|[a-df-wyz]p[eé]dia\b|энциклопед|百科/i;

/** Sites put "By" and degrees into an author's tag, and numbers in place of a name. */
function bareNames(names: readonly string[] = []): string[] {
  return names
    .map((name) => name.replace(BEFORE_NAME, ''))
    .map((name) => (PARTICLE_FIRST.test(name) ? name : name.replace(AFTER_NAME, '')))
    .filter((name) => /\p{L}/u.test(name));
}

/** "Lee Thomas" is Mr Lee in a bibliography that puts family names first, but Mr Thomas at the top of his own page. */
function givenNamesFirst(names: readonly string[] | undefined, language = ''): Statement['csl'] {
  if (!names?.every((name) => LATIN_NAME.test(name)) || FAMILY_NAME_FIRST.test(language)) return undefined;
  const author = shippedNameReader().read(names.join('; '), 'givenFirst').names;
  return author.length > 0 ? { author } : undefined;
}

/** A web page's own record. Scholarly metadata is trusted as it is; any other title may be the site's, or hold it. */
export function webStatement(page: WebPage, model?: FrontModel): Statement {
  const { web, document, header } = page;
  const { work, fallback, isScholarly, language } = document.metadata;
  const known = combine([
    {
      ...work,
      title: isScholarly && work.title && canBeTitle(work.title) ? work.title : undefined,
      author: isScholarly ? work.author : bareNames(work.author),
    },
    { date: fallback.date },
  ]);
  const front =
    known.title && known.author && known.date ? known : readFront(page, known, model ?? shippedFrontModel());
  const besideTitle = web.titles.map(({ text }) => text.replace(front.title ?? '', ''));
  const isEntry =
    !known.journal && !known.container && [...web.siteNames, ...besideTitle].some((name) => ENCYCLOPEDIA.test(name));
  // A cited article with a day and no volume is taken for a newspaper's. A newspaper's own page says what it is.
  const isInJournal = known.journal && !known.volume && !known.issue && !known.container;
  const stated = combine([
    known,
    front,
    { author: bareNames(fallback.author), date: front.author && header?.date },
    { type: isInJournal ? 'article-journal' : isEntry ? 'entry-encyclopedia' : fallback.type },
  ]);
  return { ...stated, title: stated.title?.replace(INLINE_MARKUP, ''), csl: givenNamesFirst(stated.author, language) };
}
