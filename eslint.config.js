import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import regexp from 'eslint-plugin-regexp';
import tseslint from 'typescript-eslint';

const forbidImports = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });
const APP = { group: ['**/app/**'], message: 'Imports point one way: app → crawler → src.' };
const CRAWLER = { ...APP, group: ['**/crawler/**'] };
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
    files: ['{src,crawler,app,bench,scripts}/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{src,crawler,app}/**/*.{ts,tsx}'],
    plugins: { regexp },
    rules: { 'regexp/no-super-linear-backtracking': 'error', 'regexp/no-super-linear-move': 'error' },
  },
  { files: ['src/**'], rules: { 'no-console': 'error', ...forbidImports(APP, CRAWLER, OUTSIDE_WORLD) } },
  { files: ['crawler/**'], rules: { 'no-console': 'error', ...forbidImports(APP) } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
