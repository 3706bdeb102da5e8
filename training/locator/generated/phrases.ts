/** The headings, markers and patterns that generated pages are made of. A bar parts the choices. */
export const REFERENCE_HEADINGS =
  'References|References|Bibliography|Works Cited|Sources|Literatur|Further reading|参考文献|Referências|Notes';
export const PART_HEADINGS =
  'Primary sources|Secondary works|Studies|Surveys|Books|Online|Normative|Included in this review|General';
export const SECOND_HEADINGS = 'Further reading|Bibliography|Literatur|Additional sources';
export const CLOSING_HEADINGS = 'Acknowledgements|Funding|Author contributions|Conclusion';
export const PUBLICATION_HEADINGS = 'Publications|Selected papers|Books|Publikationen|2019|Journal articles';
export const OTHER_HEADINGS =
  'Cited by|Citing articles|Related articles|Similar articles|Recommended|Most read|Citations';
export const BOOK_HEADINGS = 'Books|Recommended books|Reading list|Further reading|Bibliography|Bücher';
export const BOOKS =
  '{author}: {title}|{title}, by {author}|{author} – {title}|{author}, {title}|{title} ({author})|{author}. {title}.';
export const MARKERS = '||||#.|#.|[#]|[#]|#|(#)|#)';
export const TOOLS =
  '||| <a href="/s?q=#">Google Scholar</a>| [<a href="/#.pdf">PDF</a>]|<div><a href="/d/#">Crossref</a> <a href="/p/#">PubMed</a></div>';
export const BUTTONS = 'Save to my reading list|Find it in your library|Show citation context';
/** References as people outside academia write them. */
export const SKETCHES = [
  '{author}: {title}',
  '{title}, by {author}',
  '{publisher}, "{title}," {date}',
  '“{title}”. {container}. {accessed}.',
  '(en) « {title} », sur {publisher}, {date} ({accessed}).',
  '{title} – {publisher}. https://www.example.org/news/item',
  '{title} ({journal}, {date})',
  '{title}. {place}, {date}',
  '{publisher}. {title}. {date}.',
  '{publisher}. ({date}). {title}.',
  '{title}, {publisher}, {place} {date}',
  '{author}, “{title}”',
  '{journal}, "{title}," {accessed}',
  '{title}. {author}. {publisher}. URL: https://example.org/spec/',
  '"{title}", {author}, {publisher}, {place}; copy in the county library.',
  '{publisher} (o. J.): {title}, abrufbar unter https://example.org/a',
  '{title}. {journal} {volume} ({date})',
  '{title}, with {author}. Forthcoming in {journal}',
  '{title}',
  '{author}. {title}. Forthcoming in {journal}',
];

/** Items that only their place in a list shows to be entries. */
export const ODD_ITEMS = [
  'Ibid.',
  'Ibid., p. 45.',
  'Ebd., S. 12.',
  'US Patent 4,321,987.',
  '{author}. {publisher}.',
  '{title}',
  'https://example.org/data/7',
];
