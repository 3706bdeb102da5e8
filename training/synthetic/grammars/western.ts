import type { Rules } from '../template.js';
import { ENGLISH, FRENCH, GERMAN, ITALIAN, PORTUGUESE, SPANISH } from './cue-words.js';
import * as common from './grammar.js';
import { AUTHOR_DATE, BRACKETED_IMPRINT, TITLE_FIRST, YEAR_FIRST, YEAR_LAST } from './layouts.js';

const { HUMANITIES, SOCIAL, GREY, SCIENCE, ENGINEERING } = common;
type Tradition = Omit<common.Grammar, 'weight' | 'rules'>;

const INVERTED_NAMES = [
  common.INVERTED_INITIALS,
  common.INVERTED_TIGHT,
  common.FIRST_INVERTED,
  common.FIRST_INVERTED_INITIALS,
  common.INITIALS_LAST,
  common.BARE_INITIALS,
  common.INVERTED_FULL,
  common.SPACED_INITIALS_LAST,
  common.UPPER_INITIALS,
  common.FULL,
];
const NATURAL_NAMES = [common.FULL, common.INITIALS_FIRST, common.TIGHT_INITIALS_FIRST];

const english: Tradition = {
  language: 'en',
  cites: { en: 90, de: 4, fr: 3, es: 2, it: 1 },
  mixes: [SOCIAL, SOCIAL, HUMANITIES, GREY, SCIENCE, ENGINEERING],
  teams: [3, 4, 2, 7],
  names: INVERTED_NAMES,
};

const GERMAN_JOINS = ['/', '; ', ' / ', '/ ', ', | and ', ', | & ', '; | and '];
const german: Tradition = {
  language: 'de',
  cites: { de: 72, en: 27, fr: 1 },
  mixes: [SOCIAL, HUMANITIES, SOCIAL, GREY],
  teams: [3, 2, 4],
  names: [
    { first: 'Doe, Jane Ann', inner: 'Jane Ann Doe', joins: GERMAN_JOINS },
    { first: 'Doe, J. A.', joins: GERMAN_JOINS },
    { first: 'Doe, Jane Ann', joins: GERMAN_JOINS },
    { first: 'Doe, J.A.', inner: 'J.A. Doe', joins: GERMAN_JOINS },
    { first: 'Doe, Jane Ann', rest: 'Jane Ann Doe', joins: [', | and ', '/'] },
    { first: 'DOE, J. A.', joins: GERMAN_JOINS },
    { first: 'Jane Ann Doe', joins: ['/', ' / ', ', | and '] },
  ],
};

const GERMAN_HABITS: Rules = {
  partTitle: ['{title}', '{title}', '{title}', '@quoted'],
  wholeTitle: ['{title}', '*{title}*'],
  toJournal: ['@s@in', '@s@in', '@s'],
  afterEditors: [': ', ', ', ': ', '. ', ' '],
  imprint: [
    '⟦@s{place}: {publisher}|@s{place}|@s{publisher}⟧',
    '⟦@s{place}⟧',
    '⟦@s{place}: {publisher}|@s{place}⟧',
    '⟦@s{publisher}⟧⟦, {place}⟧',
    '⟦@s{place}⟦ ({publisher})⟧⟧',
  ],
  series: [
    ' (= {series}⟦‹ |, Bd. ›{seriesNumber}⟧)',
    '@s{series}⟦‹ |, Bd. |, Nr. ›{seriesNumber}⟧',
    ' ({series}⟦‹, |; | ›{seriesNumber}⟧)',
  ],
  inBook: [
    '@in⟦{rarely}⟨@idem (@eds)|@idem|{editor}⟩: |{editor} (@eds)@afterEditors⟧@host@bookDetails@imprint@late⟦‹, @pp|, |. @pp|: ›{pages}⟧',
    '@in⟦{headEditor}@edsAfter@afterEditors⟧@host@bookDetails@imprint@late⟦‹, @pp|, |. @pp›{pages}⟧',
    '@in⟦{editor} (@eds), ⟧@host⟦ (@pp{pages})⟧@bookDetails@imprint@late',
    '@in@host⟦, @editedBy{editor}⟧@bookDetails@imprint@late⟦, @pp{pages}⟧',
  ],
};

