import type { Rules } from '../template.js';
import { ENGLISH } from './cue-words.js';
import * as common from './grammar.js';
import { AUTHOR_DATE, YEAR_LAST } from './layouts.js';

const MIX = { article: 55, book: 18, thesis: 8, paper: 6, chapter: 4, web: 4, report: 3, news: 2 };
const JOURNAL_MIX = { ...MIX, article: 200 };

/** GB/T 7714, the Chinese standard, in Chinese and in English. */
const GB_T: Rules = {
  and: '和',
  etAl: [', 等', ',等', '，等', '等'],
  dayPattern: 'YYYY-MM-DD',
  monthPattern: 'YYYY-MM',
  stop: ['. ', '.', '．', '. '],
  comma: [', ', ',', '，'],
  colon: [': ', ':', '：'],
  gap: ['', '', ' '],
  opening: '⟦{author}@stop|{headEditor}‹|@comma主编›@stop⟧{title}@gap',
  end: '‹|⟦@stop{identifier=‹DOI:|DOI: |doi: ›{doi}}⟧›‹.|.|›',
  imprint:
    '@stop⟦{latin}{edition={nthEdition} ed}@stop|{edition={edition}版}@stop⟧⟦{place}@colon⟧⟦{publisher}@comma⟧{year}',
  issue: ['({issue})', '({paddedIssue})', '（{issue}）', ' ({issue})'],
  article:
    '@opening‹{genre=[J]}|{genre=[J]}||{genre=［J］}›@stop{container}@comma{year}⟦@comma{volume}⟧⟦@issue⟧⟦@colon{pages}⟧@end',
  book: '@opening{genre=[M]}⟦@stop{translator}@comma译⟧@imprint⟦{sometimes}@colon{pages={pageCount}}⟧@end',
  chapter: '@opening{genre=[M]}‹//|// |.//›⟦{editor}@stop⟧{container}@imprint⟦@colon{pages}⟧@end',
  paper: '@opening‹{genre=[C]}//|{genre=[C]}@stop|{genre=[A]}@stop›{container}@imprint⟦@colon{pages}⟧@end',
  thesis: '@opening‹{genre=[D]}|{genre=[D]}|{genre=[博士学位论文]}›@imprint@end',
  report: '@opening{genre=[R]}@imprint@end',
  web: '@opening{genre=[EB/OL]}@stop⟦{often}({isoDay})⟧⟦[{isoAccessed}]⟧@stop{url}.',
  news: '@opening{genre=[N]}@stop{container}@comma{isoDay}⟦({pages})⟧.',
  patent: '@opening@colon{genre=‹CN|中国, ZL›{plainNumber}[P]}@stop{isoDay}.',
  standard:
    '⟦{author}@stop⟧‹{title}@colon{genre=GB/T {number}[S]}|{genre=GB {number}}@comma{title}{genre=[S]}›@imprint.',
};

/** Chinese humanities and social science. */
const CHINESE: Rules = {
  and: '和',
  etAl: '等',
  dayPattern: ['YYYY年M月D日', 'YYYY-MM-DD'],
  monthPattern: 'YYYY年M月',
  s: ['，', '，', ', ', '。', ' '],
  who: '⟦{author}|{headEditor}‹主编|编|編›⟧',
  opening: [
    '⟦{anonymous}|@who‹：|，|:›⟧',
    '⟦{anonymous}|@who‹（{citedYear}）。|，{citedYear}，|({citedYear}). |，{year}年，›⟧',
  ],
  part: ['《{title}》', '〈{title}〉', '“{title}”', '{title}', '「{title}」'],
  host: ['《{container}》', '《{container}》', '{container}'],
  pages: '⟦@s‹第{pages}页|頁{pages}|{pages}|{pages}页›⟧',
  numbers: [
    '‹|@s›{year}年⟦第{issue}期|第{volume}卷⟧',
    '⟦‹|@s›第{volume}卷⟧⟦第{issue}期⟧‹|@s{year}年|（{monthYear}）›',
    '⟦@s{volume}⟧⟦‹（{issue}）|({issue})›⟧',
    '@s{year}⟦ 第{volume}卷⟧⟦ 第{issue}期⟧',
  ],
  imprint: '⟦@s{place}‹：|:›{publisher}|@s{publisher}⟧‹@s{year}年|{year}年版||@s{year}›',
  end: ['。', '。', '', '.'],
  article:
    '⟦{sometimes}{often}{title} {container} {year}⟦ 第{volume}卷⟧⟦ 第{issue}期⟧⟦ {firstPage}页⟧|@opening@part@s‹|载›@host@numbers@pages@end⟧',
  book: '@opening《{title}》⟦@s{translator}译⟧@imprint⟦{sometimes}@s第{pages={pageCount}}页⟧@end',
  chapter: '@opening@part@s‹载|收入|见›⟦{editor}‹主编|编›‹：|›⟧@host@imprint@pages@end',
  paper: '@opening@part@s@host@imprint@pages@end',
  thesis: '@opening@part@s{publisher}‹|@s›{genre=‹博士学位论文|硕士论文|碩士論文›}‹@s{year}年|›@end',
  report: '@opening《{title}》@imprint@end',
  web: '@opening@part⟦@s{container}⟧@s{url}⟦@s{accessed=‹访问日期：{accessed}|{accessed}访问›}⟧@end',
  news: '@opening@part@s@host{day}⟦@s第{pages}版⟧@end',
};

