import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const FRONT_ENDS = ['vscode', '**/cli/**', '**/extension/**', '**/compat/**'];

/** Data flows one way, so each stage of the engine may import only those before it. */
const STAGES = ['support', 'config', 'history', 'mapping', 'scan', 'verdict', 'audit', 'removal', 'unattended'];

const forbid = (group, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] });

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
      ...forbid(FRONT_ENDS, 'The engine knows nothing of its front ends.'),
    },
  },
  STAGES.map((stage, index) => ({
    files: [`src/engine/${stage}/**`],
    rules: forbid(
      [...FRONT_ENDS, ...STAGES.slice(index + 1).map((later) => `**/../${later}/**`)],
      'The engine knows nothing of its front ends, and no stage of a later one.',
    ),
  })),
);
