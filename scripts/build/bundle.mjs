import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const DIST = path.join(ROOT, 'dist');
const isDebug = process.argv.includes('--debug');

/** Libraries that not every run needs. Each is a file of its own in dist/vendor, loaded on first use. */
export const VENDORS = [
  '@clack/core',
  'del',
  'fast-glob',
  'fflate',
  'ignore',
  'jsonc-parser',
  'picomatch',
  'trash',
  'unbash',
  'yaml',
];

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

/** esbuild copies an external module's properties for each file that imports it. Through one module, it does so once. */
const sharedExternals = {
  name: 'shared-externals',
  setup(bundler) {
    bundler.onResolve({ filter: /^(node:(fs|os|path|process)|vscode)$/ }, ({ path: name, kind, namespace }) =>
      kind === 'import-statement' && namespace === 'file' ? { path: name, namespace: 'shared' } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: 'shared' }, ({ path: name }) => ({
      contents: name === 'vscode' ? `export * from 'vscode';` : `export default require('${name}');`,
    }));
  },
};

/** Bundles for Node as CommonJS, which VS Code needs. `inputs` are the files that went in. */
export async function bundle(options) {
  const { metafile } = await build({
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
    plugins: [fromFolder('./vendor', VENDORS), sharedExternals],
    ...options,
  });
  const inputs = Object.values(metafile.outputs).flatMap((output) =>
    Object.keys(output.inputs).filter((input) => output.inputs[input].bytesInOutput > 0),
  );
  return { inputs };
}