const GERMAN_AUTHOR_DATE: Rules = {
  afterNames: [
    ' (@when): ',
    ' (@when): ',
    ' (@when). ',
    ', @when: ',
    ' (@when), ',
    ' @when: ',
    '. @when. ',
    ' (@when) ',
    ', @when, ',
  ],
  numbers: [
    '⟦, @vol{volume}⟧⟦, @no{issue}⟧⟦, @pp{pages}⟧',
    '⟦‹ |, ›{volume}⟦‹ |›({issue})⟧|, @no{issue}⟧⟦‹, @pp|, |: ›{pages}⟧',
    '⟦, {volume}. Jg.⟧⟦, @no{issue}⟧⟦, @pp{pages}⟧',
    '⟦‹ |, ›{volume}⟧⟦, ‹|@no›{issue}⟧⟦‹, @pp|, |: ›{pages}⟧',
    '⟦‹ |, |, @no›{issue}/{year}| {volume}⟧⟦, @pp{pages}⟧',
    '⟦ {volume}⟧⟦‹, |: |, @pp›{pages}⟧',
    '⟦ {volume}⟦/{issue}⟧| {issue}⟧⟦, ‹@pp|›{pages}⟧',
  ],
};

const GERMAN_YEAR_LAST: Rules = {
  afterNames: [': ', ', ', ': '],
  who: '‹|||⟦{marker={surname} {earlierYear}} ⟧›⟦{author}|{headEditor}@edsAfter⟧',
  late: [' @when', ', @when'],
  numbers: [
    '⟦‹ |, ›{volume}⟧ (‹@when|@when|{monthYear}›)⟦‹, @no|, | ›{issue}⟧⟦, ‹@pp|›{pages}⟧',
    '⟦, @vol{volume}⟧⟦, @no{issue}⟧, @when⟦, @pp{pages}⟧',
    '⟦‹ |, @no›{issue}/{year}| {year}⟧⟦, @pp{pages}⟧',
    ' {year}⟦, ‹|@pp›{firstPage}‹ ff.|ff.| f.›⟧',
  ],
};

const ROMANCE_JOINS = [', | and ', ', ', ', | & ', ' and ', '; '];
const french: Tradition = {
  language: 'fr',
  cites: { fr: 72, en: 24, de: 2, it: 2 },
  mixes: [HUMANITIES, SOCIAL, HUMANITIES, GREY],
  teams: [2, 3, 4],
  names: [
    'Doe J.A.',
    'DOE Jane Ann',
    'Doe Jane Ann',
    'Doe, Jane Ann',
    'DOE J. A.',
    'Doe, J. A.',
    'Jane Ann Doe',
    'Doe (J. A.)',
    'J. A. DOE',
    'DOE (Jane Ann)',
  ].map((first) => ({ first, inner: first.includes('Jane') ? 'Jane Ann Doe' : 'J. A. Doe', joins: ROMANCE_JOINS })),
};

const FRENCH_HABITS: Rules = {
  s: [', ', ', ', '. '],
  partTitle: ['@quoted', '@quoted', '{title}'],
  imprint: ['⟦@s{place}⟧⟦, {publisher}⟧', '⟦@s{place}@colon{publisher}|@s{publisher}⟧', '⟦@s{publisher}⟧⟦, {place}⟧'],
  series: [', coll. « {series} »', ' ({series}⟦, {seriesNumber}⟧)', ', coll. {series}'],
  extent: ['⟦{often}, {extent=@extentText}⟧', ''],
};

const spanish: Tradition = {
  ...french,
  language: 'es',
  cites: { es: 72, en: 22, pt: 4, fr: 2 },
  names: [
    common.INVERTED_INITIALS,
    common.INVERTED_FULL,
    common.UPPER_FULL,
    common.FIRST_INVERTED,
    common.UPPER_INITIALS,
  ],
};
const italian: Tradition = { ...french, language: 'it', cites: { it: 70, en: 22, fr: 4, de: 4 } };
const ITALIAN_HABITS: Rules = {
  s: ', ',
  partTitle: ['*{title}*', '@quoted'],
  journal: ['«{container}»', '“{container}”', '*{container}*'],
};

