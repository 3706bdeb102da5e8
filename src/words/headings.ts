/** What a heading says of the list under it. */
export type HeadingKind =
  'references' | 'publications' | 'notes' | 'otherWorks' | 'selfCitation' | 'otherList' | 'plain';

const anyOf = (...lines: string[]): RegExp => new RegExp(lines.join('|'), 'u');

/** Tried in order, on the heading in lower case and without accents. */
const HEADINGS: readonly [HeadingKind, RegExp][] = [
  [
    'plain',
    anyOf(
      'literature (?:review|search|survey)|review of|data sources|^(?:add|save|download|export|choose|manage) (?!citation)|open source|source code|^reference (?!list)\\S',
    ),
  ],
  [
    'otherWorks',
    anyOf(
      '(?:cited|referenced) (?:by|in$)|citing (?:articles|literature|this|publications)|(?:that|which) cites?\\b|citations? (?:to|of) this|^cited$|(?:crossref|scopus|forward) citations|articles? citing|\\b(?:is|been) cited',
      '(?:related|similar|recommended|suggested|other|more|latest|recent|popular|linked|companion) (?:articles?|citations|content|stories|posts?|news|items|products|research|documents|papers in)',
      '^(?:responses?|letters|replies) to|recently viewed',
      '^(?:related|recommended|recommendations|trending|metrics)$|we recommend|recommended for|more (?:like|from|on this|by)',
      '^you (?:may|might)|also (?:read|like|looked|downloaded|cited?|viewed|bought|enjoy|be interested|of interest)|most (?:read|cited|viewed|popular|downloaded)',
      '(?:same|these) authors?|this (?:issue|journal|volume)|current issue|search results|(?:next|previous) article',
      'zitiert von|ahnliche|verwandte|auch interess|cite par|articles? (?:similaires|lies|connexes)|lire aussi|citado por',
      'articulos (?:similares|relacionados|mas)|artigos (?:semelhantes|relacionados|mais)|articoli correlati',
      'похожие|цитируется|被引|引证文献|施引|相关文章|相似文献|関連記事|関連論文|피인용|관련 ?(?:기사|논문)',
    ),
  ],
  [
    'selfCitation',
    anyOf(
      'how to cite|^(?:to |please )?cite\\b|(?:suggested|recommended|preferred|export|download|full|article) citation',
      '^citation$|citation (?:formats?|information|tools?|styles?)|about this (?:article|chapter|paper)',
      'zitier|zitation|(?:pour|comment) citer|citer cet|reference (?:electronique|papier)|(?:como|come|para) cita',
      'для цитирования|как цитировать|引用本文|引用格式|文章引用|引用方法',
    ),
  ],
  [
    'references',
    anyOf(
      '\\breferen(?:c|ti|te\\b)|\\breferans|referenze|bibliogra|bibliyogra|\\bliteratu|letteratura|litteratur|\\bsources?\\b|\\bcitations\\b',
      '\\b(?:works?|literature|studies|articles|papers|materials?) (?:cited|consulted)|cited (?:works|literature)',
      '(?:further|additional|suggested|recommended|required|selected|background|related) read|\\breadings?(?: list)?$',
      'quellen?\\b|quellen|nachweise|belege|schrifttum|\\bfuentes?\\b|\\bfont(?:es?|i)\\b|riferimenti|\\bbronnen|\\bkallor',
      '\\bkilder|\\blahteet|kirjallisuus|viitteet|pismiennictwo|zrodla|zrod\\u0142a|\\bzdroje|irodalom|hivatkozas|kaynak(?:ca|lar)',
      'obras citadas|ouvrages cites|daftar pustaka|rujukan|tai lieu tham khao|en savoir plus|aller plus loin',
      'литератур|літератур|источник|джерел|библиограф|бібліограф|βιβλιογραφ|αναφορες|παραπομπες|πηγες',
      '文献|文獻|参考资料|參考資料|参考資料|参考书|參考書|参考図書|出典|资料来源|資料來源|참고 ?(?:문헌|자료)|출처',
      'مراجع|مصادر|منابع|ביבליוגרפיה|מקורות|संदर्भ|सन्दर्भ|อ้างอิง|บรรณานุกรม',
    ),
  ],
  [
    'notes',
    anyOf(
      '\\b(?:foot|end)?notes\\b|anmerkungen|fu(?:ss|ß)noten|\\bnotas\\b|^note$|\\bnoten\\b|przypisy|poznamky|opombe|jegyzetek|dipnot|\\bnoter\\b|note al testo',
      'примечания|примітки|сноски|脚注|注释|註釋|注釈|각주|주석',
    ),
  ],
  [
    'publications',
    anyOf(
      'publica[tcz]|publika[tc]|pubblicazioni|yayinlar|yayınlar|veroffentlichung|schriften|aufsatze|\\bpapers\\b|\\bpreprints\\b|\\bbooks\\b|\\bbucher\\b|\\blivr[eo]s\\b',
      '\\b(?:journal|refereed|reviewed) articles|^articles$|proceedings|\\bchapters\\b|\\btheses\\b|monogra|ouvrages|\\blibros\\b',
      'публикаци|труды|статьи|論文|论文|著書|著作|業績|논문|저서',
    ),
  ],
  [
    'otherList',
    anyOf(
      'contents|\\bprogram(?:me|m|a)?$|schedule|agenda|\\bsession\\b|speakers|dis[ck]ogra|filmogra|\\balbums\\b|recordings|\\bsingles\\b',
      'track ?list|episodes|external links|weblinks|see also|acknowledg|affiliation|\\bauthors?\\b|funding|\\bgrants\\b',
      'awards|honou?rs|education|experience|employment|teaching|committee|members|\\bstaff\\b|\\bnews\\b|\\bevents\\b',
      'comments|change ?log|history|timeline|abstract|\\bfigures?\\b|supplementa|supporting inf|copyright|contact',
      'availability|accessibility|biograph|contributors|peer review$|reviewer|decision letter|\\bservice\\b|\\bprizes',
      'auszeichnungen|\\bpreise\\b|\\bpremios\\b|distinctions|kommentare|commentaires|comentarios|награды|гранты|奖励|荣誉|兼职|수상',
      'inhalt|sommaire|sumario|liens externes|enlaces externos|содержание|目次|目录|プログラム|受賞|项目|基金|获奖|科研費|外部リンク|外部链接',
    ),
  ],
];

