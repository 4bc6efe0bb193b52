import fs from 'node:fs';
import { describe } from 'vitest';
import { FULL, modules, snapshot, SRC_DIST, tsconfig } from '../support/files.mjs';
import { test, until } from '../support/sandbox.mjs';

const SOURCES = modules('src/index.ts', 'src/away.ts');

async function leaveAndReturn(box, args) {
  fs.renameSync(box.path('src/away.ts'), box.path('../away.ts'));
  const result = await box.json([...args, '--permanent']);
  fs.renameSync(box.path('../away.ts'), box.path('src/away.ts'));
  return result;
}

/** Leaves src/away.ts in place with its old time, after a clean and a build without it. */
async function missBuild(box, ts, beforeReturn) {
  fs.renameSync(box.path('src/away.ts'), box.path('../away.ts'));
  await box.run(['--move-to', '../held']);
  await box.tsc(['-b'], { ts });
  await beforeReturn?.();
  fs.renameSync(box.path('../away.ts'), box.path('src/away.ts'));
}

describe.each([5, 6, 7])('TypeScript %i', (ts) => {
  const cases = [
    ['-b', { composite: true }, []],
    ['-p', { incremental: true }, []],
    ['-b', {}, []],
    ['-p', { incremental: true, tsBuildInfoFile: 'node_modules/.cache/state' }, ['-s', 'src', '-d', 'dist']],
  ];
  for (const [mode, options, args] of cases) {
    test.concurrent(`tsc ${mode} with ${JSON.stringify(options)} emits a returning source`, async ({ box, expect }) => {
      box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, ...options }), ...SOURCES });
      await box.tsc([mode, '.'], { ts });
      const built = snapshot(box.path('dist'));
      const { mtimeMs } = fs.statSync(box.path('dist/index.js'));

      expect((await leaveAndReturn(box, args)).removed).toHaveLength(4);
      await box.tsc([mode, '.'], { ts });

      expect(snapshot(box.path('dist'))).toEqual(built);
      if (Object.keys(options).length > 0) expect(fs.statSync(box.path('dist/index.js')).mtimeMs).toBe(mtimeMs);
    });
  }
});

describe.each([5, 6, 7])('TypeScript %i', (ts) => {
  test.concurrent('tsc -b emits a returning source that is only imported', async ({ box, expect }) => {
    const config = tsconfig({ ...SRC_DIST, ...FULL, incremental: true }, { files: ['src/index.ts', 'src/other.ts'] });
    box.write({
      ...SOURCES,
      ...modules('src/other.ts'),
      'tsconfig.json': config,
      'src/index.ts': `export * from './away';`,
    });
    await box.tsc(['-b'], { ts });
    const [built, { mtimeMs }] = [snapshot(box.path('dist')), fs.statSync(box.path('dist/other.js'))];
    await leaveAndReturn(box, []);
    await box.tsc(['-b'], { ts });
    expect([snapshot(box.path('dist')), fs.statSync(box.path('dist/other.js')).mtimeMs]).toEqual([built, mtimeMs]);
  });

  test.concurrent('so it does when the build is not incremental', async ({ box, expect }) => {
    const config = tsconfig(SRC_DIST, { files: ['src/index.ts'] });
    box.write({ ...SOURCES, 'tsconfig.json': config, 'src/index.ts': `export * from './away';` });
    await box.tsc(['-b'], { ts });
    expect((await leaveAndReturn(box, [])).removed).toEqual(['dist/away.js']);
    await box.tsc(['-b'], { ts });
    expect(box.list('dist')).toEqual(['away.js', 'index.js']);
    expect(await box.tsc(['-b', '-v'], { ts })).toContain('is up to date');
  });

  for (const options of [{ composite: true }, {}]) {
    const name = `a source that missed a build and returns with its old time is emitted: ${JSON.stringify(options)}`;
    test.concurrent(name, async ({ box, expect }) => {
      box.write({ ...SOURCES, 'tsconfig.json': tsconfig({ ...SRC_DIST, ...options }) });
      await box.tsc(['-b'], { ts });
      const built = snapshot(box.path('dist'));
      await missBuild(box, ts);
      expect(await box.run()).toMatchObject({ code: 0 });
      await box.tsc(['-b'], { ts });
      expect(snapshot(box.path('dist'))).toEqual(built);
      expect((await box.run()).stderr).toBe('');
    });
  }

  test.concurrent('a source that stays away does not trouble the next builds', async ({ box, expect }) => {
    box.write({ ...SOURCES, 'tsconfig.json': tsconfig({ ...SRC_DIST, composite: true }) });
    await box.tsc(['-b'], { ts });
    box.remove('src/away.ts');
    await box.run(['-p']);
    await box.tsc(['-b'], { ts });
    expect(await box.tsc(['-b', '-v'], { ts })).toContain('is up to date');
    expect(box.read('tsconfig.tsbuildinfo')).not.toContain('away');
  });
});

