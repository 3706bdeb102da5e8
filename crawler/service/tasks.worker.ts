import type { Corrections } from '../../src/learn/correct/corrections.js';
import { serveTasks } from '../extract/threads.js';
import { type TaskMessage, TASKS, type TaskSetting } from './tasks.js';

let kept: { revision: number; corrections: Corrections } | undefined;

export default serveTasks(({ name, input, model, revision, corrections }: TaskMessage): unknown => {
  if (corrections) kept = { revision, corrections };
  if (kept?.revision !== revision) return undefined;
  const task = TASKS[name] as (input: unknown, setting: TaskSetting) => unknown;
  return task(input, { model, corrections: kept.corrections });
});
