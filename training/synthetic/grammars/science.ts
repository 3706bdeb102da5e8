import type { Rules } from '../template.js';
import { ENGLISH, PORTUGUESE, SPANISH } from './cue-words.js';
import * as common from './grammar.js';
import { AUTHOR_DATE, YEAR_LAST } from './layouts.js';

const { SCIENCE, ENGINEERING, GREY } = common;

const VANCOUVER: Rules = {
  ...YEAR_LAST,
  s: '. ',
  who: '⟦{author}|{headEditor}, @editors⟧',
  afterNames: ['. ', '. ', '. ', ': '],
  partTitle: ['⟦{rarely}{often}[{title}]|{title}⟧', '{title}', '{title}', '^{title}^'],
  wholeTitle: ['{title}', '*{title}*'],
  journal: ['{shortJournal}', '*{shortJournal}*', '{shortJournal}', '{container}'],
  dayPattern: ['YYYY Mon D', 'YYYY Mon DD', 'D Month YYYY', 'Month D, YYYY'],
  monthPattern: 'YYYY Mon',
  editors: ['⟦{oneEditor}editor|editors⟧', '⟦{oneEditor}ed.|eds.⟧'],
  cited: '{accessed=‹cited |cited |accessed ›{accessed}}',
  from: ['Available from: ', 'Available at: ', 'Available: ', 'Available from: URL: '],
  gap: ['', ' '],
  issued: ['@when', '@when', '⟦{sometimes}{day}|{often}{monthYear}|@when⟧'],
  locator:
    '⟦;@gap‹{volume}|{volume}|^{volume}^›⟧⟦{rarely} {issue=Suppl⟨|.⟩ %}|‹⟦({issue})⟧||⟦ ({issue})⟧›⟧⟦:@gap{pages}⟧',
  article: [
    '@partOpening. @journal⟦{online} [Internet]⟧‹. | ›@issued⟦ [@cited]⟧@locator@articleEnd',
    '@partOpening. @journal‹. | ›@issued@locator@articleEnd',
    '@partOpening. @journal‹ |, |. ›@when⟦, ‹{volume}|^{volume}^›⟧⟦({issue})⟧⟦‹:|: |, ›{pages}⟧@articleEnd',
    '@partOpening. @journal⟦ {volume}⟧⟦: {pages}⟧‹, @when| (@when)›@articleEnd',
  ],
  pubmed: [
    '{identifier=PMID: {pmid}}',
    '{identifier=pmid:{pmid}}',
    '{identifier=PubMed PMID: {pmid}}⟦{sometimes}; {identifier=PMCID: PMC{digits}}⟧',
  ],
  articleEnd:
    '‹|⟦{sometimes}. {note=Epub {day}}⟧|›⟦{rarely}{often} [{note=‹Epub ahead of print|@remark›}]⟧⟦. @from{url}|‹.|. @doi|⟦. @doi⟧⟦{often}. @pubmed⟧‹.|››|.⟧',
  imprint: '⟦. {place}: {publisher}|. {publisher}|. {place}⟧',
  late: ['; @when', '; @when', ', @when', '. @when'],
  bookDetails: '⟦. {edition=@editionText}⟧⟦. @bookVol{volume}⟧',
  inBook: 'In: ⟦{headEditor}‹, @editors| (@eds)›. ⟧@host@bookDetails@imprint@late⟦‹. p. |:|. pp. |. p.›{pages}⟧',
  thesis: '@wholeOpening [{genre=‹dissertation|thesis|@thesisKind›}]@imprint@late@end',
  online:
    '@wholeOpening‹ [Internet]|›⟦. {container}|@imprint⟧‹; |. ›@when⟦{rarely} [{note=updated {day}}]⟧⟦ [@cited]⟧. @from{url}‹|.›',
  paper:
    '@partOpening. ‹In: ||Paper presented at: ›{container}‹; {day}⟦; {place}⟧|⟦, {place}⟧, {year}|@imprint@late›⟦‹. p. |:|, pp. ›{pages}⟧@end',
  web: '@online',
  patent:
    '{author}, {note=⟨inventors|inventor⟩⟦{often}; {owner}, assignee⟧}. {title}. {genre=⟨United States|European|Japanese⟩ patent @patentNumber}. {day}.',
  report: '⟦@online|@wholeOpening@imprint@late⟦{sometimes}. {genre=Report No.: {number}}⟧.⟧',
};

