// AssemblyScript. Tokens hold no punctuation, so a span is widened over marks that belong to it: "J.", "Why?", "(a)".
import { Cue, Edge, FinalDot, Shape } from '../codes';
import { codeAt, tokenAt } from './memory';

const OPENING = '([（“„‘«»「『《';
const CLOSING = ')]）”“’»«」』》';
/** A span with none of these needs no pairing. An apostrophe alone does not count. */
const PAIRED = '()[]（）“”„‘«»「」『』《》"';
/** What belongs to the word before it: "Why?", "C++", "50%". */
const EXCLAIMING = '?!？！';
const SIGNS = '+#%*';
const DOT = 0x2e;
const SPACE = 0x20;
const QUOTE = 0x22;

let start = 0;
let end = 0;

/** The end of the span that was found last. */
export function spanEnd(): i32 {
  return end;
}

/** Finds the span of the tokens from `first` to before `after`, and returns its start: `earliest` or later. */
export function findSpan(first: i32, after: i32, finalDot: FinalDot, earliest: i32): i32 {
  const limit = tokenAt(after).start;
  start = tokenAt(first).start;
  end = tokenAt(after - 1).end;
  const innerEnd = end;
  if (end < limit && codeAt(end) === DOT) end += i32(keepsDot(after - 1, finalDot));
  else if (tokenAt(after).gap !== Edge.space) takeSigns(limit);
  if (hasPairedMark(first, after)) closePairs(innerEnd, max(earliest, tokenAt(first - 1).end), limit);
  return start;
}

function indexIn(code: i32, from: i32, to: i32): i32 {
  for (let at = from; at < to; at++) if (codeAt(at) === code) return at;
  return -1;
}

function lastIndexIn(code: i32, from: i32, to: i32): i32 {
  for (let at = to - 1; at >= from; at--) if (codeAt(at) === code) return at;
  return -1;
}

function isOneOf(code: i32, characters: string): bool {
  for (let i = 0; i < characters.length; i++) if (characters.charCodeAt(i) === code) return true;
  return false;
}

function keepsDot(t: i32, finalDot: FinalDot): bool {
  const last = tokenAt(t);
  if (last.cue === Cue.etAl || (finalDot === FinalDot.unlessCapitalised && last.shape !== Shape.capitalised))
    return true;
  if (last.shape === Shape.initial && last.gap !== Edge.space) return true;
  return (last.shape === Shape.initial || finalDot === FinalDot.ifDotted) && indexIn(DOT, start, end) >= 0;
}

function skipAll(at: i32, limit: i32, characters: string): i32 {
  while (at < limit && isOneOf(codeAt(at), characters)) at++;
  return at;
}

function takeSigns(limit: i32): void {
  const from = end + i32(codeAt(end) === SPACE);
  const exclaimed = skipAll(from, limit, EXCLAIMING);
  end = exclaimed > from ? exclaimed : skipAll(end, limit, SIGNS);
}

function hasPairedMark(first: i32, after: i32): bool {
  for (let t = first; t < after; t++) {
    const token = tokenAt(t);
    const from = t === first || token.gap === Edge.space ? token.start : tokenAt(t - 1).end;
    const to = token.shape === Shape.address ? token.end : token.start;
    for (let at = from; at < to; at++) if (mayBePaired(codeAt(at)) && isOneOf(codeAt(at), PAIRED)) return true;
  }
  return false;
}

/** Rules out spaces, digits, lower-case letters and the commonest marks at once. */
function mayBePaired(code: i32): bool {
  return code !== SPACE && (code < 0x2a || code > 0x5a) && (code < 0x5e || code > 0x7f);
}

function closePairs(innerEnd: i32, from: i32, limit: i32): void {
  const innerStart = start;
  for (let i = 0; i < OPENING.length; i++) {
    const open = OPENING.charCodeAt(i);
    const close = CLOSING.charCodeAt(i);
    const firstOpen = indexIn(open, innerStart, innerEnd);
    const firstClose = indexIn(close, innerStart, innerEnd);
    if (firstOpen >= 0 && lastIndexIn(open, innerStart, innerEnd) > lastIndexIn(close, innerStart, innerEnd)) {
      takeAfter(close, limit);
    }
    if (firstClose >= 0 && (firstOpen < 0 || firstClose < firstOpen)) takeBefore(open, from);
  }
  let quotes = 0;
  for (let at = innerStart; at < innerEnd; at++) quotes += i32(codeAt(at) === QUOTE);
  if (quotes % 2 === 0) return;
  if (codeAt(indexIn(QUOTE, innerStart, innerEnd) - 1) === SPACE) takeAfter(QUOTE, limit);
  else takeBefore(QUOTE, from);
}

function takeAfter(mark: i32, limit: i32): void {
  end = max(end, indexIn(mark, end, limit) + 1);
}

function takeBefore(mark: i32, from: i32): void {
  const at = lastIndexIn(mark, from, start);
  if (at >= 0) start = at;
}
