import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DIST = path.join(ROOT, 'dist');

/** Large libraries that few runs need. Each is a file of its own in dist/vendor, loaded on first use. */
export const VENDORS = ['@clack/prompts', 'del', 'fast-glob', 'picomatch', 'trash'];

export const vendorName = (library) => library.replace('@', '').replace('/', '-');

/**
 * Leaves these libraries out of a bundle, which finds them in `folder` instead. They are loaded by `require` even
 * where the source has `import()`, since the real one would start Node's ES module loader.
 */
export const fromFolder = (folder, libraries) => ({
  name: 'vendors',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(${libraries.join('|')})$`) }, ({ path: library, kind }) => {
      if (kind === 'entry-point') return undefined;
      if (kind === 'dynamic-import') return { path: library, namespace: 'required' };
      return { path: `${folder}/${vendorName(library)}.js`, external: true };
    });
    bundler.onLoad({ filter: /^/, namespace: 'required' }, ({ path: library }) => ({
      contents: `module.exports = require(${JSON.stringify(library)});`,
    }));
  },
});

/**
 * For each `import fs from 'node:fs'`, esbuild copies every property of the module, which slows the command's
 * start-up. This gives all importers the one object that `require` returns.
 */
const sharedBuiltins = {
  name: 'shared-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:(fs|os|path)$/ }, ({ path: name, kind, importer }) =>
      kind === 'import-statement' && importer.endsWith('.ts') ? { path: name, namespace: 'builtin' } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: 'builtin' }, ({ path: name }) => ({
      contents: `export default require(${JSON.stringify(name)});`,
    }));
  },
};

/** esbuild would copy the editor's API for each file that imports it, too, which slows activation. */
const sharedEditorApi = {
  name: 'shared-editor-api',
  setup(bundler) {
    bundler.onLoad({ filter: /[\\/]src[\\/]extension[\\/].*\.ts$/ }, ({ path: file }) => ({
      contents: fs
        .readFileSync(file, 'utf8')
        .replace("import * as vscode from 'vscode'", "const vscode = require('vscode')"),
      loader: 'ts',
    }));
  },
};

/** jsonc-parser fills tables for its formatter as it loads. This lets a bundle that only parses leave them out. */
const pureParser = {
  name: 'pure-parser',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/(string-intern|impl\/(format|edit))/ }, ({ path: name, resolveDir }) =>
      resolveDir.includes('jsonc-parser')
        ? { path: path.join(resolveDir, name.replace(/(\.js)?$/, '.js')), sideEffects: false }
        : undefined,
    );
  },
};

/** Bundles for Node as CommonJS, which starts faster than an ES module. `inputs` are the files that went in. */
export async function bundle(options, plugins = []) {
  const isDebug = process.argv.includes('--debug');
  const { metafile, outputFiles } = await build({
    absWorkingDir: ROOT,
    outdir: DIST,
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    mainFields: ['module', 'main'],
    minify: !isDebug,
    sourcemap: isDebug,
    legalComments: 'none',
    metafile: true,
    logLevel: 'warning',
    plugins: [...plugins, fromFolder('./vendor', VENDORS), sharedBuiltins, sharedEditorApi, pureParser],
    ...options,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) =>
    Object.keys(output.inputs).filter((input) => output.inputs[input].bytesInOutput > 0),
  );
  return { inputs, metafile, outputFiles };
}
