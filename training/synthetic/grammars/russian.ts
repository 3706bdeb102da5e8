import { ENGLISH } from './cue-words.js';
import { ENGINEERING, HUMANITIES, type Grammar } from './grammar.js';

/** GOST 7.1 and 7.0.5, with and without the dashes between areas. */
export const GOST: Grammar = {
  weight: 3.5,
  language: 'ru',
  cites: { ru: 85, en: 15 },
  mixes: [
    { ...HUMANITIES, paper: 8, web: 8 },
    { ...ENGINEERING, book: 25, patent: 15, standard: 12, preprint: 0, software: 0 },
  ],
  teams: [3, 5],
  names: ['Doe J.A.', 'Doe J. A.', 'Doe, J. A.', 'Doe, J.A.'].map((first) => ({
    first,
    inner: first.includes('J.A.') ? 'J.A. Doe' : 'J. A. Doe',
    joins: [', '],
  })),
  rules: {
    and: 'и',
    etAl: [' и др.', ' [и др.]'],
    dayPattern: ['DD.MM.YYYY', 'DD.MM.YYYY', 'D Month YYYY'],
    monthPattern: ENGLISH.monthPattern,
    s: ['. ', '. – ', '. — ', '. - '],
    colon: [': ', ' : '],
    into: [' // ', ' // ', '. // ', '//', ' //'],
    names: ['{author} ', '*{author}* ', '{author}. '],
    opening: [
      '⟦@names⟧{title}',
      '⟦@names⟧{title}',
      '⟦@names⟧{title}‹| [Текст]›⟦ / {innerAuthor}⟧',
      '⟦{firstAuthor} ⟧{title}⟦ / {innerAuthor}⟧',
      '{title}⟦ / {innerAuthor}⟧',
    ],
    edited: ['под ред. ', 'Под ред. ', 'отв. ред. ', 'под общ. ред. ', 'сост. '],
    imprint:
      '⟦@s{edition=‹{edition}-е изд.|{edition}-е изд., перераб. и доп.|Изд. {edition}-е›}⟧@s⟦{place}⟦@colon{publisher}⟧, |{publisher}, ⟧{year}⟦@sТ. {volume}⟧',
    pages: '⟦{latin}@s‹P. |Pp. |pp. ›{pages}|@s‹С. |С.|с. |C. ›{pages}⟧',
    extent: '⟦{often}@s{extent={pageCount}⟦{latin} p.|‹ с.|с.›⟧}⟧',
    link: '@s‹URL: |Режим доступа: |URL : ›{url}⟦ ({accessed=дата обращения‹: | ›{accessed}})⟧',
    end: '⟦@link|‹|@s{identifier=DOI‹: | ›{doi}}›⟧.',
    article:
      '@opening@into{container}‹@s|@s|, ›{year}⟦{latin}@s‹Vol. |V. ›{volume}|@s‹Т. |Том |Т.›{volume}⟧⟦‹@s|, ›‹№ |№|Вып. |N ›{issue}⟧@pages@end',
    book: '@opening⟦{rarely}@colon{genre=‹учеб. пособие|монография|учебник для вузов›}⟧⟦ / @edited{editor}| / пер. с англ. {translator}⟧@imprint@extent⟦@s({series})⟧@end',
    chapter: '@opening@into{container}⟦ / @edited{editor}⟧@imprint@pages@end',
    paper: '@opening@into{container}@imprint@pages@end',
    thesis:
      '@opening@colon{genre=⟨автореф. дис. … канд. техн. наук|дис. ... д-ра ист. наук|дис. … канд. филол. наук|Автореф. дисс. канд. мед. наук⟩}⟦{sometimes} / {publisher}⟧@s⟦{place}, ⟧{year}@extent@end',
    report: '@opening@imprint@end',
    web: '@opening‹ [Электронный ресурс]|›⟦@into{container}⟧⟦{sometimes}@s{year}⟧@end',
    news: '@opening@into{container}@s{day}@pages@end',
    patent: [
      '{genre=Пат. {plainNumber} ‹РФ|Российская Федерация›}. {title} / {innerAuthor}; опубл. {day}.',
      '@opening@into{genre=Патент ‹РФ|России› № {plainNumber}}@s{year}.',
    ],
    standard: '{genre=ГОСТ ‹|Р ›⟨{number}|%.#.%-20##|%####-%#⟩}. {title}@imprint.',
  },
};
