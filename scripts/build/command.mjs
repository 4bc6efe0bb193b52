import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { bundle, DIST, ROOT, vendorName, VENDORS } from './bundle.mjs';

const ENTRY = 'cli/main.ts';

/**
 * esbuild makes a chunk for each set of lazy modules that share some code, and loading a dozen files is slow.
 * When every lazy module imports the entry point, all that the entry point needs stays in one.
 */
const oneCore = {
  name: 'one-core',
  setup(bundler) {
    bundler.onResolve({ filter: /^/ }, async ({ path: name, kind, resolveDir }) => {
      if (kind !== 'dynamic-import') return undefined;
      if (VENDORS.includes(name)) return { path: `./vendor/${vendorName(name)}.js`, external: true };
      return { path: (await bundler.resolve(name, { kind: 'import-statement', resolveDir })).path, namespace: 'lazy' };
    });
    bundler.onLoad({ filter: /^/, namespace: 'lazy' }, ({ path: file }) => ({
      contents: `import './${ENTRY}'; export * from ${JSON.stringify(file)};`,
      resolveDir: ROOT,
    }));
  },
};

/**
 * Builds dist/cli.js, which holds what a run on a clean tree needs, and a file in dist/cli for each part that is
 * loaded later. esbuild splits only ES modules, so each file is then turned into CommonJS.
 */
export async function buildCommand() {
  const options = {
    entryPoints: [ENTRY],
    outdir: path.join(DIST, 'cli'),
    format: 'esm',
    splitting: true,
    sourcemap: false,
  };
  const { inputs, outputFiles, metafile } = await bundle({ ...options, write: false }, [oneCore]);
  const outputs = Object.entries(metafile.outputs);
  const core = path.basename(outputs.find(([, output]) => output.inputs[ENTRY]?.bytesInOutput > 0)[0]);

  fs.mkdirSync(options.outdir, { recursive: true });
  for (const { path: file, text } of outputFiles.filter((output) => path.basename(output.path) !== 'main.js')) {
    const isCore = path.basename(file) === core;
    const linked = text
      .replace(
        /\bimport\(("\.\/[^"]+")\)/g,
        'Promise.resolve().then(() => require($1)).then((all) => ({ default: all, ...all }))',
      )
      .replace(/"\.\/([\w./-]+\.js)"/g, (_, name) => {
        const target = name === core ? 'cli.js' : name.startsWith('vendor/') ? name : `cli/${name}`;
        return JSON.stringify(`${isCore ? '.' : '..'}/${target}`);
      });
    const { code } = transformSync(linked, { format: 'cjs', minifyWhitespace: !process.argv.includes('--debug') });
    const content = `"use strict";${code}`;
    if (isCore) fs.writeFileSync(path.join(DIST, 'cli.js'), `#!/usr/bin/env node\n${content}`, { mode: 0o755 });
    else fs.writeFileSync(file, content);
  }
  return { inputs };
}
