/** Tells a block page or a paywall from a page that has no references. Nothing here tries to get past one. */
import type { PageAnalysis } from '../../src/analyse.js';
import { FetchError } from './failure.js';
import type { FetchResponse } from './fetcher.js';

const anyOf = (...phrases: string[]): string => `(?:${phrases.join('|')})`;

/** "Just a moment...", "Access Denied | Example Press": the whole title, or all of it up to a site's name. */
const CHALLENGE_TITLE = new RegExp(
  `^${anyOf(
    'just a moment',
    'one moment,? please',
    'attention required',
    'access (?:to this page has been )?(?:denied|blocked)',
    '(?:request|you have been) (?:blocked|rejected)',
    'are you a (?:robot|human)',
    '(?:security|bot|robot|browser|human) (?:check|challenge|verification)',
    'client challenge',
    'checking your browser',
    'verify(?:ing)? (?:that )?you are (?:a )?human',
    'making sure you.{1,7}re not a bot',
    'pardon our interruption',
  )}[.…!?]{0,3}(?:$| [|–-] )`,
  'i',
);

/** "Please verify that you are human", "We have detected unusual traffic". */
const CHALLENGE_TEXT = new RegExp(
  anyOf(
    '(?:verify|verifying|confirm|prove|sure) (?:that )?you.{1,3}re (?:a human|human|not a (?:ro)?bot)',
    'checking (?:your browser|if the site connection)',
    'enable javascript and cookies to continue',
    '(?:complete|solve) the (?:following )?(?:captcha|security check|challenge)',
    '(?:unusual|suspicious|automated) (?:traffic|activity|requests|access)',
    '(?:your (?:ip|ip address|request|access)|you) (?:has|have|was) (?:been )?(?:temporarily )?(?:blocked|banned)',
    'are you a robot',
  ),
  'i',
);

/** "Purchase this article", "Log in to read the full text", and the like in German, French, Spanish and Portuguese. */
const PAYWALL_TEXT = new RegExp(
  anyOf(
    '(?:buy|purchase|rent) (?:this |the |instant )?(?:article|chapter|paper|pdf|access)\\b',
    '(?:subscribe|(?:log|sign) ?in|subscription)(?: \\w{1,12}){0,3} to (?:read|view|access|continue reading|unlock)',
    '(?:do not|don.t) (?:currently )?have (?:full )?access to this',
    'preview of subscription content',
    '(?:subscription|purchase|payment) (?:is )?required',
    'requires a subscription',
    '(?:subscribers only|only (?:available )?(?:to|for) subscribers)',
    'get (?:full )?access to this (?:article|chapter|content)',
    '(?:artikel|beitrag) kaufen|nur für abonnenten',
    'acheter (?:cet |l.)article|réservée? aux abonnés',
    'comprar (?:este |el |o )?(?:artículo|artigo)|(?:solo|exclusivo) para (?:suscriptores|assinantes)',
  ),
  'gi',
);

/** "/login?next=…", "/users/sign_in", "/subscribe/". */
const LOGIN_PATH = /(?<![a-z])(?:(?:show)?log[-_]?[io]n|sign[-_]?in|sso|subscribe|paywall)(?![a-z-])/i;

const TITLE_ELEMENT = /<title[^<>]{0,200}>([^<]{1,200})</i;
const WORK_METADATA = /citation_title|ScholarlyArticle/;
const CHALLENGE_MAX_BYTES = 200_000;
/** A notice is short. A longer page that has these words is about them. */
const NOTICE_MAX_CHARACTERS = 2000;
/** A table of contents offers each of its articles for sale. */
const NOTICE_MAX_OFFERS = 3;

function blocked(sign: string): FetchError {
  return new FetchError('blocked', `blocked by the site's check for robots ("${sign}")`);
}

/** Looks at the bytes, so that a browser never gets to run a challenge's script. */
export function refuseChallenge({ body, mediaType }: FetchResponse): void {
  if (body.length > CHALLENGE_MAX_BYTES || mediaType !== 'text/html') return;
  const title = TITLE_ELEMENT.exec(body.toString('utf8', 0, 8000))?.[1].trim() ?? '';
  if (CHALLENGE_TITLE.test(title) && !WORK_METADATA.test(body.toString('latin1'))) throw blocked(title);
}

/** What stands in the way of a fetched page that has no references, if anything does. */
export function barrierOf(analysis: PageAnalysis): FetchError | undefined {
  const { page, title, textStart, textLength, isWork } = analysis;
  if (page.references.length > 0 || analysis.format) return undefined;
  const isShort = textLength <= NOTICE_MAX_CHARACTERS;
  const challenge = isShort && !isWork ? (CHALLENGE_TITLE.exec(title) ?? CHALLENGE_TEXT.exec(textStart)) : null;
  if (challenge) return blocked(challenge[0]);
  const offers = textStart.match(PAYWALL_TEXT) ?? [];
  const isPaywall = offers.length > 0 && (isWork || (isShort && offers.length <= NOTICE_MAX_OFFERS));
  return isPaywall ? new FetchError('paywall', `a paywall or login hides the text ("${offers[0]}")`) : undefined;
}

/** Whether a page offers access for sale, so that the references which it shows may be only the first few. */
export function offersAccess({ textStart }: PageAnalysis): boolean {
  return textStart.search(PAYWALL_TEXT) >= 0;
}

/** The barrier that a redirect means if it ends at a login page. */
export function loginBarrier(from: string, to: string): FetchError | undefined {
  const isLogin = (url: string): boolean => LOGIN_PATH.test(new URL(url).pathname);
  return isLogin(to) && !isLogin(from)
    ? new FetchError('paywall', 'a paywall or login is in the way (by a redirect)')
    : undefined;
}
