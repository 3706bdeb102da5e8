import { cached } from '../../bounded-cache.js';
import { mixHash } from './boxes.js';
import { Cue, cuesOf } from './cues.js';
import type { Written } from './dom.js';

/** What a tag means by itself. Each is one bit. */
const Trait = { block: 1, italic: 2, bold: 4, preformatted: 8, cue: 16 } as const;

const TRAIT_TAGS: Record<keyof typeof Trait, string> = {
  block:
    'address article aside blockquote body caption center dd details dialog dir div dl dt fieldset figcaption figure ' +
    'footer form h1 h2 h3 h4 h5 h6 header hgroup hr html legend li listing main menu nav ol p plaintext pre section ' +
    'summary table tbody td tfoot th thead tr ul xmp',
  italic: 'i em',
  bold: 'b strong',
  preformatted: 'pre listing plaintext xmp',
  cue: 'nav aside footer header figure figcaption dialog cite',
};

const TRAITS = new Map<string, number>();
for (const [trait, tags] of Object.entries(TRAIT_TAGS)) {
  for (const tag of tags.split(' ')) TRAITS.set(tag, (TRAITS.get(tag) ?? 0) | Trait[trait as keyof typeof Trait]);
}

/** The declarations of a `style` attribute that bear on the text, such as "font-style: italic". */
const DECLARATION = /(?:^|[;\s])(display|visibility|font-style|font-weight|white-space)\s{0,9}:\s{0,9}([\w-]{1,20})/gi;
const BLOCK_DISPLAY = /^(?:block|flex|grid|list-item|flow-root|table)/;
const BOLD_WEIGHT = /^(?:bold|[6-9]00)/;
const KEEPS_LINE_BREAKS = /^(?:pre|break-spaces)/;
const ITALIC_CLASS = /(?:^|[\s_-])italics?(?:$|\s)/i;
const BOLD_CLASS = /(?:^|[\s_-])bold(?:$|\s)/i;
const HIDDEN_CLASS = /(?:^|\s)hidden(?:$|\s)/;
/** Classes that style and do not name: "c12" of a word processor, "smallcaps". */
const STYLE_CLASS = /^(?:[a-z]{0,4}\d+|spelle|grame)\b|caps|\bsc\b|italic|bold|font|char/i;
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
  isName: boolean;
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
    isName: names !== '' && !STYLE_CLASS.test(names),
  };
}

/** Pages repeat a few names thousands of times, and so do the pages of a site. */
const readNames = cached(KNOWN_NAMES, namesOf, LONGEST_KNOWN);

/** How an element shows, as far as its own tag and attributes tell. What is `undefined` is inherited. */
export class Look implements Written {
  readonly tagName: string;
  readonly attrs: Written['attrs'];
  className = '';
  cues: number;
  /** Of the first class. */
  classHash = 0;
  isBlock: boolean;
  isHidden = false;
  /** Whether its class says what it holds, and not how that is styled. */
  isNamed = false;
  isCoins = false;
  italic: boolean | undefined;
  bold: boolean | undefined;
  keepsLineBreaks: boolean | undefined;
  /** Set for a link or a button. */
  href: string | undefined;
  id: string | undefined;
  /** The `name` of an `a`. */
  anchorName: string | undefined;

  constructor({ tagName: tag, attrs }: Written) {
    this.tagName = tag;
    this.attrs = attrs;
    const traits = TRAITS.get(tag) ?? 0;
    this.cues = traits & Trait.cue ? readNames(tag).cues : 0;
    this.italic = traits & Trait.italic ? true : undefined;
    this.bold = traits & Trait.bold ? true : undefined;
    this.keepsLineBreaks = traits & Trait.preformatted ? true : undefined;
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
      else if (name === 'role' || name === 'itemprop' || name === 'epub:type') this.cues |= readNames(value).cues;
      else if (name === 'style') display = this.applyStyle(value) ?? display;
      else if (name === 'hidden') display = 'none';
      else if (name === 'data-refsift-display') computedDisplay = value;
    }
    display = computedDisplay ?? display;
    this.isHidden ||= display === 'none';
    this.isBlock =
      display === undefined || display === 'none' ? (traits & Trait.block) !== 0 : BLOCK_DISPLAY.test(display);
    if (tag === 'a' || tag === 'button') this.href = href?.trim();
  }

  /** Gives whether the class hides the element. */
  private applyClass(className: string): boolean {
    const names = readNames(className);
    this.className = className;
    this.cues |= names.cues;
    this.classHash = names.hash;
    this.isNamed = names.isName;
    this.isCoins = className.includes('Z3988');
    this.italic = names.italic || this.italic;
    this.bold = names.bold || this.bold;
    return names.hidden;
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
