/** Forms that their issuers prescribe or that editions of sources need, whatever the style of the list around them. */
import type { Rules } from '../template.js';
import { ENGLISH } from './cue-words.js';
import * as common from './grammar.js';
import { AUTHOR_DATE, YEAR_LAST } from './layouts.js';
import { GOST } from './russian.js';

const anyOf = (templates: string[]): string => `⟨${templates.join('|')}⟩`;

/** As archives, package indexes, standards bodies and patent offices suggest. */
const GREY: Rules = {
  ...ENGLISH,
  ...AUTHOR_DATE,
  s: '. ',
  by: '⟦{author}|{author={owner}}⟧',
  version: '⟨%.#.#|%.#|0.%.#|%.#-%#|%|201#.#⟩',
  address: '⟦{url}|{identifier=https://doi.org/10.%###/⟨zenodo.%######|DVN/A%B#CD|dryad.%k#m#⟩}⟧',
  site: '⟨{program}.⟨org|com|gov|net⟩|www.{program}.org⟩',
  dataset: anyOf([
    '@by ({year})⟨.|:|⟩ *{title}*⟨| ({edition=Version @version})⟩ [{genre=⟨Data set|Dataset|dataset|Data file and code book⟩}]. {publisher}. @address',
    '@by, {year}, "{title=⟨Replication Data for: |⟩{title}}", @address, {publisher}, {edition=V%}⟨|, {note=UNF:6:a%Bc#dEfG#hIj#kLm== [fileUNF]}⟩',
    '@by ({year})⟨.|,⟩ {title=⟨Data from: |Data for: |⟩{title}}⟨. |, ⟩{publisher}⟨, {genre=Dataset}|⟩⟨. |, ⟩@address',
    '@by. {title}. ⟦{place}: ⟧{publisher} [{note=distributor}], {isoDay}. @address',
    '@by. {year}. “{title}.” {publisher}⟨|. {genre=SN: %###}|. {edition=Version @version}⟩. @address.',
  ]),
  named: '{title=⟨{program}: {title}|{program}: {title}|{subject}|{title}⟩}',
  software: anyOf([
    '@by ({year}). @named. {edition=⟨R package|Python package|R package⟩ version @version}⟨. |, ⟩⟨|URL ⟩@address',
    '@by⟨. | ⟩({year}). *@named* ({edition=⟨Version |v⟩@version}) [{genre=⟨Computer software|Software|Computer program|Mobile app⟩}]⟦. {publisher}⟧. @address',
    '@by. @named⟨, |. ⟩{edition=⟨version|Version|ver.|Release⟩ @version}⟦. {publisher}⟧⟦, {place}⟧⟨, |; |. ⟩{year}.',
    '@by. @named. ⟨{container=GitHub}|{note=GitHub repository}|{publisher=Zenodo}⟩, {year}. @address',
    '⟨@by|{author={program} ⟨Core|Development⟩ Team}⟩ ({year})⟨.|⟩ @named. {publisher=⟨{program} Foundation for {subject}|{owner}⟩}⟦, {place}⟧. ⟨URL |⟩@address',
    '@named [{genre=computer program}]. {edition=Version @version}. ⟦{place}: ⟧⟦{publisher}; ⟧{year}.',
  ]),
  code: '⟨ISO|ISO/IEC|IEC|EN|DIN EN ISO|BS EN|ASTM|ANSI/NISO Z39.%#|IEEE Std|ITU-T Recommendation X.%##|ETSI TS|NIST SP⟩ {number}',
  standard: anyOf([
    '@by. ({year}). *{title}* ({genre=⟨ISO Standard No. {number}|@code⟩}). @address',
    '@by. {year}. {title}. {genre=⟨Technical Specification (TS)|Technical Report (TR)|Standard|RFC⟩ ⟨%#.###|%###⟩}. {publisher={owner}}⟨|. {edition=Version @version}⟩.',
    '{genre=@code}⟨. |, |: | ⟩{title}⟦. {place}: {publisher}|. {publisher}⟧⟨, |; ⟩{year}.',
    '@by, "{title}", ⟨|{genre=BCP %#}, ⟩{genre=RFC %###}, {identifier=DOI 10.17487/RFC%###}, {monthYear}⟨.|, <@address>.⟩',
    '*{title}*, {genre=@code}, ⟦{publisher}, ⟧{year}.',
    '@by. {genre=@code}⟨: |. | – ⟩{title}. ⟦{place}⟨: {publisher={owner}}|⟩, ⟧{year}.',
  ]),
  patent: anyOf([
    '@by. {title}. {genre=@patentName}⟨|, {note=assigned to {owner}}|, {note=filed {day}, and issued}⟩, ⟨{monthYear}|{day}|{year}⟩.',
    '@by ({year}). *{title}* ({genre=@patentName}). {publisher=⟨U.S. Patent and Trademark Office|European Patent Office⟩}.',
    '@by, “{title},” {genre=@patentName}, {day}.',
  ]),
  cited: '[⟨|{note=updated {day}}; ⟩{accessed=cited ⟨{day}|201# Mar %#|201# %#/0%⟩}]',
  web: anyOf([
    '⟦{author}. ⟧“{title}.” ⟦{container}⟨, |. ⟩⟧⟨{year}|{day}⟩⟨.|. {url}.⟩',
    '⟦{author}. ⟧{title}⟨| [Internet]⟩⟨. |. | ⟩⟨⟦{place}: ⟧|{container=@site}: ⟩{publisher={owner}}; ⟨|c⟩{year} @cited. Available from: {url}⟨|.⟩',
    '{title=⟨{subject}|{title}⟩ (⟨19|20⟩0#-)}⟨ |. ⟩{container=@site}: {publisher={owner}}; {year} @cited. Available from: {url}.',
    '@by. (⟨{year}|{year}, {dayOfYear}|{date=n.d.}⟩). *{title}*. ⟦{container}. ⟧{url}',
    '{title}. (⟨{year}|{date=n.d.}|{year}, {dayOfYear}⟩). ⟦{container}. ⟧⟨|⟦{accessed=Retrieved {accessed}}, from ⟧⟩{url}',
    '{title}⟨ - | – |. |, ⟩⟦{container}⟨. |, ⟩⟧⟨|{year}, ⟩{url}⟦ (@seen)⟧',
    '@by. {title}. ⟦{container}. ⟧⟨|Published {day}. |{note=Updated {day}}. ⟩⟦{accessed=Accessed {accessed}}. ⟧{url}',
    '⟦{author}. ⟧“{title}.” ⟦*{container}*, ⟧{publisher={owner}}, ⟨{day}|{year}⟩, {url}.⟦ {accessed=Accessed {accessed}}.⟧',
    '“{title}”⟦ ({container})⟧⟦, @seen⟧, {url}',
  ]),
  article:
    '@by ({year}). {title}. *{container}*. {note=⟨Advance online publication|Epub ahead of print|Online first⟩}. @address',
  preprint:
    '@by. @named, {year}. ⟨{identifier=arXiv:{eprint}}|{identifier=arXiv:20#%.0####}|URL {identifier=https://arxiv.org/abs/{eprint}}⟩.',
  book: '{author={owner}}. {title={title}⟨, |: | ⟩{earlierYear}}. ⟨Vol. {volume=%}. |⟩⟨{genre=No. %####}. |⟩⟦{publisher}, ⟧{year}.',
  report: anyOf([
    '@by. ({year}). *{title}*⟨| (@reportNumber)⟩⟦. {publisher}⟧. @address',
    '@by. {title}. ⟦{place}: ⟧{publisher={owner}}; {year}⟨|. (@reportNumber)|. ({series={subject} Series}⟨, |; no. ⟩{volume=%#})⟩⟦ @cited. Available from: {url}|.⟧',
    '{title}. ⟦{place}: ⟧{publisher={owner}}, {year}@end',
  ]),
};

