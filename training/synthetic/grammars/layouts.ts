import type { Rules } from '../template.js';

/** The year follows the names. Takes its words from a set of cue words. */
export const AUTHOR_DATE: Rules = {
  article: '@partOpening@toJournal@journal@numbers@end',
  book: '⟦{rarely}{sometimes}@ibid, @pp{pages={pageCount}}.|@wholeOpening⟦@s@translatedBy{translator}⟧@bookDetails@imprint@late@extent@isbn@end⟧',
  chapter: '@partOpening@s@inBook@end',
  paper: [
    '@partOpening@s@in@host⟦, {place}⟧⟦{sometimes}, {monthYear}⟧⟦, {publisher}⟧@late⟦, @pp{pages}⟧@end',
    '@partOpening@s@presented{container}⟦, {place}⟧⟦{often}, {day}|@late⟧@end',
    '@partOpening@s@host⟦, @pp{pages}⟧⟦@s{place}⟧@late@end',
  ],
  thesis: [
    '@wholeOpening@s{genre=@thesisKind}, {publisher}⟦, {place}⟧@late@extent@end',
    '@partOpening@s{genre=@thesisKind}@s⟦{place}@colon⟧{publisher}@late@end',
    '@wholeOpening ({genre=@thesisKind})@s{publisher}⟦, {place}⟧@late@end',
    '@wholeOpening [{genre=@thesisKind}, {publisher}]⟦{often}. {note=⟨ProQuest Dissertations and Theses Global|{owner} Repository|Digital Archive⟩}⟧@late@end',
  ],
  report: [
    '@wholeOpening⟦{often}@s@reportNumber⟧@imprint@late@end',
    '@partOpening⟦{often}@s@reportNumber⟧⟦, {publisher}⟧⟦, {place}⟧@late@end',
    '@wholeOpening⟦{often} (@reportNumber)⟧@imprint@late@end',
  ],
  web: '@partOpening⟦@s@host⟧⟦{sometimes}, {day}|@late⟧@end',
  news: '@partOpening@toJournal@journal‹, {day}|, {day}| ({day})›⟦, @pp{pages}⟧@end',
  preprint: '@partOpening@s@eprint@late@stop',
  dataset: '@wholeOpening‹ {genre=[Data set]}|| {genre=[dataset]}›@s{publisher}@late@end',
  software:
    '@wholeOpening‹@s{edition=Version {number}}|@s{edition=R package version {number}}| ({edition=Version {number}}) {genre=[Computer software]}|, {edition=v{number}}›@imprint@late@end',
  patent: '@partOpening@s{genre=@patentName}⟦{sometimes}, {day}|@late⟧@stop',
  standard: [
    '@wholeOpening@s@standardNumber@imprint@late@end',
    '@standardNumber‹, |: |. ›@wholeTitle@imprint, {year}@end',
  ],

  s: ['. ', ', ', '. '],
  who: '⟦{repeated}@ditto|{author}|{headEditor}@edsAfter⟧',
  ditto: ['{author}', '{author}', '———', '—', '@idem', '______', '---'],
  edsAfter: [' (@eds)', ' (@eds)', ', @eds', ' (@eds)', ' [@eds]'],
  when: '⟦{unpublished}{date=@inPress}|{undated}{date=@noDate}|{rarely}{sometimes}{year} [{date={earlierYear}}]|{citedYear}⟧',
  afterNames: [
    ' (@when). ',
    ' (@when) ',
    '. @when. ',
    ' (@when), ',
    ', @when. ',
    ' (@when): ',
    ', @when, ',
    ' @when. ',
    '. (@when). ',
    ', @when: ',
    ', (@when), ',
    ' @when, ',
    ' [@when], ',
  ],
  afterLoneTitle: [' (@when)', '. (@when)', ', @when', '. @when'],
  late: '',
  partOpening: '⟦{anonymous}@partTitle@afterLoneTitle|@who@afterNames@partTitle⟧',
  wholeOpening: '⟦{anonymous}@wholeTitle@afterLoneTitle|@who@afterNames@wholeTitle⟧',
  partTitle: ['{title}', '@quoted', '{title}', '@quoted', '*{title}*'],
  wholeTitle: ['*{title}*', '{title}'],
  host: ['*{container}*', '{container}'],
  toJournal: ['@s', '@s', '@s', '@s@in'],
  journal: ['*{container}*', '{container}', '*{container}*', '{shortJournal}'],
  numbers: [
    '⟦, {volume}⟦({issue})⟧|, {issue}⟧@late⟦, {pages}⟧',
    '⟦ {volume}⟦‹| ›({issue})⟧| {issue}⟧@late⟦‹@colon|:|, ›{pages}⟧',
    '⟦, @vol{volume}⟧⟦, @no{issue}⟧@late⟦, @pp{pages}⟧',
    '⟦, {volume}⟦ ({issue})⟧|, @no{issue}⟧@late⟦, @pp{pages}⟧',
    '⟦, *{volume}*⟧⟦({issue})⟧@late⟦{articleNumber}, Article {pages}|, {pages}|{unpublished}. {note=Advance online publication}⟧',
    '⟦ {volume}⟧⟦, @no{issue}⟧⟦{sometimes} ({month})⟧@late⟦@colon{pages}⟧',
    '⟦, {volume}⟧⟦, {issue}⟧@late⟦, ‹|@pp›{pages}⟧',
    '⟦‹, | ›^{volume}^⟧@late⟦‹, |: ›{pages}⟧',
    '⟦‹, | ›{volume}⟦‹/|.|:|-›{issue}⟧| {issue}⟧@late⟦‹, |: |, @pp›{pages}⟧',
    '⟦. @vol{volume}⟧⟦ @no{issue}⟧@late⟦. @pp{pages}⟧',
    '⟦, {romanVolume}⟧⟦, {issue}⟧@late⟦, @pp{pages}⟧',
  ],
  bookDetails: '⟦, @bookVol{volume}⟧⟦‹@s{edition=@editionText}| ({edition=@editionText})›⟧⟦@series⟧',
  series: ['@s{series}⟦‹ |, |, @bookVol›{seriesNumber}⟧', ' ({series}⟦‹ |, |; ›{seriesNumber}⟧)'],
  imprint: [
    '⟦@s{place}@colon{publisher}|@s{publisher}|@s{place}⟧',
    '⟦@s{place}@colon{publisher}|@s{publisher}|@s{place}⟧',
    '⟦@s{publisher}⟦, {place}⟧|@s{place}⟧',
    '⟦@s{place}⟦, {publisher}⟧|@s{publisher}⟧',
    '⟦@s{publisher}⟧',
    '⟦@s{publisher}⟦@colon{place}⟧⟧',
    '⟦@s{place}⟧',
  ],
  inBook: [
    '@in⟦{editor} (@eds)@afterEditors⟧@host@bookDetails@imprint@late⟦‹, @pp|, |. @pp|@colon›{pages}⟧',
    '@in⟦{headEditor}@edsAfter@afterEditors⟧@host@bookDetails@imprint@late⟦‹, @pp|, |. @pp›{pages}⟧',
    '@in⟦{editor} (@eds), ⟧@host@bookDetails⟦ (@pp{pages})⟧@imprint@late',
    '@in@host⟦, @editedBy{editor}⟧⟦, ‹|@pp›{pages}⟧@bookDetails@imprint@late',
    '⟦@pp{pages} ⟧@in⟦{editor}, @eds. ⟧@host@bookDetails@imprint@late',
    '@in@host⟦ (‹@eds {editor}|{editor}, @eds›)⟧@imprint@late⟦, @pp{pages}⟧',
  ],
  afterEditors: [', ', '. ', ' ', ': '],
  reportNumber: '{genre=@reportKind⟦{often} @no{number}|{often} {number}⟧}',
  standardNumber:
    '{genre=⟨ISO|ISO/IEC|DIN EN|IEEE Std|ASTM D|RFC⟩ {number}}',
  eprint: [
    '{journal=arXiv preprint} {identifier=arXiv:{number}}',
    '{identifier=arXiv:{number}}',
    '{identifier=arXiv:{number}} [cs.CL]',
    '{journal=bioRxiv}, {identifier=doi:10.1101/{digits}}',
    '{journal=CoRR}, {identifier=abs/{number}}',
    '{genre=Preprint} at {identifier=https://arxiv.org/abs/{number}}',
  ],
  extent: ['', '', '⟦{often}@s{extent=@extentText}⟧'],
  isbn: ['', '', '', '⟦{often}. {identifier=ISBN‹ |: ›{isbn}}⟧'],
  doi: [
    '{identifier=https://doi.org/{doi}}',
    '{identifier=doi:{doi}}',
    '{identifier=DOI: {doi}}',
    '{identifier=doi: {doi}}',
    '{identifier=http://dx.doi.org/{doi}}',
    '{identifier=DOI {doi}}',
  ],
  seen: '{accessed=@accessedOn{accessed}}',
  link: [
    '@s@available@url⟦ (@seen)⟧',
    '@s@available@url⟦ [@seen]⟧',
    '@s@available@url⟦@s@seen⟧',
    '⟦@s@seen⟧@s@available@url',
    '@s@url',
    '⟦. {accessed=Retrieved {accessed}}, from |. ⟧{url}',
  ],
  url: ['{url}', '{url}', '{url}', '<{url}>'],
  stop: ['.', '.', '.', ''],
  end: '⟦{rarely}{often}‹ ({note=@remark})| [{note=@remark}]›⟧⟦@link‹.|›|‹@stop|. @doi‹|.›|@stop|, @doi.›|@stop⟧',
};

