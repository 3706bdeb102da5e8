/** An ESLint rule: folders that stand side by side may not import each other, directly or by way of a third. */
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

const RELATIVE_IMPORT = /(?:from |import\()'(\.[^']+)'/g;

/** The two folders where the paths part: "src/label" and "src/record". Loose files are shared, and count as none. */
function siblingFolders(file, imported) {
  const [from, to] = [dirname(file).split(sep), dirname(join(dirname(file), imported)).split(sep)];
  const depth = from.findIndex((name, i) => name !== to[i]);
  if (depth < 0 || depth >= to.length) return undefined;
  return [from, to].map((path) => path.slice(0, depth + 1).join('/'));
}

/** For each folder, the folders beside it that it imports. */
function folderGraph(root, folders) {
  const graph = new Map();
  for (const folder of folders) {
    for (const name of readdirSync(join(root, folder), { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
      for (const [, imported] of readFileSync(join(root, folder, name), 'utf8').matchAll(RELATIVE_IMPORT)) {
        const [from, to] = siblingFolders(join(folder, name), imported) ?? [];
        if (from) graph.set(from, (graph.get(from) ?? new Set()).add(to));
      }
    }
  }
  return graph;
}

function pathBetween(graph, from, to) {
  const paths = new Map([[from, [from]]]);
  for (const [folder, path] of paths) {
    for (const next of graph.get(folder) ?? []) if (!paths.has(next)) paths.set(next, [...path, next]);
  }
  return paths.get(to);
}

export function noFolderCycles(root, folders) {
  let graph;
  return {
    meta: { type: 'problem', messages: { cycle: 'Folders import each other: {{cycle}}.' } },
    create(context) {
      graph ??= folderGraph(root, folders);
      const check = ({ source }) => {
        if (!source?.value?.startsWith('.')) return;
        const [from, to] = siblingFolders(relative(root, context.filename), source.value) ?? [];
        const back = from && pathBetween(graph, to, from);
        if (back) context.report({ node: source, messageId: 'cycle', data: { cycle: [from, ...back].join(' → ') } });
      };
      return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
    },
  };
}
