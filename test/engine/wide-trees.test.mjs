// Enough folders for the scan to reuse what it has learned of the first.
import { expect } from 'vitest';
import { plan } from '../../src/index';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const FOLDERS = Array.from({ length: 200 }, (_, index) => `folder${index}`);
const LOST = FOLDERS.filter((_, index) => index % 7 === 0);

function writeTree(box) {
  box.write({
    'tsconfig.json': tsconfig(SRC_DIST),
    ...modules(
      ...FOLDERS.flatMap((name) => [
        `src/${name}/a.ts`,
        `src/${name}/a.b.tsx`,
        `dist/${name}/a.js`,
        `dist/${name}/a.b.js`,
      ]),
    ),
    ...modules(...LOST.map((name) => `dist/${name}/a.c.js`)),
  });
  return LOST.map((name) => box.path(`dist/${name}/a.c.js`)).sort();
}

for (const options of [{}, { srcRoot: 'src', destRoot: 'dist' }]) {
  test(`every orphan is found, given ${JSON.stringify(options)}`, async ({ box }) => {
    const lost = writeTree(box);
    const { orphans, unsure } = await plan({ ...options, cwd: box.cwd });
    expect([orphans.map(({ path }) => path), unsure]).toEqual([lost, []]);
  });
}