/** The year comes near the end, as in footnotes and in the humanities. */
export const YEAR_LAST: Rules = {
  ...AUTHOR_DATE,
  s: [', ', '. ', ', '],
  afterNames: ['@s', '@s', '@s', ': ', ' – '],
  afterLoneTitle: '',
  when: '⟦{unpublished}{date=@inPress}|{undated}{date=@noDate}|{year}⟧',
  late: [', @when', ', @when', ' (@when)', ' @when', '. @when'],
  numbers: [
    '⟦, @vol{volume}⟧⟦, @no{issue}⟧, ⟦{sometimes}{monthYear}|@when⟧⟦, @pp{pages}⟧',
    '⟦ {volume}⟧⟦, @no{issue}⟧ (⟦{sometimes}{monthYear}|@when⟧)⟦@colon{pages}⟧',
    '⟦‹ |, ›{volume}⟦‹/|.|, |:›{issue}⟧| {issue}⟧ (@when)⟦, ‹@pp|›{pages}⟧',
    ', @when⟦, @vol{volume}⟧⟦, @no{issue}⟧⟦, @pp{pages}⟧',
    '⟦, {volume}⟧⟦‹| ›({issue})⟧⟦‹, |: |, @pp›{pages}⟧@late',
    '⟦, {romanVolume}⟧ (@when)⟦, ‹|@no›{issue}⟧⟦, @pp{pages}⟧',
    '‹ |, |. ›@when⟦‹, |; ›{volume}⟧⟦‹| ›({issue})⟧⟦‹: |, ›{pages}⟧',
    '⟦, @vol{volume}⟧⟦, @no{issue}⟧⟦{articleNumber}, {monthYear}, Art. no. {pages}|⟦, @pp{pages}⟧, ⟦{often}{monthYear}|@when⟧⟧',
  ],
};

