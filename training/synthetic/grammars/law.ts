/**
 * Cases, statutes and law reviews. The name is the title, the reporter or gazette is the journal, the court is the publisher, and
 * a docket or act number is the genre. Pinpoints, sections and parallel citations are notes.
 */
import type { Language } from '../language.js';
import type { Rules } from '../template.js';
import { ENGLISH, FRENCH, GERMAN, ITALIAN, PORTUGUESE, SPANISH } from './cue-words.js';
import { FULL, type Grammar } from './grammar.js';

const COMMON_LAW: Rules = {
  ...ENGLISH,
  dayPattern: ['D Month YYYY', 'Month D, YYYY', 'Mon. D, YYYY'],
  firm: '⟨{surname}|{subject}|{otherSurname} & {surname}⟩⟨ Ltd|, Inc.| Co.| ⟨U.S.A.|N.V.|S.A.⟩, Inc.| Corp.| Inc| LLC| plc| Pty Ltd| Holdings Ltd.⟩',
  body: '⟨{owner}|{city} ⟨City Council|County|(City)|Board of Education|Health Authority⟩|City of {city}|⟨United States|Canada (Attorney General)|Secretary of State for the Home Department|United Kingdom|Commissioner|The Queen|State⟩⟩',
  parties:
    '⟨{surname}|@firm|{surname}|@firm|⟨R|R.|State|United States|People|Commonwealth⟩|@body|{surname} et al.|R ({surname})⟩ ‹v|v.› ⟨{otherSurname}|{otherSurname}|@body|@firm|{otherSurname} and Others⟩',
  caseName: '{title=⟨@parties|@parties|@parties|@parties|@parties|⟨Re|In re|Ex parte|Reference re⟩ ⟨{surname}|@firm⟩⟩}',
  name: ['*@caseName*', '@caseName'],
  act: '⟨{subject} Act|{subject} Act|{subject} Act|{subject} (Amendment) Act|The {subject} Regulations|{subject} Code|An Act ⟨respecting|to amend the law on⟩ {topic}⟩',
  vol: '{volume=⟨%#|%##|%⟩}',
  page: '{pages=⟨%##|%###|%#|%⟩}',
  review:
    '⟨{journal=⟨{subject}|{siglum}.|Yale|Harv.|Colum.|U. Chi.|Stan.|Mich.⟩ ⟨L. Rev.|L.J.|J. Int’l L.|L Rev|Law Review⟩}|{shortJournal}⟩',
  stop: ['.', '.', ''],
  end: '⟦{rarely}⟨. |, ⟩{identifier=https://law.example.org/%###/%#}|@stop⟧',
};

const AMERICAN: Rules = {
  reporter:
    '{journal=⟨U.S.|F.3d|F.2d|S. Ct.|F. Supp. 2d|F. Supp.|N.E.2d|P.2d|A.2d|So. 2d|Cal. Rptr.|US|F.4th|N.W.2d|L. Ed. 2d|Wis. 2d|Mass.|N.Y.S.2d|S.W.3d⟩}',
  court:
    '⟨|{publisher=⟨%th Cir.|2d Cir.|S.D.N.Y.|D.C. Cir.|Cal.|N.D. Ill.|Tex. App.|Fed. Cir.|D. Mass.|Fla. Dist. Ct. App.⟩} ⟩',
  pin: '⟨||, {note=%##⟨|–##⟩}⟩',
  case: '@name⟨, @vol @reporter @page@pin (@court{year})|, @vol @reporter @page⟨@pin|, {note=%## S. Ct. %###}⟩ (@court{year})⟨|| ({note=⟨en banc|per curiam|{surname}, J., dissenting⟩})⟩|, {genre=No. ⟨%#-%###|%:##-cv-0####⟩}⟨|, {note=201# WL %######}⟩ (@court{day})|⟨|.⟩ ({year})⟨,|.|⟩ @vol @reporter @page⟩@end',
  article: '⟦{author}, ⟧‹*{title}*|{title}›, @vol @review @page⟨, {note=⟨%##|%###|%##–##⟩}|⟩ ({year})@end',
  code: '@vol {journal=⟨U.S.C.|C.F.R.|USC|U.S.C.A.|CFR⟩} {note=⟨§|§§⟩ ⟨%###|%##|%#.%##⟩⟨|(a)| et seq.|(b)(%)⟩}',
  statute:
    '⟨{title=@act of {year}}, {genre=⟨Pub. L. No.|Pub. L.|Public Law|P.L.⟩ ⟨1##|%#⟩-%##}⟨|, {note=§ %##}⟩⟨, @vol {journal=Stat.} @page|⟩⟨ ({year})|⟩|{title=@act⟨| of {year}⟩}, @code⟨ ({year})|⟩|@code⟨ ({year})|⟩|{title=⟨Exec. Order No. 1#,###|{subject}⟩}, @vol {journal=Fed. Reg.} {pages=%#,###} ({day})|{title=@act}, {genre=⟨H.R.|S.⟩ %###}, {note=1##th Cong.} ({year})|{title=U.S. Const.} {note=⟨amend. XIV|art. I|art. III⟩, § %}⟩@end',
};

