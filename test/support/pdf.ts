/** Writes small PDFs, in the standard Courier fonts: every character is 0.6 of the font size wide. */
import { deflateSync } from 'node:zlib';
import iconv from 'iconv-lite';

export interface Drawn {
  /** "*Italic*" and "^raised^" mark styles. */
  text: string;
  /** In points from the top left corner of an A4 page. */
  x: number;
  y: number;
  size?: number;
  bold?: boolean;
  /** In degrees, anticlockwise. */
  angle?: number;
  /** An address, or a page's index and a height on it. */
  link?: string | [number, number];
}

/** A page's text, or its content stream as it is. */
export type TestPage = Drawn[] | string | Buffer;

const HEIGHT = 842;
const FONTS = ['Courier', 'Courier-Oblique', 'Courier-Bold'];
const FIRST_PAGE = 3;

export const SCANNED_PAGE = 'q 595 0 0 842 0 0 cm BI /W 1 /H 1 /BPC 8 /CS /G ID x EI Q';

function operatorsOf({ text, x, y, size = 9, bold, angle = 0 }: Drawn): string {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Number(of((angle * Math.PI) / 180).toFixed(4)));
  const shown = text.split(/(\*[^*]+\*|\^[^^]+\^)/).map((piece, i) => {
    const mark = i % 2 === 1 ? piece[0] : '';
    const hex = iconv.encode(mark ? piece.slice(1, -1) : piece, 'win1252').toString('hex');
    const font = `/F${bold ? 2 : Number(mark === '*')} ${mark === '^' ? 0.65 * size : size} Tf`;
    const move = piece === '' || mark !== '^' ? '0' : `${0.35 * size}`;
    return `${font} ${move} Ts <${hex}> Tj`;
  });
  return `BT ${cos} ${sin} ${-sin} ${cos} ${x} ${HEIGHT - y} Tm ${shown.join(' ')} ET`;
}

function annotationOf({ text, x, y, size = 9, link }: Drawn): string {
  if (!link) return '';
  const target =
    typeof link === 'string'
      ? `/A <</S /URI /URI (${link})>>`
      : `/Dest [${FIRST_PAGE + 2 * link[0]} 0 R /XYZ 0 ${HEIGHT - link[1]} 0]`;
  return `<</Subtype /Link /Rect [${x} ${HEIGHT - y - 2} ${x + 0.6 * size * text.length} ${HEIGHT - y + size}] ${target}>>`;
}

