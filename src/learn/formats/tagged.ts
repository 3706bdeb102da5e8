import { decodeHTMLStrict } from 'entities';
import { LineError, STYLE_TAGS, type FileEntry, type Piece } from './entry.js';

/** "<author>" or "</title:j>", but not "<http://example.org>" or "<www.example.org>". */
const TAG = /<(\/?\p{L}[\p{L}\p{N}_:-]{0,59})>/u;

/** Cora's format: a reference on each line, as in `<author> A. Lee. </author> <title> Tides. </title>`. */
export function readTagged(text: string): FileEntry[] {
  return text
    .split('\n')
    .flatMap((content, index) =>
      /^\s*(?:#|$)/.test(content) ? [] : [{ line: index + 1, pieces: piecesOf(content, index + 1) }],
    );
}

function piecesOf(content: string, line: number): Piece[] {
  const pieces: Piece[] = [{ text: '' }];
  content.split(TAG).forEach((part, index) => {
    const piece = pieces[pieces.length - 1];
    if (index % 2 === 0) {
      piece.text += decodeHTMLStrict(part);
      return;
    }
    const name = part.replace('/', '');
    const isClosing = name !== part;
    if (STYLE_TAGS.has(name)) return;
    if (isClosing && piece.label === undefined) throw new LineError(line, `<${part}> closes nothing`);
    if (piece.label !== undefined && part !== `/${piece.label}`) {
      throw new LineError(line, `<${piece.label}> is not closed before <${part}>`);
    }
    pieces.push({ text: '', label: isClosing ? undefined : name });
  });
  const { label } = pieces[pieces.length - 1];
  if (label !== undefined) throw new LineError(line, `<${label}> is not closed on its line`);
  if (pieces.length === 1) throw new LineError(line, 'the line has no tags; begin it with # if it is a comment');
  return pieces;
}
