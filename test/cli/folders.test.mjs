import { describe, expect } from 'vitest';
import { modules, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { inFolder, ONE_ORPHAN } from '../support/projects.mjs';
import { CLI, test } from '../support/sandbox.mjs';

const NESTED = { ...ONE_ORPHAN, ...modules('src/lib/a.ts', 'dist/lib/a.js', 'dist/lib/old.js') };
const MONOREPO = {
  'package.json': { workspaces: ['packages/*'] },
  ...inFolder('packages/api', ONE_ORPHAN),
  ...inFolder('packages/web', ONE_ORPHAN),
};

describe('from a subfolder', () => {
  test('the whole project is cleaned, and paths start from the current folder', async ({ box }) => {
    box.write({ ...NESTED, 'test/tsconfig.json': tsconfig({ noEmit: true }, {}), ...modules('test/a.ts') });
    expect((await box.json(['-n'], { cwd: 'dist' })).orphans).toEqual(['lib/old.js', 'old.js']);
    expect((await box.json(['-n'], { cwd: 'test' })).orphans).toEqual(['../dist/lib/old.js', '../dist/old.js']);
    await box.run(['--move-to', '../../held', '-i', '../../dist/lib'], { cwd: 'src/lib' });
    expect(box.list('held')).toEqual(['dist/old.js']);
    await box.run(['undo'], { cwd: 'src/lib' });
    expect(box.exists('dist/old.js')).toBe(true);
  });

  test("the project's config file counts", async ({ box }) => {
    box.write({ 'clean-dest.json': { srcRoot: 'src', destRoot: 'out' }, ...modules('src/a.ts', 'out/a.js', 'out/b') });
    expect((await box.json(['-n'], { cwd: 'src' })).orphans).toEqual(['../out/b']);
  });

  test('a package with no build of its own does not clean its neighbours', async ({ box }) => {
    box.write({ ...MONOREPO, 'packages/docs/package.json': { name: 'docs' }, ...modules('packages/docs/src/a.js') });
    for (const cwd of ['packages/docs', 'packages/docs/src']) {
      expect(await box.json(['-p'], { cwd })).toMatchObject({ code: 2, removed: [] });
    }
  });

  test('the search stops at the root of the repository', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'inner/.git/HEAD': '' });
    expect(await box.json(['-p'], { cwd: 'inner' })).toMatchObject({ code: 2, removed: [] });
  });

  test.runIf(isPosix)('says so when a clean has removed the current folder', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, ...modules('dist/gone/a.js') });
    const run = `'${process.execPath}' '${CLI}'`;
    const { stderr } = await box.start('sh', ['-c', `${run} --permanent; ${run}`], { cwd: 'dist/gone' }).ended;
    expect(stderr).toMatch(/^error: the current folder no longer exists/);
  });

  test('explain finds the project of its file', async ({ box }) => {
    box.write(MONOREPO);
    const explained = async (file) => (await box.run(['explain', file], { cwd: 'packages/api/src' })).stdout;
    expect(await explained('index.ts')).toContain('index.ts is a source. It builds ../dist/index.js.');
    expect(await explained('../../web/dist/old.js')).toContain('is an orphan');
  });
});

describe('a folder as the argument', () => {
  test('cleans one package', async ({ box }) => {
    box.write(MONOREPO);
    expect((await box.json(['packages/api', '-p'])).removed).toEqual(['packages/api/dist/old.js']);
    expect((await box.run(['packages/api/'])).stdout).toBe('Checked 1 file in packages/api/dist: no orphans.\n');
  });

  test.for(['dist/lib', 'src/lib'])('%s limits the run to its outputs', async (folder, { box }) => {
    box.write(NESTED);
    expect((await box.json([folder, '-p'])).removed).toEqual(['dist/lib/old.js']);
    expect((await box.run([folder])).stdout).toBe('Checked 1 file in dist/lib: no orphans.\n');
  });

  test.for(['packages/api/dist/old.js', 'dist/old.js'])('heeds --ignore %s', async (pattern, { box }) => {
    box.write(MONOREPO);
    expect(await box.json(['packages/api', '-p', '-i', pattern])).toMatchObject({ code: 0, removed: [] });
  });

  test('in a script leaves its ignores in force for other runs', async ({ box }) => {
    const scripts = { clean: 'clean-dest packages/api --ignore packages/api/dist/old.js' };
    box.write({ ...MONOREPO, 'package.json': { scripts } });
    expect((await box.json(['-n'])).orphans).toEqual(['packages/web/dist/old.js']);
  });

  test('heeds the config file of the current folder', async ({ box }) => {
    box.write({ ...MONOREPO, 'clean-dest.json': { dryRun: true, permanent: true } });
    expect(await box.json(['packages/api'])).toMatchObject({ orphans: ['packages/api/dist/old.js'], removed: [] });
  });

  test('is refused when it is blank, a dependency, or part of no build', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'docs/a.md': '', ...inFolder('node_modules/a', ONE_ORPHAN) });
    for (const folder of ['', 'docs', 'node_modules/a'])
      expect(await box.json([folder, '-p'])).toMatchObject({ code: 2, removed: [] });
  });
});
