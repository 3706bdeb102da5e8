import { isOtherFile } from '../discover/links.js';
import { cleanUrl, pathOf, siteOf } from '../discover/urls.js';
import type { OaiRecord } from './reply.js';

const HANDLE = /^https?:\/\/hdl\.handle\.net\/(?<handle>[\d.]+\/.+)$/;
/** DSpace's endpoint, below the root of its pages. */
const DSPACE_ENDPOINT = /(?:\/server)?\/oai\/[^/]+$/;
const DOI = /^https?:\/\/(?:dx\.)?doi\.org\//;

/**
 * The URL of a record's page. OJS gives it as an identifier, and EPrints as a relation, beside the identifier of a PDF.
 * DSpace gives a handle, which is first tried on the repository itself: many were never registered with the resolver.
 */
export function landingPageOf(record: OaiRecord, baseUrl: string): { url: string; fallback?: string } | undefined {
  const [identifiers, relations] = [record.identifiers, record.relations].map((values) =>
    values.flatMap((value) => (/\s/.test(value) ? [] : (cleanUrl(value) ?? []))),
  );
  const isOwn = (url: string): boolean => siteOf(url) === siteOf(baseUrl);
  const isPage = (url: string): boolean => !isOtherFile(url) && !/\.pdf$/i.test(url) && pathOf(url) !== '/';
  const pages = identifiers.filter(isPage);
  const own = pages.find(isOwn);
  const resolved = pages.find((url) => HANDLE.test(url));
  if (!own && resolved && DSPACE_ENDPOINT.test(baseUrl)) {
    const handle = HANDLE.exec(resolved)?.groups?.handle;
    return { url: `${baseUrl.replace(DSPACE_ENDPOINT, '')}/handle/${handle}`, fallback: resolved };
  }
  const url =
    own ??
    resolved ??
    relations.filter(isPage).find(isOwn) ??
    pages.find((page) => !DOI.test(page)) ??
    pages.at(0) ??
    identifiers.find((file) => /\.pdf$/i.test(file) && isOwn(file));
  return url === undefined ? undefined : { url };
}
