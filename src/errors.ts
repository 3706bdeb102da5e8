/** The kinds of fault that a caller can tell apart. */
export type ErrorCode =
  /** The input is missing, unreadable, or not a page or a list. */
  | 'input'
  /** The input is past one of the stated limits. */
  | 'limit'
  /** An option or a config file is wrong. */
  | 'usage'
  | 'model'
  | 'training-data'
  | 'network'
  | 'browser'
  | 'store';

/** A fault in what refsift was given. The message is one line that names the cause. */
export class RefsiftError extends Error {
  override readonly name: string = 'RefsiftError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    // A message may quote a key or a name from the input.
    super(message.replace(/[\r\n]+/g, ' '), options);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