describe('a source that tsc -b would pass over', () => {
  const composite = { 'tsconfig.json': tsconfig({ ...SRC_DIST, composite: true }), ...SOURCES };

  test('is named with its cure by a dry run, which changes nothing', async ({ box, expect }) => {
    box.write(composite);
    await box.tsc(['-b']);
    await missBuild(box, 5);
    const { mtimeMs } = fs.statSync(box.path('tsconfig.tsbuildinfo'));
    expect((await box.run(['-n'])).stderr).toMatch(/^warning: src\/away\.ts: .*tsc -b --force/);
    expect(fs.statSync(box.path('tsconfig.tsbuildinfo')).mtimeMs).toBe(mtimeMs);
  });

  test('is noticed by watch mode', async ({ box, expect }) => {
    box.write(composite);
    await box.tsc(['-b']);
    let watcher;
    await missBuild(box, 5, () => {
      watcher = box.startCli(['--watch']);
      return until(() => expect(watcher.stdout).toContain('no orphans'));
    });
    await until(() => expect(watcher.stderr).toContain('src/away.ts'));
    await box.tsc(['-b']);
    expect(box.exists('dist/away.js')).toBe(true);
  });
});

describe('the build info', () => {
  const incremental = { 'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }), ...SOURCES };

  test('is found for a declared mapping when only a script names it', async ({ box, expect }) => {
    const flags = ['--incremental', '--tsBuildInfoFile', '.cache/state'];
    box.write({
      'tsconfig.json': tsconfig(SRC_DIST),
      'package.json': { scripts: { build: `tsc ${flags.join(' ')}` } },
      ...SOURCES,
    });
    await box.tsc(flags);
    expect((await leaveAndReturn(box, ['-s', 'src', '-d', 'dist'])).removed).toEqual(['dist/away.js']);
    await box.tsc(flags);
    expect(box.list('dist')).toEqual(['away.js', 'index.js']);
  });

  test('keeps its time, and a dry run leaves it as it is', async ({ box, expect }) => {
    box.write(incremental);
    await box.tsc();
    const [text, { mtimeMs }] = [box.read('tsconfig.tsbuildinfo'), fs.statSync(box.path('tsconfig.tsbuildinfo'))];
    await leaveAndReturn(box, ['--dry-run']);
    expect(box.read('tsconfig.tsbuildinfo')).toBe(text);
    await leaveAndReturn(box, []);
    expect(box.read('tsconfig.tsbuildinfo')).not.toBe(text);
    expect(fs.statSync(box.path('tsconfig.tsbuildinfo')).mtimeMs).toBeCloseTo(mtimeMs, 1);
  });

  test("is discarded when its format is unknown, and another build's is not", async ({ box, expect }) => {
    box.write(incremental);
    await box.tsc();
    box.write({ 'tsconfig.tsbuildinfo': { version: '99.0.0' }, 'dist/other.tsbuildinfo': { version: '99.0.0' } });
    await leaveAndReturn(box, []);
    expect(box.list().filter((file) => file.endsWith('.tsbuildinfo'))).toEqual(['dist/other.tsbuildinfo']);
  });
});
