// How git is run, and the kinds of repository that it must work in.
import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { plan, SeenSources } from '../../src/index.ts';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix, isRoot } from '../support/platform.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { CLI, test } from '../support/sandbox.mjs';

const COMMIT = 'git add -A && git commit -qm change';
const BUILT = { ...ONE_ORPHAN, ...modules('src/old.ts'), '.gitignore': 'dist\n' };
const RENAMED = /^src\/old\.ts was renamed to src\/new\.ts in [\da-f]{7}$/;

async function renamed(box, init = '') {
  box.write(BUILT);
  await box.sh(`git init -q -b main ${init}; ${COMMIT}; git mv src/old.ts src/new.ts; ${COMMIT}`);
}

const reasonIn = async (box, options) => (await box.json(['-n'], options)).reasons['dist/old.js'];

/** Puts a program in front of git that notes each call, and returns the environment for it. */
async function watchedGit(box, script = 'exec "$real" "$@"') {
  const real = (await box.sh('command -v git')).trim();
  box.write({
    '../bin/git': `#!/bin/sh\nreal=${real}\necho "$*" >> ${box.path('../calls')}\n${script}\n`,
    '../calls': '',
  });
  fs.chmodSync(box.path('../bin/git'), 0o755);
  return { PATH: `${box.path('../bin')}:${box.env.PATH}` };
}

