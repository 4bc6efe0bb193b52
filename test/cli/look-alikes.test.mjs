// Files that only share a name with something that was deleted. Each case is a shell script, and the file that must stay.
import { describe, expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';

const COMMIT = 'git add -A; git commit -qm change --allow-empty';
const NAMES = ['oak', 'elm', 'ash', 'fir'];

/** `alike('docs/*.md', 'src/*.js')` gives each pattern a file for every name. */
const alike = (...patterns) =>
  Object.fromEntries(
    patterns.flatMap((pattern) => NAMES.map((name) => [pattern.replace('*', name), `${name}, for ${pattern}\n`])),
  );
const scripts = (lines, more) => ({ 'package.json': { scripts: lines, ...more } });
const COMPILED = { 'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'lib' }), ...modules('src/a.ts', 'src/b.ts') };
const MAPPED = {
  'tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }),
  ...modules('src/a.ts'),
  '.gitignore': 'dist',
};
const SHIM = `printf '"use strict";\\nexports.shim = 1;\\n' > lib/shim.js`;
const PORT = `echo 'export const shim = 1;' > src/shim.ts`;

const CASES = [
  {
    name: 'an output option that names one file',
    files: {
      ...scripts({ css: 'postcss in.css -o web/all.css' }),
      ...alike('draft/*.ts', 'web/*.js'),
      '.gitignore': 'web',
    },
    change: 'rm draft/oak.ts',
    kept: 'web/oak.js',
  },
  {
    name: 'a folder beside the output folder',
    files: {
      ...scripts({ build: 'esbuild app.js --outdir=public/build' }),
      ...alike('draft/*.ts', 'public/js/*.js'),
      'public/build/app.js': '',
      '.gitignore': 'public',
    },
    change: 'rm draft/oak.ts',
    kept: 'public/js/oak.js',
  },
  {
    name: 'tests, even of a folder that git ignores',
    files: {
      ...scripts({ build: 'make-it' }, { main: 'lib/oak.js' }),
      ...alike('test/*.ts', 'lib/*.js'),
      '.gitignore': 'lib',
    },
    change: 'rm test/elm.ts',
    kept: 'lib/elm.js',
  },
  {
    name: 'endings that no tool turns into each other',
    files: {
      ...scripts({ build: 'make-it --out-dir photos' }),
      ...alike('trees/*.md', 'photos/*.png'),
      '.gitignore': 'photos',
    },
    change: 'rm trees/oak.md',
    kept: 'photos/oak.png',
  },
  {
    name: 'what a server stores',
    files: {
      ...scripts({ start: 'node server.js' }),
      'server.js': "store({ dest: 'pages' });",
      ...alike('trees/*.md', 'pages/*.html'),
      '.gitignore': 'pages',
    },
    change: 'rm trees/oak.md',
    kept: 'pages/oak.html',
  },
  {
    name: 'a tracked file in a real output folder',
    files: { ...scripts({ build: 'make-it --out-dir lib' }), ...alike('src/*.ts', 'lib/*.js') },
    change: 'rm src/oak.ts',
    kept: 'lib/oak.js',
  },
  {
    name: 'a source that another folder still has',
    files: { ...scripts({ build: 'make-it' }), ...alike('legacy/*.ts', 'src/*.ts', 'dist/*.js'), '.gitignore': 'dist' },
    change: `echo 1 | tee legacy/yew.ts legacy/box.ts dist/yew.js dist/box.js; rm legacy/oak.ts`,
    kept: 'dist/oak.js',
  },
  {
    name: 'a committed build of an earlier release',
    files: {
      ...scripts({ build: 'esbuild src/*.ts --sourcemap --outdir=dist/$V' }),
      ...modules('src/a.ts', 'src/b.ts', 'src/c.ts'),
    },
    setup: 'V=first npm run -s build',
    change: `rm src/b.ts; V=second npm run -s build; ${COMMIT}; touch dist/*/*`,
    kept: 'dist/first/b.js',
  },
  {
    name: 'a port on another branch',
    files: COMPILED,
    setup: `tsc; ${SHIM}`,
    change: `git checkout -qb port; ${PORT}; tsc; ${COMMIT}; git checkout -q -`,
    kept: 'lib/shim.js',
  },
  {
    name: 'a port in a stash',
    files: COMPILED,
    setup: `tsc; ${SHIM}`,
    change: `${PORT}; git stash -qu`,
    kept: 'lib/shim.js',
  },
  {
    name: 'a port that was staged and given up',
    files: COMPILED,
    setup: `tsc; ${SHIM}`,
    change: `${PORT}; git add src; rm src/shim.ts`,
    kept: 'lib/shim.js',
  },
  {
    name: "a source in a subtree's history",
    files: COMPILED,
    setup: `tsc; ${SHIM}`,
    change: `git init -q ../up; (cd ../up; mkdir src; ${PORT}; touch a; ${COMMIT}; rm -r src; ${COMMIT})
      git fetch -q ../up; git merge -q -s ours --no-commit --allow-unrelated-histories FETCH_HEAD
      git read-tree --prefix=vendor -u FETCH_HEAD; ${COMMIT}`,
    kept: 'lib/shim.js',
  },
  {
    name: 'a source that was moved over to the outputs',
    files: { ...COMPILED, 'src/shim.ts': '"use strict";\n' },
    setup: 'tsc; rm lib/shim.js',
    change: `git mv src/shim.ts lib/shim.js; ${COMMIT}`,
    kept: 'lib/shim.js',
  },
  {
    name: 'new work under an old name',
    files: { ...COMPILED, ...modules('src/shim.ts') },
    setup: 'tsc',
    change: `git rm -q src/shim.ts lib/shim.js; ${COMMIT}; ${SHIM}`,
    kept: 'lib/shim.js',
  },
  {
    name: 'a declaration that this build does not write',
    files: { ...COMPILED, 'lib/a.d.ts': '// by hand', 'lib/b.d.ts': '// by hand' },
    setup: 'tsc',
    change: 'rm src/b.ts',
    kept: 'lib/b.d.ts',
  },
  {
    name: 'a source in a language that we do not know',
    files: { ...scripts({ build: 'make-it' }), ...alike('src/*.coffee', 'dist/*.js'), '.gitignore': 'dist' },
    change: `git mv src/oak.coffee src/oak.litcoffee; ${COMMIT}`,
    kept: 'dist/oak.js',
  },
  ...[
    ['a folder', 'cp -r shared src/shared && tsc && rm -r src/shared', 'dist/shared/util.js'],
    ['files', 'cp shared/*.ts src && tsc && git clean -qf src', 'dist/util.js'],
    ['a pattern', 'sed s/0/1/ shared/util.ts | tee src/a.gen.ts && tsc && rm src/*.gen.ts', 'dist/a.gen.js'],
  ].map(([what, build, kept]) => ({
    name: `${what} of sources that a script brings in and takes away`,
    files: { ...MAPPED, ...scripts({ build }), ...modules('shared/util.ts') },
    change: 'npm run -s build',
    kept,
  })),
  {
    name: 'an edited copy that a script seeded',
    files: {
      ...scripts({ setup: 'cp -r themes/plain themes/mine' }),
      ...alike('themes/plain/*.css', 'themes/mine/*.css'),
      '.gitignore': 'mine',
    },
    change: 'rm themes/plain/oak.css; touch -t 202001010000 themes/plain',
    kept: 'themes/mine/oak.css',
  },
  {
    name: 'a committed copy that a script only seeds',
    files: { ...COMPILED, ...scripts({ new: 'cp -rn templates/. lib' }), ...alike('templates/*.json') },
    setup: 'tsc; npm run -s new',
    change: 'rm templates/oak.json',
    kept: 'lib/oak.json',
  },
  {
    name: 'a namesake in a folder that no build reads',
    files: {
      ...scripts({ build: 'make-it --out-dir dist' }),
      ...alike('compat/*.ts', 'dist/*.js'),
      '.gitignore': 'dist',
    },
    change: 'rm compat/oak.ts',
    kept: 'dist/oak.js',
  },
  {
    name: 'downloaded libraries',
    files: {
      ...scripts({ libs: 'fetch-them public/lib' }),
      ...alike('src/*.js', 'public/lib/*.js'),
      '.gitignore': 'public/lib',
    },
    change: 'rm src/oak.js; touch -t 202001010000 src',
    kept: 'public/lib/oak.js',
  },
  ...[
    ['another kind of page', 'md', 'html', 'touch src/oak.pug'],
    ['a folder', 'ts', 'js', 'mkdir src/oak; touch src/oak/index.ts'],
  ].map(([what, from, to, replacement]) => ({
    name: `a source that became ${what}`,
    files: { ...scripts({ build: 'make-it' }), ...alike(`src/*.${from}`, `dist/*.${to}`), '.gitignore': 'dist' },
    change: `rm src/oak.${from}; ${replacement}`,
    kept: `dist/oak.${to}`,
  })),
  {
    name: 'a port that was committed unbuilt, and reverted',
    files: COMPILED,
    setup: `tsc; ${SHIM}`,
    change: `${PORT}; ${COMMIT}; git revert --no-edit HEAD`,
    kept: 'lib/shim.js',
  },
  {
    name: 'an output that was maintained by hand after its source was excluded',
    files: { ...COMPILED, ...modules('src/shim.ts') },
    setup: 'tsc',
    change: `sed -i.bak 's#"include"#"exclude": ["src/shim.ts"], &#' tsconfig.json; ${SHIM}; ${COMMIT}; rm src/shim.ts`,
    kept: 'lib/shim.js',
  },
  {
    name: 'new work where outputs are committed in spite of an ignore rule',
    files: { ...COMPILED, ...modules('src/shim.ts'), '.gitignore': 'lib' },
    setup: 'tsc',
    change: `git add -f lib; ${COMMIT}; git rm -q src/shim.ts lib/shim.js; ${COMMIT}; ${SHIM}`,
    kept: 'lib/shim.js',
  },
  {
    name: 'the local config of a deleted package',
    files: {
      'package.json': { workspaces: ['packages/*'] },
      '.gitignore': 'dist\nconfig',
      'packages/web/package.json': {},
      'packages/api/package.json': { scripts: { setup: 'cp -r defaults config' } },
      ...alike('packages/api/defaults/*.js', 'packages/api/config/*.js'),
    },
    change: 'git rm -rq packages/api',
    kept: 'packages/api/config/oak.js',
  },
];

describe.runIf(isPosix)('keeps', () => {
  for (const { name, files, setup = '', change, kept } of CASES) {
    test.concurrent(name, async ({ box }) => {
      box.write(files);
      await box.sh(`${setup}\ngit init -q; ${COMMIT}\n${change}`, { ts: 7 });
      const { orphans } = await box.json(['-n']);
      expect([box.exists(kept), orphans.includes(kept)]).toEqual([true, false]);
    });
  }

  test("a hidden source's output under a declared mapping, when git cannot say that it is hidden", async ({ box }) => {
    box.write({ ...modules('src/a.ts', 'src/far/b.ts', 'dist/a.js', 'dist/far/b.js'), '.gitignore': 'dist' });
    await box.sh(`git init -q; ${COMMIT}; git sparse-checkout set --no-cone '/*' '!/src/far'`);
    const result = await box.json(['-n', '-s', 'src', '-d', 'dist'], { env: { PATH: '/nowhere' } });
    expect(result).toMatchObject({ orphans: [], unsure: ['dist/far/b.js'] });
  });
});

describe.runIf(isPosix)('a file whose source is proved gone, and whose time was reset,', () => {
  const touched = (build, files) => async (box) => {
    box.write({ ...scripts({ build }), ...files, '.gitignore': 'dist' });
    await box.sh(`npm run -s build; git init -q; ${COMMIT}; git rm -q src/oak.*; ${COMMIT}`, { ts: 7 });
    await box.sh('touch -t 202001010000 src; touch dist/*');
    return box.json(['-n']);
  };

  test('is listed', async ({ box }) => {
    const sources = modules(...NAMES.map((name) => `src/${name}.ts`));
    const result = await touched('esbuild src/*.ts --outdir=dist --log-level=error', sources)(box);
    expect(result).toMatchObject({ orphans: [], unsure: ['dist/oak.js'] });
  });

  test('goes where its bytes settle the matter', async ({ box }) => {
    const files = { ...MAPPED, ...alike('src/*.sql') };
    expect((await touched('tsc && cp src/*.sql dist', files)(box)).orphans).toEqual(['dist/oak.sql']);
  });
});
