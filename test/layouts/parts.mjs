import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';

export const THREE = modules('src/index.ts', 'src/old.ts', 'src/util/text.ts');
export const JS = modules('src/index.js', 'src/old.js', 'src/util/text.js');
export const PLAIN = { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE };
export const RICH = { 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }), ...THREE };
export const RENAME = 'mv src/old.ts src/new.ts';
export const viaScript = (build, more) => ({ name: 'demo', version: '1.0.0', scripts: { build }, ...more });

/** A layout on TypeScript 7, which is the quickest, built by its package's script if it has one. */
export function layout(name, files, change = RENAME, more = {}) {
  return { name, ts: 7, files, change, ...(files['package.json']?.scripts && { build: 'npm run -s build' }), ...more };
}
