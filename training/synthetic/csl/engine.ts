import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { StyledText, StyleRun } from '../../../src/reference.js';

/** Where citeproc printed some CSL variables, with the style's affixes and labels. */
export interface Region {
  variables: string[];
  start: number;
  end: number;
}

export interface Rendering extends StyledText {
  regions: Region[];
}

export type Item = Readonly<Record<string, unknown>>;

export interface StyleEngine {
  render(items: readonly Item[]): (Rendering | undefined)[];
  /** The style's words for "et al.". */
  etAl: string[];
}

interface Citeproc {
  debug: (message: string) => void;
  Engine: new (
    system: object,
    style: string,
    locale: string,
    forceLocale: boolean,
  ) => {
    updateItems(ids: string[]): void;
    makeBibliography(): [{ entry_ids: string[][] }, string[]];
    getTerm(term: string): string | undefined;
  };
}

/** Citations, sorting and list numbers are not wanted, and are most of citeproc's work. */
function bibliographyOnly(style: string): string {
  return style
    .replace(/<citation[\s>][^]*<\/citation>/, '<citation><layout><text value="-"/></layout></citation>')
    .replace(/<sort>[^]*?<\/sort>/g, '')
    .replace(/<(?:text|number) [^<>]*variable="citation-(?:number|label)"[^<>]*\/>/g, '<text variable="annote"/>')
    .replace(/ second-field-align="\w+"/, '');
}

const TAG_STYLES: Readonly<Record<string, StyleRun['style']>> = { i: 'italic', em: 'italic', b: 'bold' };
const TAG_OR_TEXT = /<(\/?)(\w+)\b ?([^<>]*)>|[^<]+/g;

/** Reads citeproc's HTML, in which <var title>…</var> stands around each variable. */
function readRendering(html: string): Rendering {
  let text = '';
  const styles: StyleRun[] = [];
  const regions: Region[] = [];
  const open: { attributes: string; start: number }[] = [];
  for (const [token, slash, tag, attributes] of html.matchAll(TAG_OR_TEXT)) {
    if (!tag || tag === 'div') {
      const piece = tag ? ' ' : token.replace(/&#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code)));
      const spaced = piece.replace(/\s+/g, ' ');
      text += text === '' || text.endsWith(' ') ? spaced.trimStart() : spaced;
    } else if (!slash) open.push({ attributes, start: text.length });
    else {
      const { attributes: names = '', start = 0 } = open.pop() ?? {};
      const end = text.trimEnd().length;
      if (end <= start) continue;
      if (tag in TAG_STYLES) styles.push({ style: TAG_STYLES[tag], start, end });
      // A substitute, such as editors for missing authors, is nested in what it stands for, and closes first.
      const holdsAnother = (regions.at(-1)?.start ?? -1) >= start;
      if (tag === 'var' && !holdsAnother) regions.push({ variables: names.split(' '), start, end });
    }
  }
  return { text: text.trimEnd(), styles, regions };
}

export function styleEngine(style: string, locale: string, localeFolder: string): StyleEngine {
  const citeproc = createRequire(import.meta.url)('citeproc') as Citeproc;
  // Its warnings about attributes of newer CSL versions would go to the console.
  citeproc.debug = () => undefined;
  const items = new Map<string, Item>();
  const system = {
    retrieveItem: (id: string) => items.get(id),
    retrieveLocale: (name: string) => {
      const file = join(localeFolder, `locales-${name}.xml`);
      return readFileSync(existsSync(file) ? file : join(localeFolder, 'locales-en-US.xml'), 'utf8');
    },
    variableWrapper: ({ variableNames }: { variableNames: string[] }, before: string, text: string, after: string) =>
      `${before}<var ${variableNames.join(' ')}>${text}${after}</var>`,
  };
  const engine = new citeproc.Engine(system, bibliographyOnly(style), locale, true);
  return {
    etAl: ['et al.', 'et al', engine.getTerm('et-al') ?? '', engine.getTerm('and others') ?? ''].filter(Boolean),
    render(list) {
      const ids = list.map((item) => {
        const id = String(items.size);
        items.set(id, { ...item, id });
        return id;
      });
      engine.updateItems(ids);
      const [{ entry_ids: printedIds }, entries] = engine.makeBibliography();
      // A style may print nothing for some types; then entries and ids cannot be paired.
      if (entries.length !== printedIds.length) return ids.map(() => undefined);
      const byId = new Map(printedIds.map(([id], i) => [id, entries[i]]));
      return ids.map((id) => readRendering(byId.get(id) ?? ''));
    },
  };
}