const BRITISH: Rules = {
  reporter:
    '{journal=⟨AC|WLR|All ER|QB|Ch|A.C.|W.L.R.|All E.R.|KB|FLR|Cr App R|EHRR|CLR|Lloyd’s Rep|NZLR|App Cas|ICR|IR⟩}',
  court: '⟨|| ({publisher=⟨HL|CA|QB|PC|Ch|Admin|HCA⟩})⟩',
  pin: '⟨|||, {note=%##}| [{note=%#}]| {note=at %##}|, {note=para %#}⟩',
  case: '⟨@name [{year}] ⟨{volume=⟨1|2|3|4⟩} |⟩@reporter @page@court|@name [{year}] {journal=⟨UKSC|UKHL|EWCA Civ|EWHC|HCA|EWCA Crim|UKPC|NZSC|IESC⟩} @page⟨|@court|, {note=[201#] % WLR %##}⟩|@name ({year}) @vol @reporter @page@court|@european⟩@pin@end',
  article:
    "⟦{author}, ⟧‹‘{title}’|'{title}'› ⟨({year}) @vol⟨|({issue=%})⟩|({year}) @vol|[{year}]⟩ ⟨{journal={siglum}R}|{container}|@review⟩ @page⟨, {note=%##}|⟩@end",
  european:
    '⟨{genre=⟨Case|Case|Joined Cases C-%#/## and⟩ ⟨C-|T-|⟩⟨%##|%#⟩/##}⟨ |, ⟩@name⟨ [{year}] {journal=ECR} {pages=⟨I-|II-|⟩%###}|⟨ |, ⟩{note=⟨ECLI:|⟩EU:C:201#:%##}| [{year}] {note=ECLI:EU:C:201#:%##}⟩|@name⟨ |, ⟩{genre=⟨App no|Application no.|no.⟩ %####/##}⟨ ({publisher=ECtHR}, {day})|, {publisher=ECHR} {year}⟩|{genre=Judgment} of {day}, @name, {genre=C-%##/##}, {note=EU:C:201#:%##}⟩',
  section: '⟨||⟨, | ⟩{note=⟨s %#|s %#(%)|ss %–%#|sch %|s. %#(%)(a)|reg %|section %|c. %#⟩}⟩',
  instrument:
    '⟨Regulation (⟨EU|EC⟩) ⟨|No ⟩201#/%##|⟨Council |Commission |⟩⟨Directive|Decision⟩ ⟨201#|9#⟩/%#/⟨EC|EU|EEC⟩⟩⟨ of the European Parliament and of the Council|⟩⟨ of {day}|⟩ ⟨on|concerning|laying down rules on⟩ {topic}',
  statute:
    '⟨‹{title=@act}|*{title=@act}*› {year}⟨|| ({note=⟨UK|Cth|NSW|c. %#⟩})|, {genre=SI 201#/%###}⟩@section|{title=@instrument}⟨ [{year}] {journal=OJ} {volume=L⟨| ⟩%##}/@page|⟨, |. ⟩{journal=⟨OJ|Official Journal of the European Union⟩} {volume=L %##}, {day}, p. @page|⟩⟨||, {note=art %#}⟩|{title=@act {year}}. ⟨({note=c. %#}). |⟩{place=London}: {publisher=⟨HMSO|The Stationery Office⟩}|{title=Convention on {subject}} ({note=adopted {day}}) @vol {journal=UNTS} @page⟩@end',
};

