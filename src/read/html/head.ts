import { attribute, ownText, type DomElement } from './dom.js';
import { Cue, cuesOf } from '../../document/cues.js';
import { UNEVEN_SPACE } from '../../document/flow.js';
import { readJsonLd, type JsonObject } from './json-ld.js';

const LIST_CUES = Cue.bibliography | Cue.citation | Cue.publications | Cue.notes;

const tidy = (text: string): string => text.replace(UNEVEN_SPACE, ' ').trim();

function addTo<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** What a page states about itself in `meta`, `link` and `title` elements. */
export class Head {
  /** The contents of `meta` elements in the page's order, by their names in lower case. */
  readonly metas = new Map<string, string[]>();
  private readonly byTag = new Map<string, DomElement[]>();

  /** The page's own work, from JSON-LD. */
  readonly work: JsonObject | undefined;
  /** Every thing that its JSON-LD describes. */
  readonly things: JsonObject[];

  /** `elements` are the root, custom elements, and those that state something but show no text. */
  constructor(elements: readonly DomElement[]) {
    for (const element of elements) addTo(this.byTag, element.tagName, element);
    ({ work: this.work, things: this.things } = readJsonLd(this.elements('script')));
    for (const meta of this.elements('meta')) {
      const name =
        attribute(meta, 'name') ??
        attribute(meta, 'property') ??
        attribute(meta, 'http-equiv') ??
        attribute(meta, 'itemprop')?.replace(/^/, 'itemprop:');
      const content = tidy(attribute(meta, 'content') ?? '');
      if (name && content) addTo(this.metas, name.trim().toLowerCase(), content);
    }
  }

  get title(): string {
    const title = this.elements('title').at(0);
    return title ? tidy(ownText(title)) : '';
  }

  get language(): string | undefined {
    const [root] = this.elements('html');
    return (attribute(root, 'lang') ?? attribute(root, 'xml:lang'))?.trim() || undefined;
  }

  get hasStyleSheets(): boolean {
    return this.elements('style').length + this.links('stylesheet').length > 0;
  }

  get hasScripts(): boolean {
    return this.elements('script').some((script) => /^$|script|module/i.test(attribute(script, 'type') ?? ''));
  }

  /** Whether a script may build a list in a shadow root: a custom element is named for one, or a script attaches one. */
  get hasListComponent(): boolean {
    const isList = (names: string): boolean => (cuesOf(names) & LIST_CUES) !== 0;
    if ([...this.byTag.keys()].some((tag) => tag.includes('-') && isList(tag))) return true;
    return this.elements('script').some((script) => ownText(script).includes('.attachShadow('));
  }

  elements(tag: string): DomElement[] {
    return this.byTag.get(tag) ?? [];
  }

  /** Every value of the first of these names that the page has. */
  all(...names: string[]): string[] {
    for (const name of names) {
      const contents = this.metas.get(name);
      if (contents) return contents;
    }
    return [];
  }

  first(...names: string[]): string | undefined {
    return this.all(...names).at(0);
  }

  links(relation: string): DomElement[] {
    return this.elements('link').filter((link) => hasRelation(link, relation));
  }
}

export function hasRelation(element: Pick<DomElement, 'attrs'>, relation: string): boolean {
  return attribute(element, 'rel')?.toLowerCase().split(/\s+/).includes(relation) ?? false;
}
