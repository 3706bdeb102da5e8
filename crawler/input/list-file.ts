import { tidy } from '../../src/read/list/lines.js';
import { splitList, type SplitMode } from '../../src/read/list/split.js';
import { decodeText } from '../../src/read/encoding/decode.js';
import { ByteReader, contentOf, tooLarge } from './byte-reader.js';

/** About 5,000 references. A longer list is parsed a stretch at a time, so that memory stays level. */
const STRETCH_BYTES = 2 ** 20;
/** For what cannot be cut: one line, or a file in UTF-16. */
const MAX_UNCUT_BYTES = 2 ** 27;
/** Enough lines for the splitter to see how the list is laid out. */
const TAIL_LINES = 200;
const AFTER_LINE_BREAK = /(?<=\n|\r(?!\n))/;

function withoutSpace(text: string): string {
  return tidy(text.normalize('NFC')).replaceAll(' ', '');
}

/** Where the last entry starts, since its lines may go on in the next stretch. */
function lastEntryStart(text: string): number {
  const lines = text
    .slice(-TAIL_LINES * 200)
    .split(AFTER_LINE_BREAK)
    .slice(1)
    .slice(-TAIL_LINES);
  const opening = withoutSpace(splitList(lines.join(''), 'auto').at(-1)?.text ?? '').slice(0, 16);
  const index = lines.findLastIndex((line) => withoutSpace(line).includes(opening));
  return index < 0 ? text.length : text.length - lines.slice(index).join('').length;
}

async function readLines(file: ByteReader, stretchBytes: number): Promise<Buffer> {
  for (let size = stretchBytes; size <= MAX_UNCUT_BYTES; size *= 2) {
    const bytes = await file.peek(size);
    if (bytes.length < size) return file.read(size);
    const end = bytes.lastIndexOf('\n') + 1 || bytes.lastIndexOf('\r') + 1;
    if (end > 0) return file.read(end);
  }
  throw tooLarge(MAX_UNCUT_BYTES);
}

/** The text of a list in a file, or on standard input for "-", in stretches that hold whole entries. */
export async function* listStretches(
  path: string,
  split: SplitMode,
  onDoubt: (message: string) => void,
  stretchBytes: number = STRETCH_BYTES,
): AsyncGenerator<string> {
  const file = new ByteReader(contentOf(path, STRETCH_BYTES));
  try {
    const isWide = (await file.peek(4096)).includes(0);
    if (isWide) return yield decodeText(await file.readAll(MAX_UNCUT_BYTES), onDoubt);
    for (let carried = ''; ;) {
      const text = carried + decodeText(await readLines(file, stretchBytes), onDoubt);
      if ((await file.peek(1)).length === 0) return yield text;
      const end = split === 'lines' ? text.length : lastEntryStart(text);
      carried = text.slice(end);
      yield text.slice(0, end);
    }
  } finally {
    await file.close();
  }
}
