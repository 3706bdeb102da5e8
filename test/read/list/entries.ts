export const ENTRIES = [
  'Abara, N., & Lindqvist, P. (2011). Tidal records of the northern harbours and what they say about storms. Journal of Coastal History, 14(2), 101–119.',
  'Bréval, M. (1998). Les marchés du sel. Lyon: Presses du Quai.',
  'Castellan, R., Okoye, T., Marsh, D. L., & van der Veen, H. (2007). Reading on small screens: A study of commuters in four cities. Applied Reading, 38(2), 151–163. https://doi.org/10.5555/ar.2007.038',
  'Harbour Safety Council. (2019). Annual report on accidents at the quayside. Retrieved from https://www.example.org/reports/2019',
  'Ferris, A. (2020). Mentoring by peers. In K. Oduya & L. Brandt (Eds.), Widening access to the study of law (pp. 88–104). Northgate Press.',
];

const wrap = (text, width = 64) => text.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)`, 'g'));
export const wrapped = (prefix, indent = '') => ENTRIES.map((entry, i) => wrap(prefix(i) + entry).join(`\n${indent}`));
