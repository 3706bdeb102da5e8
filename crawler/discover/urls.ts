const MAX_URL_LENGTH = 2000;
/** Parameters that name a campaign or a visitor and not a page: "utm_source=feed", "PHPSESSID=1f3a". */
const IDLE_PARAMETER =
  /^(?:(?:utm_\w+|fbclid|gclid|msclkid|mc_[ce]id|_ga|_gl|phpsessid|jsessionid|aspsessionid\w*|session_?id|cfid|cftoken)(?:=|$)|sid=[\da-f]{26,}$)/i;
/** The end of "/article;jsessionid=1F3A". */
const SESSION_IN_PATH = /;jsessionid=[^/;]*/gi;
const ESCAPE = /%[\da-f]{2}/gi;
const UNRESERVED = /[\w.~-]/;

/** One spelling for equal escapes: unreserved characters bare, and the rest in capitals. */
export function uniformEscapes(text: string): string {
  return text.replace(ESCAPE, (escape) => {
    const character = String.fromCharCode(parseInt(escape.slice(1), 16));
    return UNRESERVED.test(character) ? character : escape.toUpperCase();
  });
}

/** The address to ask for: absolute, without fragment, login, tracking or session. Undefined unless it is http(s). */
export function cleanUrl(href: string, base?: string): string | undefined {
  let url: URL;
  try {
    url = new URL(href, base);
  } catch {
    return undefined;
  }
  if (url.protocol !== 'http:' && url.protocol !== 'https:') return undefined;
  const parameters = url.search.slice(1).split('&');
  const query = parameters.filter((parameter) => parameter && !IDLE_PARAMETER.test(parameter)).join('&');
  const clean = url.origin + uniformEscapes(url.pathname.replace(SESSION_IN_PATH, '') + (query && `?${query}`));
  return clean.length <= MAX_URL_LENGTH ? clean : undefined;
}

/** The name under which a clean URL is stored. The server is still asked in its own order of parameters. */
export function urlKey(clean: string): string {
  const start = clean.indexOf('?') + 1;
  if (start === 0) return clean;
  const nameOf = (parameter: string): string => parameter.split('=', 1)[0];
  const parameters = [...new Set(clean.slice(start).split('&'))];
  parameters.sort((a, b) => Number(nameOf(a) > nameOf(b)) - Number(nameOf(a) < nameOf(b)));
  return clean.slice(0, start) + parameters.join('&');
}

/** The path and query of a clean URL. */
export function pathOf(clean: string): string {
  return clean.slice(clean.indexOf('/', 'https://'.length));
}

/** A site is a host and port, with or without "www.", by http or https. */
export function siteOf(clean: string): string {
  const start = clean.indexOf('//') + 2;
  const host = clean.slice(start, clean.indexOf('/', start));
  return host.startsWith('www.') ? host.slice(4) : host;
}