const LATIN_ACCENT = /(?<=[a-zα-ω])\p{M}+/gu;
/** "R E F E R E N C E S". */
const LETTER_SPACED = /^(?:\p{L} ){3,}\p{L}:?$/u;
/** Longer text is a title or a sentence that happens to hold such a word. */
const MAX_WORDS = 8;
const MAX_LENGTH = 80;
const MAX_SHORT_WORDS = 4;
/** Chinese and Japanese headings are one long word. */
const MAX_WORD_LENGTH = 24;

/** In lower case and without accents. */
export function headingWords(heading: string): string[] {
  const text = heading.slice(0, MAX_LENGTH).toLowerCase();
  if (!/[^ -~]/.test(text)) return text.match(/[a-z]+/g) ?? [];
  return (
    text
      .normalize('NFD')
      .replace(LATIN_ACCENT, '')
      .normalize()
      .match(/[\p{L}\p{M}]+/gu) ?? []
  );
}

export const isLetterSpaced = (text: string): boolean => LETTER_SPACED.test(text);

export function headingKind(text: string): HeadingKind {
  if (text.length > MAX_LENGTH) return 'plain';
  const words = headingWords(isLetterSpaced(text) ? text.replaceAll(' ', '') : text);
  if (words.length > MAX_WORDS) return 'plain';
  const plain = words.join(' ');
  const [kind, pattern] = HEADINGS.find(([, candidate]) => candidate.test(plain)) ?? ['plain'];
  if (kind !== 'references' && kind !== 'notes') return kind;
  // "Sources and further reading for this chapter" names a list, and "Mars in literature, film and music" does not.
  const isLong = words.length > MAX_SHORT_WORDS || words.some((word) => word.length > MAX_WORD_LENGTH);
  return !isLong || pattern?.test(words.slice(0, 2).join(' ').slice(0, MAX_WORD_LENGTH)) ? kind : 'plain';
}
