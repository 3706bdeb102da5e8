/** Writes a `Document` for the formats that come as paragraphs of styled text: PDF, Word and JATS. */
import { DocumentBuilder } from '../document/builder.js';
import type { Document, Place } from '../document/document.js';
import { Group, mixHash, type Role, type Traits } from '../document/group.js';

export interface Style {
  italic?: boolean;
  bold?: boolean;
  isRaised?: boolean;
  href?: string;
}

/** The models have learnt from web pages, so groups take the types that they would have there. */
const TYPES: Partial<Record<Role, string>> = {
  body: 'body',
  paragraph: 'p',
  list: 'ul',
  item: 'li',
  note: 'li',
  row: 'tr',
};

export class DocumentWriter {
  private readonly builder = new DocumentBuilder();
  private readonly open: Group[] = [];

  constructor() {
    this.enter('body');
  }

  /** Opens a group that starts a line of its own. */
  enter(role: Role, own: Partial<Traits> = {}): Group {
    const { names = '', level } = own;
    const type = level ? `h${level}` : (TYPES[role] ?? 'div');
    return this.push({ role, type, names, namesHash: mixHash(1, names), cues: 0, isBlock: true, ...own });
  }

  leave(): void {
    const group = this.open.pop();
    if (group) this.builder.leave(group);
  }

  write(text: string, { italic, bold, isRaised, href }: Style = {}, place?: Place): void {
    const isStyled = italic || bold || isRaised || href !== undefined;
    if (isStyled) {
      const [role, type] = isRaised ? (['superscript', 'sup'] as const) : (['other', href ? 'a' : 'span'] as const);
      this.push({ role, type, names: '', namesHash: 0, cues: 0, isBlock: false, italic, bold, href });
    }
    this.builder.write(text, this.open[this.open.length - 1], place);
    if (isStyled) this.leave();
  }

  breakLine(): void {
    this.builder.breakLine();
  }

  /** Lets links to "#name" lead to the innermost open group. */
  addAnchor(name: string): void {
    this.builder.addAnchor(name, this.open[this.open.length - 1]);
  }

  finish(): Document {
    while (this.open.length > 0) this.leave();
    return this.builder.finish();
  }

  private push(traits: Traits): Group {
    const group = new Group(traits, this.open.at(-1));
    this.builder.enter(group);
    this.open.push(group);
    return group;
  }
}