const JAPANESE: Rules = {
  ...CHINESE,
  etAl: ['ほか', '他', ', 他', 'ら'],
  dayPattern: ['YYYY年M月D日', 'YYYY-MM-DD', 'YYYY.M.D', 'YYYY/MM/DD'],
  s: ['，', ', ', '、', '. ', ' '],
  who: '⟦{author}|{headEditor}‹編|（編）|編著| 編›⟧',
  opening:
    '⟦{anonymous}|@who‹（{citedYear}）| ({citedYear}). |，{citedYear}，| ({citedYear}) |({citedYear})：| {citedYear} ›⟧',
  late: '',
  marks: ['「{title}」', '{title}@s', '「{title}」@s', '“{title}”@s', '{title}．'],
  host: ['『{container}』', '{container}', '{container}'],
  whole: ['『{title}』', '{title}@s', '『{title}』@s'],
  pages: '⟦‹@s|@s|：|: ›‹{pages}|pp.{pages}|{pages}頁|pp. {pages}|p.{pages}›⟧',
  numbers: [
    '⟦@s{volume}⟧⟦‹({issue})|（{issue}）| ({issue})›⟧',
    '‹|@s›⟦第{volume}巻⟧⟦第{issue}号⟧',
    '⟦@s‹Vol.|vol. |Vol. ›{volume}⟧⟦@s‹No.|no. |No. ›{issue}⟧',
    '‹| ›⟦{volume}巻⟧⟦{issue}号⟧',
    '⟦‹| ›{volume}| {issue}⟧',
  ],
  imprint: '‹⟦{publisher}⟧|⟦{publisher}⟧⟦@s{place}⟧|⟦{place}：⟧⟦{publisher}⟧›',
  end: ['.', '．', '', '。'],
  article: '@opening@marks@host@numbers‹@pages@late|@late@pages›@end',
  book: '@opening⟦{translator}訳@s⟧@whole⟦{edition=第{edition}版}@s⟧@imprint@late@end',
  chapter: '@opening@marks⟦{editor}‹編|（編）›⟧『{container}』@imprint@late@pages@end',
  paper: '@opening@marks@host@pages@late@end',
  thesis: '@opening@marks{publisher}‹|@s›{genre=‹博士論文|修士論文|博士学位論文›}@late@end',
  report: '@opening@whole@imprint@late@end',
  web: '@opening@marks⟦{container}@s⟧{url}⟦‹（{accessed={accessed}閲覧}）| ({accessed=参照 {accessed}})|（{accessed=最終アクセス：{accessed}}）›⟧',
  news: '@opening@marks@host@s{day}@end',
};

const JAPANESE_YEAR_LAST: Rules = {
  opening: '⟦{anonymous}|@who‹：|，|. |: |, | ›⟧',
  late: ['@s{year}', ' ({year})', '@s{year}年', '（{year}）', '@s{monthYear}'],
};

