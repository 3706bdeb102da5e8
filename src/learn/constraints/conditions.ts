import type { Lexicon } from '../../label/lexicon.js';
import type { Reading } from '../../label/reading.js';
import { foldWord } from '../../label/words.js';
import { FEATURES, type View } from './features.js';

/** Whether it holds at each token. */
export type Condition = (view: View) => boolean[];

/** A gap such as ". ", ".) " or ". <", where "<" and ">" are quotation marks. */
const FULL_STOP = /[.?!][<>()[\]]{0,3} $/;

type Scope = (holds: boolean[], view: View) => boolean[];

/** A scope moves a question from the word itself to others: `previous.word=no`, `phrase.cue=meeting`. */
const SCOPES: Record<string, Scope> = {
  previous: (holds) => holds.map((_, t) => t > 0 && holds[t - 1]),
  next: (holds) => holds.map((_, t) => holds[t + 1] ?? false),
  earlier(holds) {
    const first = holds.indexOf(true);
    return holds.map((_, t) => first >= 0 && first < t);
  },
  later(holds) {
    const last = holds.lastIndexOf(true);
    return holds.map((_, t) => last > t);
  },
  phrase: (holds, { phrases }) => spread(holds, (t) => phrases[t].first === t),
  sentence: (holds, { stops }) => spread(holds, (t) => stops[t]),
};

function spread(holds: boolean[], startsGroup: (t: number) => boolean): boolean[] {
  const result = [...holds];
  for (let t = 1; t < result.length; t++) result[t] ||= result[t - 1] && !startsGroup(t);
  for (let t = result.length - 1; t > 0; t--) result[t - 1] ||= result[t] && !startsGroup(t);
  return result;
}

/** Reads `scope.feature=value|value`. Throws a plain error that names the fault. */
export function readCondition(text: string): Condition {
  const equals = text.indexOf('=');
  if (equals < 0) throw new Error(`"${text}" is not a condition, which looks like shape=year`);
  const path = text.slice(0, equals).split('.');
  const name = path.pop() ?? '';
  const feature = known(FEATURES, 'feature', name);
  const scopes = path.map((scope) => known(SCOPES, 'scope', scope));
  const tests = text
    .slice(equals + 1)
    .split('|')
    .map((value) => {
      const test = feature.test(value);
      if (!test) throw new Error(`${name} cannot be "${value}"; it takes ${feature.takes}`);
      return test;
    });
  return (view) =>
    scopes.reduceRight(
      (holds, scope) => scope(holds, view),
      view.words.map((_, t) => tests.some((test) => test(view, t))),
    );
}

function known<T>(table: Record<string, T>, kind: string, name: string): T {
  if (Object.hasOwn(table, name)) return table[name];
  throw new Error(`there is no ${kind} "${name}"; the ${kind}s are ${Object.keys(table).join(', ')}`);
}

export function viewOf(reading: Reading, lexicon: Lexicon): View {
  const { entry, tokens, gaps, edges } = reading;
  let [depth, isQuoted] = [0, false];
  return {
    ...reading,
    lexicon,
    folded: tokens.map(({ start, end }) => foldWord(entry.text.slice(start, end))),
    phrases: reading.chunks.flatMap((chunk) => new Array<typeof chunk>(chunk.end - chunk.first).fill(chunk)),
    // A dot after an initial or an abbreviation has an edge class other than its gap's.
    stops: gaps.map(({ text, edge }, t) => t === tokens.length || (FULL_STOP.test(text) && edges[t] === edge)),
    enclosures: {
      quotes: tokens.map((_, t) => (isQuoted = gaps[t].quote === 0 ? isQuoted : gaps[t].quote > 0)),
      brackets: tokens.map((_, t) => (depth = Math.max(0, depth + gaps[t].brackets)) > 0),
    },
  };
}
