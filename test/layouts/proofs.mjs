// Each kind of record that proves a source deleted, and the words for it.
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { COMMIT, edit, GIT_RENAME, INIT, layout, PLAIN, RENAME, repository, RICH, THREE } from './parts.mjs';

const plain = (name, change, reason, more) =>
  repository(name, 'tsc', 'dist', PLAIN, change, { reasons: { 'dist/old.js': reason }, ...more });

const SIDE = `echo 'export const side = 1;' > src/side.ts`;
const withSide = (name, setup, change, reason) =>
  repository(name, 'tsc', 'dist', PLAIN, change, { git: false, setup, reasons: { 'dist/side.js': reason } });

export default [
  plain('renamed-in-a-commit', GIT_RENAME, /^src\/old\.ts was renamed to src\/new\.ts in [\da-f]{7}$/),
  plain('deleted-in-a-commit', `rm src/old.ts; ${COMMIT}`, /^src\/old\.ts was deleted in [\da-f]{7}$/),
  plain('deleted-but-not-staged', 'rm src/old.ts', /^src\/old\.ts was deleted \(not committed yet\)$/),
  plain('rename-staged', 'git mv src/old.ts src/new.ts', /renamed to src\/new\.ts \(not committed yet\)$/),
  plain(
    'deleted-by-a-merge',
    `git checkout -qb side; touch a; ${COMMIT}; git checkout -q -; touch b; ${COMMIT}
     git merge -q --no-commit side 2> /dev/null; git rm -q src/old.ts; ${COMMIT}`,
    /^src\/old\.ts is in the git history, but not in this checkout$/,
  ),
  withSide(
    'only-on-another-branch',
    `${INIT}; git checkout -qb login; ${SIDE}; ${COMMIT}`,
    'git checkout -q main',
    /^src\/side\.ts exists only on branch login$/,
  ),
  withSide('stashed', `${INIT}; ${SIDE}`, 'git stash -qu', /^src\/side\.ts exists only in a stash$/),
  withSide('in-an-older-stash', `${INIT}; ${SIDE}`, 'git stash -qu; touch a; git stash -qu', /only in a stash$/),
  withSide('only-in-the-reflog', `${INIT}; ${SIDE}; ${COMMIT}`, 'git reset -q --hard HEAD~', /in the git history/),
  repository(
    'never-committed-with-a-declaration',
    'tsc',
    'dist',
    { ...THREE, 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }) },
    'rm src/side.ts',
    {
      git: false,
      setup: `${INIT}; ${SIDE}`,
      reasons: { 'dist/side.js': /^no source found \(looked for src\/side\.ts\)$/ },
    },
  ),
  {
    ...withSide('never-committed-and-alone', `${INIT}; ${SIDE}`, 'rm src/side.ts', /git never had src\/side\.ts/),
    review: 'side',
  },
  layout('named-by-its-map', RICH, RENAME, { reasons: { 'dist/old.d.ts': /the source map names it/ } }),
  repository(
    'options-changed-since',
    'tsc',
    'dist',
    PLAIN,
    `${edit('tsconfig.json', 'json.compilerOptions.sourceMap = true')}; ${GIT_RENAME}`,
  ),
  repository('config-only-reads-the-folder', 'tsc', 'dist', {
    ...PLAIN,
    'orm.config.js': "exports.models = 'dist/*.js';",
  }),
  repository('in-place-with-no-maps', 'tsc', 'src/**/*.js', { ...THREE, 'tsconfig.json': tsconfig({}) }),
  repository('committed-outputs', 'tsc', '', PLAIN),
  repository(
    'folder-moved',
    'tsc',
    'dist',
    { ...PLAIN, ...modules('src/util/date.ts', 'src/util/list.ts') },
    `git mv src/util src/helpers; ${COMMIT}`,
  ),
  repository(
    'folder-flattened',
    'tsc',
    'dist',
    { 'tsconfig.json': tsconfig(SRC_DIST), ...modules('src/lib/a.ts', 'src/lib/b.ts', 'src/lib/c.ts') },
    `git mv src/lib/* src; ${COMMIT}`,
  ),
  layout(
    'folder-moved-with-no-history',
    { ...PLAIN, ...modules('src/util/date.ts', 'src/util/list.ts') },
    'mv src/util src/helpers',
  ),
  repository(
    'json-that-tsc-prints-anew',
    'tsc',
    'dist',
    {
      ...THREE,
      'tsconfig.json': tsconfig({ ...SRC_DIST, resolveJsonModule: true }, { include: ['src', 'src/*.json'] }),
      'src/sv.json': '{"hi":"Hej"}',
    },
    `git rm -q src/sv.json; ${COMMIT}`,
  ),
  repository('every-output-is-reworked', 'tsc && node strip.js', 'dist', {
    ...RICH,
    'strip.js': `const fs = require('fs');
for (const name of fs.readdirSync('dist').filter((each) => each.endsWith('.js')))
  fs.writeFileSync('dist/' + name, fs.readFileSync('dist/' + name, 'utf8').replace(/\\/\\/# .*/, ''));`,
  }),
  repository(
    'generator-has-run',
    'node gen.js && tsc',
    'dist src/gen',
    {
      ...RICH,
      'names.txt': 'a b',
      'gen.js': `const fs = require('fs');
fs.rmSync('src/gen', { recursive: true, force: true });
fs.mkdirSync('src/gen');
for (const name of fs.readFileSync('names.txt', 'utf8').trim().split(' ')) fs.writeFileSync('src/gen/' + name + '.ts', 'export {};');`,
    },
    'echo a > names.txt',
  ),
  repository(
    'changed-language-and-then-deleted',
    'tsc && node stamp.js',
    'dist',
    { ...THREE, 'tsconfig.json': tsconfig({ ...SRC_DIST, allowJs: true }), 'stamp.js': '', ...modules('src/stub.js') },
    'git checkout -q main',
    {
      git: false,
      // The reflog counts in seconds.
      setup: `${INIT}; git mv src/stub.js src/stub.ts; ${COMMIT}; git rm -q src/stub.ts; ${COMMIT}; git checkout -q HEAD~2; sleep 2`,
    },
  ),
];
