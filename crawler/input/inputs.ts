import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { RefsiftError } from '../../src/errors.js';
import { redact } from '../fetch/redact.js';
import type { Downloader } from './downloader.js';
import { folderPages } from './folder.js';
import { savedPages } from './saved-file.js';
import { failedInput, isWebUrl, type Input } from './source-page.js';

const SCHEME = /^[a-z][a-z0-9+.-]+:\/\//i;
/** "www.example.org/article" or "example.org/article" */
const URL_WITHOUT_SCHEME = /^www\.|^[a-z0-9.-]{1,200}\.[a-z]{2,10}\//i;
/** "10.1000/182" or "doi:10.1000/182" */
const DOI = /^(?:doi:)?(?<doi>10\.\d{4,9}\/.+)/i;

/** What the user probably meant by an argument that is no file. */
function hintFor(argument: string): string | undefined {
  if (SCHEME.test(argument)) return 'only http and https URLs can be fetched';
  const doi = DOI.exec(argument)?.groups?.doi;
  if (doi) return `no such file or folder; for a DOI, write https://doi.org/${doi}`;
  return URL_WITHOUT_SCHEME.test(argument) ? 'no such file or folder; a URL must start with https://' : undefined;
}

function kindOf(path: string): 'folder' | 'file' | 'missing' {
  try {
    return statSync(path).isDirectory() ? 'folder' : 'file';
  } catch {
    return 'missing';
  }
}

function pathOf(argument: string): string {
  try {
    return argument.startsWith('file://') ? fileURLToPath(argument) : argument;
  } catch {
    return argument;
  }
}

async function* localPages(argument: string): AsyncGenerator<Input> {
  const path = pathOf(argument);
  const kind = path === '-' ? 'file' : kindOf(path);
  const hint = kind === 'missing' ? hintFor(path) : undefined;
  if (hint) return yield failedInput(redact(argument), new RefsiftError('input', hint));
  let count = 0;
  for await (const input of kind === 'folder' ? folderPages(path) : savedPages(path)) {
    count++;
    yield input.source === path ? { ...input, source: argument } : input;
  }
  if (count === 0)
    yield failedInput(
      argument,
      new RefsiftError('input', 'the folder holds no HTML page, PDF, Word file, JATS or archive'),
    );
}

/** The pages that URLs, files, folders and "-" stand for, in order. A fault becomes an input that fails to read. */
export async function* listInputs(
  args: readonly string[],
  downloader?: Pick<Downloader, 'download'>,
): AsyncGenerator<Input> {
  for (const argument of args) {
    if (downloader && isWebUrl(argument)) yield { source: redact(argument), read: () => downloader.download(argument) };
    else yield* localPages(argument);
  }
}
