/** The words that announce a field and are no part of its value, in lower case and without dots. */

import { cached } from '../bounded-cache.js';

const words = (list: string): string[] => list.trim().split(/\s+/);

export const VOLUME_CUES = words(`
  vol vols volume volumes volumen v bd bde band jg jhg jahrg jahrgang t tom tome tomo ano año anno année jaargang deel
  årg roč ročník évf cilt т том 第 卷 巻 권 제 통권`);
export const ISSUE_CUES = words(`
  no nos n nr nº n° num núm numero número numéro nummer number issue iss heft h fasc fascicolo fascículo sayı č nro št szám broj br
  вып выпуск 第 期 号 號 호 제 집 輯 辑`);
export const PAGE_CUES = words(`
  p pp pg pgs pag pagg pág págs page pages página páginas s ss seite seiten str blz sid с стр c f ff sq sqq ss art
  article artigo id 第 页 頁 쪽 면`);
export const EDITION_CUES = words(`
  ed edn edition édition éd edição edición edizione aufl auflage ausg ausgabe uppl udg wyd vyd druk изд издание 第 版 판
  제 st nd rd th e ème re a ª º te е`);
export const EDITOR_CUES = words(`
  ed eds edd editor editors editores edited éd éds éditeur éditeurs hg hgg hrsg hrg hrs herausgeber herausgegeben dir
  dirs direction org orgs organizador organizadores coord coords comp comps compiled red cura ред редакцией 编 編 主编
  編著 编著 편`);
export const TRANSLATOR_CUES = words(`
  trans transl translated translation translator translators tr trad tradução traducción traduit traduction
  traduzione übers übersetzt übersetzung пер перевод 译 訳 譯 역 옮김`);
export const ACCESS_CUES = words(`
  accessed access retrieved cited viewed visited last consulted downloaded date on acesso acessado acedido citado
  consultado recuperado consulté consultato zugriff zugegriffen abgerufen aufgerufen abruf aufruf eingesehen geprüft vom letzter zuletzt stand am em el le il
  дата обращения 검색일 引用日期 閲覧 参照`);
const LINKING_WORDS = words(`
  in im en dans em w в and und et al alii u a y e и by von par por di de la sous под from at of the à 著 等 외 他 ほか
  available disponível disponible disponibile verfügbar abrufbar unter retirado arxiv pubmed published sur online line ligne internet url doi режим доступа
  электронный ресурс текст`);

const ALL_CUES = new Set([
  ...[VOLUME_CUES, ISSUE_CUES, PAGE_CUES, EDITION_CUES, EDITOR_CUES, TRANSLATOR_CUES, ACCESS_CUES].flat(),
  ...LINKING_WORDS,
]);

const WORD = /[\p{L}\p{M}]+|\p{N}+/gu;

/** Whether a text has no word but cues, so that nothing is lost with it. */
export const isOnlyCues = cached(2000, (text): boolean => text.toLowerCase().match(WORD)?.every(isCue) ?? true);

function isCue(word: string): boolean {
  return ALL_CUES.has(word) || (word.charCodeAt(0) > 0x2e80 && [...word].every((char) => ALL_CUES.has(char)));
}

/** A pattern's source for any of `cues`, the longest first. */
export function anyOf(cues: readonly string[]): string {
  return `(?:${[...cues].sort((a, b) => b.length - a.length).join('|')})`;
}

/** The letters that cues are written in. With the `i` flag, `\p{L}` takes milliseconds to compile at each use. */
export const LETTERS = 'a-zà-ɏа-џ';
