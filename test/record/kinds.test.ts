/** Kinds of reference that the shipped parser knows only from generated data. All works are invented. */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseReferences } from '../../src/index.js';
import { packageFile } from '../../src/package-file.js';

const date = (...parts) => ({ 'date-parts': [parts] });
const families = (...names) => names.map((family) => ({ family }));

it.each([
  [
    'Lindqvist R, inventor; Quayside Pumps Inc., assignee. Self-priming bilge pump. United States patent US 6,214,870. 2001 Apr 10.',
    { type: 'patent', author: families('Lindqvist'), title: 'Self-priming bilge pump', number: 'US 6,214,870' },
  ],
  ['K. Brandt, M. Oster, DE 10 2004 012 345 A1, 2005.', { type: 'patent', number: 'DE 10 2004 012 345 A1' }],
  ['T. Okoro, PCT Int. Appl. WO 2010/123456 A1, 2010.', { type: 'patent', number: 'WO 2010/123456 A1' }],
  ['A. Lind and P. Varga, Eur. Pat., EP1234567, 2002.', { type: 'patent', number: 'EP1234567', issued: date(2002) }],
  [
    'IEEE Std 1932-2008, Standard for Tide Gauge Interfaces, IEEE, 2008.',
    { type: 'standard', number: '1932-2008', issued: date(2008) },
  ],
  [
    'ГОСТ Р 7.3.5-2008. Приборы для измерения уровня воды. М.: Стандартинформ, 2008.',
    { type: 'standard', number: '7.3.5-2008' },
  ],
  [
    'Holt, K. (2019). Ferries of the lower river [Doctoral dissertation, University of Hull]. ProQuest Dissertations and Theses Global.',
    { type: 'thesis', publisher: 'University of Hull' },
  ],
  ['See, e.g., L. Ferrand, Phys. Rev. B 71, 104412 (2005).', { author: [{ family: 'Ferrand', given: 'L.' }] }],
  [
    'L. Ferrand and M. Okabe, Phys. Rev. Lett. 78, 1412 (1997); 80, 921(E) (1998).',
    { volume: '78', page: '1412', issued: date(1997), note: expect.stringMatching(/80\W+921\(E\)/) },
  ],
  [
    'Varga, E., & Holt, K. (2021). Sleep on night ferries. Journal of Sleep Research. Advance online publication. https://doi.org/10.5555/jsr.1',
    { 'container-title': 'Journal of Sleep Research', status: 'advance online publication' },
  ],
  [
    'A. Lind and T. Okoro, “Losses in tidal generators,” IEEE Trans. Magn., vol. 52, no. 3, Mar. 2016, Art. no. 8101204.',
    { volume: '52', issue: '3', page: '8101204' },
  ],
  ['Okoro TB. Salt intake at sea. Am J Clin Nutr. 1999;70(3):12S-19S.', { page: '12S-19S' }],
  ['Okoro TB. Salt intake at sea. Am J Clin Nutr. 1999;70(Suppl 2):12-19.', { volume: '70', issue: 'Suppl 2' }],
  ['Lind A. Silt in culverts. Int J Agron. 2018;2018:4512907.', { issued: date(2018), volume: '2018' }],
  [
    'Holt, K. (2004). A census of the northern ports, 1997. London: Routledge.',
    { title: 'A census of the northern ports, 1997', issued: date(2004) },
  ],
  [
    'Varga, E. (2018). Reading a tide table. Retrieved March 5, 2020, from https://example.org/tides',
    { issued: date(2018), accessed: date(2020, 3, 5) },
  ],
  [
    'Kessler 1998 Kessler, Ute: Vereine auf dem Land. Opladen: Leske + Budrich, 1998.',
    { author: [{ family: 'Kessler', given: 'Ute' }], title: 'Vereine auf dem Land' },
  ],
  [
    'Орлов, П. С. Динамика речных наносов / П. С. Орлов, А. В. Белова // Водные ресурсы. – 2004. – № 2. – С. 15–22.',
    { author: families('Орлов', 'Белова'), title: 'Динамика речных наносов' },
  ],
  ['Kessler, Ute (2003): Vereine auf dem Land. 3. Auflage. Opladen: Leske + Budrich.', { edition: '3' }],
])('reads %j', (text, expected) => expect(parseReferences([text])[0].csl).toMatchObject(expected));

const KINDS = readFileSync(packageFile('fixtures/reference-kinds.jsonl'), 'utf8').trim().split('\n');

it.each(KINDS.map((line) => JSON.parse(line)))('reads $kind: $text', ({ text, year, csl: expected }) => {
  const [{ csl }] = parseReferences([text]);
  expect(csl).toMatchObject(expected);
  expect(csl.issued?.['date-parts']?.[0][0]).toBe(year);
});
