/**
 * The labels by which a page announces its references: "References (42)", "Show all references", "Load more".
 * Controls are pressed on their word, so every word of a label must be known: "Buy references" announces nothing.
 */

/** Stricter than the headings of lists: a tab that reads "Citations" mostly shows the works that cite the page. */
const LIST_NAME =
  'references|références|referencias|referências|referenzen|referenties|referenser|referencer|referanser|' +
  'reference list|bibliogra(?:phy|phie|fie|fia|fía)|(?:works|literature) cited|cited (?:works|literature)|' +
  'sources|quellen|fuentes|fontes|fonti|literatur(?:verzeichnis|angaben|liste)?|riferimenti|kaynakça|piśmiennictwo|' +
  'список литературы|литература|источники|[参參]考文[献獻]|引用文献|참고 ?문헌';
const REVEALS =
  'show|view|see|load|display|expand|open|more|all|full|anzeigen|einblenden|laden|mehr|weitere|allen?|' +
  'voir|afficher|plus|toute?s?|ver|mostrar?|cargar|carregar|más|mais|tod[ao]s?|vedi|tutt[ie]|altri|toon|meer|' +
  'показать|все|весь|ещ[её]|显示|顯示|查看|展开|展開|更多|全部|すべて|もっと|表示|見る|더|보기|전체';
const FILLERS =
  'the|of|this|article|has|list|entire|complete|remaining|other|next|showing|cited|and|notes|click|to|' +
  'die|les|la|las|as|de|bibliographiques|bibliográficas|bibliografici|を';
/** "Show 30 more references" does not say how many there are. */
const REMAINDER = /more|remaining|other|next|weitere|plus|más|mais|altri|meer|ещ[её]|更多/i;

/** Finds the places in a text that are worth a closer look. */
export const LIST_NAMES = new RegExp(LIST_NAME, 'gi');
const WORD = new RegExp(`(?:(${LIST_NAME})|(${REVEALS})|${FILLERS}|(\\d{1,4}))(?![a-zà-ÿа-я\\d])[^\\p{L}\\d]*`, 'iuy');
const FIRST_WORD = /[\p{L}\d]/u;
/** "7 References" and "7.1. References" are sections. */
const SECTION_NUMBER = /^\d[\d.]*\s/;

export interface Announcement {
  namesList: boolean;
  /** Whether it offers to show something. */
  reveals: boolean;
  /** How many references it says there are. */
  count?: number;
}

export function readAnnouncement(label: string): Announcement | undefined {
  const found: Announcement = { namesList: false, reveals: false };
  WORD.lastIndex = Math.max(0, label.search(FIRST_WORD));
  while (WORD.lastIndex < label.length) {
    const [word, name, verb, number] = WORD.exec(label) ?? [];
    if (word === undefined) return undefined;
    found.namesList ||= name !== undefined;
    found.reveals ||= verb !== undefined;
    if (number !== undefined) found.count = Math.max(found.count ?? 0, Number(number));
  }
  if (REMAINDER.test(label) || SECTION_NUMBER.test(label)) found.count = undefined;
  return found.namesList || found.reveals ? found : undefined;
}
