import type { CslItem, CslType } from '../csl.js';
import { legalType } from './law.js';

/** What an entry showed beyond its fields. */
export interface TypeEvidence {
  text: string;
  /** The container was labelled as a journal. */
  isJournal: boolean;
}

/** GB/T 7714 puts a code after the title: "[J]", "[M/OL]". */
export const TYPE_CODE = /[[［]\s?([MJCDRSPNGAZ]|EB|DB|DS|CP|CM)(?:\/(?:OL|CD|DK|MT))?\s?[\]］]/;
const TYPE_OF_CODE: Readonly<Record<string, CslType>> = {
  M: 'book',
  G: 'book',
  J: 'article-journal',
  C: 'paper-conference',
  D: 'thesis',
  R: 'report',
  S: 'standard',
  P: 'patent',
  N: 'article-newspaper',
  EB: 'webpage',
  DB: 'dataset',
  DS: 'dataset',
  CP: 'software',
};

/** "US 5,123,456 B2", "EP1234567", "WO 2010/123456 A1" or "DE 10 2004 012 345 A1". */
const PATENT_NUMBER = /(?:US|EP|WO|DE|JP|CN|GB|FR|KR|RU) ?(?:\d{7}|\d{4}\/\d{6}|\d\d?(?: \d{4})?(?:[ ,]\d{3}){2})/;
const PATENT_WORDS = /\bpat(?:ente?\b|\.|$)|\bbrevet|offenlegungsschrift|патент|пат(?:\.|$)|专利|特許|특허/i;
/** Words that name the kind of work. They count in the genre and the note, never in the title. The first row wins. */
const KIND_WORDS: readonly (readonly [CslType, RegExp])[] = [
  ['patent', PATENT_WORDS],
  [
    'thesis',
    /\bth[eè]s[ei]s?\b|\btes[ei]s?\b|dissert|\bdiss\b|\bph\.?\s?d\b|doctora|doutorado|mestrado|(?:diplom|master|magister|bachelor|doktor)arbeit|habilitation|\bmémoire\b|дисс?\.|диссерт|автореф|[学學]位[论論]文|[博修硕]士[论論]文|학위\s?논문/i,
  ],
  ['dataset', /\bdata\s?(?:set|file)\b|datensatz|conjunto de da[dt]os|jeu de données/i],
  ['software', /\bsoftware\b|computer program|mobile app|\b(?:R|python) package\b/i],
  ['standard', /\bstandard\b|\bstd\b|\bspecification\b|\bnorm[ae]?\b|\brecommendation\b/i],
  [
    'report',
    /\breport\b|\brep\.|\btech\b|\bTR\b|(?:working|discussion|policy|white|occasional|research) paper|\bmemo|bericht|arbeitspapier|rapport|relatório|informe\b|document de travail|отч[её]т|报告|報告|보고서/i,
  ],
  ['paper-conference', /\b(?:presented|presentation|poster|vortrag|apresentado)\b/i],
  ['article', /\bpreprint|\be-?print/i],
  ['manuscript', /\bmanus[ck]ri|\bunpublished|\bmimeo|unveröffentlicht|(?:personal|private) communication/i],
];
/** "ISO 690:2010", "RFC 3986" or "ГОСТ 7.1". */
const STANDARD_NUMBER =
  /(?:^|[\s(])(?:ISO(?:\/[A-Z]{2,3})?|IEC|(?:DIN|BS)(?: EN)?|EN|NBR|RFC|ASTM(?: [A-Z])?|ANSI\S{0,6} [A-Z]|ETSI T[SR]|NIST SP|IEEE Std\.?|GB(?:\/T)?|ГОСТ(?: Р)?)\s?\d{1,5}/;
const DATA_ARCHIVE = /\bdata ?(?:port|verse|repository|archive|service)\b|^(?:Dryad|PANGAEA|ICPSR|Mendeley Data)\b/i;
const DATA_TITLE = /^(?:Replication data|Data(?: ?set)?) (?:from|for):/i;
const PREPRINT_SERVER = /^(?:\w{0,8}rxiv|CoRR|SSRN|Research Square|preprints?)\b/i;
const MEETING =
  /\bproc(?:eedings|\b)|\bconf(?:[eé]r[eê]n|\b)|\bsymp|simp[oó]sio|workshop|congr[eè]s|kongress|\bmeeting|colloqu|tagung|\banais\b|\bact[ae]s d|\batti del|\bencontro|конференц|会议|會議|大会|학술대회/i;
/** "Proc. Natl. Acad. Sci." and "Proceedings of the Royal Society" are journals. */
const LEARNED_SOCIETY = /\bnatl?\b|\bacad|\bsoc|\bbiol|\binst|IEEE$/i;
const REFERENCE_WORK =
  /enc[yi][ck]lop|enzyklop|dictionar|dictionnaire|dici?cion[aá]rio|lexikon|wörterbuch|wikipedia|энциклопед/i;

export function typeOf(item: CslItem, { text, isJournal }: TypeEvidence): CslType {
  const container = item['container-title'];
  const coded = TYPE_CODE.test(text) ? codedType(text, container) : undefined;
  if (coded) return coded;

  if (item.number && isPatent(item.number, item.genre)) return 'patent';
  const legal = legalType(item);
  if (legal) return legal;
  if (container && PREPRINT_SERVER.test(container)) return 'article';
  if (container && isJournal && (item.volume || item.issue))
    return isMeeting(container) && !item.issue ? 'paper-conference' : 'article-journal';

  const named = item.genre || item.note || item.status ? namedType(item) : undefined;
  if (named && (!container || item.genre)) return named;
  if (!item.volume && isData(item)) return 'dataset';
  if (item.version && !item.number && !item.page) return 'software';
  if (container) return typeInContainer(item, container, isJournal);
  if (STANDARD_NUMBER.test(text)) return 'standard';
  if (item.custom?.arxiv) return 'article';
  if (item.number || /paper|report/i.test(item['collection-title'] ?? '')) return 'report';
  if (item.URL && !item.ISBN && !item.edition) {
    // What an organisation puts online is a report if it has an imprint or is a PDF file.
    const isByOrganisation = !item.editor && item.author?.every(({ literal }) => literal) === true;
    if (isByOrganisation && (item['publisher-place'] || /\.pdf$/i.test(item.URL))) return 'report';
    if (!item['publisher-place'] && (isByOrganisation || !item.publisher || item.accessed || !item.issued))
      return 'webpage';
  }
  if (item.publisher || item['publisher-place'] || item.ISBN || item.edition || item.editor) return 'book';
  if (item.volume && item.page) return 'article-journal';
  return item['number-of-pages'] || item['collection-title'] ? 'book' : 'document';
}

function codedType(text: string, container: string | undefined): CslType | undefined {
  const coded = TYPE_OF_CODE[TYPE_CODE.exec(text)?.[1] ?? ''];
  return coded === 'book' && container ? 'chapter' : coded;
}

function namedType({ genre, note, status }: CslItem): CslType | undefined {
  const kindWords = [genre, note, status].join(' ').trim();
  return KIND_WORDS.find((row) => row[1].test(kindWords))?.[0];
}

function isPatent(number: string, genre = ''): boolean {
  return PATENT_WORDS.test(genre) || (!genre && PATENT_NUMBER.test(number)) || genre.startsWith('PCT');
}

function isData({ DOI, title = '', publisher, 'container-title': container }: CslItem): boolean {
  return DOI !== undefined && (DATA_TITLE.test(title) || DATA_ARCHIVE.test(container ?? publisher ?? ''));
}

function isMeeting(container: string): boolean {
  return MEETING.test(container) && !(/^proc/i.test(container) && LEARNED_SOCIETY.test(container));
}

function typeInContainer(item: CslItem, container: string, isJournal: boolean): CslType {
  if (isJournal ? isMeeting(container) : MEETING.test(container)) return 'paper-conference';
  if (REFERENCE_WORK.test(container)) return 'entry-encyclopedia';
  const isDaily = item.issued?.['date-parts']?.[0].length === 3 && !item.DOI && !item.PMID;
  const isOnline = item.URL && !item.page && !item.editor && !item['publisher-place'];
  if (isOnline && (isJournal ? !item.issued : isDaily || item.accessed)) return 'webpage';
  if (isJournal) return isDaily ? 'article-newspaper' : 'article-journal';
  if (item.editor || item.publisher || item['publisher-place']) return 'chapter';
  if (item.volume && (item.issue || item.page)) return 'article-journal';
  // "In CVPR" or "In NeurIPS 2019": a meeting that is known by its acronym.
  if (/^\p{L}{0,5}\p{Lu}{3}\p{L}{0,5}(?:[\s'’-]{1,2}\d{2,4})?$/u.test(container) && !item.URL)
    return 'paper-conference';
  return (item.URL || isDaily) && !item.page ? 'webpage' : 'chapter';
}