/** Specifications and reading lists name a work first, and often give no date. */
const TITLE_THEN_NAMES: Rules = {
  ...ENGLISH,
  ...YEAR_LAST,
  status: '{genre=⟨W3C Recommendation|Proposed Standard|Working Draft|Living Standard|Informational⟩}',
  standard:
    '‹{title}|*{title}*›‹, |. ›⟦{innerAuthor}. ⟧{publisher=⟨IETF|W3C|WHATWG|OASIS|{owner}⟩}⟨.|. {day}.|, {monthYear}. @status.⟩⟦ URL: {url}⟧',
  report: '{title}‹, |. | / ›⟦{innerAuthor}⟧⟦. {publisher}⟧⟨|, {year}⟩.',
};

/** Editions of sources: reprints, sets of volumes, series and sigla. */
const EDITIONS: Rules = {
  ...ENGLISH,
  siglum: '⟦{sometimes}{marker={siglum}⟨||%| %⟩}‹ = | = | = |: ›⟧',
  set: '{extent=⟨%|%|1#⟩ ⟨vols.|vols.|vols|volumes|Bde.|vol.|tomes|voll.⟩}',
  first: '{date={earlierYear}}',
  names: '@siglum⟦{author}|{headEditor}, @eds⟧',
  helpers: '⟦. ⟨Translated by|Trans.⟩ {translator}⟧',
  imprint: '⟦{place}: {publisher}|{place}|{publisher}|{place=London}⟧',
  inSeries:
    '⟦{series}|{series=⟨{subject} Studies|Studien zur {subject}|{subject} and {surname}|{city} {subject} Monographs⟩}⟧⟨ {volume=⟨%#|%##|%⟩}|, {volume=⟨%#|%⟩}| {volume=%#}|⟩',
  book: anyOf([
    '@names. *{title}*@helpers⟨. @set|⟩. @first. {note=⟨Reprint|Repr.|Reprint|Facsimile⟩}, @imprint, {year}.',
    '@names. *{title}*@helpers. @set⟨. |, ⟩@imprint, ⟨{years}|{date=⟨18|17|19|16⟩%⟨0|1|2⟩⟨–|-⟩⟨#9|8|%#⟩}|{year}⟩.',
    '@names. {year}. *{title}*. @inSeries. ⟦{place}⟨||: {publisher}⟩|@imprint⟧.',
    '@names ({year})⟨ |. |: ⟩*{title}*⟨. |, ⟩@inSeries⟨ (⟦{publisher}: {place}|@imprint⟧)|⟨. |, ⟩@imprint.⟩',
    '@names⟨. |, ⟩*{title}* [@first]@helpers⟦. {edition=@editionText}⟧⟨. |, ⟩@imprint, {year}.',
    '@names. ⟨(@first) {year}|[@first] {year}|{year} [@first]|{year}⟩. *{title}*@helpers⟨|. @set⟩. @imprint.',
    '@names, *{title}*⟨|, @set⟩ (⟨@first; {note=repr.}, |{note=first published {earlierYear}}, |⟩@imprint, {year}).',
    '@names ({year}). *{title}*⟦ ({translator}, Trans.)⟧⟨| (Vols. {volume=1–%})⟩. @imprint. ({note=Original work published {earlierYear}})',
    '@names. {title}. @imprint; ⟨|c⟩{year}. {extent={pageCount} p.} (⟨|{note={surname} ⟨AB|J|RT⟩, editor}. ⟩{series=⟦{series}|{subject}⟧}; ⟨vol.|no.⟩ {volume=⟨%|%#⟩}).',
  ]),
};

