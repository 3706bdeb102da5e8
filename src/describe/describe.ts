import type { CslItem } from '../csl.js';
import type { Document } from '../document/document.js';
import { combine, prefixed } from '../document/statement.js';
import { recordOf } from '../record/from-statement.js';
import { readHeader } from './header/read-header.js';

const WEB_ADDRESS = /^https?:\/\//i;

/** The citing document's own record: from its metadata, or else from its header. */
export function describeDocument(document: Document, url: string | undefined): CslItem {
  const { work, fallback, language, ...metadata } = document.metadata;
  const header = work.title ? undefined : readHeader(document);
  const stated = combine([work, { title: header?.title, author: header?.author, date: header?.date }, fallback]);
  const address = url !== undefined && WEB_ADDRESS.test(url) ? url : undefined;
  const record = recordOf({ ...stated, identifier: [...prefixed('', address), ...(stated.identifier ?? [])] });
  const affiliations = [...new Set(header?.affiliations ?? metadata.affiliations)];
  const abstract = metadata.abstract ?? header?.abstract;
  return {
    ...record,
    ...(address && { URL: address }),
    ...(abstract && { abstract }),
    ...(language && { language }),
    ...(affiliations.length > 0 && { custom: { ...record.custom, affiliations } }),
  };
}
