/** The XML parts of a Word file, which is a ZIP archive. */
import { posix } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import yauzl, { type Entry, type Options, type ZipFile } from 'yauzl';
import { RefsiftError } from '../../errors.js';
import { asBuffer } from '../encoding/binary.js';
import { decodeText } from '../encoding/decode.js';
import { elementsOf, parseXml, type XmlElement } from '../xml.js';

export interface Part {
  root: XmlElement;
  /** The addresses of its hyperlinks, by their ids. */
  links: Map<string | undefined, string>;
}

export interface WordPackage {
  main: Part;
  footnotes?: Part;
  endnotes?: Part;
  styles?: Part;
  numbering?: Part;
}

/** For all parts together. A book of 1,000 pages has about 30 MB. Pictures are not unpacked. */
const MAX_UNPACKED_BYTES = 100 * 2 ** 20;

const openZip = promisify<Buffer, Options, ZipFile>(yauzl.fromBuffer);

function entriesOf(zip: ZipFile): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  return new Promise((resolve, reject) => {
    zip.on('entry', (entry: Entry) => entries.set(entry.fileName.toLowerCase(), entry));
    zip.on('end', () => resolve(entries)).on('error', reject);
  });
}

class Archive {
  private unpacked = 0;

  constructor(
    private readonly zip: ZipFile,
    private readonly entries: Map<string, Entry>,
  ) {}

  async xml(path: string): Promise<XmlElement | undefined> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) return undefined;
    if (entry.isEncrypted()) throw new RefsiftError('input', 'the ZIP archive needs a password');
    // yauzl stops an entry that unpacks to more than it states.
    if ((this.unpacked += entry.uncompressedSize) > MAX_UNPACKED_BYTES) {
      throw new RefsiftError('limit', `the Word file unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 20} MB of text`);
    }
    const stream = await promisify<Entry, NodeJS.ReadableStream>(this.zip.openReadStream.bind(this.zip))(entry);
    return parseXml(decodeText(await buffer(stream)), 'the Word file');
  }

  async relationsOf(path: string): Promise<XmlElement['attributes'][]> {
    const relations = await this.xml(posix.join(posix.dirname(path), '_rels', `${posix.basename(path)}.rels`));
    return elementsOf(relations).map(({ attributes }) => attributes);
  }

  async part(path: string): Promise<Part | undefined> {
    const root = await this.xml(path);
    if (!root) return undefined;
    return { root, links: new Map((await this.relationsOf(path)).map(({ Id, Target = '' }) => [Id, Target])) };
  }

  /** The path of the part that another names as its "styles", say. */
  async pathOf(type: string, from: string, usual: string): Promise<string> {
    const target = (await this.relationsOf(from)).find(({ Type }) => Type?.endsWith(`/${type}`))?.Target ?? usual;
    return posix.resolve('/', posix.dirname(from), target).slice(1);
  }
}

async function readParts(archive: Archive): Promise<WordPackage> {
  const path = await archive.pathOf('officeDocument', '', 'word/document.xml');
  const main = await archive.part(path);
  if (main?.root.name !== 'document') {
    throw new RefsiftError('input', 'this is a ZIP archive (such as .odt, .epub or .xlsx), not a Word file');
  }
  const parts: WordPackage = { main };
  for (const type of ['footnotes', 'endnotes', 'styles', 'numbering'] as const) {
    parts[type] = await archive.part(await archive.pathOf(type, path, `${type}.xml`));
  }
  return parts;
}

export async function readPackage(bytes: Uint8Array): Promise<WordPackage> {
  try {
    const zip = await openZip(asBuffer(bytes), {});
    return await readParts(new Archive(zip, await entriesOf(zip)));
  } catch (cause) {
    if (cause instanceof RefsiftError) throw cause;
    throw new RefsiftError('input', 'the Word file or ZIP archive is damaged or cut short', { cause });
  }
}
