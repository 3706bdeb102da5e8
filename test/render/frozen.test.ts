import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { expect, it, onTestFinished } from 'vitest';
import { Renderer } from '../../crawler/render/renderer.js';

it.skipIf(process.platform === 'win32')('kills a browser that freezes, and starts another', async () => {
  const children: ChildProcess[] = [];
  subscribe('child_process', (message) => void children.push((message as { process: ChildProcess }).process));
  const renderer = new Renderer({ timeoutMs: 1000 });
  onTestFinished(() => renderer.close());
  await renderer.start();
  const browser = children.at(-1)!;
  browser.kill('SIGSTOP');
  // On a busy machine, the second browser may run out of time too.
  await renderer.render({ html: '<p>Tides' }).catch(() => undefined);
  await expect.poll(() => browser.signalCode, { timeout: 60_000 }).toBe('SIGKILL');
  await renderer.start();
  expect(children.at(-1)).toMatchObject({ exitCode: null, signalCode: null });
});
