import fs from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const FRONT_ENDS = ['cli', 'extension', 'compat'];

/** Data flows one way, so each stage of the engine may import only those before it. */
const STAGES = [
  'support',
  'config',
  'history',
  'mapping',
  'scan',
  'evidence',
  'verdict',
  'stages',
  'audit',
  'removal',
  'unattended',
];

/** Bars a pattern from `import`, `export from` and `import()`. A selector's pattern cannot hold a slash, so it has `\x2f`. */
function forbid(pattern, message) {
  const source = `[source.value=/${pattern.replaceAll('/', '\\x2f')}/]`;
  const kinds = 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration';
  return { 'no-restricted-syntax': ['error', { selector: `:matches(${kinds})${source}`, message }] };
}

const outside = (folders) => `^vscode$|^(\\.\\./)+(${folders.join('|')})/`;

/** `plan.ts` and the other files at the top of the engine tie the stages up to `verdict` together. */
const TOP_FILES = fs
  .readdirSync(new URL('src/engine', import.meta.url))
  .filter((name) => name.endsWith('.ts'))
  .map((name) => name.replace('.ts', ''));

export default defineConfig(
  { ignores: ['dist'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-confusing-void-expression': 'off',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/engine/**'],
    rules: {
      'no-console': 'error',
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr', 'stdin'].map((property) => ({ object: 'process', property })),
      ],
      ...forbid(outside(FRONT_ENDS), 'The engine knows nothing of its front ends.'),
    },
  },
  STAGES.map((stage, index) => ({
    files: [`src/engine/${stage}/**`],
    rules: forbid(
      outside([...FRONT_ENDS, ...STAGES.slice(index + 1)]) +
        (index < STAGES.indexOf('removal') ? `|^(\\.\\./)+(${TOP_FILES.join('|')})$` : ''),
      'The engine knows nothing of its front ends, and no stage of a later one.',
    ),
  })),
);
