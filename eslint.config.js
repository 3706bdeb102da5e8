import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import tseslint from 'typescript-eslint';
import { noFolderCycles } from './scripts/lint/no-folder-cycles.js';

const SOURCE = ['src', 'crawler', 'app', 'training'];
const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const APP = { group: ['**/app/**'], message: 'Imports point one way: app → crawler → src.' };
const CRAWLER = { ...APP, group: ['**/crawler/**'] };
const TRAINING = {
  regex: '^(?:\\.\\./)+(?:training|bench)/',
  message: 'The package holds no training or benchmark code.',
};
const OUTSIDE_WORLD = {
  group: ['node:http', 'node:https', 'node:net', 'node:dns', 'undici', 'playwright-core', 'kysely', 'libsql', 'pg'],
  message: 'The library uses no network, browser or database.',
};

export default defineConfig(
  { ignores: ['dist', 'fixtures'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['{src,crawler,app,training,bench,scripts}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{src,crawler,app,training}/**/*.{ts,tsx}'],
    plugins: { regexp },
    rules: { 'regexp/no-super-linear-backtracking': 'error', 'regexp/no-super-linear-move': 'error' },
  },
  {
    files: [`{${SOURCE}}/**/*.{ts,tsx}`],
    plugins: { layout: { rules: { 'no-folder-cycles': noFolderCycles(import.meta.dirname, SOURCE) } } },
    rules: { 'layout/no-folder-cycles': 'error' },
  },
  { files: ['src/**'], rules: { 'no-console': 'error', ...forbidImports(APP, CRAWLER, TRAINING, OUTSIDE_WORLD) } },
  { files: ['crawler/**'], rules: { 'no-console': 'error', ...forbidImports(APP, TRAINING) } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
