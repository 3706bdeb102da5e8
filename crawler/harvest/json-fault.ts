/** A string, a number, a keyword or a mark of JSON, after any space. */
const TOKEN =
  // eslint-disable-next-line no-control-regex
  /[ \t\r\n]*(?<token>"(?:[^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[\da-fA-F]{4})*"|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null|[{}[\]:,])?/y;

type Expected =
  'a value' | 'a key in double quotes' | 'a colon' | 'a comma or a closing bracket' | 'the end of the file';

/**
 * Where a text stops being JSON. The message of `JSON.parse` gives no place for some faults, and quotes the text around
 * others, secrets and all.
 */
export function jsonFault(text: string): { line: number; cause: string } {
  const tokens = new RegExp(TOKEN);
  const closers: string[] = [];
  let expected: Expected = 'a value';
  for (let previous = ''; ;) {
    const token = tokens.exec(text)?.groups?.token ?? '';
    const afterValue = (): Expected => (closers.length > 0 ? 'a comma or a closing bracket' : 'the end of the file');
    const mayClose: boolean = expected === 'a comma or a closing bracket' || previous === '{' || previous === '[';
    if (mayClose && token === closers.at(-1)) {
      closers.pop();
      expected = afterValue();
    } else if (expected === 'a value' && (token === '{' || token === '[')) {
      closers.push(token === '{' ? '}' : ']');
      expected = token === '{' ? 'a key in double quotes' : 'a value';
    } else if (expected === 'a value' && /^["\w-]/.test(token)) expected = afterValue();
    else if (expected === 'a key in double quotes' && token.startsWith('"')) expected = 'a colon';
    else if (expected === 'a colon' && token === ':') expected = 'a value';
    else if (expected === 'a comma or a closing bracket' && token === ',') {
      expected = closers.at(-1) === '}' ? 'a key in double quotes' : 'a value';
    } else {
      const at = Math.min(tokens.lastIndex - token.length, text.trimEnd().length);
      return { line: text.slice(0, at).split('\n').length, cause: causeOf(text[at], previous, token, expected) };
    }
    previous = token;
  }
}

function causeOf(character: string | undefined, previous: string, token: string, expected: Expected): string {
  if (previous === ',' && (token === '}' || token === ']')) return 'a comma too many before the closing bracket';
  if (character === '"' && token === '') return 'a string that is not closed on its line, or has a lone backslash';
  if (character === '/' || character === '#') return 'JSON has no comments';
  return `expected ${expected}`;
}
