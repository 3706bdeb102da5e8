/** Builds a copy of the library in which named functions can be switched off. The product has no switch. */
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import ts from 'typescript';
import { packageFile } from '../../src/package-file.js';

/** For each function, what it returns when it is off, in terms of its parameters. */
export type Switches = Record<string, string>;

function withSwitches(file: string, switches: Switches, found: Set<string>): string {
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const insertions: [number, string][] = [];
  const visit = (node: ts.Node): void => {
    const name = ts.getNameOfDeclaration(node as ts.Declaration)?.getText() ?? '';
    const isOff = `globalThis.switchedOff === '${name}'`;
    if (
      Object.hasOwn(switches, name) &&
      (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) &&
      node.body
    ) {
      insertions.push([node.body.getStart() + 1, `if (${isOff}) return ${switches[name]};`]);
      found.add(name);
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [at, added]) => text.slice(0, at) + added + text.slice(at), source.text);
}

/** Imports `entry` with the switches built into the files that `folder` matches. */
export async function importSwitchable<T>(entry: string, folder: RegExp, switches: Switches): Promise<T> {
  const outfile = packageFile('node_modules/.cache/ablation/library.mjs');
  const found = new Set<string>();
  await build({
    entryPoints: [packageFile(entry)],
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    plugins: [
      {
        name: 'switches',
        setup: (bundler) =>
          bundler.onLoad({ filter: folder }, ({ path }) => ({
            contents: withSwitches(path, switches, found),
            loader: 'ts',
          })),
      },
    ],
  });
  const missing = Object.keys(switches).filter((name) => !found.has(name));
  if (missing.length > 0) throw new Error(`there is no function named ${missing.join(', ')}`);
  return (await import(pathToFileURL(outfile).href)) as T;
}

export function switchOff(name: string | undefined): void {
  Object.assign(globalThis, { switchedOff: name });
}
