import { foreignContent, html, InsertionMode, Parser, Token, TokenizerMode } from 'parse5';
import type { Name } from './names.js';
import { NO_ATTRIBUTES, type Tag } from './tags.js';
import { createTree, DomText, insert, insertText, type DomElement, type TreeTypes } from './tree.js';

const { TAG_ID, NS } = html;
const { TokenType } = Token;

/** How the standard treats a start tag in the body. */
type Rule =
  'inline' | 'formatting' | 'void' | 'button' | 'block' | 'heading' | 'item' | 'foreign' | 'mathText' | 'other';

const RULE_TAGS: Record<Exclude<Rule, 'other'>, string> = {
  inline: 'span sub sup label var ruby noscript',
  formatting: 'a b big code em font i s small strike strong tt u',
  void: 'br img input wbr area meta link',
  button: 'button',
  block:
    'address article aside blockquote center details div dl fieldset figcaption figure footer header main nav ol p ' +
    'section summary ul',
  heading: 'h1 h2 h3 h4 h5 h6',
  item: 'li dd dt',
  foreign: 'svg math',
  mathText: 'mi mn mo ms mtext',
};

const RULES = Array.from({ length: Object.keys(TAG_ID).length }, (): Rule => 'other');
RULES[TAG_ID.UNKNOWN] = 'inline';
for (const [rule, names] of Object.entries(RULE_TAGS)) {
  for (const name of names.split(' ')) RULES[html.getTagID(name)] = rule as Rule;
}

