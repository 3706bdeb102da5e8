/** Words that number the works of a series, in lower case and without accents. */
export const ORDINALS = 'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth'.split(' ');

export const SEASONS = [
  'spring fruhjahr fruhling printemps primavera',
  'summer sommer ete verano verao estate',
  'autumn fall herbst automne otono outono autunno',
  'winter hiver invierno inverno',
].map((names) => names.split(' '));
