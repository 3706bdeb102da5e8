import { cached } from '../../bounded-cache.js';
import { WordClass } from '../../label/codes.js';
import type { Lexicon } from '../../label/lexicon.js';
import { shippedLabeller } from '../../label/shipped.js';
import { foldWord } from '../../label/words.js';
import { hashText } from '../../sequence/hash.js';
import { MODERN_YEAR } from '../../words/years.js';

/** Words that give a line's kind away, in lower case and without accents. The model's weights depend on them. */
const CUE_WORDS = {
  abstract:
    'abstract summary resume resumen resumo zusammenfassung riassunto samenvatting аннотация 摘要 要旨 概要 抄録 초록 요약',
  keywords: 'keywords keyword key index descriptors palabras palavras mots schlagworter ключевые 关键词 キーワード',
  section:
    'introduction motivation overview background contents einleitung introduccion introducao введение 引言 はじめに',
  institution: `university univ universitat universite universidad universidade universita universiteit universitet
    institute institut instituto istituto inst college school academy polytechnic politecnico ecole hochschule hospital
    museum observatory inc ltd corporation corp company gmbh университет институт 大学 学院 研究所 대학교`,
  unit: `department dept departement departamento dipartimento laboratory laboratories laboratoire lab labs center centre
    centro division faculty fakultat fachbereich group unit кафедра`,
  street:
    'street st avenue ave road rd drive dr blvd boulevard group hall building bldg square way lane campus room suite',
  region: `usa uk al az ca co ct dc de fl ga ia il ks ky ma md mi mn mo nc nh nj nm ny oh ok pa ri sc tn tx ut va wa wi`,
  support: `supported support grant grants contract funded sponsored nsf darpa arpa onr fellowship award copyright
    permission rights reserved`,
  venue: `proceedings proc conference symposium workshop journal appear appears appeared submitted accepted published
    publication presented vol pp pages press draft version revised received`,
  degree: 'thesis dissertation degree doctor philosophy master fulfillment requirements advisor supervisor committee',
  report: 'report technical tech tr memo no number series',
  phone: 'tel phone fax telephone voice telefax',
  mail: 'email e-mail mail internet',
  by: 'by author authors von por par autor autores auteur auteurs авторы 作者 著者',
  and: '& and und et y e и',
  function: 'a an the of for on to with from in at as is are we this that',
} as const;

export type Cue = keyof typeof CUE_WORDS;

export const CUE_BITS = Object.fromEntries(Object.keys(CUE_WORDS).map((cue, i) => [cue, 1 << i])) as Record<
  Cue,
  number
>;

const BIT_OF_WORD = new Map(
  Object.entries(CUE_WORDS).flatMap(([cue, words]) => words.split(/\s+/).map((word) => [word, CUE_BITS[cue as Cue]])),
);

/** The first pattern that matches a word gives its kind. */
const KINDS = {
  mail: /@/,
  address: /^\W?(?:https?:|ftp:|www\.|url:)|\/~|\.(?:org|com|edu)\//i,
  lower: /^\P{L}?\p{Ll}/u,
  initial: /^(?:\p{Lu}\.?-?){1,3}\.$|^\p{Lu}$/u,
  year: new RegExp(`^\\(?${MODERN_YEAR}\\W{0,2}$`),
  numericDate: /^\d{1,4}[-/.年]\d{1,2}[-/.月]\d{1,4}/,
  zip: /^(?:\p{Lu}{1,2}-)?\d{5}(?:-\d{4})?\W?$/u,
  phone: /^\+\d|^\(\d{3}\)|\d{3}-\d{4}/,
  small: /^\W?\d{1,2}(?:st|nd|rd|th)?\W{0,2}$/,
  number: /^[^\p{L}\d]*\d\P{L}*$/u,
  code: /\d/,
  upper: /^\P{L}?\p{Lu}{2}/u,
  capitalised: /^\P{L}?\p{Lu}/u,
  uncasedName: /^\p{Lo}{2,4}$/u,
  uncased: /\p{L}/u,
  sign: /^/,
} as const;

export type Kind = keyof typeof KINDS;

const KIND_NAMES = Object.keys(KINDS) as Kind[];
const LONGEST_WORD = 40;
const OUTER_PUNCTUATION = /^[^\p{L}\p{N}]+|(?<=[\p{L}\p{N}])[^\p{L}\p{N}]+$/gu;
const UNCASED_CUE = /大学|学院|研究所|대학교|^摘要|^要旨|^关键词/;
const NAME_CLASSES = WordClass.surname | WordClass.givenName | WordClass.place | WordClass.commonWord;

export interface Word {
  /** Of the word without case, accents or outer punctuation, and with each digit as 0. */
  hash: number;
  kind: Kind;
  kindBit: number;
  /** Of its runs of character classes: "Xx-0." for "Tr-94." */
  shape: number;
  prefix: number;
  suffix: number;
  /** One of `CUE_BITS`, or 0. */
  cue: number;
  /** Bits of the parser's `WordClass`. */
  classes: number;
  isMonth: boolean;
}

export function wordReader(lexicon: Lexicon): (text: string) => Word {
  return cached(20_000, (whole) => {
    const text = whole.slice(0, LONGEST_WORD);
    const folded = foldWord(text.replace(OUTER_PUNCTUATION, '') || text);
    const plain = folded.replace(/\d/g, '0');
    const kind = KIND_NAMES.findIndex((name) => KINDS[name].test(text));
    const shape = text.replace(/\p{Lu}+/gu, 'X').replace(/[\p{Ll}\p{Lo}]+/gu, 'x');
    const classes = lexicon.classesOf(hashText(folded));
    return {
      hash: hashText(plain),
      kind: KIND_NAMES[kind],
      kindBit: 1 << kind,
      shape: hashText(shape.replace(/\d+/g, '0')),
      prefix: hashText(plain.slice(0, 4)),
      suffix: hashText(plain.slice(-3)),
      cue: BIT_OF_WORD.get(UNCASED_CUE.exec(folded)?.[0] ?? folded) ?? 0,
      classes: classes & NAME_CLASSES,
      isMonth: (classes & WordClass.month) !== 0 && folded.length > 2,
    };
  });
}

let shipped: ((text: string) => Word) | undefined;

export function shippedWordOf(text: string): Word {
  return (shipped ??= wordReader(shippedLabeller().parts.lexicon))(text);
}
