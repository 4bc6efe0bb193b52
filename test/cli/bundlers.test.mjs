import { expect } from 'vitest';
import { plan } from '../../src/engine/plan.ts';
import { modules, tsconfig } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const app = (build) => ({
  'package.json': { scripts: { build } },
  'tsconfig.json': tsconfig({ noEmit: true }),
  ...modules('src/main.ts', 'dist/assets/index-B3xk9QzA.js'),
});

test('a project that only bundles is healthy, and is never told to name its folders', async ({ box }) => {
  box.write(app('tsc -b && vite build'));
  for (const args of [[], ['--check'], ['--watch']]) {
    expect(await box.run(args)).toEqual({
      code: 0,
      stdout:
        'Nothing to clean: Vite bundles this project, and no hashed chunks of an earlier build were found in dist.\n',
      stderr: '',
    });
  }
  expect(await box.json()).toMatchObject({ code: 0, orphans: [], removed: [], errors: [], bundler: 'Vite' });
  await expect(plan({ cwd: box.cwd })).rejects.toMatchObject({ code: 'nothing-found', bundler: 'Vite' });
});

test.for([
  ['webpack', app('cross-env NODE_ENV=production webpack')],
  ['esbuild', app('esbuild src/main.ts --bundle --outdir=dist')],
  ['Rollup', { ...app('node build.js'), 'rollup.config.mjs': '' }],
  ['Next.js', { 'apps/web/package.json': { scripts: { build: 'next build' } } }],
])('knows %s', async ([bundler, files], { box }) => {
  box.write(files);
  expect(await box.json()).toMatchObject({ code: 0, bundler });
});

test.for([
  ['an unknown build', app('make')],
  ['a dev server', app('vite')],
  ['a bundled example', { ...app('make'), 'examples/a/package.json': { scripts: { build: 'vite build' } } }],
])('%s is told to try its folders in a dry run', async ([, files], { box }) => {
  box.write(files);
  expect(await box.run()).toMatchObject({ code: 2, stderr: expect.stringMatching(/--dest-root dist --dry-run/) });
});
