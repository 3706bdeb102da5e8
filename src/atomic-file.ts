import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isRunning } from './is-running.js';
import { fileProblem } from './file-problem.js';
import { RefsiftError } from './errors.js';

/** The end of an unfinished file's name: the id of the process that writes it, which older ones lack, and a random part. */
const UNFINISHED = /^(?:(?<pid>\d+)-)?[\da-f]{8}\.tmp$/;
/** A file that nothing has written to for this long is abandoned, whoever has its process id now. */
const ABANDONED_MS = 86_400_000;

const prefixOf = (path: string): string => `.${basename(path).slice(0, 50)}.`;

/** The unfinished files of other attempts at writing `path`. */
export function leftoversOf(path: string): { file: string; pid?: number }[] {
  const [folder, prefix] = [dirname(path), prefixOf(path)];
  try {
    return fs.readdirSync(folder).flatMap((name) => {
      const match = name.startsWith(prefix) ? UNFINISHED.exec(name.slice(prefix.length)) : null;
      return match ? { file: join(folder, name), pid: Number(match.groups?.pid) || undefined } : [];
    });
  } catch {
    return [];
  }
}

/** Removes those that killed processes left; or `all`, for a caller who knows that nobody else writes there. */
export function removeLeftovers(path: string, { all = false } = {}): void {
  for (const { file, pid } of leftoversOf(path)) {
    try {
      if (all || (pid && !isRunning(pid)) || Date.now() - fs.statSync(file).mtimeMs > ABANDONED_MS) fs.rmSync(file);
    } catch {
      // Another user's file, or one that another process has just removed, is no reason to fail.
    }
  }
}

/**
 * A file that appears whole or not at all: it is written beside its place, and renamed by `commit`.
 * A device or a named pipe cannot be replaced, and is written to directly.
 */
export class AtomicFile {
  private descriptor: number | undefined;
  private move: { from: string; to: string } | undefined;

  constructor(private readonly path: string) {
    this.attempt(() => {
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) {
        this.descriptor = fs.openSync(path, 'w');
        return;
      }
      if (existing) fs.accessSync(path, fs.constants.W_OK);
      const to = existing ? fs.realpathSync(path) : path;
      removeLeftovers(to);
      const from = join(dirname(to), `${prefixOf(to)}${process.pid}-${randomBytes(4).toString('hex')}.tmp`);
      this.descriptor = fs.openSync(from, 'wx');
      this.move = { from, to };
      if (existing) fs.fchmodSync(this.descriptor, existing.mode);
    });
  }

  write(data: string | Uint8Array): void {
    this.attempt(() => fs.writeFileSync(this.openDescriptor(), data));
  }

  commit(): void {
    this.attempt(() => {
      if (this.move) fs.fsyncSync(this.openDescriptor());
      this.close();
      if (this.move) fs.renameSync(this.move.from, this.move.to);
      this.move = undefined;
    });
  }

  /** Leaves the earlier file, if any, as it was. After `commit` it does nothing. */
  discard(): void {
    this.close();
    if (this.move) fs.rmSync(this.move.from, { force: true });
    this.move = undefined;
  }

  private openDescriptor(): number {
    if (this.descriptor === undefined) throw new Error('the file is closed');
    return this.descriptor;
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (cause) {
      this.discard();
      throw new RefsiftError('input', `cannot write ${this.path}: ${fileProblem(cause)}`, { cause });
    }
  }
}
