import type { Labelling } from '../label/labeller.js';
import type { StyledText } from '../reference.js';
import type { Range } from './range.js';
import type { Statement } from './statement.js';

/** An item of a bibliography. */
export interface Entry {
  /** Its text, without the marker and the look-up links. */
  entry: StyledText;
  /** Its number or key, or an empty string. */
  marker: string;
  /** The heading that it stands under, or an empty string. */
  section: string;
  /** What the markup states of it. */
  statement: Statement;
  /** Where it is printed. Nothing if only the metadata holds it. */
  place?: EntryPlace;
  /** Whether its text is made from `statement`, and so needs no parsing. */
  isStated?: boolean;
  /** What the shipped parser's first pass has already made of the text. */
  labelling?: Labelling;
}

/** Its range is the list item that holds the entry and no other, with its links and anchors. */
export interface EntryPlace extends Range {
  /** The lines that its text is taken from. */
  lines: readonly Range[];
  /** Equal for the entries of one list, whatever subheadings part it. */
  list: number;
}
