/** PDFium as WebAssembly: loading it, and running it so that no file can hang or crash the process. */
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { createContext, Script } from 'node:vm';
import { RefsiftError } from '../../errors.js';

type CFunction = (...numbers: number[]) => number;

/** The C API, without the package's wrappers, which cost more than most of the calls. */
export type Api = Record<`FPDF${string}` | 'PDFiumExt_Init' | 'malloc' | 'free', CFunction> & {
  memory: WebAssembly.Memory;
};

/** A stream may unpack to gigabytes. Past this size, PDFium's allocation fails. */
const MAX_MEMORY = 2 ** 30;
/** WebAssembly's memory never shrinks, so an instance that has grown past this is replaced. */
const MAX_KEPT_MEMORY = 96 * 2 ** 20;

const CALL = new Script('work()');
const caller = createContext({ work: undefined });

let compiled: Promise<WebAssembly.Module> | undefined;
let current: Promise<Api> | undefined;

async function instantiate(): Promise<Api> {
  compiled ??= readFile(createRequire(import.meta.url).resolve('@embedpdf/pdfium/pdfium.wasm')).then((bytes) =>
    WebAssembly.compile(bytes),
  );
  const [{ init }, module] = await Promise.all([import('@embedpdf/pdfium'), compiled]);
  let api!: Api;
  await init({
    print: () => {},
    printErr: () => {},
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const grow = imports.env.emscripten_resize_heap as CFunction;
      imports.env.emscripten_resize_heap = (size: number) => (size >>> 0 > MAX_MEMORY ? 0 : grow(size));
      const instance = new WebAssembly.Instance(module, imports);
      api = instance.exports as Api;
      receive(instance);
      return instance.exports;
    },
  });
  api.PDFiumExt_Init();
  return api;
}

/** The timeout of `node:vm` also stops WebAssembly, so the limit needs no thread of its own. */
function within<T>(timeout: number, work: () => T): T {
  caller.work = work;
  try {
    return CALL.runInContext(caller, { timeout }) as T;
  } finally {
    caller.work = undefined;
  }
}

function failureOf(cause: unknown, seconds: number): RefsiftError {
  if ((cause as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
    return new RefsiftError('limit', `reading the PDF took longer than the limit of ${seconds} seconds`);
  }
  return new RefsiftError('input', 'the PDF crashed its reader: it is damaged, or unpacks to over 1 GB', { cause });
}

/** Runs `work` for at most `seconds`. After a timeout or a crash, the next call gets a new PDFium. */
export async function withPdfium<T>(seconds: number, work: (api: Api) => T): Promise<T> {
  const loading = (current ??= instantiate());
  const api = await loading;
  // A file that was ahead in the queue has spoilt this instance.
  if (current !== loading) return withPdfium(seconds, work);
  try {
    return within(seconds * 1000, () => work(api));
  } catch (cause) {
    if (cause instanceof RefsiftError) throw cause;
    current = undefined;
    throw failureOf(cause, seconds);
  } finally {
    if (api.memory.buffer.byteLength > MAX_KEPT_MEMORY) current = undefined;
  }
}

const SCRATCH_BYTES = 8192;

/** A piece of PDFium's memory for the results of calls. */
export class Scratch {
  readonly at: number;
  private numbers = new Float32Array(0);

  constructor(private readonly api: Api) {
    this.at = api.malloc(SCRATCH_BYTES);
  }

  /** The first 16 floats. Memory that grows empties the views of it. */
  floats(): Float32Array {
    if (this.numbers.length === 0) this.numbers = new Float32Array(this.api.memory.buffer, this.at, 16);
    return this.numbers;
  }

  view(): DataView {
    return new DataView(this.api.memory.buffer, this.at, SCRATCH_BYTES);
  }

  /** The string that `fill` writes. It returns the length in bytes, with the closing zero. */
  string(encoding: 'utf8' | 'utf16le', fill: (at: number, size: number) => number): string {
    const length = fill(this.at, SCRATCH_BYTES);
    if (length > SCRATCH_BYTES) return '';
    return Buffer.from(this.api.memory.buffer, this.at, length).toString(encoding).replaceAll('\0', '');
  }

  /** Writes a C string, and returns its address. */
  write(text: string): number {
    Buffer.from(this.api.memory.buffer, this.at, SCRATCH_BYTES).write(`${text}\0`);
    return this.at;
  }

  free(): void {
    this.api.free(this.at);
  }
}
