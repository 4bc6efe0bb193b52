import { modules } from '../support/files.mjs';

export const THREE = modules('src/index.ts', 'src/old.ts', 'src/util/text.ts');
export const RENAME = 'mv src/old.ts src/new.ts';
export const viaScript = (build) => ({ name: 'demo', version: '1.0.0', scripts: { build } });
