import { anchorOf, textOf, type Document } from '../../document/document.js';
import { lengthOf } from '../../document/range.js';
import { COUNT, FILLER_WORDS, OFFER, TOOL_WORDS } from '../../words/link-words.js';
import { LINE_LENGTH, MIN_REPEATS } from './sizes.js';

const FIRST_WORD = /\p{L}+/u;
const WORD = /\p{L}+/gu;
/** What makes a link's text part of a reference: a year, an identifier, an address. */
const CONTENT = /\d{4}|\d\.\d|:\/\/|www\./;

const isKnown = (word: string): boolean => TOOL_WORDS.has(word) || FILLER_WORDS.has(word);

/** Whether the text only offers a service, as "Google Scholar | PubMed" or "View PDF" do. */
export function namesTools(written: string): boolean {
  if (written.length > LINE_LENGTH) return false;
  const text = written.replace(COUNT, ' cited ');
  // Most lines fail at their first word, which spares reading the rest.
  const first = FIRST_WORD.exec(text)?.[0].toLowerCase();
  if (first === undefined || !isKnown(first) || CONTENT.test(text)) return false;
  const words = text.toLowerCase().match(WORD) ?? [];
  return words.every(isKnown) && (words.some((word) => TOOL_WORDS.has(word)) || words.length > 2);
}

/**
 * - `tool`: its words name a service.
 * - `repeated`: many links have its words and each leads elsewhere, which is how a service of any name looks.
 * - `inPage`: it leads to a place on this page, as a link back to the citing sentence does.
 */
export type LinkKind = 'tool' | 'repeated' | 'inPage' | 'content';

const bare = (text: string): string => text.replace(/^[[(]\s?|\s?[\])]$/g, '');

/** Tells the links that come with a page's references from those that are part of them. */
export class ToolLinks {
  private readonly targets = new Map<string, Set<string | number>>();
  private readonly kinds = new Map<string, LinkKind>();

  constructor(private readonly document: Document) {
    document.links.forEach((link, i) => {
      if (lengthOf(link) === 0 || lengthOf(link) > LINE_LENGTH) return;
      const text = bare(textOf(document, link));
      const targets = this.targets.get(text) ?? new Set();
      const leadsNowhere = link.href.length < 2 || link.href.startsWith('javascript:');
      if (targets.size < MIN_REPEATS) this.targets.set(text, targets.add(leadsNowhere ? i : link.href));
    });
  }

  kindOf(text: string, href: string): LinkKind {
    if (text.length > LINE_LENGTH) return 'content';
    let kind = this.kinds.get(text);
    if (!kind) this.kinds.set(text, (kind = this.kindOfWords(bare(text))));
    const isInPage = href.startsWith('#') || (href.includes('#') && anchorOf(this.document, href) !== undefined);
    return kind !== 'tool' && isInPage && !text.includes('://') ? 'inPage' : kind;
  }

  private kindOfWords(text: string): LinkKind {
    if (namesTools(text) || OFFER.test(text)) return 'tool';
    if (text.startsWith('↩')) return 'inPage';
    const repeats = (this.targets.get(text)?.size ?? 0) >= MIN_REPEATS;
    return repeats && !/\d|:\/\/|www\./.test(text) ? 'repeated' : 'content';
  }
}
