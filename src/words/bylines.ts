/** The words around a document's title, authors and date. The strings are sources for larger patterns. */

/** What stands before the authors. */
export const WRITTEN_BY =
  'by|authors?|author\\(s\\)|writer|words|text|von|autor(?:in|en|a|es|as|e|i|zy)?|verfasser(?:in)?|par|auteure?s?|por|door|av|di|' +
  'przez|yazar(?:lar)?|oleh|penulis|авторы?|作者|著者|撰文|文|记者|記者|저자|글|بقلم|نویسنده';
/** What stands before other people, with or without a "by". */
export const OTHER_ROLES =
  'review(?:ed|er)|check(?:ed|er)|edit(?:ed|ors?)|photo\\w{0,7}|image|picture|illustrat\\w{1,4}|translat\\w{1,4}|' +
  'powered|design(?:ed)?|theme|hosted|sponsored|maintained|approved|supervis\\w{1,3}|advis[eo]r|instructor|contact|' +
  'foto\\w{0,5}|bild|herausge\\w{1,5}|orientadora?|编辑|責任編輯|责编';
export const AND = 'and|und|et|y|e|en|och|og|i|ve|и';
/** What stands before a name and is no part of it. */
export const HONORIFICS = 'dra?|prof|professor|mrs?|ms|sir|rev';
/** What follows a name and is no part of it. */
export const DEGREES = 'Ph\\.? ?D|M\\.?D|Psy\\.?D|Pharm\\.?D|Ed\\.?D|[BM]\\.?Sc|MPH|MBA|RDN?|RN|Esq';
export const NAME_PARTICLES = 'van|von|de|del|della|der|den|da|das|do|dos|di|du|la|le|ten|ter|bin|al|el';

export const COPYRIGHT = /©|copyright/i;
export const PUBLISHED =
  'publi\\p{L}{1,8}|posted|issued|created|released|written|dated?|online|veröffentlicht|erschienen|erstellt|datum|fecha|data|' +
  'pubblicato|gepubliceerd|opublikowano|yayı[mn]\\p{L}{0,9}|опубликовано|дата|发布|發[布佈表]|发表|出版|时间|日期|公開|投稿|입력|등록';
export const UPDATED =
  'updated?|modifi\\p{L}{1,6}|revis\\p{L}{1,4}|edited|reviewed|changed?|aktualisiert|geändert|bearbeitet|stand|' +
  'à jour|a[ck]?tualiza\\p{L}{1,4}|aggiorna\\p{L}{1,5}|обновлено|更新|修改|수정';
/** What stands before dates that are not a work's own. */
export const OTHER_DATES =
  'received|accepted|submitted|accessed|retrieved|archived|born|died|joined|since|until|deadline|' +
  'recebido|aceito|recibido|aceptado|reçu|abgerufen|收稿';

export const ABSTRACT =
  'abstract|summary|resumo|resumen|résumé|zusammenfassung|riassunto|samenvatting|аннотация|摘要|要旨|초록';
/** Parts of the words that an author's address has. */
export const AFFILIATION =
  'univ|institut|depart|college|school|academy|laborator|\\S@\\S|大学|学院|研究所|대학교|университет';

/** Headings and file names that take the place of a title, in lower case and without spaces. */
export const NO_TITLE = `${ABSTRACT}|keywords|fulltext|untitled(?:document|page)?|notitle`;
/** What only the name of a site has. */
export const SITE_WORD = /\w\.(?:com|org|net|edu|info)\b|\b(?:web ?site|home ?page|blog|wiki|documentation)$/i;
