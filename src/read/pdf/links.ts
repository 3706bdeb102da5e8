import type { Destination } from './line.js';
import type { Api, Scratch } from './pdfium.js';
import { turn } from './words.js';

/** A link annotation, in the coordinates of the page's words. */
export interface LinkArea {
  left: number;
  right: number;
  top: number;
  bottom: number;
  target: string | Destination;
}

const URI_ACTION = 3;
/** An index or a table of contents may have this many; more would only cost time. */
const MOST_LINKS = 1000;

/** Only reads where links lead. No action is run. */
export function readLinks(api: Api, scratch: Scratch, document: number, page: number, turns: number): LinkArea[] {
  const areas: LinkArea[] = [];
  const { at } = scratch;
  for (let position = 0; areas.length < MOST_LINKS;) {
    scratch.view().setInt32(0, position, true);
    if (!api.FPDFLink_Enumerate(page, at, at + 4)) break;
    position = scratch.view().getInt32(0, true);
    const link = scratch.view().getUint32(4, true);
    const target = targetOf(api, scratch, document, link);
    if (!target || !api.FPDFLink_GetAnnotRect(link, at)) continue;
    const box = scratch.floats();
    const [[x0, y0], [x1, y1]] = [turn(turns, box[0], box[1]), turn(turns, box[2], box[3])];
    const [left, right, top, bottom] = [Math.min(x0, x1), Math.max(x0, x1), Math.min(y0, y1), Math.max(y0, y1)];
    areas.push({ left, right, top, bottom, target });
  }
  return areas;
}

function targetOf(api: Api, scratch: Scratch, document: number, link: number): LinkArea['target'] | undefined {
  const action = api.FPDFLink_GetAction(link);
  if (action && api.FPDFAction_GetType(action) === URI_ACTION) {
    return scratch.string('utf8', (at, size) => api.FPDFAction_GetURIPath(document, action, at, size)).trim();
  }
  const destination = api.FPDFLink_GetDest(document, link);
  const { at } = scratch;
  if (!destination || !api.FPDFDest_GetLocationInPage(destination, at, at + 4, at + 8, at + 12, at + 16, at + 20)) {
    return undefined;
  }
  const view = scratch.view();
  if (!view.getInt32(4, true)) return undefined;
  const [x, y] = turn(0, view.getInt32(0, true) ? view.getFloat32(12, true) : 0, view.getFloat32(16, true));
  return { page: api.FPDFDest_GetDestPageIndex(document, destination), x, y };
}
