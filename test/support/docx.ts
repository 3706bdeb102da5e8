/** Writes small Word files. */
import { deflateRawSync } from 'node:zlib';

/** A ZIP archive without checksums. `statedSize` stands for the size of every entry. */
export function zipOf(files: Record<string, string | Buffer>, statedSize?: number): Buffer {
  const [entries, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const [name, content] of Object.entries(files)) {
    const packed = deflateRawSync(content);
    const facts = Buffer.alloc(26);
    facts.writeUInt16LE(8, 4);
    facts.writeUInt32LE(packed.length, 14);
    facts.writeUInt32LE(statedSize ?? Buffer.byteLength(content), 18);
    facts.writeUInt16LE(name.length, 22);
    const place = Buffer.alloc(14);
    place.writeUInt32LE(offset, 10);
    directory.push(Buffer.from('PK\x01\x02\0\0'), facts, place, Buffer.from(name));
    entries.push(Buffer.from('PK\x03\x04'), facts, Buffer.from(name), packed);
    offset += 30 + name.length + packed.length;
  }
  const end = Buffer.from('PK\x05\x06'.padEnd(22, '\0'));
  end.writeUInt16LE(directory.length / 4, 8);
  end.writeUInt16LE(directory.length / 4, 10);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...entries, ...directory, end]);
}

const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** "*Italic*" marks italics. */
export const runs = (text: string) =>
  text
    .split('*')
    .map((piece, i) => `<w:r>${i % 2 ? '<w:rPr><w:i/></w:rPr>' : ''}<w:t>${escape(piece)}</w:t></w:r>`)
    .join('');

export const paragraph = (content: string, properties = '') => `<w:p><w:pPr>${properties}</w:pPr>${content}</w:p>`;
export const heading = (text: string) => paragraph(runs(text), '<w:pStyle w:val="Heading1"/>');

const mark = (type: string) => `<w:r><w:fldChar w:fldCharType="${type}"/></w:r>`;
export const FIELD_END = mark('end');

/** Word cuts a long code into several runs. */
export function fieldStart(code: string): string {
  const pieces = code.match(/.{1,100}/g)!.map((piece) => `<w:r><w:instrText>${escape(piece)}</w:instrText></w:r>`);
  return mark('begin') + pieces.join('') + mark('separate');
}

/** `parts` are the contents of "footnotes", "styles" and the like. */
export function docxOf(body: string, parts: Record<string, string> = {}): Buffer {
  const namespace = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"';
  const files = Object.entries({ document: `<w:body>${body}</w:body>`, ...parts }).map(([name, content]) => [
    `word/${name}.xml`,
    `<?xml version="1.0" encoding="UTF-8"?><w:${name} ${namespace}>${content}</w:${name}>`,
  ]);
  return zipOf(Object.fromEntries(files));
}
