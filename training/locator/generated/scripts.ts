import type { Dice } from './html.js';

/** Scripts without capitals: an alphabet, its digits, its comma, and a heading for references. */
const SCRIPTS: readonly [letters: string, digits: string, comma: string, heading: string][] = [
  ['ابتدعفغهيجكلمنوپقرستوثشخيز', '0123456789', '،', 'المراجع'],
  ['ابچدعفگهیجکلمنوپقرستوژشخیز', '۰۱۲۳۴۵۶۷۸۹', '،', 'منابع'],
  ['אבצדעפגהיזכלמנופקרסטובשחיז', '0123456789', ',', 'מקורות'],
];

/** Respells a text letter by letter. It keeps the shape of a reference, and loses every word that a model knows. */
export function respelling(dice: Dice): { respell: (text: string) => string; heading: string } {
  const [letters, digits, comma, heading] = dice.pick(SCRIPTS);
  const respelled = (sign: string): string => {
    if (sign.length > 1) return sign;
    if (sign === ',') return comma;
    return /\d/.test(sign) ? digits[Number(sign)] : letters[sign.toLowerCase().charCodeAt(0) % letters.length];
  };
  return { respell: (text) => text.replace(/&#?\w+;|[\p{sc=Latin}\d,]/gu, respelled), heading };
}
