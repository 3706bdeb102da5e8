import { decodeHtml } from '../../src/read/encoding/decode-html.js';
import { SAVED_ORIGIN } from '../input/neighbours.js';
import { isWebUrl, type SourcePage } from '../input/source-page.js';
import type { RenderRequest, ResourceLoader } from '../render/resources.js';

/** The client names itself, keeps the cookies, and holds no cache to answer a "not modified" from. */
const BROWSER_ONLY_HEADER = /^(?:user-agent|cookie|host|if-|sec-ch-)/;

/** A browser reads `shadowmode` only in an MHTML file of its own opening, and `shadowroot` no longer. */
const OLD_SHADOW_ROOT = /(<template\s(?:[^<>]{0,300}?\s)?)shadow(?:root|mode)=/gi;

function throughClient(client: NonNullable<SourcePage['client']>): ResourceLoader {
  return ({ url, method, headers, body, signal }) => {
    const sent = Object.entries(headers).filter(([name]) => !BROWSER_ONLY_HEADER.test(name));
    return client.fetch(url, { method, headers: Object.fromEntries(sent), body, signal });
  };
}

export function renderRequestFor({ body, url, charset, client, saved }: SourcePage): RenderRequest {
  return {
    html: decodeHtml(body, charset).replace(OLD_SHADOW_ROOT, '$1shadowrootmode='),
    url: saved?.address ?? (url && isWebUrl(url) ? url : SAVED_ORIGIN),
    resources: client ? throughClient(client) : saved?.resources,
  };
}
