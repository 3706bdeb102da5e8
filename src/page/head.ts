import { attribute, ownText, type DomElement, type Written } from './dom.js';
import { findWork, type JsonObject } from './json-ld.js';
import type { Page } from './page.js';

const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** What a page states about itself in `meta`, `link` and `title` elements. */
export class Head {
  /** In the page's order, with names in lower case. */
  readonly metas: { name: string; content: string }[] = [];

  /** The page's own work, from JSON-LD. */
  readonly work: JsonObject | undefined;

  constructor(private readonly page: Page) {
    this.work = findWork(this.elements('script'));
    for (const meta of this.elements('meta')) {
      const name = attribute(meta, 'name') ?? attribute(meta, 'property') ?? attribute(meta, 'http-equiv');
      const content = tidy(attribute(meta, 'content') ?? '');
      if (name && content) this.metas.push({ name: name.trim().toLowerCase(), content });
    }
  }

  get title(): string {
    return tidy(this.elements('title').slice(0, 1).map(ownText).join(''));
  }

  get language(): string | undefined {
    const [root] = this.page.metadata;
    return (attribute(root, 'lang') ?? attribute(root, 'xml:lang'))?.trim() || undefined;
  }

  elements(tag: string): DomElement[] {
    return this.page.metadata.filter((element) => element.tagName === tag);
  }

  /** Every value of the first of these names that the page has. */
  all(...names: string[]): string[] {
    const name = names.find((wanted) => this.metas.some((meta) => meta.name === wanted));
    return this.metas.filter((meta) => meta.name === name).map((meta) => meta.content);
  }

  first(...names: string[]): string | undefined {
    return this.all(...names).at(0);
  }

  links(relation: string): DomElement[] {
    return this.elements('link').filter((link) => hasRelation(link, relation));
  }
}

export function hasRelation(element: Written, relation: string): boolean {
  return attribute(element, 'rel')?.toLowerCase().split(/\s+/).includes(relation) ?? false;
}
