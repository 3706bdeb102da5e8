import { readdir, stat } from 'node:fs/promises';
import { sep } from 'node:path';
import { RefsiftError } from '../../src/errors.js';
import { fileProblem } from '../../src/file-problem.js';
import { FORMAT_START_BYTES, formatOf } from '../../src/read/file-format.js';
import { ByteReader, chunksOf } from './byte-reader.js';
import { looksLikeHtml } from './headers.js';
import { SAVED_ORIGIN } from './neighbours.js';
import { savedPages } from './saved-file.js';
import { failedInput, type Input, type SourcePage } from './source-page.js';

const PAGE_NAME = /\.(?:[sx]?html?|mht(?:ml)?|warc|pdf|docx|nxml)(?:\.gz)?$/i;
/** "article_files", in which a browser puts the frames and styles of "article.html". */
const COMPANION_SUFFIX = /[_.-](?:files|Dateien|fichiers|archivos|arquivos|bestanden)$/;
/** Word keeps a "~$" file beside each document that is open. */
const HIDDEN_NAME = /^(?:\.|~\$)/;
const DIGITS = /\d+/g;

/** Puts "page2" before "page10", the same way in every locale. */
function inNaturalOrder(names: readonly string[]): string[] {
  const keyed = names.map((name) => ({
    name,
    key: `${name.replace(DIGITS, (run) => run.padStart(16, '0'))}\0${name}`,
  }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ name }) => name);
}

/** A mirror of a site names its pages after their URLs, as in "view.php?id=7". Not every XML file is JATS. */
async function opensAsPage(path: string): Promise<boolean> {
  const file = new ByteReader(chunksOf(path));
  try {
    if (!(await stat(path)).isFile()) return false;
    const start = await file.peek(FORMAT_START_BYTES);
    const format = formatOf(start);
    return format ? format !== 'docx' : looksLikeHtml(start);
  } catch {
    return false;
  } finally {
    await file.close();
  }
}

function isCompanion(folder: string, names: ReadonlySet<string>): boolean {
  const page = folder.replace(COMPANION_SUFFIX, '');
  return page !== folder && (names.has(`${page}.html`) || names.has(`${page}.htm`));
}

/** A page's frames are inputs of the folder too, but for those in a companion folder or within an MHTML file. */
async function amongOthers(input: Input): Promise<SourcePage> {
  const page = await input.read();
  const isListed = (address: string): boolean =>
    address.startsWith(SAVED_ORIGIN) &&
    !address
      .split('/')
      .slice(-3, -1)
      .some((name) => COMPANION_SUFFIX.test(name));
  return { ...page, saved: page.saved && { ...page.saved, isListed } };
}

/** The pages in a folder and below it, by name. Hidden entries and links to folders are left out. */
export async function* folderPages(folder: string): AsyncGenerator<Input> {
  let entries;
  try {
    entries = await readdir(folder, { withFileTypes: true });
  } catch (cause) {
    return yield failedInput(folder, new RefsiftError('input', fileProblem(cause), { cause }));
  }
  const names = new Set(entries.map(({ name }) => name).filter((name) => !HIDDEN_NAME.test(name)));
  const folders = new Set(entries.filter((entry) => entry.isDirectory()).map(({ name }) => name));
  for (const name of inNaturalOrder([...names])) {
    const path = folder.endsWith(sep) ? folder + name : folder + sep + name;
    if (folders.has(name)) {
      if (!isCompanion(name, names)) yield* folderPages(path);
    } else if (PAGE_NAME.test(name) || (await opensAsPage(path))) {
      for await (const input of savedPages(path)) yield { ...input, read: () => amongOthers(input) };
    }
  }
}