const CANADIAN: Rules = {
  reporter: '{journal=⟨SCR|DLR (4th)|OR (3d)|CCC (3d)|FC|S.C.R.|WWR|D.L.R. (3d)|BCLR (2d)⟩}',
  article: '⟦{author}, ⟧“{title}” ({year}) @vol⟨:{issue=%}|⟩ ⟨{container}|@review⟩ @page⟨| {note=at %##}⟩@end',
  pin: '⟨|| {note=at ⟨para %#|%##|paras %#–%#⟩}⟩⟨||| [{note={surname}}]⟩',
  case: '@name⟨, {year} {journal=⟨SCC|ONCA|BCCA|FCA|ABQB|QCCA|BCSC|FC|ONSC|CanLII|NSCA⟩} @page⟨||, {note=[201#] % SCR %##}| ({note=CanLII})⟩|, [{year}] ⟨{volume=⟨1|2|3⟩} |⟩@reporter @page⟨||, {note=%## DLR (4th) %##}⟩| ({year}), @vol @reporter @page⟨ ({publisher=⟨Ont CA|BC SC|Alta. Q.B.|Man. C.A.⟩})|⟩⟩@pin@end',
  statute:
    '⟨‹*{title=@act}*|{title=@act}›, {journal=⟨RSC|SC|RSO|SO|RSBC|R.S.C.|SA|S.C.|RSA|SBC⟩} {year}, {note=c⟨|.⟩ ⟨%#|C-%#|S-%#|%##⟩⟨||, s %#|, s %(%)|, ss %#–%#⟩}|{genre=Bill ⟨C-|S-|⟩%#}, {title=@act}, {note=⟨1st|2nd⟩ Sess, %#th ⟨Parl|Leg⟩}, {year}|{title=@act}, {genre=⟨SOR/201#-%##|CQLR c C-%#|O Reg %##/##⟩}⟩@end',
};

const GERMAN_LAW: Rules = {
  ...GERMAN,
  court: '{publisher=⟨BGH|BVerfG|EuGH|OLG {city}|BAG|BVerwG|LG {city}|Bundesverfassungsgericht|BSG|VG {city}⟩}',
  docket: '{genre=⟨⟨VI|II|XII|I⟩ ZR %##/##|% BvR %###/##|% AZR %##/##|% U %#/##|C-%##/##|% StR %##/##⟩}',
  report:
    '{journal=⟨BVerfGE|BGHZ|BVerwGE|BGHSt|BAGE|RGZ⟩} {volume=⟨%#|1##⟩}, {pages=⟨%##|%#|%⟩}⟨| ({note=%##})|, {note=%##}| ff.⟩',
  review: '{journal=⟨NJW|NZA|JZ|NVwZ|GRUR|MDR⟩} {year}, {pages=⟨%###|%##⟩}',
  case: '⟨@court, {genre=⟨Urteil|Urt.|Beschluss|Beschl.⟩} ⟨vom|v.⟩ {day}⟨ – |, | - |, Az. ⟩@docket⟨|, @review|, @report|, {note=Rn. %#}⟩|@report⟨|| – {title={subject}}⟩|@court⟨ |, ⟩@review⟩‹.|›',
  act: '⟨Gesetz ⟨über|zur|zum Schutz von⟩ {topic}⟨| ({siglum}G)⟩|{surname}gesetz⟨| ({siglum}G)⟩|Verordnung über {topic}|⟨Bürgerliches Gesetzbuch|Grundgesetz für die Bundesrepublik Deutschland|Strafgesetzbuch⟩⟩',
  gazette: '{journal=BGBl.} {volume=⟨I|II⟩}⟨ |, ⟩⟨S. |⟩{pages=⟨%###|%##⟩}',
  statute:
    '{title=@act}⟨ vom | v. | {note=in der Fassung der Bekanntmachung} vom ⟩{day}⟨ (@gazette)|, @gazette|⟩⟨||, {note=zuletzt geändert durch Art. % des Gesetzes vom {day}}⟩‹.|›',
};

