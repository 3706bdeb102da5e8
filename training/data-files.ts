import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CslItem } from '../src/csl.js';

/** The non-blank lines of a UTF-8 file in the training data folder. */
export function readLines(file: string): string[] {
  return readFileSync(file, 'utf8')
    .split(/\r?\n/)
    .filter((line) => line.trim() !== '');
}

/** The data folder's files are trusted to have their documented shape. */
export function readJsonLines<T>(file: string): T[] {
  return readLines(file).map((line) => JSON.parse(line) as T);
}

export function filesIn(folder: string, extension: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(extension))
    .sort()
    .map((name) => join(folder, name));
}

interface Note {
  doc: string;
  text: string;
  citations: { start: number; end: number; form: string; csl?: CslItem }[];
}

/** The full citations of a file of footnotes, if the data folder has that file. */
export function readNoteCitations(file: string): { doc: string; text: string; csl?: CslItem }[] {
  return (existsSync(file) ? readJsonLines<Note>(file) : []).flatMap(({ doc, text, citations }) =>
    citations
      .filter(({ form }) => form === 'full')
      .map(({ start, end, csl }) => ({ doc, text: text.slice(start, end), csl })),
  );
}
