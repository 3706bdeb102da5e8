import { cached } from '../../bounded-cache.js';
import { mixHash, type Role, type Traits } from '../../document/group.js';
import { Cue, cuesOf } from '../../document/cues.js';
import type { StartTag } from './dom.js';

/** What a tag means by itself. Each is one bit. */
const Meaning = { block: 1, italic: 2, bold: 4, preformatted: 8, cue: 16 } as const;

const MEANING_TAGS: Record<keyof typeof Meaning, string> = {
  block:
    'address article aside blockquote body caption center dd details dialog dir div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav ol p plaintext pre section ' +
    'summary table tbody td tfoot th thead tr ul xmp',
  italic: 'i em',
  bold: 'b strong',
  preformatted: 'pre listing plaintext xmp',
  cue: 'nav aside footer header figure figcaption dialog cite',
};

const MEANINGS = new Map<string, number>();
for (const [meaning, tags] of Object.entries(MEANING_TAGS)) {
  for (const tag of tags.split(' '))
    MEANINGS.set(tag, (MEANINGS.get(tag) ?? 0) | Meaning[meaning as keyof typeof Meaning]);
}

const ROLE_TAGS: Partial<Record<Role, string>> = {
  body: 'html body',
  article: 'article main',
  navigation: 'nav',
  margin: 'aside footer',
  heading: 'h1 h2 h3 h4 h5 h6',
  caption: 'summary caption legend',
  paragraph: 'p',
  list: 'ul',
  orderedList: 'ol',
  item: 'li',
  term: 'dt',
  definition: 'dd',
  row: 'tr',
  headerCell: 'th',
  superscript: 'sup msup',
};
const ROLES = new Map(
  Object.entries(ROLE_TAGS).flatMap(([role, tags]) => tags.split(' ').map((tag) => [tag, role as Role] as const)),
);
/** The level of an element that is a heading by its `role` attribute. */
const ARIA_HEADING_LEVEL = 3;

export const PART_OF_WORD = new Set(['sub', 'sup', 'small', 'mi', 'mn', 'mo']);
const STYLE_TAGS = new Set(['a', 'i', 'em', 'b', 'strong', 'font']);

/** The declarations of a `style` attribute that bear on the text, such as "font-style: italic". */
const DECLARATION = /(?:^|[;\s])(display|visibility|font-style|font-weight|white-space)\s{0,9}:\s{0,9}([\w-]{1,20})/gi;
const BLOCK_DISPLAY = /^(?:block|flex|grid|list-item|flow-root|table)/;
const BOLD_WEIGHT = /^(?:bold|[6-9]00)/;
const KEEPS_LINE_BREAKS = /^(?:pre|break-spaces)/;
const ITALIC_CLASS = /(?:^|[\s_-])italics?(?:$|\s)/i;
const BOLD_CLASS = /(?:^|[\s_-])bold(?:$|\s)/i;
const HIDDEN_CLASS = /(?:^|\s)hidden(?:$|\s)/;
/** "sidenote", "margin-note" or "modern-footnote__note", but not "footnote-ref" or "footnotes". */
const NOTE_CLASS = /(?:margin|side|foot|end)[_-]?note(?:s?[_-]{1,2}(?:text|content|body|note))?(?:$|\s)/i;
/** Classes that style and do not name: "c12" of a word processor, "smallcaps". */
const STYLE_CLASS = /^(?:[a-z]{0,4}\d+|spelle|grame)\b|caps|\bsc\b|italic|bold|font|char/i;
/** Class names after the JATS elements that publishers make their pages from: "ref-article-title", "JournalTitle". */
const TITLE_CLASS = /(?:article|chapter)[_-]?title/i;
const JOURNAL_CLASS = /(?:^|[\s_-])(?:journal|jnl)(?:[_-]?(?:title|name|abbrev))?(?:$|\s)/i;
/** "cit" in "cit ref-book": later names, and digits, often differ between the items of one list. */
const FIRST_CLASS = /[A-Za-z_-]+/;
/** Names that alternate or follow an item's place: "odd", "MsoListParagraphCxSpFirst". */
const PLACE_IN_LIST = /(?:odd|even|alt|first|middle|last)$/i;
/** The serial number or hash in an id: "ref-12", "sec-9f3a2c". */
const GENERATED_PART = /\d[\da-f]*/g;

interface Names {
  cues: number;
  hash: number;
  italic: boolean;
  bold: boolean;
  hidden: boolean;
  isNote: boolean;
  isName: boolean;
  field: Traits['field'];
}

const KNOWN_NAMES = 20_000;
const LONGEST_KNOWN = 500;

function namesOf(names: string): Names {
  return {
    cues: cuesOf(names),
    hash: mixHash(1, (FIRST_CLASS.exec(names)?.[0] ?? '').slice(0, 60).replace(PLACE_IN_LIST, '')),
    italic: ITALIC_CLASS.test(names),
    bold: BOLD_CLASS.test(names),
    hidden: HIDDEN_CLASS.test(names),
    isNote: NOTE_CLASS.test(names),
    isName: names !== '' && !STYLE_CLASS.test(names),
    field: TITLE_CLASS.test(names) ? 'title' : JOURNAL_CLASS.test(names) ? 'journal' : undefined,
  };
}

