/** The words of the look-up links that publishers put after a reference. */

/** Services, as they are printed. Plain text does not show what was a link, so there a run of words must name one. */
export const SERVICES = [
  'Google Scholar',
  'Crossref',
  'CrossRef',
  'Cross Ref',
  'PubMed Central',
  'PubMed',
  'Medline',
  'MEDLINE',
  'Web of Science',
  'Scopus',
  'MathSciNet',
  'PMC free article',
];

/** What stands beside them, as it is printed. */
export const OFFERS = [
  'View Article',
  'View PDF',
  'View at Publisher',
  'View in',
  'Free Full Text',
  'Full Text',
  'Full text',
  'Full-Text',
  'Full-text',
  'Article',
  'Chapter',
  'Book',
  'Abstract',
  'Green Version',
  'CAS',
  'ADS',
  'DOI',
  'ISI',
  'MATH',
  'NCBI',
  'PDF',
];

const wordSet = (words: string): Set<string> => new Set(words.split(' '));

/** The services and formats that are named in a text that is known to be a link, in lower case. */
export const TOOL_WORDS = wordSet(
  'google scholar googlescholar crossref pubmed medline ncbi pmc pubmedcentral europepmc scopus isi wos cas ads ' +
    'chemport mathscinet zbmath math inspire spires jstor worldcat openurl sfx webcite researchgate citeseer dblp ' +
    'doi arxiv pdf html xml ps postscript djvu epub bibtex bib ris endnote abstract fulltext text article link links ' +
    'download preprint reprint eprint code slides video poster demo paper project website supplement supplementary ' +
    'cite cited citation citations context reference ref details preview export copy permalink library search find ' +
    'lookup view show hide back return top more checklist volltext resumen resumo enlace lien 本文 全文 链接 リンク',
);
/** Words that come with those: "View at Publisher", "Free Full Text", "Web of Science". */
export const FILLER_WORDS = wordSet(
  'a an the this it at in on to for of by from with via go get open read see check free full access web science ' +
    'central count publisher site page online new window tab record original version external direct related times cross ' +
    'green here up jump europe nasa materials material data opens',
);
/** A count or a size: "Cited by 12", "Times Cited: 3", "12 citations", "Scopus (1234)" or "(2.1 MB)". */
export const COUNT =
  /\b(?:cited(?: by)?|citations?|citado por|citas|zitiert von|cité par|views?|downloads?|scopus)[ :(]{1,3}\d{1,6}\b|\b\d[\d,.]{0,7} ?(?:[kmg]i?b?|[km]o|bytes|citations?|citas|views|downloads|times)\b|被引(?:次数|量)?[:：]? ?\d{1,6}/gi;
/** "Example Press Full Text", "Find it at Example University". */
export const OFFER = /^(?:\S+ ){1,3}full[ -]?text$|^(?:find|get) (?:it|this)\b|^(?:view|search|find) (?:at|in|on) /i;
