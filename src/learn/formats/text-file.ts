import { readFileSync } from 'node:fs';
import { messageOf, RefsiftError } from '../../errors.js';
import { fileProblem } from '../../file-problem.js';
import { decodeHtml } from '../../read/encoding/decode-html.js';

type Warn = (message: string) => void;

export function readTextFile(path: string, onWarning?: Warn): string {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (cause) {
    throw new RefsiftError('training-data', `${path}: ${fileProblem(cause)}`, { cause });
  }
  return textOfFile(bytes, path, onWarning);
}

/** A file's text, in whatever encoding it was saved or declares, with "\n" for every line ending. */
export function textOfFile(bytes: Uint8Array, name: string, onWarning?: Warn): string {
  try {
    const text = decodeHtml(bytes, undefined, (doubt) => onWarning?.(`${name}: ${doubt}`));
    // Files that were joined end to end keep their byte-order marks.
    return text.replace(/\r\r\n|\r\n?/g, '\n').replaceAll('\n\ufeff', '\n');
  } catch (cause) {
    throw new RefsiftError('training-data', `${name}: ${messageOf(cause)}`, { cause });
  }
}