/** Pages repeat a few names thousands of times, and so do the pages of a site. */
const readNames = cached(KNOWN_NAMES, namesOf, LONGEST_KNOWN);

/** How an element shows, as far as its own tag and attributes tell. What is `undefined` is inherited. */
export class ElementTraits implements Traits {
  role: Role;
  level: number | undefined;
  readonly type: string;
  readonly attrs: StartTag['attrs'];
  names = '';
  cues: number;
  /** Of the first class. */
  namesHash = 0;
  isBlock: boolean;
  isHidden = false;
  /** Whether its class says what it holds, and not how that is styled. */
  isNamed = false;
  isField = false;
  field: Traits['field'];
  isCoins = false;
  italic: boolean | undefined;
  bold: boolean | undefined;
  keepsLineBreaks: boolean | undefined;
  href: string | undefined;
  id: string | undefined;
  tooltip: string | undefined;
  property: string | undefined;
  dateTime: string | undefined;
  /** The `name` of an `a`. */
  anchorName: string | undefined;

  constructor({ tagName: tag, attrs }: StartTag) {
    this.type = tag;
    this.role = ROLES.get(tag) ?? 'other';
    this.level = this.role === 'heading' ? Number(tag[1]) : undefined;
    this.attrs = attrs;
    const meanings = MEANINGS.get(tag) ?? 0;
    this.cues = meanings & Meaning.cue ? readNames(tag).cues : 0;
    this.italic = meanings & Meaning.italic ? true : undefined;
    this.bold = meanings & Meaning.bold ? true : undefined;
    this.keepsLineBreaks = meanings & Meaning.preformatted ? true : undefined;
    let display = tag === 'noscript' ? 'none' : undefined;
    let computedDisplay: string | undefined;
    let href = tag === 'button' ? '' : undefined;
    for (let i = 0; i < attrs.length; i++) {
      const { name, value } = attrs[i];
      if (name !== 'id' && name !== 'name') href ??= '';
      if (name === 'class') display = this.applyClass(value) ? (display ?? 'none') : display;
      else if (name === 'id') this.applyId(value);
      else if (name === 'href') href = value;
      else if (name === 'name' && tag === 'a') this.anchorName = value;
      else if (name === 'title') this.tooltip = value;
      else if (name === 'role') this.applyRole(value);
      else if (name === 'itemprop' || name === 'epub:type') this.applyProperty(value);
      else if (name === 'rel' || name === 'property') this.property ??= value;
      else if (name === 'datetime') this.dateTime = value;
      else if (name === 'style') display = this.applyStyle(value) ?? display;
      else if (name === 'hidden') display = 'none';
      else if (name === 'data-refsift-display') computedDisplay = value;
    }
    display = computedDisplay ?? display;
    this.isHidden ||= display === 'none';
    this.isBlock =
      display === undefined || display === 'none' ? (meanings & Meaning.block) !== 0 : BLOCK_DISPLAY.test(display);
    if (tag === 'a' || tag === 'button') this.href = href?.trim();
  }

  /** Gives whether the class hides the element. */
  private applyClass(className: string): boolean {
    const names = readNames(className);
    this.names = className;
    this.cues |= names.cues;
    this.namesHash = names.hash;
    this.isNamed = names.isName;
    this.isField = names.isName && !STYLE_TAGS.has(this.type) && !PART_OF_WORD.has(this.type);
    this.field = names.field;
    if (names.isNote && this.role === 'other' && this.type !== 'a' && !((MEANINGS.get(this.type) ?? 0) & Meaning.block))
      this.role = 'note';
    this.isCoins = className.includes('Z3988');
    this.italic = names.italic || this.italic;
    this.bold = names.bold || this.bold;
    return names.hidden;
  }

  private applyProperty(property: string): void {
    this.property = property;
    this.cues |= readNames(property).cues;
  }

  private applyRole(role: string): void {
    this.cues |= readNames(role).cues;
    if (role !== 'heading' || this.role === 'heading') return;
    this.role = 'heading';
    this.level = ARIA_HEADING_LEVEL;
  }

  private applyId(id: string): void {
    this.id = id;
    this.cues |= readNames(id.replace(GENERATED_PART, ' ')).cues & ~Cue.unseen;
  }

  /** Gives the style's `display`. */
  private applyStyle(style: string): string | undefined {
    let display: string | undefined;
    for (let declaration; (declaration = DECLARATION.exec(style));) {
      const property = declaration[1].toLowerCase();
      const value = declaration[2].toLowerCase();
      if (property === 'display') display = value;
      else if (property === 'visibility' && value === 'hidden') this.isHidden = true;
      else if (property === 'font-style') this.italic = value !== 'normal';
      else if (property === 'font-weight') this.bold = BOLD_WEIGHT.test(value);
      else if (property === 'white-space') this.keepsLineBreaks = KEEPS_LINE_BREAKS.test(value);
    }
    return display;
  }
}
