/** A stretch of a reference, with its label if it has one. */
export interface Piece {
  text: string;
  label?: string;
}

/** A reference as a file gives it, before its spacing is evened out. */
export interface FileEntry {
  line: number;
  pieces: Piece[];
  doc?: string;
}

/** A fault in a training file, whose name the reader does not know. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Elements that set text in a style, and are no labels. */
export const STYLE_TAGS = new Set(['i', 'b', 'em', 'strong', 'italic', 'bold', 'sub', 'sup', 'hi']);