const LEADING_SPACE = /^[ \t\n\f]*/;
/** What follows "<!DOCTYPE" in `html PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://…"`. */
const DOCTYPE = /^\s?(\S+)(?: (public|system) ?(["'])(.*?)\3(?: ?(["'])(.*?)\5)?)? ?(.?)/i;

function tagToken(
  type: Token.TagToken['type'],
  name: Name,
  attrs = NO_ATTRIBUTES,
  selfClosing = false,
): Token.TagToken {
  return { type, tagName: name.text, tagID: name.id, selfClosing, ackSelfClosing: false, attrs, location: null };
}

/** parse5's tree construction, with short cuts for well-nested tags. All else is left to its rules. */
export class TreeBuilder extends Parser<TreeTypes> {
  /** Whether the short cuts hold: in the body or a cell, with nothing left to mend. */
  private isOrderly = false;

  constructor() {
    super({ treeAdapter: createTree(), scriptingEnabled: false });
    // parse5 adds this field at the first MathML annotation, which would give builders two shapes.
    this['annotationXmlIntegrationPoints'] = undefined;
  }

  text(chars: string): void {
    if (chars === '') return;
    if (this.isOrderly) return insertText(this.current, chars);
    // Tables and the head treat leading white space apart; after a first word it is all the same.
    const [space] = LEADING_SPACE.exec(chars) ?? [''];
    const words = chars.slice(space.length);
    if (!words && this.isBetweenParts()) return insertText(this.current, space);
    if (space) this.hand({ type: TokenType.WHITESPACE_CHARACTER, chars: space, location: null });
    if (words) this.hand({ type: TokenType.CHARACTER, chars: words, location: null });
  }

  startTag(tag: Tag): void {
    const { name, attrs } = tag;
    const rule = RULES[name.id];
    const namespace = this.isOrderly ? this.namespaceOf(rule, name) : undefined;
    if (!namespace) {
      if (this.startInPlace(tag)) return;
      // The parser renames the attributes of SVG and MathML in place, and other elements may share them.
      const isForeign = this.currentNotInHTML || rule === 'foreign';
      return this.hand(
        tagToken(TokenType.START_TAG, name, isForeign ? structuredClone(attrs) : attrs, tag.selfClosing),
      );
    }
    const element = this.add(tag, namespace);
    if (namespace === NS.HTML ? rule !== 'void' : !tag.selfClosing) this.openElements.push(element, name.id);
    if (rule === 'formatting' && namespace === NS.HTML)
      this.activeFormattingElements.pushElement(element, tagToken(TokenType.START_TAG, name, attrs));
  }

  endTag(name: Name): void {
    if (this.isOrderly && this.current.tagName === name.text) {
      const rule = this.currentNotInHTML ? 'foreign' : RULES[name.id];
      if (rule === 'formatting' ? this.endFormatting() : rule !== 'other') return this.openElements.pop();
    }
    if (!this.endInPlace(name)) this.hand(tagToken(TokenType.END_TAG, name));
  }

  /** Ends the element that has just started, whatever it may hold. */
  closeEmpty(name: Name): void {
    this.tokenizer.state = TokenizerMode.DATA;
    if (!this.currentNotInHTML) this.endTag(name);
  }

  comment(): void {
    if (this.isOrderly) return insert(this.current, new DomText(''));
    this.hand({ type: TokenType.COMMENT, data: '', location: null });
  }

  /** The document's type decides whether a table ends a paragraph. */
  doctype(declared: string): void {
    const [, name, keyword, , first, , second, rest] = DOCTYPE.exec(declared.slice(0, 500).replace(/\s+/g, ' ')) ?? [];
    const isPublic = keyword?.toLowerCase() === 'public';
    this.hand({
      type: TokenType.DOCTYPE,
      name: name?.toLowerCase() ?? null,
      publicId: isPublic ? first : null,
      systemId: (isPublic ? second : first) ?? null,
      forceQuirks: rest !== '' && (isPublic ? second : first) === undefined,
      location: null,
    });
  }

  finish(): DomElement {
    this.hand({ type: TokenType.EOF, location: null });
    let root = this.document.first;
    while (root?.tagName === null) root = root.next;
    // The parser always makes a root element.
    return root as DomElement;
  }

  private get current(): DomElement {
    return this.openElements.current as DomElement;
  }

  private add({ name, attrs, serial }: Tag, namespace: html.NS): DomElement {
    const element = this.treeAdapter.createElement(name.text, namespace, attrs);
    element.serial = serial;
    insert(this.current, element);
    return element;
  }

  /** Takes a cell in its row, a row in its table's body, and `meta` or `link` in the head. */
  private startInPlace(tag: Tag): boolean {
    const { id } = tag.name;
    if (!this.isBetweenParts()) return false;
    const mode = this.insertionMode;
    const isCell = mode === InsertionMode.IN_ROW && (id === TAG_ID.TD || id === TAG_ID.TH);
    const isRow = mode === InsertionMode.IN_TABLE_BODY && id === TAG_ID.TR;
    const isMeta = mode === InsertionMode.IN_HEAD && (id === TAG_ID.META || id === TAG_ID.LINK);
    if (!isCell && !isRow && !isMeta) return false;
    const element = this.add(tag, NS.HTML);
    if (isMeta) return true;
    this.openElements.push(element, id);
    this.insertionMode = isCell ? InsertionMode.IN_CELL : InsertionMode.IN_ROW;
    if (isCell) this.activeFormattingElements.insertMarker();
    this.isOrderly = isCell;
    return true;
  }

  /** Ends a cell or a row in which nothing is left open. */
  private endInPlace({ id }: Name): boolean {
    if (id !== this.openElements.currentTagId || this.currentNotInHTML) return false;
    const isCell = this.insertionMode === InsertionMode.IN_CELL && (id === TAG_ID.TD || id === TAG_ID.TH);
    if (!isCell && !(this.insertionMode === InsertionMode.IN_ROW && id === TAG_ID.TR)) return false;
    this.openElements.pop();
    if (isCell) this.activeFormattingElements.clearToLastMarker();
    this.insertionMode = isCell ? InsertionMode.IN_ROW : InsertionMode.IN_TABLE_BODY;
    this.isOrderly = false;
    return true;
  }

  /** Whether the next node goes straight into the head, a row or a table's body. They keep white space, but no words. */
  private isBetweenParts(): boolean {
    if (this.currentNotInHTML) return false;
    const mode = this.insertionMode;
    const id = this.openElements.currentTagId;
    return (
      mode === InsertionMode.IN_HEAD ||
      (mode === InsertionMode.IN_ROW && id === TAG_ID.TR) ||
      (mode === InsertionMode.IN_TABLE_BODY && id === TAG_ID.TBODY)
    );
  }

  /** The namespace of an element that can simply be added to the current one, or nothing if there is more to do. */
  private namespaceOf(rule: Rule, name: Name): html.NS | undefined {
    if (this.currentNotInHTML) {
      const isOrdinary = name.id === TAG_ID.UNKNOWN || rule === 'mathText';
      const isRenamed = foreignContent.SVG_TAG_NAMES_ADJUSTMENT_MAP.has(name.text);
      return this.tokenizer.inForeignNode && isOrdinary && !isRenamed ? this.current.namespace : undefined;
    }
    if (rule === 'foreign') return name.id === TAG_ID.SVG ? NS.SVG : NS.MATHML;
    return this.closesNothing(rule, name) ? NS.HTML : undefined;
  }

  /** Takes the current element off the list of open formatting, if it is the last there. */
  private endFormatting(): boolean {
    const { newest } = this.activeFormattingElements;
    const isLast = newest !== null && 'element' in newest && newest.element === this.current;
    if (isLast) this.activeFormattingElements.removeEntry(newest);
    return isLast;
  }

  private closesNothing(rule: Rule, { id }: Name): boolean {
    if (rule === 'inline' || rule === 'void' || rule === 'mathText') return true;
    if (rule === 'formatting')
      return id !== TAG_ID.A || !this.activeFormattingElements.getElementEntryInScopeWithTagName('a');
    if (rule === 'button') return !this.openElements.hasInScope(TAG_ID.BUTTON);
    const parent = this.openElements.currentTagId ?? TAG_ID.UNKNOWN;
    if (rule === 'other' || (rule === 'heading' && RULES[parent] === 'heading')) return false;
    if (rule === 'item' && parent !== TAG_ID.UL && parent !== TAG_ID.OL && parent !== TAG_ID.DL) return false;
    return !this.openElements.hasInButtonScope(TAG_ID.P);
  }

  private hand(token: Token.Token): void {
    if (token.type === TokenType.START_TAG) this.onStartTag(token);
    else this._processToken(token);
    const { newest } = this.activeFormattingElements;
    this.isOrderly =
      (this.insertionMode === InsertionMode.IN_BODY || this.insertionMode === InsertionMode.IN_CELL) &&
      !(this.framesetOk || this.skipNextNewLine) &&
      (newest === null || !('element' in newest) || this.openElements.contains(newest.element));
  }
}
