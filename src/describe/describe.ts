import type { CslItem } from '../csl.js';
import type { Document } from '../document/document.js';
import type { Range } from '../document/range.js';
import { combine, prefixed } from '../document/statement.js';
import { recordOf } from '../record/from-statement.js';
import { mayBePaper, readHeader } from './header/read-header.js';
import type { FrontModel } from './web/front.js';
import { webStatement } from './web/statement.js';

const WEB_ADDRESS = /^https?:\/\//i;

/** The citing document's own record: from its metadata, or else from what it shows outside the `cited` ranges. */
export function describeDocument(
  document: Document,
  url: string | undefined,
  cited: readonly Range[],
  model?: FrontModel,
): CslItem {
  const { work, fallback, language, web, ...metadata } = document.metadata;
  const header = work.title || !mayBePaper(document) ? undefined : readHeader(document);
  const stated = web
    ? webStatement({ document, web, header, cited }, model)
    : combine([work, { title: header?.title, author: header?.author, date: header?.date }, fallback]);
  const address = url !== undefined && WEB_ADDRESS.test(url) ? url : undefined;
  const record = recordOf({ ...stated, identifier: [...prefixed('', address), ...(stated.identifier ?? [])] });
  const affiliations = [...new Set(header?.affiliations ?? metadata.affiliations)];
  const abstract = metadata.abstract ?? header?.abstract;
  return {
    ...record,
    ...(web && record.type === 'document' && { type: 'webpage' }),
    ...(address && { URL: address }),
    ...(abstract && { abstract }),
    ...(language && { language }),
    ...(affiliations.length > 0 && { custom: { ...record.custom, affiliations } }),
  };
}