const brazilian: Tradition = {
  language: 'pt',
  cites: { pt: 62, en: 30, es: 6, fr: 2 },
  mixes: [SOCIAL, { ...SOCIAL, thesis: 12, paper: 10, web: 10 }, GREY],
  teams: [3, 6],
  names: [
    common.UPPER_INITIALS,
    common.UPPER_FULL,
    { first: 'DOE, J.A.', joins: ['; '] },
    { first: 'Doe, J. A.', joins: ['; '] },
  ],
};

/** NBR 6023, the Brazilian standard, as authors apply it. */
const ABNT: Rules = {
  s: '. ',
  afterNames: '. ',
  ditto: ['{author}', '______', '{author}', '_____'],
  late: ', @when',
  partTitle: '{title}',
  wholeTitle: ['^{title}^', '*{title}*', '{title}'],
  host: ['^{container}^', '*{container}*', '{container}'],
  journal: '@host',
  toJournal: '. ',
  in: 'In: ',
  numbers: '‹|⟦{often}, {place}⟧›⟦, @vol{volume}⟧⟦, @no{issue}⟧⟦, @pp{pages}⟧, ⟦{sometimes}{monthYear}|@when⟧',
  imprint: '. ⟦{place}|[S.l.]⟧: ⟦{publisher}|[s.n.]⟧',
  bookDetails: '⟦. {edition=@editionText}⟧',
  book: '@wholeOpening⟦{sometimes}{often} [{date={earlierYear}}]⟧⟦. ⟨@translatedBy|Tradução ⟩{translator}⟧@bookDetails@imprint@late@extent@isbn@end',
  isbn: '⟦. @bookVol{volume}⟧⟦. ({series}⟦, {seriesNumber}⟧)⟧',
  inBook:
    'In: ⟦{sometimes}⟨{editor={author}}|______⟩. |{headEditor} (@eds). ⟧@host⟦. ⟨@translatedBy|Tradução ⟩{translator}⟧@bookDetails@imprint@late⟦‹. |, ›@pp{pages}⟧',
  paper:
    '@partOpening. In: {upperContainer}, ⟦{often}{note=⟨%|%#⟩}., ⟧⟦{often}{year}, ⟧⟦{place}. ⟧‹^Anais^...|Anais [...].|*Anais*…› ⟦{place}: ⟧⟦{publisher}, ⟧{year}⟦. @pp{pages}⟧@end',
  thesis:
    '@wholeOpening. ‹{year}. |›⟦{often}{extent={pageCount}‹ f.|f.| p.›} ⟧{genre=@thesisKind}‹ – | - |, |. ›{publisher}⟦, {place}⟧, {year}@end',
  link: '. @available‹{url}|<{url}>›⟦. @seen⟧',
};