/** Footnotes, with the imprint in brackets: (Oxford: Clarendon, 1999), 45. */
export const BRACKETED_IMPRINT: Rules = {
  ...YEAR_LAST,
  s: ', ',
  partTitle: '@quoted',
  brackets: ' (‹⟦{place}@colon⟧⟦{publisher}, ⟧|⟦{place}‹, | ›⟧|⟦{publisher}‹, | ›⟧›@when)',
  host: '*{container}*',
  book: '@wholeOpening⟦, @translatedBy{translator}⟧@bookDetails@brackets⟦{sometimes}, ‹|@pp›{pages={pageCount}}⟧@end',
  inBook: [
    '@in@host⟦, @editedBy{editor}⟧@bookDetails@brackets⟦, ‹|@pp›{pages}⟧',
    '@in⟦{editor}@edsAfter, ⟧@host@bookDetails@brackets⟦, ‹|@pp›{pages}⟧',
  ],
  thesis: '@partOpening ({genre=@thesisKind}, {publisher}, @when)@end',
};

/** Home pages, blogs and reading lists. */
export const TITLE_FIRST: Rules = {
  ...YEAR_LAST,
  byline: [
    '. {author}',
    ', {author}',
    ' by {author}',
    ' {author}',
    ', by {author}',
    ' (with {author})',
    ' – {author}',
    ' ({author})',
    ', with {author}',
  ],
  partTitle: ['{title}', '@quoted', '^{title}^', '*{title}*'],
  partOpening: '@partTitle⟦@byline⟧',
  wholeOpening: '@wholeTitle⟦@byline|, @editedBy{editor}⟧',
};

/** Curricula and annual reports. */
export const YEAR_FIRST: Rules = {
  ...AUTHOR_DATE,
  year: ['@when. ', '@when ', '(@when) ', '@when: ', '@when – '],
  partOpening: '@year‹⟦{author}@s⟧|›@partTitle',
  wholeOpening: '@year⟦{author}@s|{headEditor}@edsAfter@s⟧@wholeTitle',
};
