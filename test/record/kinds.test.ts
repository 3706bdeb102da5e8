/** Kinds of reference that are rare in the corpora, through the shipped parser. All works are invented. */
import { expect, it } from 'vitest';
import { parseReferences } from '../../src/index.js';

const date = (...parts) => ({ 'date-parts': [parts] });
const families = (...names) => names.map((family) => ({ family }));

it.each([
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