describe.runIf(isPosix)('repositories', () => {
  test('the JSON and explain carry the proof', async ({ box }) => {
    await renamed(box);
    const commit = (await box.sh('git rev-parse HEAD')).trim();
    const { orphans } = JSON.parse((await box.run(['-n', '--json'])).stdout);
    expect(orphans).toMatchObject([
      { source: 'src/old.ts', proof: { from: 'git', change: 'renamed', commit, renamedTo: 'src/new.ts' } },
    ]);
    expect((await box.run(['explain', 'dist/old.js'])).stdout).toContain(`src/new.ts in ${commit.slice(0, 7)}`);
  });

  test('the history is searched only as far as a tracked file needs', async ({ box }) => {
    box.write({ 'tsconfig.json': tsconfig(SRC_DIST), ...modules('src/a.ts', 'dist/a.js', 'dist/shim.js') });
    const env = await watchedGit(box);
    const walks = async () => {
      box.write({ '../calls': '' });
      expect(await box.json(['-n'], { env })).toMatchObject({ orphans: [], unsure: [] });
      return box.read('../calls').match(/ log .*/g) ?? [];
    };
    await box.sh(`git init -q -b main; ${COMMIT}`);
    expect(await walks()).toEqual([expect.not.stringContaining('--all')]);
    await box.sh('git rm -q --cached dist/a.js; git commit -qm untrack');
    expect(await walks()).toEqual([]);
  });

  test('a reason names no stash that does not exist, and no origin/HEAD', async ({ box }) => {
    box.write(BUILT);
    await box.sh(`git init -q -b main; ${COMMIT}; git rm -q src/old.ts; git commit -qm 'index on emails'
      git clone -q . ../clone; echo 'export {}' > src/late.ts; touch dist/late.js; ${COMMIT}
      cp -r dist ../clone; git -C ../clone fetch -q`);
    expect((await box.json(['-n'], { cwd: '../clone' })).reasons).toEqual({
      'dist/late.js': 'src/late.ts exists only on branch origin/main',
      'dist/old.js': expect.stringMatching(/^src\/old.ts was deleted in/),
    });
  });

  test.for(['dist', ''])('names with decomposed accents, where git ignores %j', async (ignored, { box }) => {
    const [app, folder] = ['café', 'entrée'].map((name) => name.normalize('NFD'));
    const sources = ['index', 'old'].flatMap((name) => [`src/${folder}/${name}.ts`, `dist/${folder}/${name}.js`]);
    const files = { 'tsconfig.json': BUILT['tsconfig.json'], ...modules(...sources), '.gitignore': ignored };
    box.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${app}/${name}`, text])));
    await box.sh(`git init -q; ${COMMIT}; rm */src/*/old.ts; ${COMMIT}`);
    expect(await box.json(['-n'], { cwd: app })).toMatchObject({
      orphans: [`dist/${folder}/old.js`],
      reasons: { [`dist/${folder}/old.js`]: expect.stringContaining('was deleted in') },
    });
  });

  test('a .git folder that is no repository does not hide the real one', async ({ box }) => {
    box.write(BUILT);
    await box.sh(
      `git init -q ..; ${COMMIT} -- .; git mv src/old.ts src/new.ts; git commit -qm two; mkdir -p .git/hooks`,
    );
    expect(await reasonIn(box)).toMatch(RENAMED);
  });

  test('a declared mapping gives the same reason, and keeps what a sparse checkout hides', async ({ box }) => {
    box.write(modules('src/util/a.ts', 'dist/util/a.js'));
    await renamed(box);
    await box.sh('git update-index --skip-worktree src/util/a.ts; rm -r src/util');
    const result = await box.json(['-n', '-s', 'src', '-d', 'dist']);
    expect(result).toMatchObject({ orphans: ['dist/old.js'], unsure: [] });
    expect(result.reasons['dist/old.js']).toMatch(RENAMED);
  });

  for (const [name, setup, cwd] of [
    ['a detached HEAD', 'git checkout -q --detach', '.'],
    ['a worktree', 'git worktree add -q ../other; cp -r dist ../other', '../other'],
    [
      'a partial clone',
      'git config uploadpack.allowFilter true; git clone -q --filter=blob:none "file://$PWD" ../other; cp -r dist ../other',
      '../other',
    ],
    [
      'a submodule',
      'git init -q ../outer; git -C ../outer -c protocol.file.allow=always submodule add -q "$PWD" inner; cp -r dist ../outer/inner',
      '../outer/inner',
    ],
    ['a linked folder', 'ln -s project ../link', '../link'],
  ]) {
    test(name, async ({ box }) => {
      await renamed(box);
      await box.sh(setup);
      expect(await reasonIn(box, { cwd })).toMatch(RENAMED);
    });
  }

  test('repositories side by side, and one inside another', async ({ box }) => {
    await renamed(box);
    await box.sh('git clone -q . ../inner; cp -r dist ../inner; mv ../inner inner');
    const { reasons } = await box.json(['-n']);
    expect(reasons['dist/old.js']).toMatch(RENAMED);
    expect(reasons['inner/dist/old.js']).toMatch(/^inner\/src\/old\.ts was renamed to inner\/src\/new\.ts/);
  });

  test('SHA-256 ids prove a copy', async ({ box }) => {
    box.write({
      'src/a.sql': 'select 1;',
      'dist/a.sql': 'select 1;',
      'src/b.sql': 'a\nb\n',
      'dist/b.sql': 'a\r\nb\r\n',
    });
    await renamed(box, '--object-format=sha256');
    box.remove('src/a.sql', 'src/b.sql');
    expect((await box.json(['-n'])).orphans).toEqual(['dist/a.sql', 'dist/b.sql', 'dist/old.js']);
  });

  test('a shallow clone keeps what only history could settle, and says how to get it', async ({ box }) => {
    await renamed(box);
    await box.sh('git clone -q --depth=1 "file://$PWD" ../other; cp -r dist ../other');
    expect(await box.json(['-n'], { cwd: '../other' })).toMatchObject({
      orphans: [],
      unsure: ['dist/old.js'],
      stderr: expect.stringMatching(/shallow clone.*git fetch --unshallow/),
    });
    await box.sh('git fetch -q --unshallow', { cwd: '../other' });
    expect(await reasonIn(box, { cwd: '../other' })).toMatch(RENAMED);
  });

  test('with no commit yet, the index is the record', async ({ box }) => {
    box.write(BUILT);
    await box.sh('git init -q; git add -A; rm src/old.ts');
    expect(await reasonIn(box)).toBe('src/old.ts was deleted (not committed yet)');
  });

  test('a hook, whose variables are relative to the top', async ({ box }) => {
    box.write(Object.fromEntries(Object.entries(BUILT).map(([name, text]) => [`app/${name}`, text])));
    await box.sh(`git init -q; ${COMMIT}; git rm -q app/src/old.ts`);
    box.write({
      '.git/hooks/pre-commit': `#!/bin/sh\nexport GIT_DIR=.git\ncd app\n"${process.execPath}" "${CLI}" -n > ../../said\n`,
    });
    await box.sh('chmod +x .git/hooks/pre-commit; git commit -qam gone');
    expect(box.read('../said')).toContain('src/old.ts was deleted (not committed yet)');
  });

  test('names are never options or patterns', async ({ box }) => {
    const stems = ['-rf/--all', 'with space/a b', 'café/é', 'new\nline/a\nb', ':(top)/*', ':100644 x'];
    box.write({ ...ONE_ORPHAN, '.gitignore': 'dist', 'tsconfig.json': tsconfig({ rootDir: '.', outDir: 'dist' }, {}) });
    box.remove('dist', 'src');
    box.write(modules('a.ts', 'dist/a.js', ...stems.flatMap((stem) => [`${stem}.ts`, `dist/${stem}.js`])));
    await box.sh(`git init -q; ${COMMIT}`);
    box.remove(...stems.map((stem) => `${stem}.ts`));
    await box.sh(COMMIT);
    const { reasons } = await box.json(['-n']);
    for (const stem of stems) expect(reasons[`dist/${stem}.js`]).toContain(`${stem}.ts was deleted in`);
  });
});

describe.runIf(isPosix)('running git', () => {
  test('not at all on a clean tree, and a few times for many orphans', async ({ box }) => {
    const stems = Array.from({ length: 60 }, (_, index) => `folder${index}/a`);
    box.write({
      ...BUILT,
      'dist/package.json': {},
      ...modules('dist/index.min.js', ...stems.flatMap((stem) => [`src/${stem}.ts`, `dist/${stem}.js`])),
    });
    await box.sh(`git init -q; ${COMMIT}`);
    const env = await watchedGit(box);
    expect(await box.json(['-n'], { env })).toMatchObject({ orphans: [], unsure: [] });
    expect(box.read('../calls')).toBe('');
    await box.sh(`rm -r src/folder*; ${COMMIT}`);
    expect((await box.json(['-n'], { env })).orphans).toHaveLength(60);
    expect(box.read('../calls').trim().split('\n').length).toBeLessThan(8);
  });

  test('it runs no program that the repository names, and changes nothing in it', async ({ box }) => {
    await renamed(box);
    box.write({ '../trap': `#!/bin/sh\ntouch ${box.path('../ran')}\n`, '.gitattributes': '* diff=x filter=x\n' });
    const settings =
      'core.fsmonitor core.pager pager.log diff.external diff.x.textconv filter.x.clean filter.x.smudge gpg.program core.alternateRefsCommand';
    await box.sh(
      `chmod +x ../trap; git config log.showSignature true; for name in ${settings}; do git config $name ${box.path('../trap')}; done`,
    );
    const state = () => box.sh('find .git -type f -exec cksum {} + | sort');
    const before = await state();
    expect(await reasonIn(box)).toMatch(RENAMED);
    expect([box.exists('../ran'), await state()]).toEqual([false, before]);
  });

  test('it fetches nothing that a partial clone lacks', async ({ box }) => {
    box.write(BUILT);
    await box.sh(`git init -q; ${COMMIT}; git mv src/old.ts src/new.ts; echo '// more' >> src/new.ts; ${COMMIT}
      git config uploadpack.allowFilter true; git clone -q --filter=blob:none "file://$PWD" ../other; cp -r dist ../other`);
    const before = box.list('../other/.git/objects');
    expect(await box.json(['-n'], { cwd: '../other' })).toMatchObject({ orphans: ['dist/old.js'], stderr: '' });
    expect(box.list('../other/.git/objects')).toEqual(before);
  });

  const warningIn = async (box, options) => {
    const { code, stderr, orphans } = await box.json(['-n'], options);
    expect([code, stderr.trim().split('\n').length, orphans]).toEqual([0, 1, []]);
    return stderr;
  };

  test('one warning when git is missing', async ({ box }) => {
    await renamed(box);
    expect(await warningIn(box, { env: { PATH: '/nowhere' } })).toMatch(/git is not installed/);
  });

  test.runIf(isRoot)("one warning, in git's words, when it refuses the repository", async ({ box }) => {
    await renamed(box);
    await box.sh('chown -R 65534 .');
    expect(await warningIn(box)).toMatch(/dubious ownership.*safe\.directory/);
  });

  test('one warning when git never answers', async ({ box }) => {
    await renamed(box);
    expect(await warningIn(box, { env: await watchedGit(box, 'exec sleep 600') })).toMatch(
      /no answer after 10 seconds/,
    );
    // Only the three that start together. Each later one would wait as long again.
    expect(box.read('../calls').trim().split('\n')).toHaveLength(3);
  });

  test('an untrusted folder gets no history', async ({ box }) => {
    await renamed(box);
    expect(await plan({ cwd: box.cwd, trusted: false })).toMatchObject({
      orphans: [],
      unsure: [{ reason: expect.stringContaining('git is not run'), proof: undefined }],
    });
  });
});

describe('records other than git', () => {
  /** With these, a lone script is unsure unless something proves it stale. */
  const SHARED = { 'package.json': { scripts: { build: 'tsc && node stamp.js' } }, 'stamp.js': "write('dist')" };

  test('build info lists the source', async ({ box }) => {
    box.write({
      ...SHARED,
      ...modules('src/index.ts', 'src/old.ts'),
      'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true }),
    });
    await box.tsc([], { ts: 7 });
    box.remove('src/old.ts');
    expect((await plan({ cwd: box.cwd })).orphans).toMatchObject([{ proof: { from: 'build-info' } }]);
  });

  test('an earlier plan saw the source', async ({ box }) => {
    box.write({ ...SHARED, ...BUILT });
    await box.tsc([], { ts: 7 });
    const seen = new SeenSources();
    await plan({ cwd: box.cwd, seen });
    box.remove('src/old.ts');
    expect((await plan({ cwd: box.cwd })).orphans).toEqual([]);
    expect((await plan({ cwd: box.cwd, seen })).orphans).toMatchObject([{ proof: { from: 'watcher' } }]);
  });
});
