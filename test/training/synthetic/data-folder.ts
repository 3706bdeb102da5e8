import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const STYLE = `<style xmlns="http://purl.org/net/xbiblio/csl" class="in-text" version="1.0">
  <info><title>Small</title><id>small</id></info>
  <citation><layout><text variable="title"/></layout></citation>
  <bibliography subsequent-author-substitute="———">
    <sort><key variable="title"/></sort>
    <layout suffix=".">
      <text variable="citation-number" prefix="[" suffix="] "/>
      <group delimiter=". ">
        <names variable="author">
          <name and="text" name-as-sort-order="all" initialize-with=". " et-al-min="3" et-al-use-first="1"/>
          <label form="short" prefix=" (" suffix=")"/>
          <substitute><names variable="editor"/></substitute>
        </names>
        <date variable="issued" prefix="(" suffix=")"><date-part name="year"/></date>
        <text variable="title" quotes="true" text-case="title"/>
        <names variable="editor" prefix="In "><label form="verb" suffix=" "/><name and="text"/></names>
        <text variable="container-title" font-style="italic"/>
        <group delimiter=" "><number variable="edition" form="ordinal"/><text term="edition" form="short"/></group>
        <group prefix="vol. "><text variable="volume" font-weight="bold"/></group>
        <group prefix="pp. "><text variable="page"/></group>
        <group delimiter=": "><text variable="publisher-place"/><text variable="publisher"/></group>
        <text variable="DOI" prefix="doi:"/>
      </group>
    </layout>
  </bibliography>
</style>`;

const LOCALE = `<locale xmlns="http://purl.org/net/xbiblio/csl" version="1.0" xml:lang="en-US">
  <style-options punctuation-in-quote="true"/>
  <date form="text"><date-part name="year"/></date>
  <date form="numeric"><date-part name="year"/></date>
  <terms>
    <term name="and">and</term>
    <term name="et-al">et al.</term>
    <term name="open-quote">“</term>
    <term name="close-quote">”</term>
    <term name="open-inner-quote">‘</term>
    <term name="close-inner-quote">’</term>
    <term name="page-range-delimiter">–</term>
    <term name="page">page</term>
    <term name="volume">volume</term>
    <term name="ordinal">th</term>
    <term name="ordinal-02">nd</term>
    <term name="edition" form="short">ed.</term>
    <term name="editor" form="short"><single>Ed.</single><multiple>Eds.</multiple></term>
    <term name="editor" form="verb">edited by</term>
  </terms>
</locale>`;

const HELD_OUT_TITLE = 'The migration of the eels in a held-out estuary';
export const LABELLED_TITLE = 'Zur Geschichte der Leuchttürme';

const lines = (items: object[]) => items.map((item) => JSON.stringify(item)).join('\n');

const article = (title: string) => ({
  type: 'article-journal',
  title,
  author: [{ family: 'Marlowe', given: 'Edith' }],
  'container-title': 'Journal of Tidal Studies',
  DOI: '10.5555/tides.17',
  URL: 'https://example.org/tides',
});

/** A training data folder of invented works. */
export function writeDataFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'refsift-synthetic-'));
  const files = {
    'records/works.jsonl': lines([
      article('Silt and the shape of harbours'),
      article(HELD_OUT_TITLE),
      article('A title with <i>markup</i> in it'),
    ]),
    'references/train/excite-de.jsonl': lines([
      {
        id: 'a#1',
        doc: 'a',
        text: `${LABELLED_TITLE}. Küstenblatt`,
        spans: [
          { label: 'title', start: 0, end: LABELLED_TITLE.length },
          { label: 'source', start: LABELLED_TITLE.length + 2, end: LABELLED_TITLE.length + 13 },
        ],
      },
    ]),
    'references/test/set.jsonl': lines([{ text: `Quill A. ${HELD_OUT_TITLE}.`, csl: { title: HELD_OUT_TITLE } }]),
    'references/cases.jsonl': '',
    'pages/test/pages.jsonl': '',
    'pdfs/test/pdfs.jsonl': '',
    'lexicons/journals.txt': 'Annals of Salt',
    'lexicons/journal-abbreviations.txt': 'Ann. Salt',
    'lexicons/faker-surnames.txt': 'Okafor',
    'lexicons/faker-given-names.txt': 'Tobias',
    'csl/styles/small.csl': STYLE,
    'csl/locales/locales-en-US.xml': LOCALE,
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const fieldsOf = ({ text, spans }) => spans.map(({ label, start, end }) => [label, text.slice(start, end)]);
