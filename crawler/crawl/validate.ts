import type { z } from 'zod';
import { RefsiftError } from '../../src/errors.js';

/** `['jobs', 0, 'seeds']` is "jobs[0].seeds". */
export function keyPath(path: readonly PropertyKey[]): string {
  return path
    .map((key, index) => (typeof key === 'number' ? `[${key}]` : `${index ? '.' : ''}${String(key)}`))
    .join('');
}

function describeIssue(issue: z.core.$ZodIssue): string[] {
  if (issue.code === 'unrecognized_keys')
    return issue.keys.map((key) => `${keyPath([...issue.path, key])}: unknown key`);
  const isMissing = issue.code === 'invalid_type' && issue.input === undefined;
  const cause = isMissing ? 'is missing' : issue.message.replace(/^Invalid (?:input|option): /, '');
  return [issue.path.length > 0 ? `${keyPath(issue.path)}: ${cause}` : cause];
}

/** Fails with one line that names every wrong key and its cause. */
export function validate<T>(schema: z.ZodType<T>, value: unknown, prefix = ''): T {
  const result = schema.safeParse(value, { reportInput: true });
  if (result.success) return result.data;
  throw new RefsiftError('usage', prefix + result.error.issues.flatMap(describeIssue).join('; '));
}