/** As in PLOS and in Springer's journals: Doe JA (1999) Title. J Abbr 3: 1–9. */
const BARE_AUTHOR_DATE: Rules = {
  ...AUTHOR_DATE,
  s: '. ',
  ditto: '{author}',
  afterNames: [' (@when) ', '. @when. ', ' (@when). ', ', @when. '],
  partTitle: '{title}',
  toJournal: '. ',
  journal: ['{shortJournal}', '*{shortJournal}*', '{container}'],
  numbers: '⟦‹ |, |. ›‹{volume}|^{volume}^›⟧‹|⟦({issue})⟧›⟦‹: |:|, ›{pages}⟧',
  extent: ['⟦{often}. {extent={pageCount} p.}⟧', ''],
};

const PHYSICS: Rules = {
  ...YEAR_LAST,
  s: ', ',
  afterNames: [', ', ', ', ' ', ': '],
  ditto: '{author}',
  journal: ['{shortJournal}', '*{shortJournal}*'],
  volume: ['^{volume}^', '{volume}'],
  page: ['{firstPage}', '{firstPage}', '{pages}'],
  source: [
    '@journal⟦ @volume⟧⟦, @page⟧ (@when)',
    '@journal⟦ @volume⟧ (@when)⟦ @page⟧',
    '@journal ^@when^⟦, *{volume}*⟧⟦, @page⟧',
    '@journal, @when⟦, @volume⟧⟦, @page⟧',
    '@journal⟦, @volume⟧⟦({issue})⟧⟦, @page⟧‹ (@when)|, @when|, (@when)›',
    '@journal⟦ @volume⟧⟦:@page⟧‹, @when| (@when)›',
  ],
  oneWork: '@who@afterNames@source',
  article: [
    '@oneWork⟦{rarely}, {identifier=hep-th/0{digits}}⟧@end',
    '@oneWork@end',
    '⟦{sometimes}@see⟧@oneWork⟦{rarely} [{note=@source}]⟧@stop',
    '@oneWork⟦{sometimes}; {note=‹*ibid.* ||Erratum: @journal ›@volume, %##⟨(E)|⟩ ({year})}⟧⟦{sometimes} [{identifier=arXiv:{eprint}}]⟧@stop',
  ],
  several: [
    '{first}; {second}⟦; {third}⟧.',
    '(a) {first}; (b) {second}⟦; (c) {third}⟧.',
    'a) {first}; b) {second}⟦; c) {third}⟧.',
  ],
  book: '@wholeOpening@bookDetails‹ (⟦{publisher}, ⟧⟦{place}, ⟧{year})|⟦, {publisher}⟧⟦, {place}⟧, {year}|⟦; {publisher}⟧⟦: {place}⟧, {year}›@stop',
  chapter: '{author}, in *{container}*⟦, @editedBy{editor}⟧ (⟦{publisher}, ⟧⟦{place}, ⟧{year})⟦, @pp@page⟧@stop',
  thesis: '{author}, {genre=@thesisKind}, {publisher}@late@stop',
  preprint: '{author}, {identifier=arXiv:{number}}‹|@late›@stop',
  patent: '{author}, {genre=@patentName}@late@stop',
};

