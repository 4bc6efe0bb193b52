import fs from 'node:fs';
import path from 'node:path';
import { bundle, DIST, fromFolder, ROOT, vendorName, VENDORS } from './bundle.mjs';

const TRASH_HELPERS = ['macos-trash', 'windows-trash.exe'];

/** On Linux, `trash` reads the mounts through a `require` with a computed name, which a bundle cannot follow. */
const procfsParser = {
  name: 'procfs-parser',
  setup(bundler) {
    bundler.onLoad({ filter: /procfs[\\/]lib[\\/]parsers\.js$/ }, ({ path: file }) => {
      const original = fs.readFileSync(file, 'utf8');
      const contents = original.replace('require(`./parsers/${name}`)', 'require(`./parsers/${name}.js`)');
      if (contents === original) throw new Error(`${file} has changed; check that trash still works when bundled.`);
      return { contents };
    });
  },
};

// `trash` finds its helpers by `import.meta.url`. An archive made on Windows loses the run bit of the one for macOS.
const TRASH_PRELUDE = `"use strict";
const importMetaUrl = require('node:url').pathToFileURL(__filename).href;
if (process.platform === 'darwin') try { require('node:fs').chmodSync(__dirname + '/macos-trash', 0o755); } catch {}`;

export async function buildVendors() {
  const outdir = path.join(DIST, 'vendor');
  const results = await Promise.all(
    VENDORS.map((library) =>
      bundle({
        entryPoints: { [vendorName(library)]: library },
        outdir,
        plugins: [fromFolder('.', ['fast-glob']), procfsParser],
        ...(library === 'trash' && { define: { 'import.meta.url': 'importMetaUrl' }, banner: { js: TRASH_PRELUDE } }),
      }),
    ),
  );
  for (const helper of TRASH_HELPERS) {
    fs.copyFileSync(path.join(ROOT, 'node_modules/trash/lib', helper), path.join(outdir, helper));
    fs.chmodSync(path.join(outdir, helper), 0o755);
  }
  return { inputs: results.flatMap(({ inputs }) => inputs) };
}
