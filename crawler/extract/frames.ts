/** A frameset shows other pages, and so does a page that keeps its text or its bibliography in an `iframe`. */
import type { PageAnalysis } from '../../src/analyse.js';
import { messageOf } from '../../src/errors.js';
import { cleanUrl } from '../discover/urls.js';
import { parameterOf } from '../input/headers.js';
import { SAVED_ORIGIN } from '../input/neighbours.js';
import type { SourcePage } from '../input/source-page.js';
import type { Extraction, Extractor } from './extractor.js';

/** `url` is where the page's redirects ended. */
export type Opened = Extraction & { url: string };
/** Gives nothing for a frame that is not to be read. */
type OpenFrame = (address: string) => Promise<Opened | undefined>;
type Warn = (message: string) => void;

const MAX_FRAMES = 10;

/** The address of a link on the page, unless that is the page's own. */
export function otherUrl(href: string | undefined, { url, base = '' }: Opened): string | undefined {
  const target = href && cleanUrl(href, cleanUrl(base, url) ?? url);
  return target && target !== cleanUrl(url) ? target : undefined;
}

/** The frames that have references, in the page's order. A frame without any may have frames in turn. */
async function framesWithReferences(outer: Opened, open: OpenFrame, warn: Warn): Promise<Opened[]> {
  const seen = new Set([cleanUrl(outer.url)]);
  const found: Opened[] = [];
  async function visit(parent: Opened): Promise<void> {
    for (const address of parent.frames.map((href) => otherUrl(href, parent))) {
      if (!address || seen.has(address) || seen.size > MAX_FRAMES) continue;
      seen.add(address);
      const frame = await open(address).catch(
        (error: unknown) => void warn(`its frame ${address}: ${messageOf(error)}`),
      );
      if (!frame) continue;
      if (frame.page.references.length > 0) found.push(frame);
      else await visit(frame);
    }
  }
  await visit(outer);
  return found;
}

/** A page that has no references of its own gets those of its frames. */
export async function withFrames(outer: Opened, open: OpenFrame, warn: Warn): Promise<Opened> {
  if (outer.page.references.length > 0) return outer;
  return joinFrames(outer, await framesWithReferences(outer, open, warn));
}

/** A reference that an earlier frame has counts once. */
export function joinFrames<Page extends PageAnalysis>(outer: Page, frames: readonly PageAnalysis[]): Page {
  if (frames.length === 0) return outer;
  const references: Opened['page']['references'] = [];
  const blocks = outer.blocks && [...outer.blocks];
  const places = new Map<string, number>();
  for (const frame of frames) {
    const moved = frame.page.references.map((reference) => {
      const place = places.get(reference.csl.id) ?? references.push(reference) - 1;
      places.set(reference.csl.id, place);
      return place;
    });
    for (const block of frame.blocks ?? [])
      blocks?.push({ ...block, references: block.references.map((i) => moved[i]) });
  }
  const { URL } = outer.page.document;
  const describesItself = outer.isWork || !outer.isFrameset;
  const document = describesItself ? outer.page.document : { ...frames[0].page.document, ...(URL && { URL }) };
  const shortfalls = frames.flatMap((frame) => frame.shortfalls);
  const unresolved = frames.flatMap(({ page }) => page.unresolved ?? []);
  return { ...outer, blocks, shortfalls, page: { document, references, ...(unresolved.length > 0 && { unresolved }) } };
}

/** The analysis of a saved page, with the frames that were saved with it. */
export async function analyseSaved(
  page: SourcePage,
  extractor: Pick<Extractor, 'analyse'>,
  name: string,
  warn: Warn,
): Promise<Extraction> {
  const result = await withSavedFrames(
    await extractor.analyse(page, name),
    page,
    (frame) => extractor.analyse(frame, name),
    warn,
  );
  result.shortfalls.forEach((message) => warn(message));
  return result;
}

async function withSavedFrames(
  outer: Extraction,
  { saved }: SourcePage,
  analyse: (frame: SourcePage) => Promise<Extraction>,
  warn: Warn,
): Promise<Extraction> {
  if (!saved) return outer;
  const open: OpenFrame = async (url) => {
    if (saved.isListed?.(url)) return undefined;
    const request = { url, kind: 'frame', method: 'GET', headers: {}, signal: new AbortController().signal } as const;
    const frame = await saved.resources(request).catch(() => undefined);
    // Most `iframe`s are advertisements and players, which nobody saves.
    if (!frame && outer.isFrameset) throw new Error('it was not saved with the page');
    if (!frame) return undefined;
    const charset = parameterOf(frame.headers['content-type'], 'charset');
    return {
      ...(await analyse({ body: frame.body, charset, saved: { ...saved, address: url } })),
      url,
    };
  };
  return withFrames({ ...outer, url: saved.address }, open, (message) => warn(message.replace(SAVED_ORIGIN, '')));
}
