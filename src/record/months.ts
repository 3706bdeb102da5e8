import { cached } from '../bounded-cache.js';

/** How the months begin in the western European languages and Russian. */
const STEMS = [
  'jan ene gen ian янв',
  'feb fev фев',
  'mar maa maer mrz mrt мар',
  'apr abr avr апр',
  'may mai maj mag mei мая май',
  'jun juin giu iun июн',
  'jul juil lug iul июл',
  'aug ago aou авг',
  'sep set сен',
  'oct okt out ott окт',
  'nov noi ноя',
  'dec dez dic des дек',
].map(foldedWords);

/** What may follow one of those, so that "marine" and "outline" are not months. */
const ENDING =
  /^(?:|[trvlzsoeyijca]|[ih]o|rt|ts|ie|tie|ij|is|ch|co|zo|ec|il(?:e|ie|is)?|let|liol?|iol|gio|gno|naio|n?er|v?r?ier|r?e?i?ro|r?uar(?:[yi]|ie)?|ereiro|rer|braio|ust(?:u?s|i)?|sto?|(?:t?i?em|om?|u|to)b(?:er|re|ro|rie)|\p{sc=Cyrillic}{1,5})$/u;

/** How the months begin in Polish, Czech, Ukrainian, Turkish, Finnish, Greek and a few more, which inflect them. */
const INFLECTED_STEMS = [
  'stycz leden ledna січ ocak tammik ιανουαρ',
  'luty luteg únor лют şubat helmik φεβρουαρ',
  'březen března берез maalisk μαρτ március maret',
  'kwie duben dubna квіт nisan huhtik απριλ',
  'květ трав mayıs toukok μαΐου μάιος május',
  'czerw června черв haziran kesäk ιουν június',
  'lipiec lipca července červenec лип temmuz heinäk ιουλ július',
  'sierp srpen srpna серп ağustos elok αυγουστ augusztus agustus',
  'wrze září верес eylül syysk σεπτεμβρ szeptember',
  'paźdz říjen října жовт ekim lokak οκτωβρ',
  'listopad листоп kasım marrask νοεμβρ',
  'grud prosin груд aralık jouluk δεκεμβρ',
].map(foldedWords);

/** Languages in other scripts, whose months come from the runtime's locale data. */
const LOCALES = ['he', 'ar', 'ar-SY', 'fa', 'hi', 'bn', 'th', 'ka', 'hy'];
const OTHER_SCRIPT = /^[\u0530-\u10ff]/;
let localMonths: Map<string, number> | undefined;

/** Hebrew joins "in" to the month: "במרץ". */
function monthInOtherScript(word: string): number {
  localMonths ??= new Map(
    LOCALES.flatMap((locale) => {
      const format = new Intl.DateTimeFormat(locale, { month: 'long', calendar: 'gregory', timeZone: 'UTC' });
      return Array.from({ length: 12 }, (_, month) => [format.format(Date.UTC(2000, month)), month + 1] as const);
    }),
  );
  return localMonths.get(word) ?? localMonths.get(word.replace(/^[בל]/, '')) ?? 0;
}

/** The month, from 1 to 12, that a word names, or 0. */
export const monthOf = cached(1000, (word): number => {
  if (OTHER_SCRIPT.test(word)) return monthInOtherScript(word);
  const [plain] = foldedWords(word);
  const fits = (stem: string): boolean => plain.startsWith(stem) && ENDING.test(plain.slice(stem.length));
  return (
    STEMS.findIndex((stems) => stems.some(fits)) + 1 ||
    (plain === 'cerven' ? 6 : INFLECTED_STEMS.findIndex((stems) => stems.some((stem) => plain.startsWith(stem))) + 1)
  );
});

function foldedWords(text: string): string[] {
  return text.toLowerCase().normalize('NFD').replace(/\p{M}/gu, '').split(' ');
}
