import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { existsSync } from 'node:fs';
import { chromium, type Browser } from 'playwright-core';
import { messageOf, RefsiftError } from '../../src/errors.js';
import type { BrowserProgram } from './bundled-browser.js';
import { findBrowsers } from './find-browser.js';

const HOW_TO_GET_ONE = 'install Chrome, Chromium or Edge, or name its program with --browser or REFSIFT_BROWSER';
const LAUNCH_TIMEOUT_MS = 60_000;

/**
 * The browser has no network of its own: no name or address resolves, and refsift answers its requests.
 * So whatever escapes interception (WebSockets, WebRTC, preconnects, background services) goes nowhere.
 */
const WITHOUT_NETWORK = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--disable-quic',
  '--disable-background-networking',
  '--no-pings',
];
const FRUGAL = ['--disable-gpu', '--blink-settings=imagesEnabled=false', '--js-flags=--max-old-space-size=1024'];

/** Each browser's process. Playwright keeps it to itself, and ends a frozen one only after minutes. */
const processes = new WeakMap<Browser, ChildProcess>();

/** Ends a browser at once, with all of its processes. */
export function killBrowser(browser: Browser): void {
  const child = processes.get(browser);
  if (!child?.pid || child.exitCode !== null || child.signalCode !== null) return;
  try {
    // It leads a process group, where there are such.
    process.kill(-child.pid, 'SIGKILL');
  } catch {
    child.kill('SIGKILL');
  }
}

async function start(program: BrowserProgram, args: readonly string[]): Promise<Browser> {
  const mark = `--refsift-launch=${randomUUID()}`;
  const children: ChildProcess[] = [];
  const onSpawn = (message: unknown): void => void children.push((message as { process: ChildProcess }).process);
  subscribe('child_process', onSpawn);
  try {
    const browser = await startSandboxed(program, [...args, mark]);
    const own = children.findLast(({ spawnargs }) => spawnargs?.includes(mark));
    if (own) processes.set(browser, own);
    return browser;
  } finally {
    unsubscribe('child_process', onSpawn);
  }
}

async function startSandboxed(program: BrowserProgram, args: readonly string[]): Promise<Browser> {
  const launch = (chromiumSandbox: boolean): Promise<Browser> =>
    chromium.launch({
      ...program,
      args: [...args],
      chromiumSandbox,
      timeout: LAUNCH_TIMEOUT_MS,
      // Signals are the program's to handle. The browser ends with the pipe that drives it.
      handleSIGINT: false,
      handleSIGTERM: false,
      handleSIGHUP: false,
    });
  // Chromium's sandbox cannot start as root, or where user namespaces are off, as in most containers.
  return process.getuid?.() === 0 ? launch(false) : launch(true).catch(() => launch(false));
}

/** Playwright's errors name the call and go on with its log. */
export function browserProblem(error: unknown): string {
  return messageOf(error)
    .split('\n', 1)[0]
    .replace(/^\w+\.\w+: /, '');
}

/** Starts the browser at `path`, or else the first that works of those on this machine. */
export async function launchBrowser(
  path: string | undefined = process.env.REFSIFT_BROWSER,
  args: readonly string[] = [...WITHOUT_NETWORK, ...FRUGAL],
): Promise<Browser> {
  if (path && !existsSync(path)) throw new RefsiftError('browser', `no browser at ${path}: ${HOW_TO_GET_ONE}`);
  let problem = 'no browser found';
  for await (const program of path ? [{ executablePath: path }] : findBrowsers()) {
    try {
      return await start(program, args);
    } catch (error) {
      problem = `the browser ${program.executablePath} did not start (${browserProblem(error)})`;
    }
  }
  throw new RefsiftError('browser', `${problem}: ${HOW_TO_GET_ONE}`);
}
