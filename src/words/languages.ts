/** What shows a title's language. A word that English titles also use, such as "die", "in" or "per", is left out. */
export interface LanguageWords {
  /** Its name in LaTeX's babel. */
  babel: string;
  /** Function words, in lower case. */
  words?: string;
  /** Letters and endings, as the source of a pattern that is tried on one word in lower case. */
  signs?: string;
}

/** By ISO 639-1 code. */
export const LANGUAGES: Readonly<Record<string, LanguageWords>> = {
  en: { babel: 'english' },
  de: {
    babel: 'ngerman',
    words: `der des den dem das und zur zum zu im vom von für über ein eine einer eines einem als bei beim auf aus mit nach
      zwischen oder ist sich nicht wie durch gegen unter`,
    signs: 'ß|..(?:ungen|[bdfghklmnrtz]ung|[hk]eit|schaft|schaften|ische[mnrs]?|liche[mnrs]?)$',
  },
  fr: {
    babel: 'french',
    words: 'le la les de des du et un une en pour dans sur au aux à par chez entre est que qui ou avec vers',
    signs: "^(?:[ld]|qu)['’]\\p{L}|.è.|^é|ées?$|ités?$",
  },
  es: {
    babel: 'spanish',
    words: 'el la los las de del y en un una para por con sobre entre al su sus desde hacia como que',
    signs: 'ción$|ciones$|..dad$|ñ|ía$',
  },
  pt: {
    babel: 'portuguese',
    words: 'o os de da do das dos e em na nas nos ao aos à um uma para por com sobre entre pelo pela como que',
    signs: '[ãõ]|..dade$|ência',
  },
  it: {
    babel: 'italian',
    words:
      'il la le gli di del della delle dei degli dello nel nella nelle nei e un una con tra fra sul sulla alla al dal dalla da',
    signs: "zion[ei]$|ità$|^(?:dell|nell|all|sull|dall|l|d)['’]\\p{L}",
  },
  nl: { babel: 'dutch', words: 'de het een van en voor op bij naar uit tussen aan', signs: 'lijke?$|heid$' },
  ca: { babel: 'catalan', words: 'el la les els de del dels en amb als una', signs: "ció$|^[ld]['’]\\p{L}" },
  sv: { babel: 'swedish', words: 'och för av att på om en ett från mellan' },
  da: { babel: 'danish', words: 'og af på om en til mellem' },
  no: { babel: 'norsk', words: 'og av på om en til mellom' },
  pl: { babel: 'polish', words: 'w z na do dla oraz od przez', signs: '[łąęśźżń]' },
  cs: { babel: 'czech', words: 'na do při jako', signs: '[ěřů]' },
  tr: { babel: 'turkish', words: 've bir ile için üzerine', signs: '[ığ]' },
  id: { babel: 'indonesian', words: 'dan yang dalam pada untuk dengan terhadap dari di sebagai' },
  ru: { babel: 'russian', words: 'и в на по о об для как из при', signs: '[ыэё]|(?:ия|ии|ие|ой|ого|ская|ский|ость)$' },
  uk: { babel: 'ukrainian', words: 'і та в у на для як з при', signs: '[іїєґ]' },
  bg: { babel: 'bulgarian', words: 'и в на по за от при', signs: 'ъ[^еёюя]|(?:ата|ето)$' },
  el: { babel: 'greek' },
  he: { babel: 'hebrew' },
  ja: { babel: 'japanese' },
  ko: { babel: 'korean' },
  th: { babel: 'thai' },
  zh: { babel: 'chinese' },
};

/** Most English titles have one of these, and no other language's do. */
export const ENGLISH_WORD = /\b(?:the|and|with|from|of)\b|\b(?:for|to|on) [a-z]{4}/i;

/** Scripts that one language has nearly to itself. Kana come first, since Japanese uses Han too. */
export const SCRIPTS: readonly [code: string, letters: RegExp][] = [
  ['ja', /[\p{Script=Hiragana}\p{Script=Katakana}]/u],
  ['ko', /\p{Script=Hangul}/u],
  ['el', /\p{Script=Greek}{4}/u],
  ['he', /\p{Script=Hebrew}{3}/u],
  ['th', /\p{Script=Thai}{3}/u],
  // Characters that Japanese titles all but never use: its own simplified forms and function words.
  ['zh', /[的与对于们这为从发关设计统论术应现实经济动时间问题业产进农历书华汉语东电]/],
];
