// Builds the command, the library and the extension into dist/. With --debug they keep their names and get source maps.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { bundle, DIST } from './build/bundle.mjs';
import { writeDeclarations } from './build/declarations.mjs';
import { writeNotices } from './build/notices.mjs';
import { buildVendors } from './build/vendors.mjs';

const MAIN = `// VS Code loads "main", and so does a resolver that does not know "exports".
let isEditor = true;
try {
  require('vscode');
} catch {
  isEditor = false;
}
module.exports = isEditor ? require('./extension.js') : require('./index.js');
`;

fs.rmSync(DIST, { recursive: true, force: true });
const results = await Promise.all([
  bundle({ entryPoints: { cli: 'cli/main.ts' }, banner: { js: '#!/usr/bin/env node' } }),
  bundle({ entryPoints: { index: 'src/index.ts', extension: 'src/extension/extension.ts' }, external: ['vscode'] }),
  buildVendors(),
]);
fs.chmodSync(path.join(DIST, 'cli.js'), 0o755);
fs.writeFileSync(path.join(DIST, 'main.js'), MAIN);

// The ES module only forwards, so that a program which uses both forms has one CleanDestError.
const names = Object.keys(createRequire(import.meta.url)(path.join(DIST, 'index.js')));
fs.writeFileSync(path.join(DIST, 'index.mjs'), `export { ${names.join(', ')} } from './index.js';\n`);

writeDeclarations();
writeNotices(results.flatMap(({ inputs }) => inputs));
