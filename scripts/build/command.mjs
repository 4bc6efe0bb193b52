import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { bundle, isDebug, ROOT, sharedExternals, vendorName, VENDORS } from './bundle.mjs';

const ENTRY = path.join(ROOT, 'cli/main.ts');

/** What every run with no arguments loads after the entry point. */
const DISCOVERY = ['discovered/discover.ts', 'learned/learn.ts', 'records.ts'].map((file) =>
  path.join(ROOT, 'src/engine/mapping', file),
);

/** The one lazy module that a clean run with -s and -d may load. It has no need of discovery. */
const HISTORY_CHECK = path.join(ROOT, 'src/engine/removal/build-info/returned.ts');

/**
 * esbuild makes a file for each set of lazy modules that share some code, and loading a dozen is slow. When every lazy
 * module imports the entry point and discovery, each of those two stays in one file.
 */
const fewFiles = {
  name: 'few-files',
  setup(bundler) {
    bundler.onResolve({ filter: /^/ }, async ({ path: name, kind, resolveDir }) => {
      if (VENDORS.includes(name)) return { path: `../vendor/${vendorName(name)}.js`, external: true };
      if (kind !== 'dynamic-import' || !name.startsWith('.')) return undefined;
      const { path: file } = await bundler.resolve(name, { kind: 'import-statement', resolveDir });
      return { path: DISCOVERY.includes(file) ? DISCOVERY[0] : file, namespace: 'lazy' };
    });
    bundler.onLoad({ filter: /^/, namespace: 'lazy' }, ({ path: file }) => ({
      contents: [
        ...[ENTRY, ...(file === HISTORY_CHECK ? [] : DISCOVERY)].map((each) => `import ${JSON.stringify(each)};`),
        ...(DISCOVERY.includes(file) ? DISCOVERY : [file]).map((each) => `export * from ${JSON.stringify(each)};`),
      ].join('\n'),
      resolveDir: ROOT,
    }));
  },
};

/** esbuild splits only ES modules, and Node starts those more slowly. A user's mapping module keeps its `import()`. */
function asCommonJs(module) {
  const required = module.replace(
    /\bimport\(("\.\.?\/[^"]+")\)/g,
    // As with a real `import()`, a CommonJS library is its own default export.
    'Promise.resolve().then(() => require($1)).then((all) => (all.__esModule ? all : { ...all, default: all }))',
  );
  // esbuild would export through two getters, which each call from one file to another would pay for.
  const exported = required.replace(
    /\bexport ?\{([\w$,\s]*)\};?\s*$/,
    (_, names) => `module.exports={__esModule:true,${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};`,
  );
  return transformSync(exported, { format: 'cjs', minify: !isDebug }).code;
}

/** Builds dist/cli.js and its parts in dist/cli. A run on a clean tree reads neither the judge nor the removers. */
export async function buildCommand() {
  const { inputs, outputFiles } = await bundle({
    entryPoints: { cli: ENTRY },
    chunkNames: 'cli/[name]-[hash]',
    format: 'esm',
    splitting: true,
    sourcemap: false,
    write: false,
    plugins: [fewFiles, sharedExternals],
  });
  for (const { path: file, text } of outputFiles) {
    const isEntry = path.basename(file) === 'cli.js';
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, `${isEntry ? '#!/usr/bin/env node\n' : ''}"use strict";${asCommonJs(text)}`);
    if (isEntry) fs.chmodSync(file, 0o755);
  }
  return { inputs };
}
