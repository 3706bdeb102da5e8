import { readFileSync } from 'node:fs';
import { packageFile } from './package-file.js';

const compiled = new Map<string, WebAssembly.Module>();

/** A new instance of one of the modules that the build compiles, with a memory of its own that is freed with it. */
export function instantiate(name: 'kernel' | 'reader', imports?: WebAssembly.Imports): WebAssembly.Exports {
  const module = compiled.get(name) ?? new WebAssembly.Module(readFileSync(packageFile(`dist/${name}.wasm`)));
  compiled.set(name, module);
  return new WebAssembly.Instance(module, imports).exports;
}
