// esbuild builds twice into a folder that is never wiped. What a fresh build lacks is stale.
import fs from 'node:fs';
import { build } from 'esbuild';
import { describe, expect } from 'vitest';
import { snapshot } from '../support/files.mjs';
import { PLATFORMS } from './boxes.mjs';

const FLAGS = '--bundle --splitting --format=esm --sourcemap --chunk-names=chunks/[name]-[hash]';
const HOUR_AGO = new Date(Date.now() - 60 * 60 * 1000);

const bundle = (box, outdir) =>
  build({
    absWorkingDir: box.cwd,
    entryPoints: ['src/main.js'],
    outdir,
    bundle: true,
    splitting: true,
    format: 'esm',
    sourcemap: true,
    chunkNames: 'chunks/[name]-[hash]',
  });

/** Returns the files of a fresh build, and the stale ones beside them. */
async function builtTwice(box, outdir) {
  box.write({
    'package.json': { scripts: { build: `esbuild src\\main.js ${FLAGS} --outdir="${outdir}"` } },
    'src/main.js': `import('./cart.js'); import('./help.js');`,
    'src/cart.js': 'export const cart = 1;',
    'src/help.js': 'export const help = 1;',
  });
  await bundle(box, 'web root');
  for (const file of box.list('web root')) fs.utimesSync(box.path(`web root/${file}`), HOUR_AGO, HOUR_AGO);
  box.write({ 'src/cart.js': 'export const cart = 2;' });
  await bundle(box, 'web root');
  await bundle(box, 'fresh');
  const fresh = box.list('fresh');
  box.remove('fresh');
  return { fresh, stale: box.list('web root').filter((file) => !fresh.includes(file)) };
}

for (const { name, test, isSkipped } of PLATFORMS) {
  describe.skipIf(isSkipped)(name, () => {
    test.for(['.\\web root', 'Web Root'])('a replaced chunk in %s goes, and comes back', async (outdir, { box }) => {
      const { fresh, stale } = await builtTwice(box, outdir);
      const before = snapshot(box.cwd);
      expect(stale).toEqual([expect.stringMatching(/cart-\w+\.js$/), expect.stringMatching(/cart-\w+\.js\.map$/)]);
      expect((await box.run(['explain', `WEB ROOT\\${stale[0].toLowerCase()}`])).stdout).toContain('replaced by');
      expect(await box.run(['--move-to', '..\\held'])).toMatchObject({ code: 0, stderr: '' });
      expect(box.list('web root')).toEqual(fresh);
      await box.run(['undo']);
      expect(snapshot(box.cwd)).toEqual(before);
    });

    test('--keep-for, an ignore and a page each keep a chunk', async ({ box }) => {
      const { stale } = await builtTwice(box, 'web root');
      const orphansWith = async (...args) => (await box.json(['-n', ...args])).orphans;
      expect(await orphansWith()).toHaveLength(2);
      expect(await orphansWith('--keep-for', '1d')).toEqual([]);
      expect(await orphansWith('-i', 'WEB ROOT\\Chunks\\CART-*')).toEqual([]);
      box.write({ 'my pages/old.html': `<script src="/${stale[0]}"></script>` });
      expect(await orphansWith()).toEqual([]);
    });
  });
}
