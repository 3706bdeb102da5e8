import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { RefsiftError } from '../../../src/errors.js';
import { decodeHtml } from '../../../src/read/encoding/decode-html.js';
import { decodeText } from '../../../src/read/encoding/decode.js';

const GERMAN = 'Müller, Jürgen (2004): Größe und Maß. Köln: Böhlau, S. 12–19.';
const CZECH = 'Dvořák, Jiří. Příběhy českých měst. Brno, 1998.';
const RUSSIAN = 'Горелов С. И. Сушка зерна в северных районах. Москва: Наука, 1985.';
const CHINESE = '张明, 李华. 中国城市发展的历史研究. 北京: 人民出版社, 2005.';
const JAPANESE = '山田太郎「日本の都市とその歴史について」東京、2005年。';
const KOREAN = '김민수, 이영희. 한국 도시의 역사에 관한 연구. 서울: 한울, 2005.';

describe('decodeText', () => {
  it.each([
    ['utf8', GERMAN],
    ['utf16le', GERMAN],
    ['utf16be', RUSSIAN],
    ['utf16le', CHINESE],
    ['windows-1252', GERMAN],
    ['windows-1252', 'Growth at 10× the dose (±2·5 mg) – a trial'],
    ['macintosh', GERMAN],
    ['cp850', GERMAN.replace('–', '-')],
    ['windows-1250', CZECH],
    ['windows-1254', 'Yılmaz, Ayşe. Doğu şehirlerinin tarihi. İstanbul, 2001.'],
    ['windows-1251', RUSSIAN],
    ['koi8-r', RUSSIAN],
    ['cp866', RUSSIAN],
    ['windows-1253', 'Παπαδόπουλος, Νίκος. Η ιστορία των πόλεων της Ελλάδας. Αθήνα, 1999.'],
    ['gbk', CHINESE],
    ['big5', '張明, 李華. 臺灣城市發展的歷史研究. 臺北: 大學出版社, 2005.'],
    ['shift_jis', JAPANESE],
    ['euc-jp', JAPANESE],
    ['euc-kr', KOREAN],
  ])('reads unmarked %s', (encoding, text) => {
    expect(decodeText(iconv.encode(text, encoding))).toBe(text);
  });

  it.each(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'])(
    'reads %s and drops its byte-order mark',
    (encoding) => {
      expect(decodeText(iconv.encode(JAPANESE, encoding, { addBOM: true }))).toBe(JAPANESE);
    },
  );

  it('reads ISO-2022-JP', () => {
    expect(decodeText(Buffer.from('\x1b$BF|K\\\x1b(B 2005', 'latin1'))).toBe('日本 2005');
  });

  it('keeps UTF-8 that has a stray Western byte in it', () => {
    expect(decodeText(Buffer.concat([Buffer.from(CZECH), Buffer.from(' Zo\xeb', 'latin1')]))).toBe(`${CZECH} Zoë`);
  });

  it('names both readings when two code pages fit, and is silent when one does', () => {
    const doubts = [];
    decodeText(iconv.encode(CZECH, 'windows-1250'), (doubt) => doubts.push(doubt));
    expect(doubts).toEqual([]);
    expect(decodeText(iconv.encode('Peña, A.', 'latin1'), (doubt) => doubts.push(doubt))).toBe('Peña, A.');
    expect(doubts).toEqual([expect.stringMatching(/windows-1252 \("Peña"\).*windows-1250 \("Peńa"\).*UTF-8/)]);
  });

  it.each([
    ['%PDF-1.7\n', /a PDF/],
    ['\x89PNG\r\n\x1a\n', /PNG image/],
    ['\xff\xd8\xff\xe0', /JPEG image/],
    ['PK\x03\x04', /ZIP archive/],
    ['{\\rtf1\\ansi', /RTF/],
    ['\x1f\x8b\x08', /gzip/],
    ['\x7fELF\x02\x01\x01\0\0\0\0\0', /binary data/],
  ])('refuses %j by name', (start, message) => {
    expect(() => decodeText(Buffer.from(start, 'latin1'))).toThrow(message);
    expect(() => decodeHtml(Buffer.from(start, 'latin1'))).toThrow(message);
  });

  it('gives text or a RefsiftError for any bytes', () => {
    const decodes = (bytes) => {
      try {
        return typeof decodeText(bytes) === 'string';
      } catch (error) {
        return error instanceof RefsiftError;
      }
    };
    fc.assert(fc.property(fc.uint8Array({ maxLength: 60 }), decodes), { seed: 1, numRuns: 100 });
  });
});

describe('decodeHtml', () => {
  it.each([
    ['no declaration', '', undefined, 'utf8', GERMAN],
    ['no declaration', '', undefined, 'windows-1251', RUSSIAN],
    ['a wrong meta tag', '<meta charset="iso-8859-1">', undefined, 'utf8', CZECH],
    ['a wrong meta tag', '<meta charset="utf-8">', undefined, 'windows-1252', GERMAN],
    ['a wrong meta tag', '<meta charset="utf-16">', undefined, 'utf8', GERMAN],
    ['a wrong header', '', 'iso-8859-1', 'windows-1251', RUSSIAN],
    ['a wrong header and a right tag', '<meta charset=gb2312>', 'iso-8859-1', 'gbk', CHINESE],
    ['latin1 for Windows text', '', 'latin1', 'windows-1252', GERMAN],
    ['an unknown label', '', 'no-such-set', 'windows-1252', GERMAN],
    ['a tag in capitals', '<META CONTENT="text/html; CHARSET=windows-1250">', undefined, 'windows-1250', 'Toruń'],
    ['an XML declaration', '<?xml version="1.0" encoding="iso-8859-2"?>', undefined, 'iso-8859-2', 'Toruń'],
  ])('reads a page with %s', (_, head, header, encoding, text) => {
    const html = `${head}<p>${text}</p>`;
    expect(decodeHtml(iconv.encode(html, encoding), header)).toBe(html);
  });
});