/** `trailer` and `catalog` are further entries of those dictionaries. A page given as bytes is already deflated. */
export function pdfOf(pages: readonly TestPage[], { trailer = '', catalog = '', isPacked = true } = {}): Buffer {
  const fonts = FONTS.map(
    (name, i) => `/F${i} <</Type /Font /Subtype /Type1 /BaseFont /${name} /Encoding /WinAnsiEncoding>>`,
  );
  const kids = pages.map((_, i) => `${FIRST_PAGE + 2 * i} 0 R`).join(' ');
  const objects = [
    `<</Type /Catalog /Pages 2 0 R ${catalog}>>`,
    `<</Type /Pages /Count ${pages.length} /Kids [${kids}] /MediaBox [0 0 595 ${HEIGHT}] /Resources <</Font <<${fonts.join(' ')}>>>>>>`,
    ...pages.flatMap((page, i) => {
      const content = Array.isArray(page) ? page.map(operatorsOf).join('\n') : page;
      const stream = (typeof content === 'string' && isPacked ? deflateSync(content) : content).toString('latin1');
      const links = Array.isArray(page) ? page.map(annotationOf).join('') : '';
      return [
        `<</Type /Page /Parent 2 0 R /Contents ${FIRST_PAGE + 2 * i + 1} 0 R /Annots [${links}]>>`,
        `<</Length ${stream.length} ${isPacked ? '/Filter /FlateDecode' : ''}>>\nstream\n${stream}\nendstream`,
      ];
    }),
  ];
  let file = '%PDF-1.7\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  objects.forEach((object, i) => {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${i + 1} 0 obj\n${object}\nendobj\n`;
  });
  const end = `trailer\n<</Size ${objects.length + 1} /Root 1 0 R ${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + end, 'latin1');
}

export interface Setting {
  /** In characters, like the indents of a paragraph's first and later lines. */
  width?: number;
  first?: number;
  later?: number;
  /** Blank lines after each paragraph. */
  space?: number;
}

/** Paragraphs as lines, with their indents as spaces. */
export function wrap(
  paragraphs: readonly string[],
  { width = 84, first = 0, later = 0, space = 0 }: Setting = {},
): string[] {
  return paragraphs.flatMap((paragraph) => {
    const lines: string[] = [];
    for (const word of paragraph.split(' ')) {
      if (lines.length > 0 && lines[lines.length - 1].length + word.length < width)
        lines[lines.length - 1] += ` ${word}`;
      else lines.push(' '.repeat(lines.length > 0 ? later : first) + word);
    }
    return [...lines, ...Array<string>(space).fill('')];
  });
}

/** Lines under one another. One that starts with "# " is a heading. */
export function column(lines: readonly string[], { x = 60, y = 90, size = 9, leading = 1.25 } = {}): Drawn[] {
  return lines.flatMap((line, i): Drawn[] => {
    const text = line.trimStart();
    const place = { x: x + 0.6 * size * (line.length - text.length), y: y + i * size * leading, size };
    if (text.startsWith('# ')) return [{ ...place, text: text.slice(2), size: size + 2, bold: true }];
    return text ? [{ ...place, text }] : [];
  });
}

export const PDF_TITLE = 'Sediment Budgets of Small Tidal Creeks';

export const PDF_PROSE = wrap(
  Array<string>(3).fill(
    'Tidal creeks carry mud onto the marsh with every flood, and take some of it back with the ebb. We measured both ' +
      'flows in nine creeks over two winters, and found that storms matter more than the size of the creek does.',
  ),
  { first: 3 },
);

/** Invented works. */
export const PDF_WORKS = [
  'Adair, K. L., & Moreno, P. (2014). Snowmelt timing and summer low flows in alpine catchments. Journal of Mountain Water, 51(2), 88-101.',
  'Brannigan, T. (2008). The ecology of tidal wetlands. Edinburgh: Firthside Press.',
  'Cheong, W., Yamane, H., Ollier, C., Lindqvist, M., Okafor, L., Tanabe, P., & Reyes, T. (2017). Evaporation from shallow lakes under ice-free winters. Limnological Letters, 53, 4410-4428.',
  'Dunmore, E. (1999). Mud and weather. Leeds: Reed House.',
  'Farrow, K., & Voss, I. (2003). Creek networks as sediment traps. In N. Haddad (Ed.), Coasts in motion (pp. 33-58). Bergen: Northlight.',
  'Galloway, R. (2011). A gridded record of soil frost for northern Europe. Earth Data Reports, 11(4), 1203-1219.',
  'Müller, J., & Lefèvre, R. (2019). Exact bounds for the marsh drainage problem. Coastal Modelling, 14(5), 473-499.',
  'Nakamura, S. (2021). Salt, silt and the slow estuary. Estuarine Review, 7(1), 12-30.',
];

/** A paper of two pages, with a title, a text and a list of references. */
export function paperOf(works: readonly string[] = PDF_WORKS): Buffer {
  const front = [
    { text: PDF_TITLE, x: 60, y: 90, size: 18, bold: true },
    { text: 'Ida Voss and Thomas Reyes', x: 60, y: 125, size: 11 },
    { text: 'Department of Geography, University of Firthside', x: 60, y: 145 },
    { text: 'https://doi.org/10.5555/creeks.2022.14', x: 60, y: 800, size: 7 },
    ...column(['# Abstract', '', ...PDF_PROSE], { y: 190 }),
  ];
  const list = works.length > 0 ? ['', '# References', '', ...wrap(works, { later: 3 })] : [];
  return pdfOf([front, column([...PDF_PROSE, ...list])]);
}
