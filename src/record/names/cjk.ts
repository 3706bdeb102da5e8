/** Chinese, Japanese and Korean names. They have no capitals or initials, so punctuation alone parts them. */
import { trimPunctuation } from '../clean.js';
import type { CslName } from '../../csl.js';

const SCRIPT = '\\p{sc=Han}\\p{sc=Hangul}\\p{sc=Hiragana}\\p{sc=Katakana}';
export const CJK = new RegExp(`[${SCRIPT}]`, 'u');

/** "et al." and the roles that follow the last name: "等", "외 3인", "ほか", "主编", "(編)". */
const TRAILING_CUE =
  /(?:\s?[(（][编編著译訳譯监監修主共편역저]{1,3}[)）]|\s?(?:等人?|ほか|(?<=\S\S)他|主[编編]|[编編][著译]?|監[修訳]|共著|[译訳譯]|(?<=\S{3}|\s)著|et al)|\s(?:외|등)(?:\s?\d{1,3}\s?[인명])?|(?<=[가-힣]{3})외|\s(?:편저?|공?저|역|옮김|지음|엮음)){1,3}$/u;
/** A full stop between CJK letters is a middle dot that was lost in print. */
const SEPARATOR = new RegExp(
  `[,，、;；/／&＆]|\\s(?:and|및|和|与)\\s|(?<=[${SCRIPT}]{2})\\s?[.．․]\\s?(?=[${SCRIPT}]{2})`,
  'u',
);
const MIDDLE_DOT = /\s?[·・･‧∙•ㆍ⋅]\s?/;
/** The hundred or so surnames that most Chinese people have, in both scripts. */
export const CHINESE_NAME =
  /^[王李张張刘劉陈陳杨楊黄黃赵趙吴吳周徐孙孫马馬朱胡郭何林罗羅高郑鄭梁谢謝宋唐许許韩韓邓鄧冯馮曹彭曾肖蕭董潘袁蔡蒋蔣余于杜叶葉程魏苏蘇吕呂丁任卢盧姚沈钟鍾姜崔谭譚陆陸范汪廖金贾賈夏韦傅方邹孟熊秦邱江尹薛段雷侯龙史陶黎贺顾毛郝龚邵万钱严洪戴莫孔汤朴]\p{sc=Han}{1,2}$/u;

/** Splits a list that has CJK names in it. `readOthers` gets each run of names in other scripts. */
export function readCjkNames(text: string, readOthers: (names: string) => CslName[]): CslName[] {
  const lists: CslName[][] = [];
  let others: string[] = [];
  const flush = (): void => {
    if (others.length > 0) lists.push(readOthers(others.join(',')));
    others = [];
  };
  for (const part of text.split(SEPARATOR)) {
    if (!CJK.test(part)) {
      others.push(part);
      continue;
    }
    const names = trimPunctuation(
      part.length > 200 ? part : part.replace(/[.。\s]{1,3}$/, '').replace(TRAILING_CUE, ''),
    );
    if (CJK.test(names)) {
      flush();
      lists.push(splitAtDots(names).flatMap(splitAtSpaces));
    } else others.push(names);
  }
  flush();
  return lists.flat();
}

/** A middle dot parts two people, but also the words of one foreign name: "ジョン・スミス", "卡尔·马克思". */
function splitAtDots(text: string): string[] {
  const parts = text.split(MIDDLE_DOT);
  const isJapaneseOrKorean =
    /[・･가-힣ぁ-ん]/.test(text) && !parts.every((part) => /^(?:[ァ-ヶー＝]+|[A-Z.\s]+)$/.test(part));
  return isJapaneseOrKorean || parts.every((part) => CHINESE_NAME.test(part)) ? parts.filter(Boolean) : [text];
}

/** A space parts a surname from a given name ("山田 太郎"), or whole names ("张三 李四", "김민수 이영희"). */
function splitAtSpaces(text: string): CslName[] {
  const words = text.split(/\s+/);
  const isWholeName = (word: string): boolean => CHINESE_NAME.test(word) || /^[가-힣]{3}$/.test(word);
  if (words.every(isWholeName)) return words.map((literal) => ({ literal }));
  const isPerson = words.length === 2 && words.every((word) => word.length <= 4 && CJK.test(word));
  return [isPerson ? { family: words[0], given: words[1] } : { literal: text }];
}
