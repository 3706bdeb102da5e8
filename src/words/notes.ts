/** The words of footnotes, in lower case and without accents. The notes model depends on them: retrain it after a change. */

export const NOTE_WORDS = {
  /** What leads up to a citation. */
  signal: `see cf compare contra accord quoted quoting cited citing discussed reprinted generally also especially esp
    vgl siehe zit zitiert auch etwa dazu hierzu ferner insbesondere voir aussi notamment egalement cfr vedi veda vedano
    anche vease veanse ver vid vide tambien tambem veja apud zie ook glej prim zob por см ср`,
  /** Parts of "op. cit.", "supra note 4" and "wie Anm. 4". */
  backward: 'op cit loc ouv ouvr cite precite precitee citato citata citada supra above ante aao oben wie указ соч',
  note: 'note notes n nn fn footnote anm anmerkung fußn fussn nota',
  /** What gives a work its short name. */
  alias: 'hereafter hereinafter henceforth folgenden fortan kunftig apres desormais adelante innanzi poi',
  /** What joins the parties of a case. */
  versus: 'v vs versus re parte',
  law: `act acts code statute statutes regulation regulations directive bill constitution charter convention treaty
    ordinance rules gesetz verordnung richtlinie urteil urt beschluss beschl loi decret arret ley decreto sentencia
    legge sentenza`,
  /** What names a place in a work. */
  locator: `p pp page pages pag pags pagg s ss seite str para paras paragraph par ch chap chapter kap cap sec section
    art arts article cl cls col cols sp rn rdn rdnr rz abs sch table fig с стр`,
  /** What follows a cited page. */
  following: 'f ff sq sqq seq suiv sv sg sgg ss passim',
  archive: `archive archives arch archiv archivio archivo arhiv staatsarchiv bundesarchiv nachlass ms mss manuscript fol
    fols folio box folder file fonds fondo carton busta fasc legajo leg caja bl bestand shelfmark`,
  thanks: 'thank thanks grateful indebted owe danke dank verdanke remercie ringrazio agradezco agradeco',
} as const;

export type NoteWord = keyof typeof NOTE_WORDS;

export const wordsOf = (kind: NoteWord): string[] => NOTE_WORDS[kind].split(/\s+/);