const ASTRONOMY: Rules = {
  ...PHYSICS,
  afterNames: [' @when, ', ', @when, ', ' (@when) ', ' @when '],
  when: '⟦{unpublished}{date=@inPress}|{citedYear}⟧',
  journal: '⟦{often}{journal=⟨ApJ|MNRAS|A&A|AJ|ApJS|PASP⟩}|{shortJournal}⟧',
  source: ['@journal⟦, {volume}⟧⟦, {firstPage}⟧', '*@journal*⟦ ^{volume}^⟧⟦ @page⟧', '@journal⟦ {volume}⟧⟦, @page⟧'],
  several: '{first}; {second}',
  article: '@oneWork‹|.|⟦, @doi⟧›',
  book: '@wholeOpening⟦ ({place}: {publisher})|, {publisher}⟧',
  chapter: '{author}@afterNames‹in|In› {container}⟦, ed. {editor}⟧⟦ ({place}: {publisher})⟧⟦, {firstPage}⟧',
  thesis: '{author}@afterNames{genre=@thesisKind}, {publisher}',
  preprint: '{author}@afterNames‹|{journal=arXiv e-prints}, ›{identifier=arXiv:{number}}',
};

const PHYSICAL_MIX = { article: 86, book: 6, chapter: 3, preprint: 3, thesis: 2 };
const science = { language: 'en', cites: { en: 98, de: 1, fr: 1 }, mixes: [SCIENCE], teams: [8, 5, 12] } as const;
const vancouver = {
  ...science,
  mixes: [SCIENCE, SCIENCE, { ...GREY, article: 70 }, ENGINEERING],
  names: [
    { first: 'Doe JA', joins: [', '] },
    common.BARE_INITIALS,
    common.INITIALS_LAST,
    { first: 'Doe, J.A.', joins: ['; ', ', '] },
    { first: 'Doe J A', joins: [', '] },
    { first: 'Doe, JA', joins: [', ', '; ', ', | and '] },
    { first: 'Doe J.A', joins: [', '] },
    { first: 'DOE JA', joins: [', '] },
  ],
};

export const SCIENCES: Readonly<Record<string, common.Grammar>> = {
  vancouver: { ...vancouver, weight: 8, rules: { ...ENGLISH, ...VANCOUVER } },
  portugueseVancouver: {
    ...vancouver,
    weight: 2,
    language: 'pt',
    cites: { pt: 50, en: 46, es: 4 },
    rules: {
      ...PORTUGUESE,
      ...VANCOUVER,
      editors: ['⟦{oneEditor}organizador|organizadores⟧', '⟦{oneEditor}editor|editores⟧'],
      cited: '{accessed=‹citado |acesso em |acessado ›{accessed}}',
      from: 'Disponível em: ',
      thesis: '@wholeOpening [{genre=‹tese|dissertação›}]@imprint@late@end',
    },
  },
  spanishVancouver: {
    ...vancouver,
    weight: 1,
    language: 'es',
    cites: { es: 55, en: 45 },
    rules: { ...SPANISH, ...VANCOUVER, cited: '{accessed=‹citado |consultado ›{accessed}}', from: 'Disponible en: ' },
  },
  bareAuthorDate: { ...vancouver, weight: 4, rules: { ...ENGLISH, ...BARE_AUTHOR_DATE } },
  physics: {
    ...science,
    weight: 3.5,
    mixes: [PHYSICAL_MIX, { ...PHYSICAL_MIX, patent: 3 }],
    names: [
      common.INITIALS_FIRST,
      common.TIGHT_INITIALS_FIRST,
      { first: 'Doe, J. A.', joins: ['; '] },
      common.BARE_INITIALS,
    ],
    rules: { ...ENGLISH, ...PHYSICS },
  },
  astronomy: {
    ...science,
    weight: 1.2,
    mixes: [PHYSICAL_MIX],
    names: [common.INVERTED_INITIALS, common.SPACED_INITIALS_LAST, { first: 'Doe J A', joins: [', | and '] }],
    rules: { ...ENGLISH, ...ASTRONOMY },
  },
};
