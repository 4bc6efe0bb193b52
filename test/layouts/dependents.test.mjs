import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

/** Builds three projects, of which `app` imports core/src/money.ts, and then deletes that source. */
async function buildAndDelete(box, ts, appOptions) {
  const config = (options, references) =>
    tsconfig({ ...SRC_DIST, module: 'nodenext', ...options }, { include: ['src'], references });
  box.write({
    'tsconfig.json': { files: [], references: ['core', 'app', 'other'].map((path) => ({ path })) },
    'core/package.json': { name: 'core', exports: { './*': './dist/*.js' } },
    'core/tsconfig.json': config({ composite: true }),
    'app/tsconfig.json': config(appOptions, [{ path: '../core' }]),
    'other/tsconfig.json': config({ composite: true }, [{ path: '../core' }]),
    'app/src/a.ts': 'export * from "core/money";',
    'other/src/a.ts': 'export * from "core/a";',
    ...modules('core/src/a.ts', 'core/src/money.ts', 'node_modules/.keep'),
  });
  fs.symlinkSync(box.path('core'), box.path('node_modules/core'), 'junction');
  await box.tsc(['-b'], { ts });
  box.remove('core/src/money.ts');
}

describe.for([5, 6, 7])('TypeScript %i', (ts) => {
  const kinds = [
    ['incremental', { composite: true }, ['core/dist/money.d.ts']],
    ['not incremental', {}, []],
  ];
  test.for(kinds)('a project that read a removed declaration checks again: %s', async ([, options, read], { box }) => {
    await buildAndDelete(box, ts, options);
    // This is the fault: the build passes with a broken import.
    await box.tsc(['-b'], { ts });
    const other = box.read('other/tsconfig.tsbuildinfo');
    expect(await box.json(['-p'])).toMatchObject({ code: 0, dependents: [{ tsconfig: 'app/tsconfig.json', read }] });
    expect(box.read('other/tsconfig.tsbuildinfo')).toBe(other);
    await expect(box.tsc(['-b'], { ts })).rejects.toThrow('TS2307');
  });
});

test('a run in one package reaches its users, through a link that tsc did not resolve', async ({ box }) => {
  await buildAndDelete(box, 5, { composite: true, preserveSymlinks: true });
  const { stdout } = await box.run(['-p'], { cwd: 'core' });
  expect(stdout).toContain(
    '../app/tsconfig.json was built against dist/money.d.ts, so its next build checks it again.',
  );
  await expect(box.tsc(['-b'])).rejects.toThrow('TS2307');
});

test('a script that its declaration hides from tsc is not taken for a source that the build overlooked', async ({
  box,
}) => {
  box.write({
    'tsconfig.json': tsconfig({ ...SRC_DIST, composite: true, allowJs: true }, { include: ['src/*.js', 'src/*.ts'] }),
    'src/stub.js': 'export const size = 1;',
    'src/stub.d.ts': 'export declare const size: number;',
    ...modules('src/a.ts'),
  });
  await box.tsc(['-b'], { ts: 5 });
  expect(box.exists('dist/stub.js')).toBe(false);
  expect(await box.json(['--check', '--strict'])).toMatchObject({ code: 0, stderr: '' });
});