const KOREAN: Rules = {
  ...JAPANESE,
  etAl: [' 외', ' 등', ' 외 2인'],
  dayPattern: ['YYYY. M. D', 'YYYY.MM.DD', 'YYYY년 M월 D일'],
  monthPattern: ['YYYY년 M월', 'YYYY. M', 'YYYY.M'],
  s: [', ', '. ', ', '],
  who: '⟦{author}|{headEditor}‹ 편| 엮음|(편)›⟧',
  opening:
    '⟦{anonymous}|@who‹({citedYear}). | ({citedYear}). |({citedYear}), |, {citedYear}, |. ({citedYear}). | ({citedYear}), |. {citedYear}. ›⟧',
  marks: ['{title}@s', "'{title},' ", '“{title}”@s', "'{title}'@s", '「{title}」@s', '"{title}," ', '<{title}>@s'],
  host: ['{container}', '{container}', '『{container}』', '*{container}*', '「{container}」', '《{container}》'],
  whole: ['{title}@s', '『{title}』@s', '「{title}」@s', '《{title}》@s'],
  pages: '⟦‹@s|@s|@s|: ›‹{pages}|pp.{pages}|pp. {pages}|{pages}쪽|{pages}면|p.{pages}›⟧',
  numbers: [
    '⟦‹@s| ›{volume}⟦({issue})⟧|‹@s| ›{issue}⟧',
    '⟦‹@s| ›제{volume}권⟧⟦‹, | ›제{issue}호⟧',
    '⟦‹@s| ›‹제|›{volume}권⟧⟦ {issue}호⟧',
    '⟦@s‹Vol.|Vol. ›{volume}⟧⟦@s‹No.|No. ›{issue}⟧',
    '⟦ ‹{volume}|제{volume}집|{volume}집›| {issue}호⟧⟦{sometimes}, {publisher}⟧',
  ],
  imprint: '‹⟦{place}: ⟧⟦{publisher}⟧|⟦{publisher}⟧|⟦{publisher}⟧⟦, {place}⟧›',
  end: ['.', '.', ''],
  book: '@opening@whole⟦{translator} ‹역|옮김›@s⟧⟦{edition=제{edition}판}@s⟧@imprint@late@end',
  chapter: '@opening@marks⟦{editor} 편@s⟧@host@s@imprint@late@pages@end',
  thesis: '@opening@marks‹{publisher} @degree|@degree@s{publisher}›@late@end',
  degree: '{genre=⟦{often}석사학위논문|‹박사학위논문|박사학위 논문›⟧}',
  web: '@opening@marks⟦{container}@s⟧{url}⟦ ({accessed=‹검색일: {accessed}|{accessed} 접속›})⟧',
};

const KOREAN_YEAR_LAST: Rules = {
  opening: '⟦{anonymous}|@who‹, |. |: ›⟧',
  late: ['@s{year}', '@s{year}', ' ({year})', '@s{monthYear}', '@s{year}년'],
};

const base = { mixes: [MIX, JOURNAL_MIX], teams: [3, 5, 2] };
const chinese = { ...base, language: 'zh', cites: { zh: 1 } } as const;
const japanese = {
  ...base,
  language: 'ja',
  cites: { ja: 1 },
  names: ['DoeJane Ann', 'Doe Jane Ann', 'Doe\u3000Jane Ann'].map((first) => ({
    first,
    joins: ['・', ', ', '，', '、'],
  })),
} as const;
const korean = {
  ...base,
  language: 'ko',
  cites: { ko: 88, zh: 6, ja: 6 },
  names: [{ first: 'DoeJane Ann', joins: [', ', '·', '.', '․', ',', 'ㆍ'] }],
} as const;
const UNSPACED = [{ first: 'DoeJane Ann', joins: [', ', ',', '，', '、', ' ', ';'] }];

/** Western styles applied to East Asian works, as in journals that mix languages. */
const mixed = { ...base, language: 'en', cites: { zh: 4, ja: 3, ko: 3 }, names: UNSPACED } as const;

export const EAST_ASIAN: Readonly<Record<string, common.Grammar>> = {
  gbT: {
    ...chinese,
    weight: 3.5,
    mixes: [JOURNAL_MIX, { ...MIX, patent: 3, standard: 4 }],
    names: UNSPACED,
    rules: GB_T,
  },
  englishGbT: {
    ...base,
    weight: 1.2,
    language: 'en',
    cites: { en: 1 },
    names: ['Doe J A', 'DOE J A', 'Doe JA', 'DOE Jane Ann'].map((first) => ({ first, joins: [', ', ','] })),
    rules: { ...GB_T, etAl: [', et al', ',et al'], opening: '⟦{author}@stop|{headEditor}@stop⟧{title}@gap' },
  },
  chinese: { ...chinese, weight: 1.6, names: [{ first: 'DoeJane Ann', joins: ['、', '，', ' '] }], rules: CHINESE },
  japaneseAuthorDate: { ...japanese, weight: 1.5, rules: JAPANESE },
  japaneseYearLast: { ...japanese, weight: 1.5, rules: { ...JAPANESE, ...JAPANESE_YEAR_LAST } },
  koreanAuthorDate: { ...korean, weight: 2, rules: KOREAN },
  koreanYearLast: { ...korean, weight: 2, rules: { ...KOREAN, ...KOREAN_YEAR_LAST } },
  mixedAuthorDate: { ...mixed, weight: 0.5, mixes: [JOURNAL_MIX], rules: { ...ENGLISH, ...AUTHOR_DATE } },
  mixedYearLast: { ...mixed, weight: 0.5, mixes: [JOURNAL_MIX], rules: { ...ENGLISH, ...YEAR_LAST } },
};
