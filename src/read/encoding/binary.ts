import { RefsiftError } from '../../errors.js';

/** How files that are not text begin, read one character a byte. */
const SIGNATURES: readonly (readonly [kind: string, start: RegExp])[] = [
  ['a PDF', /^\s{0,16}%PDF-\d/],
  ['a PNG image', /^\x89PNG/],
  ['a JPEG image', /^\xff\xd8\xff/],
  ['a GIF image', /^GIF8[79]a/],
  ['a WebP image', /^RIFF.{4}WEBP/s],
  ['a TIFF image', /^(?:II\*\0|MM\0\*)/],
  ['a BMP image', /^BM.{4}\0{4}/s],
  ['an AVIF or HEIC image', /^\0.{3}ftyp(?:avif|hei[cx]|mif1)/s],
  ['a ZIP archive (such as .docx, .odt or .epub)', /^PK\cC\cD/],
  ['an Office document (.doc or .xls)', /^\xd0\xcf\cQ\xe0/],
  ['an RTF document', /^\{\\rtf1/],
  ['a gzip archive', /^[^ -\xff]\x8b/],
  ['a PostScript document', /^%!PS/],
];

const SAMPLE_LENGTH = 4096;
const TOLERATED_CONTROLS = 2;
const TOLERATED_CONTROL_SHARE = 0.02;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function refuseKnownFormats(bytes: Uint8Array): void {
  const start = asBuffer(bytes).toString('latin1', 0, 32);
  const kind = SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
  if (kind) throw new RefsiftError('input', `this is ${kind}, not HTML or plain text`);
}

/** Text has almost no control codes but white space and escape; compressed or random data has one in ten. */
export function refuseControlCodes(length: number, codeAt: (index: number) => number): void {
  const sampled = Math.min(length, SAMPLE_LENGTH);
  let controls = 0;
  for (let i = 0; i < sampled; i++) {
    const code = codeAt(i);
    if (code < 9 || (code > 13 && code < 32 && code !== 27)) controls++;
  }
  if (controls > TOLERATED_CONTROLS && controls > sampled * TOLERATED_CONTROL_SHARE) {
    throw new RefsiftError('input', 'this is binary data, not HTML or plain text');
  }
}
