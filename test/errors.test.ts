import { expect, it } from 'vitest';
import { RefsiftError } from '../src/errors.js';

it('keeps a message on one line, whatever it quotes', () => {
  expect(new RefsiftError('usage', 'jobs[1].\r\nschedule: unknown key').message).toBe('jobs[1]. schedule: unknown key');
});
