import fs from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import { describe, expect } from 'vitest';
import { FULL, modules, snapshot, SRC_DIST, tsconfig } from '../support/files.mjs';
import { hasScratchTrash } from '../support/platform.mjs';
import { ONE_ORPHAN, ROOTS } from '../support/projects.mjs';
import { test, tscOf, until } from '../support/sandbox.mjs';

const gone = (box, file) => until(() => expect(box.exists(file)).toBe(false));

async function startWatching(box, args = []) {
  box.write(ONE_ORPHAN);
  const run = box.startCli(['--watch', ...args]);
  await until(() => expect(run.stdout).toContain('dist/old.js'));
  return run;
}

/** Resolves after a whole pass that began after this call. */
async function nextPass(box) {
  box.write(modules('dist/sentinel.js'));
  await gone(box, 'dist/sentinel.js');
}

describe.runIf(hasScratchTrash)('--watch', () => {
  test('follows deleted and renamed folders, and ends well on Ctrl-C', async ({ box }) => {
    const run = await startWatching(box);
    box.write(modules('src/a/deep/one.ts', 'dist/a/deep/one.js', 'src/b/two.ts', 'dist/b/two.js'));
    await nextPass(box);
    box.remove('src/a');
    await gone(box, 'dist/a');
    fs.renameSync(box.path('src/b'), box.path('src/c'));
    box.write(modules('dist/c/two.js'));
    await gone(box, 'dist/b');
    box.remove('src/c/two.ts');
    await gone(box, 'dist/c');
    run.child.kill('SIGINT');
    expect((await run.ended).code).toBe(0);
  });

  test('follows new packages and edited configuration, and lives through errors', async ({ box }) => {
    const run = await startWatching(box);
    box.write({
      'packages/a/tsconfig.json': tsconfig(SRC_DIST),
      ...modules('packages/a/src/a.ts', 'packages/a/dist/a.js', 'packages/a/dist/b.js'),
    });
    await gone(box, 'packages/a/dist/b.js');
    box.write({ 'tsconfig.json': '{', ...modules('lib/index.js', 'lib/old.js') });
    await until(() => expect(run.stderr).toContain('invalid JSON'));
    box.write({ 'clean-dest.json': { wrong: 1 } });
    await until(() => expect(run.stderr).toContain('unknown key'));
    box.write({ 'clean-dest.json': {}, 'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'lib' }) });
    await gone(box, 'lib/old.js');
  });

  test.for([
    ['clean-dest.json', ''],
    ['../clean-dest.json', '{ "ignore": ['],
    ['package.json', '\n'],
  ])('removes nothing while %s holds %j', async ([name, text], { box }) => {
    const ignore = '**/kept.js';
    const config = name === 'package.json' ? { 'clean-dest': { ignore } } : { ignore };
    box.write({ [name]: config, ...modules('dist/kept.js') });
    const run = await startWatching(box);
    box.write({ [name]: text });
    await until(() => expect(run.stderr).toContain('Nothing is removed until this is fixed.'));
    box.write({ [name]: config });
    await nextPass(box);
    expect(box.trashed()).toEqual(['dist/old.js', 'dist/sentinel.js']);
  });

  test('-w follows the project from a subfolder', async ({ box }) => {
    box.write(ONE_ORPHAN);
    const run = box.startCli(['-w'], { cwd: 'src' });
    await until(() => expect(run.stdout).toContain('../dist/old.js'));
    await nextPass(box);
  });

  test('lives through a vanished destination and source root', async ({ box }) => {
    const run = await startWatching(box, ROOTS);
    box.remove('dist', 'src');
    await until(() => expect(run.stderr).toContain('the source folder does not exist'));
    box.write(ONE_ORPHAN);
    await gone(box, 'dist/old.js');
    await nextPass(box);
  });

  test("takes an editor's delete-then-write for no deletion", async ({ box }) => {
    const run = await startWatching(box);
    box.write(modules('src/a.ts', 'dist/a.js'));
    await nextPass(box);
    box.remove('src/a.ts');
    await delay(20);
    box.write(modules('src/a.ts'));
    await nextPass(box);
    expect(run.stdout).not.toContain('dist/a.js');
  });

  test('does not trigger itself, and does nothing while idle', async ({ box }) => {
    box.write({ 'map.js': `console.error('pass'); module.exports = '.ts:.js';` });
    const run = await startWatching(box, [...ROOTS, '--file-map', './map.js']);
    await nextPass(box);
    const passes = run.stderr;
    await delay(1500);
    expect(run.stderr).toBe(passes);
  });

  test('is not held up by a busy folder that no build reads', async ({ box, onTestFinished }) => {
    box.write({ 'logs/first.log': '' });
    await startWatching(box);
    const logging = setInterval(() => box.exists('logs') && box.write({ [`logs/${Date.now()}.log`]: '' }), 50);
    onTestFinished(() => clearInterval(logging));
    await nextPass(box);
    clearInterval(logging);
  });

  test('leaves alone what the user has restored', async ({ box }) => {
    await startWatching(box);
    await box.run(['undo']);
    await nextPass(box);
    expect(box.exists('dist/old.js')).toBe(true);
    expect((await box.json()).removed).toEqual(['dist/old.js']);
  });

  test('waits for git', async ({ box }) => {
    await box.sh('git init -q');
    const run = await startWatching(box);
    box.write({ '.git/MERGE_HEAD': '', ...modules('dist/late.js') });
    await until(() => expect(run.stderr).toContain('Waiting for git'));
    expect(box.exists('dist/late.js')).toBe(true);
    box.remove('.git/MERGE_HEAD');
    await gone(box, 'dist/late.js');
  });

  for (const repository of ['app', 'app/src/vendored']) {
    test(`waits for a repository below the current folder: ${repository}`, async ({ box }) => {
      const files = { ...ONE_ORPHAN, ...modules('src/vendored/a.ts', 'dist/vendored/a.js', 'dist/vendored/b.js') };
      box.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`app/${name}`, text])));
      await box.sh(`git init -q ${repository}; mkdir ${repository}/.git/rebase-merge`);
      const run = box.startCli(['--watch']);
      await until(() => expect(run.stderr).toContain('Waiting for git'));
      expect(box.exists('app/dist/vendored/b.js')).toBe(true);
      box.remove(`${repository}/.git/rebase-merge`);
      await gone(box, 'app/dist/old.js');
    });
  }

  test('puts back the outputs of a source that returns unseen by the compiler', async ({ box }) => {
    await startWatching(box);
    box.write(modules('src/old.ts'));
    await until(() => expect(box.read('dist/old.js')).toBe(ONE_ORPHAN['dist/old.js']));
  });

  test('beside tsc --watch, switching branches ends with the output of a fresh build', async ({ box }) => {
    box.write({
      '.gitignore': 'dist\n*.tsbuildinfo\n',
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL, incremental: true }),
    });
    box.write(modules('src/index.ts', 'src/one.ts', 'src/first/a.ts'));
    await box.sh('git init -qb one; git add -A; git commit -qm one; git checkout -qb two');
    await box.sh('git mv src/one.ts src/two.ts; git mv src/first src/second; git commit -qm two');
    const fresh = {};
    for (const branch of ['one', 'two']) {
      await box.sh(`git clone -qb ${branch} . ../${branch}; tsc -p ../${branch}`);
      fresh[branch] = snapshot(box.path(`../${branch}/dist`));
    }
    const compiler = box.start(process.execPath, [tscOf(5), '--watch']);
    const cleaner = box.startCli(['--watch']);
    await until(() =>
      expect(compiler.stdout + cleaner.stderr).toMatch(/Watching for file changes[^]*Watching for changes/),
    );
    const settled = (branch) => until(() => expect(snapshot(box.path('dist'))).toEqual(fresh[branch]));
    for (const branch of ['one', 'two', 'one']) {
      await box.sh(`git checkout -q ${branch}`);
      await settled(branch);
    }
    for (const [index, milliseconds] of [50, 300, 450, 600, 100, 800, 520].entries()) {
      await box.sh(`git checkout -q ${index % 2 === 0 ? 'two' : 'one'}`);
      await delay(milliseconds);
    }
    await settled('two');
  });
});