/** NBR 6023. An act's title is its designation with the summary that follows it. */
const BRAZILIAN: Rules = {
  ...PORTUGUESE,
  dayPattern: ['D Mon. YYYY', 'DD Mon. YYYY'],
  signed: '⟨%|1#|2%⟩ de ⟨janeiro|março|maio|julho|setembro|dezembro⟩ de {year}',
  state: '⟨‹BRASIL|Brasil›|‹BRASIL|Brasil›|BRASIL. {owner}|SÃO PAULO (Estado)⟩',
  gazette:
    '‹*{journal=Diário Oficial da União}*|{journal=Diário Oficial [da] República Federativa do Brasil}|{journal=Diário Oficial}›⟨, |: {note=seção 1}, ⟩{place=Brasília, DF}, ⟨|p. {pages=%#}, ⟩{day}⟨|. {note=Seção 1}, p. {pages=%###}⟩',
  link: '⟨.|. Disponível em: @address. {accessed=Acesso em: {day}}.|. @address⟩',
  address: '{identifier=https://leis.example.org/%###/l%###.htm}',
  statute:
    '⟨{author=@state}. |{author=@state}. ||{author=@state} ({year}). ⟩{title=⟨Lei|Decreto|Portaria|Resolução|Lei Complementar|Decreto-Lei|Medida Provisória⟩ ⟨nº|n.|n°|no⟩ ⟨%.###|1#.###|%##⟩, de @signed⟨. ⟨Dispõe sobre|Institui|Estabelece|Altera|Aprova⟩ {topic}⟨| e dá outras providências⟩|. Regulamenta {topic}|⟩}⟨. @gazette|. {place=Brasília⟨|, DF⟩}⟨|: {publisher=Presidência da República}⟩, {year}|⟩@link',
  case: '⟨{author=‹BRASIL|Brasil›}. |⟩{publisher=⟨Supremo Tribunal Federal|Superior Tribunal de Justiça|Tribunal Superior do Trabalho|STF|STJ⟩⟨| (%. Turma)⟩}⟨. |, ⟩{title=⟨Recurso Extraordinário|Habeas Corpus|Recurso Especial|Ação Direta de Inconstitucionalidade|ADI|REsp|Apelação Cível|Súmula⟩ ⟨nº |n. |⟩⟨%##.###|%.###⟩⟨|/SP|/DF⟩}⟨. |, ⟩{note=⟨Relator: Min.|Rel. Min.|Relatora: Ministra⟩ {surname} {otherSurname}}⟨, |. |, {note=julgado em} ⟩{day}⟨|. {journal=⟨DJe|Diário da Justiça⟩}, {place=Brasília, DF}⟩@link',
};

const FRENCH_LAW: Rules = {
  ...FRENCH,
  case: '{publisher=⟨Cass. civ. 1re|CE|Cass. crim.|CA {city}|Cons. const.|Cass. com.⟩}, {day}⟨|, *{title={surname} c. {otherSurname}}*⟩, {genre=n° ##-##.###}‹.|›',
  statute:
    '{title=⟨Loi|Décret|Ordonnance⟩ n° 201#-%## du {day} ⟨relative à|portant sur⟩ {topic}}⟨|, {note=art. %#}|, {journal=JORF}, {day}, p. {pages=%###}⟩‹.|›',
};
const SPANISH_LAW: Rules = {
  ...SPANISH,
  statute:
    '{title=⟨Ley|Real Decreto|Ley Orgánica⟩ %#/{year}, de % de ⟨marzo|julio|diciembre⟩, ⟨de|sobre⟩ {topic}}⟨|. {journal=⟨Boletín Oficial del Estado|BOE⟩}, núm. {issue=%##}, de {day}|, {note=art. %#}⟩‹.|›',
};
const ITALIAN_LAW: Rules = {
  ...ITALIAN,
  statute: '{title=⟨Legge|Decreto legislativo|D.lgs.⟩ {day}, n. %##⟨|, {topic}⟩}⟨|, {note=art. %#}⟩‹.|›',
};

function grammar(weight: number, language: Language, rules: Rules): Grammar {
  const mix = {
    case: 'case' in rules ? (language === 'pt' ? 0.3 : 1.4) : 0,
    statute: 1,
    article: 'article' in rules ? 0.8 : 0,
  };
  return { weight, language, cites: { [language]: 1 }, mixes: [mix], teams: [2], names: [FULL], rules };
}

export const LAW: Readonly<Record<string, Grammar>> = {
  americanLaw: grammar(2.8, 'en', { ...COMMON_LAW, ...AMERICAN }),
  britishLaw: grammar(3, 'en', { ...COMMON_LAW, ...BRITISH }),
  canadianLaw: grammar(1.7, 'en', { ...COMMON_LAW, ...CANADIAN }),
  germanLaw: grammar(1.4, 'de', GERMAN_LAW),
  brazilianLaw: grammar(1.4, 'pt', BRAZILIAN),
  frenchLaw: grammar(0.4, 'fr', FRENCH_LAW),
  spanishLaw: grammar(0.3, 'es', SPANISH_LAW),
  italianLaw: grammar(0.2, 'it', ITALIAN_LAW),
};
