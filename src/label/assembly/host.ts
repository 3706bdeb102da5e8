// AssemblyScript. What `../reader.ts` provides: all that needs Unicode's tables or regular expressions.

/** Answered through `setCharacter` and `addCompatible`. */
export declare function describeCharacter(code: i32): void;

/** Answered through `setGap`. */
export declare function describeGap(start: i32, end: i32, isLast: bool): void;

export declare function takeWord(
  hash: i32,
  shape: i32,
  wordType: i32,
  cue: i32,
  classes: i32,
  length: i32,
  value: f64,
  edge: i32,
): void;

export declare function takeChunk(first: i32, end: i32, hash: i32): void;