/** Russia's eLibrary prints the title first, often in capitals, and no mark between it and the names. */
const E_LIBRARY: Rules = {
  ...GOST.rules,
  opening: '⟨{upperTitle}|{title}⟩ ⟨{author}|{lowerNames}⟩',
  article: '@opening {container}. {year}.⟦ Т. {volume}.⟧⟦ № {issue}.⟧⟦ С. {pages}.⟧',
  patent: '@opening {genre=⟨патент на изобретение|Патент на полезную модель|патент⟩ ⟨RU|RUS⟩ {plainNumber}}⟨ |, ⟩{day}',
};

const english = { language: 'en', cites: { en: 1 }, teams: [2, 4] } as const;
const { INVERTED_INITIALS, FULL, INVERTED_FULL, BARE_INITIALS, FIRST_INVERTED, INITIALS_FIRST } = common;

export const SPECIAL: Readonly<Record<string, common.Grammar>> = {
  grey: {
    ...english,
    weight: 8,
    mixes: [
      { dataset: 3, software: 3, standard: 3, patent: 1.5, web: 6, report: 2.5, article: 0.5, preprint: 1, book: 1 },
    ],
    names: [INVERTED_INITIALS, FULL, INVERTED_FULL, BARE_INITIALS, INITIALS_FIRST],
    rules: GREY,
  },
  titleThenNames: {
    ...english,
    weight: 1.5,
    mixes: [{ standard: 1, report: 1 }],
    names: [INITIALS_FIRST, FULL].map((form) => ({ ...form, joins: [', ', '; ', ', | and '] })),
    rules: TITLE_THEN_NAMES,
  },
  eLibrary: { ...GOST, weight: 1.2, cites: { ru: 1 }, mixes: [{ article: 1, patent: 1 }], rules: E_LIBRARY },
  editions: {
    ...english,
    weight: 5,
    cites: { en: 65, de: 22, fr: 8, it: 5 },
    mixes: [{ book: 1 }],
    names: [FIRST_INVERTED, INVERTED_INITIALS, { ...INVERTED_FULL, joins: [' / ', '; '] }, BARE_INITIALS, FULL],
    rules: EDITIONS,
  },
};
