/** What authors of any site mean by the words in their class names, ids and roles. Each is one bit. */
export const Cue = {
  bibliography: 1 << 0,
  /** "citation" names a reference, but as often the page's own citation. */
  citation: 1 << 1,
  publications: 1 << 2,
  notes: 1 << 3,
  /** Works that the page does not cite: those that cite it, or that resemble it. */
  otherWorks: 1 << 4,
  selfCitation: 1 << 5,
  navigation: 1 << 6,
  margin: 1 << 7,
  popUp: 1 << 8,
  frontMatter: 1 << 9,
  label: 1 << 10,
  heading: 1 << 11,
  /** Text for screen readers, and the ligatures of icon fonts. */
  unseen: 1 << 12,
  /** An abstract, a BibTeX record or a comment that comes with an entry. */
  annotation: 1 << 13,
} as const;

const words = (alternatives: string): RegExp => new RegExp(` (?:${alternatives}) `);

const CUE_WORDS: readonly [number, RegExp][] = [
  [
    Cue.bibliography,
    words(
      'refs?|reflist|refer[ea]n[czs][a-z]{0,12}|bib|bibl[a-z]{0,14}|bibitem|thebibliography|literatur[a-z]{0,12}|' +
        'sources|quellen|works cited|csl entry|further reading',
    ),
  ],
  [Cue.citation, words('cit|cite|citations?')],
  [Cue.publications, words('publications?|pubs?|publist|papers?')],
  [Cue.notes, words('(?:foot|end)? ?notes?|fn|ftn|edn|notas?')],
  [
    Cue.otherWorks,
    words(
      'cited ?by[a-z]{0,8}|citing|forward|related[a-z]{0,8}|recommend[a-z]{0,8}|similar|suggest[a-z]{0,4}|trending|' +
        'popular|most (?:read|cited|viewed)|also (?:read|like)|latest|recent|teaser|search results?|toc',
    ),
  ],
  [
    Cue.selfCitation,
    words(
      'how ?to ?cite|cite (?:as|this|article)|self citation|(?:article|suggested|recommended|export|copy|download) citation|' +
        'citation (?:formats?|styles?|output|tools?|export|download)',
    ),
  ],
  [Cue.navigation, words('nav|navbar|navbox|navigation|menu|breadcrumbs?|comments?|cookies?|banner|share|contentinfo')],
  [Cue.margin, words('footer|header|masthead|sidebar|aside|widget')],
  [Cue.popUp, words('tooltip[a-z]{0,7}|pop ?up|popover|overlay|modal|dialog|hover[a-z]{0,4}|flyout|drop ?down')],
  [
    Cue.frontMatter,
    words(
      'affs?|affiliations?|abstract|(?:fig)?caption|fig|figure|copyright|licen[cs]e|corresp[a-z]{0,8}|history|funding|' +
        'ack|acknowledg[a-z]{0,6}|bio|biography|supplementary|keywords?|infobox|byline',
    ),
  ],
  [Cue.label, words('label|lbl|tag|num|number|refnum|order|marker|counter|count|index|key|left margin')],
  [Cue.heading, words('heading|headline|title|head|subhead|titulo|h[1-6]')],
  [Cue.unseen, words('sr only|visually ?hidden|off ?screen|screen ?reader|show for sr|material (?:icons|symbols)')],
  [Cue.annotation, words('abstract|bibtex|annotation|annote|summary|snippet|excerpt')],
];

const ANY_CUE = new RegExp(CUE_WORDS.map(([, pattern]) => pattern.source).join('|'));

/** The places where "citedBy-list_2" parts into words. */
const WORD_EDGE = /[^A-Za-z]+|(?<=[a-z])(?=[A-Z])/g;

/** In lower case, and parted by spaces. */
export const wordsIn = (names: string): string => names.slice(0, 300).replace(WORD_EDGE, ' ').toLowerCase();

export function cuesOf(names: string): number {
  const spaced = ` ${wordsIn(names)} `;
  if (!ANY_CUE.test(spaced)) return 0;
  let cues = 0;
  for (const [cue, pattern] of CUE_WORDS) if (pattern.test(spaced)) cues |= cue;
  return cues;
}
