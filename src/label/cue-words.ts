import { hashText } from '../sequence/hash.js';
import type { StoredLexicon } from './lexicon.js';

/**
 * Words that announce a field or give away its kind, in lower case and without accents.
 * A model's weights depend on these lists: see `FEATURE_VERSION`.
 */
const WORDS = {
  in: 'in en em dans teoksessa 載 载',
  role: `ed eds edd editor editors edited editeur editeurs editores edit edt edts hg hgg hrsg hrg hrsgg herausgegeben
    herausgeber dir dirs direction org orgs organizador organizadores coord coords coordinador comp comps compiler red
    redaktion cura toim ред редакциеи 编 編 편 편저 엮음`,
  translated:
    'trans transl translated translator translators translation tr trad traduit traducao traduccion ubers ubersetzt пер 译 訳 역 옮김',
  volume: 'vol vols volume volumen v bd band bde jg jahrgang jahrg jhg t tome tomo ano т том вып 卷 巻 권 집',
  issue: 'no nos nr n num number numero issue iss heft h fasc nº nо 期 号 號 호',
  pages: 'p pp page pages pag pags pg pgs s ss seite seiten str с стр 页 頁 면 쪽',
  edition: 'edition edn aufl auflage ausgabe edicao edicion edizione изд издание 版 판',
  and: 'and und et e y och og и',
  etAl: 'al alii etal others др 等 외 他 등',
  function: `a an the of for on to with from by at as is are its into der die das des den dem zur zum im von vom fur mit
    uber ein eine einer als auf aus bei zwischen le la les du de un une sur pour au aux par el los las del do da dos
    para por na com sobre il di della nel в на по для`,
  journal: `journal j review rev revue revista rivista zeitschrift z quarterly bulletin bull annals ann annales letters
    lett transactions acta archives arch archiv magazine jahrbuch cahiers cadernos blatter mitteilungen zeitung
    журнал вестник известия 학회지 논문집 논문지 학보 誌 报`,
  meeting: `proceedings proc conference conf symposium symp workshop congress congresso congreso congres meeting anais
    actes actas colloque tagung kongress конференции конф материалы труды`,
  publisher: `press verlag verl publishers publisher publishing publications publ pub books editora editorial editions
    ediciones edicoes editore edizioni presses inc ltd co gmbh sons издательство 社 출판사 출판부`,
  institution: `university univ universitat universite universidade universidad universita institute institut instituto
    inst department dept departamento college school faculty faculdade centre center centro zentrum laboratory ministry
    ministerio ministerium bundesministerium bundesamt office agency commission kommission committee council association
    society organization organisation foundation stiftung fundacao bank bureau consortium collaboration group
    университет институт 대학교 대학원`,
  genre: `thesis dissertation diss phd doctoral master masters msc tese dissertacao tesis these memoire diplomarbeit
    report rep tech technical paper papers working discussion manuscript unpublished preprint mimeo patent arbeitspapier
    bericht дис диссертация автореф пат 박사학위논문 석사학위논문`,
  access: `accessed retrieved cited available viewed visited online acesso disponivel disponible consulte consultado
    recuperado zugriff abgerufen abruf stand verfugbar url обращения доступа`,
  identifier: 'doi pmid pmcid pmc arxiv isbn issn',
  supplement: 'suppl supp supl supplement suplemento pt part teil beiheft sonderheft sonderband',
  series: 'series serie reihe schriftenreihe coll collection collana colecao ser lncs lnai',
  date: 'spring summer autumn fall winter forthcoming 年 月 日 년 월 일',
  law: `act statute statutes regulations directive ordinance treaty usc stat cfr gesetz verordnung richtlinie bgbl urteil urt
    beschluss beschl lei decreto portaria resolucao acordao loi decret ordonnance ley legge sentencia ecli`,
  software: 'version software package dataset dataverse zenodo dryad figshare github cran repository',
};

/** Models with feature version 1 know the cues before this one. */
const FIRST_OF_VERSION_2: CueName = 'law';

export type CueName = keyof typeof WORDS;

/** By their `Cue`. */
export const CUE_NAMES = Object.keys(WORDS) as CueName[];

/** Each word's hash, with one more than its `Cue`. */
function cuesOf(featureVersion: number): Map<number, number> {
  const names = featureVersion < 2 ? CUE_NAMES.slice(0, CUE_NAMES.indexOf(FIRST_OF_VERSION_2)) : CUE_NAMES;
  return new Map(names.flatMap((name, cue) => WORDS[name].split(/\s+/).map((word) => [hashText(word), cue + 1])));
}

/** For other models, whose weights must not depend on the parser's version. */
export const CUE_WORDS = cuesOf(1);

export function cueTable(featureVersion: number): StoredLexicon {
  const cues = cuesOf(featureVersion);
  return { hashes: Int32Array.from(cues.keys()), classes: Uint8Array.from(cues.values()) };
}
