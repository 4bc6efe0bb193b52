import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { Script } from 'node:vm';
import { transformSync } from 'esbuild';
import { bundle, DIST, ROOT, vendorName, VENDORS } from './bundle.mjs';

const ENTRY = 'cli/main.ts';
const DISCOVERY = 'src/engine/mapping/discovered/discover.ts';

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

/** esbuild splits only ES modules. This turns one into the function that cli/launcher.ts runs. */
function asFunction(module) {
  const required = module
    .replace(
      /\bimport\(("\.\/[^"]+")\)/g,
      'Promise.resolve().then(() => require($1)).then((all) => ({ default: all, ...all }))',
    )
    .replace(/\bimport\(`/g, 'importModule(`');
  const { code } = transformSync(required, { format: 'cjs', minifyWhitespace: !process.argv.includes('--debug') });
  return `(function (module, require, importModule) {"use strict";${code}})`;
}

/** V8 compiles a function on its first call unless told otherwise, and takes bytecode only under the flags that wrote it. */
function bytecodeOf(source) {
  v8.setFlagsFromString('--no-lazy');
  const script = new Script(source);
  v8.setFlagsFromString('--lazy');
  return script.createCachedData();
}

/**
 * Builds dist/cli.js, the launcher. In dist/cli, main.js holds what a run on a clean tree needs, and each other file a
 * part that is loaded later.
 */
export async function buildCommand() {
  const outdir = path.join(DIST, 'cli');
  const options = { entryPoints: [ENTRY], outdir, format: 'esm', splitting: true, sourcemap: false, write: false };
  const { inputs, outputFiles, metafile } = await bundle(options, [oneCore]);
  const outputs = Object.entries(metafile.outputs);
  const partWith = (input) => path.basename(outputs.find(([, output]) => output.inputs[input]?.bytesInOutput > 0)[0]);
  const core = partWith(ENTRY);

  fs.mkdirSync(outdir, { recursive: true });
  // The entry point's own file only forwards to the core, which takes its name.
  for (const { path: file, text } of outputFiles.filter((output) => path.basename(output.path) !== 'main.js')) {
    const target = file.replace(core, 'main.js');
    const source = asFunction(text.replaceAll(core, 'main.js'));
    fs.writeFileSync(target, source);
    if (![core, partWith(DISCOVERY)].includes(path.basename(file))) continue;
    fs.writeFileSync(`${target}.${process.version}-${process.platform}-${process.arch}`, bytecodeOf(source));
  }
  await bundle({ entryPoints: { cli: 'cli/launcher.ts' }, banner: { js: '#!/usr/bin/env node' } });
  fs.chmodSync(path.join(DIST, 'cli.js'), 0o755);
  return { inputs };
}
