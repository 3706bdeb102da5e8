import type { Api, Scratch } from './pdfium.js';

export interface Font {
  isItalic: boolean;
  isBold: boolean;
}

const ITALIC_FLAG = 64;
const FORCE_BOLD_FLAG = 1 << 18;
/** "Times-Italic", "MinionPro-It", "AdvOT1ef757c0.I", or TeX's "CMTI10" and "SFTI1000". */
const ITALIC_NAME =
  /[Ii]tal|ITAL|[Oo]bli|[Kk]ursiv|It(?![a-z])|[.,_-]B?I(?![A-Za-z])|(?:CM|SF|EC)(?:BX)?(?:TI|SL|BI)\d/;
/** "Medi" is the bold of the URW fonts that TeX uses for Times. */
const BOLD_NAME =
  /[Bb]old|BOLD|Black|Heavy|Demi|Medi(?!um)|Bd(?![a-z])|[.,_-]BI?(?![A-Za-z])|(?:CM|SF|EC)(?:SS)?[BS]X|CMB\d|TB$/;
/** The "ABCDEF+" of a font of which only the used glyphs are embedded. */
const SUBSET_TAG = /^[A-Z]{6}\+/;

export function readFont(api: Api, scratch: Scratch, handle: number): Font {
  const name = scratch
    .string('utf8', (at, size) => api.FPDFFont_GetBaseFontName(handle, at, size))
    .replace(SUBSET_TAG, '');
  const flags = Math.max(0, api.FPDFFont_GetFlags(handle));
  return {
    isItalic: (flags & ITALIC_FLAG) !== 0 || ITALIC_NAME.test(name),
    isBold: (flags & FORCE_BOLD_FLAG) !== 0 || BOLD_NAME.test(name),
  };
}
