import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** Each module's folder of AssemblyScript, and the files outside it that it imports. */
const MODULES = { kernel: ['src/sequence/assembly'], reader: ['src/label/assembly', 'src/label/codes.ts'] };

/** Compiles the CRF's SIMD kernel and the reader of references, unless they are newer than their sources. */
export async function buildWasm(): Promise<void> {
  for (const [name, [folder, ...others]] of Object.entries(MODULES)) {
    const output = `dist/${name}.wasm`;
    const sources = [...readdirSync(folder).map((file) => join(folder, file)), ...others];
    const changed = Math.max(...sources.map((file) => statSync(file).mtimeMs));
    if (existsSync(output) && statSync(output).mtimeMs > changed) continue;
    const { main } = await import('assemblyscript/asc');
    const flags = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];
    const { error, stderr } = await main([join(folder, 'index.ts'), '--outFile', output, ...flags]);
    if (error) throw new Error(`${folder} did not compile:\n${stderr.toString()}`);
  }
}
