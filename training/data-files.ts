import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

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