/** Wikipedia's citation templates. */
const WIKI: Rules = {
  s: '. ',
  quoted: '"{title}"',
  ditto: '{author}',
  edsAfter: ', ⟦{oneEditor}ed.|eds.⟧',
  opening: '⟦{author} (@dated). |{headEditor}@edsAfter (@dated). ⟧',
  dated: '⟦{online}{day}|{sometimes}{monthYear}|{year}⟧',
  ownDate: '⟦{anonymous}{often}. {day}⟧',
  pdf: '⟦{rarely} (PDF)⟧',
  retrieved: '⟦{online}{sometimes}. {note=Archived from the original on {day}}⟧⟦. {accessed=Retrieved {accessed}}⟧.',
  article:
    '@opening@quoted@pdf. *{container}*⟦. ^{volume}^⟧⟦ ({issue})⟧⟦: {pages}⟧⟦. {identifier=doi:{doi}}⟧⟦{sometimes}. {identifier=ISSN {issn}}⟧⟦{sometimes}. {identifier=JSTOR {digits}}⟧⟦{sometimes}. {identifier=PMC {digits}}⟧⟦{sometimes}. {identifier=PMID {pmid}}⟧⟦{sometimes}. {identifier=S2CID {pmid}}⟧@retrieved',
  imprint: '⟦. {series}⟧⟦. Vol. {volume}⟧⟦ ({edition={nthEdition} ed.})⟧⟦{often}. {place}: {publisher}|. {publisher}⟧',
  isbn: '⟦{often}. {identifier=ISBN {isbn}}⟧⟦{rarely}. {identifier=OCLC {digits}}⟧',
  book: '@opening*{title}*⟦. Translated by {translator}⟧@imprint⟦{often}. p. {pages={pageCount}}⟧@isbn@retrieved',
  chapter:
    '@opening@quoted. ⟦In {editor} (⟦{oneEditor}ed.|eds.⟧). ⟧*{container}*@imprint⟦. pp. {pages}⟧@isbn@retrieved',
  web: '@opening@quoted@pdf⟦. *{container}*⟧@ownDate@retrieved',
  news: '@opening@quoted. *{container}*@ownDate⟦. p. {pages}⟧@retrieved',
  report: '@opening@quoted@pdf⟦. {publisher}⟧@ownDate@retrieved',
  thesis: '@opening*{title}* ({genre=@thesisKind}). {publisher}@retrieved',
};

const wiki: Tradition = {
  ...english,
  mixes: [{ web: 30, news: 20, article: 22, book: 18, chapter: 5, report: 4, thesis: 1 }],
  names: [
    { first: 'Doe, Jane Ann', joins: ['; '] },
    { first: 'Doe, J. A.', joins: ['; '] },
    common.BARE_INITIALS,
    common.FULL,
  ],
};

function grammar(weight: number, tradition: Tradition, ...layers: Rules[]): common.Grammar {
  return { ...tradition, weight, rules: Object.assign({}, ...layers) as Rules };
}

export const WESTERN: Readonly<Record<string, common.Grammar>> = {
  englishAuthorDate: grammar(16, english, ENGLISH, AUTHOR_DATE),
  englishYearLast: grammar(
    7,
    { ...english, names: [...NATURAL_NAMES, ...INVERTED_NAMES, common.FAMILY_ONLY] },
    ENGLISH,
    YEAR_LAST,
  ),
  englishNotes: grammar(2, { ...english, mixes: [HUMANITIES], names: NATURAL_NAMES }, ENGLISH, BRACKETED_IMPRINT),
  titleFirst: grammar(
    3,
    { ...english, mixes: [ENGINEERING, SOCIAL, GREY], names: NATURAL_NAMES },
    ENGLISH,
    TITLE_FIRST,
  ),
  yearFirst: grammar(0.7, english, ENGLISH, YEAR_FIRST),
  wiki: grammar(3, wiki, ENGLISH, AUTHOR_DATE, WIKI),
  germanAuthorDate: grammar(11, german, GERMAN, AUTHOR_DATE, GERMAN_HABITS, GERMAN_AUTHOR_DATE),
  germanYearLast: grammar(3, german, GERMAN, YEAR_LAST, GERMAN_HABITS, GERMAN_YEAR_LAST),
  frenchAuthorDate: grammar(3, french, FRENCH, AUTHOR_DATE, FRENCH_HABITS),
  frenchYearLast: grammar(2.5, french, FRENCH, YEAR_LAST, FRENCH_HABITS),
  spanishAuthorDate: grammar(2.5, spanish, SPANISH, AUTHOR_DATE),
  spanishYearLast: grammar(1, spanish, SPANISH, YEAR_LAST),
  italianAuthorDate: grammar(0.6, italian, ITALIAN, AUTHOR_DATE, ITALIAN_HABITS),
  italianYearLast: grammar(0.8, italian, ITALIAN, YEAR_LAST, ITALIAN_HABITS),
  abnt: grammar(6, brazilian, PORTUGUESE, YEAR_LAST, ABNT),
  portugueseAuthorDate: grammar(2, { ...brazilian, names: INVERTED_NAMES }, PORTUGUESE, AUTHOR_DATE),
};
