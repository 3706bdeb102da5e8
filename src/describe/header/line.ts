/** How a page shows a character, and what its elements' names say of it. Each is one bit. */
export const MARK = {
  bold: 1 << 0,
  italic: 1 << 1,
  link: 1 << 2,
  title: 1 << 3,
  author: 1 << 4,
  affiliation: 1 << 5,
  date: 1 << 6,
  abstract: 1 << 7,
  margin: 1 << 8,
  superscript: 1 << 9,
  /** The first character of an element. */
  opening: 1 << 10,
} as const;

/** What a web page tells of a line, and plain text does not. */
export interface Typography {
  /** The type of the group that holds it: "h1", "p", "li"… */
  type: string;
  isHeading: boolean;
  /** The font's size, where 1 is that of the page's running text. */
  size: number;
  /** Whether it stands in the same element as the line before. */
  continues: boolean;
  /** The share of the page's `title` that it repeats. */
  echo: number;
  /** The `MARK` bits of each character. */
  marks: Uint16Array;
}

/** A line at the top of a paper. On a web page, a whole paragraph is one line. */
export interface Line {
  text: string;
  typography?: Typography;
}
