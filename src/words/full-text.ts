/** The words by which an article's page offers its full text. */

/** Names the full text, or offers a file. */
export const FULL_TEXT_OFFER =
  /\bpdf\b|full[ -]?(?:text|article|paper)|volltext|texto (?:completo|integral|íntegro)|texte int[ée]gral|testo (?:completo|integrale)|pełny tekst|tam metin|teks lengkap|полный текст|全文|本文|원문|download|herunterladen|descargar|baixar|télécharger|scarica|pobierz|unduh|скачать|下载|下載|ダウンロード|다운로드/giu;

/** What else such a label may say: "View this article as PDF, 312 KB". */
export const OFFER_FILLER = new Set(
  `view read open get show print save free the this a as in of here click to for and file format version online html
  article paper chapter thesis preprint manuscript document text english kb mb kib mib k m ko mo als den artikel beitrag
  anzeigen lesen öffnen datei ver leer el o en em artículo artigo archivo arquivo español português voir lire le l au
  fichier articolo il статью статьи файл в кб мб`.split(/\s+/),
);

/** In the label or the address of a file that is not the article. */
export const OTHER_DOWNLOAD =
  /supplement|(?<![a-z])(?:suppl?|esm|cover|toc|ris|epub)(?![a-z])|appendix|template|guideline|flyer|poster|slides|citation|bibtex|endnote|peer.?review/i;

/** A line that opens with the word is the sign of an article's page. */
export const ABSTRACT_LINE =
  /^(?:abstract|summary|abstrak|zusammenfassung|résumé|resumen|resumo|riassunto|streszczenie|özet|аннотация|анотація|摘 ?要|要旨|抄録|초록)(?:$| ?[:.：—–-])/imu;
