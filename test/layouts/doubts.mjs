// In each of these a record shows a deleted source, and its output is live all the same.
import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { addStep, COMMIT, FIVE, GIT_RENAME, INIT, PLAIN, repository, RICH } from './parts.mjs';

const TSC = { 'tsconfig.json': tsconfig(SRC_DIST), ...FIVE };
/** Makes every output look older than the change, so that its time cannot be what keeps it. */
const AGED = `eval "$(node -p 'require("./package.json").scripts.build')"; find dist -type f -exec touch -t 202001010000 {} +`;

/** src/cli.ts is deleted, and `change` gives dist/cli.js another origin. It is listed only if its time leaves a doubt. */
const takenOver = (name, change, reason, more) =>
  repository(name, 'tsc', 'dist', TSC, `git rm -q src/cli.ts; ${change}; ${GIT_RENAME}`, {
    quiet: more?.build !== undefined,
    build: AGED,
    reasons: reason && { 'dist/cli.js': reason },
    ...more,
  });

const MAIN = `mkdir bin; echo 'export const main = 1;' > bin/main.ts`;
const COMPUTED = `echo "require('fs').writeFileSync(['dist', 'c' + 'li.js'].join('/'), '1')" > gen.js; ${addStep('node gen.js')}`;

export default [
  repository('generated-source-is-absent', 'node gen.js && tsc && rm -r src/gen', 'dist src/gen', {
    ...RICH,
    'gen.js': `require('fs').mkdirSync('src/gen'); require('fs').writeFileSync('src/gen/tide.ts', 'export const tide = 1;');`,
  }),
  repository('sparse-checkout', 'tsc', '', { ...RICH, ...modules('src/cli/run.ts') }, 'git mv src/old.ts src/new.ts', {
    git: false,
    setup: INIT,
    build: `git sparse-checkout disable; tsc; ${COMMIT}; git sparse-checkout set dist src/cli`,
  }),
  repository('submodule-not-checked-out', 'tsc', 'dist', RICH, 'git mv src/old.ts src/new.ts', {
    git: false,
    setup: `git init -q -b main; git init -q .git/up; (cd .git/up; echo 'export const pad = 1;' > pad.ts; ${COMMIT})
      git -c protocol.file.allow=always submodule add -q "$PWD/.git/up" src/vendor; git config -f .gitmodules submodule.src/vendor.url up; ${COMMIT}`,
    build: 'git -c protocol.file.allow=always submodule update -q --init; tsc; git submodule -q deinit -f src/vendor',
  }),
  repository('clone-in-the-destination', 'tsc', 'dist', PLAIN, GIT_RENAME, {
    setup: `git init -q dist/vendor; echo 'exports.pad = 1;' > dist/vendor/pad.js`,
  }),
  takenOver(
    'command-names-it',
    `${MAIN}; ${addStep('esbuild cli=bin/main.ts --outdir=dist --log-level=error')}`,
    /"build" script .* names it/,
  ),
  takenOver(
    'script-names-it',
    `echo "require('fs').writeFileSync('dist/cli.js', '1')" > gen.js; ${addStep('node gen.js')}`,
    /but gen\.js names it/,
  ),
  takenOver('map-points-to-another-source', MAIN, /points to bin\/main\.ts, which exists/, {
    build: `tsc; [ ! -e bin ] || esbuild bin/main.ts --sourcemap --outfile=dist/cli.js --log-level=error`,
  }),
  takenOver('source-changed-language', `echo 'x = 1' > src/cli.coffee`, /src\/cli\.coffee has the same name/, {
    build: 'tsc; [ ! -e src/cli.coffee ] || cp src/cli.coffee dist/cli.js',
  }),
  takenOver('written-after-the-source-left', COMPUTED, /written after src\/cli\.ts was removed/, {
    build: 'npm run -s build',
  }),
  takenOver('written-in-a-checkout-without-the-source', COMPUTED, /written after src\/cli\.ts was removed/, {
    // The reflog counts in seconds. A later change to the folder hides when the source left it.
    build: '[ ! -e gen.js ] || sleep 2; npm run -s build; touch src',
  }),
  takenOver(
    'tracked-unlike-the-live-outputs',
    'mkdir -p dist; echo 1 > dist/cli.js; git add -f dist/cli.js',
    undefined,
    { quiet: true },
  ),
  repository('entry-point', 'tsc', 'dist', TSC, `git rm -q src/cli.ts; ${COMMIT}; ${GIT_RENAME}`, {
    manifest: { bin: 'dist/cli.js' },
    review: 'cli',
    reasons: {
      'dist/cli.js': /^src\/cli\.ts was deleted in \w+, but "bin" in package\.json still names dist\/cli\.js/,
    },
  }),
  repository(
    'copied-from-elsewhere-now',
    'tsc && cp src/*.svg dist',
    'dist',
    { ...PLAIN, 'src/logo.svg': '<svg id="logo"/>', 'src/icon.svg': '<svg id="icon"/>' },
    `mkdir brand; git mv src/logo.svg brand; ${addStep('cp -p brand/* dist')}; ${GIT_RENAME}`,
    { build: AGED, quiet: false },
  ),
  repository(
    'source-renamed-to-its-output',
    'tsc',
    'src/**/*.js',
    { ...FIVE, 'tsconfig.json': tsconfig({}) },
    `touch -t 202001010000 src/cli.ts; mv src/cli.ts src/cli.js; ${GIT_RENAME}`,
    { quiet: false, reasons: { 'src/cli.js': /has the content that src\/cli\.ts had/ } },
  ),
  repository(
    'variants-from-a-script',
    'sass --no-source-map scss:css && node tones',
    'css',
    {
      'scss/ui.scss': 'a { color: black; }',
      'scss/old.scss': 'i { color: gray; }',
      'tones.js': `for (const tone of ['red', 'teal']) require('fs').writeFileSync('css/ui.' + tone + '.css', tone);`,
    },
    `git rm -q scss/old.scss; ${COMMIT}`,
  ),
  repository(
    'bundles-beside-the-outputs',
    'tsc && esbuild app=src/index.ts --bundle --sourcemap --entry-names=[name]-[hash] --outdir=dist --log-level=error && esbuild src/index.ts --bundle --outfile=dist/browser.js --log-level=error',
    'dist',
    {
      ...FIVE,
      'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }),
    },
  ),
  repository(
    'generated-with-declarations',
    'tsc && node gen.js',
    'dist',
    {
      ...FIVE,
      'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }),
      'gen.js': `for (const end of ['.js', '.d.ts']) require('fs').writeFileSync('dist/' + 'icon' + end, 'export {};');`,
    },
    GIT_RENAME,
    { build: 'npm run -s build; touch src', quiet: false },
  ),
  takenOver('newer-than-the-live-outputs', COMPUTED, /newer than all the live outputs/, {
    // On a slow machine, the reflog would show that the source had left.
    build: 'tsc; [ ! -e gen.js ] || { sleep 0.1; node gen.js; }; touch src; rm -rf .git/logs',
    quiet: false,
  }),
  repository(
    'committed-output-edited-by-hand',
    'tsc',
    '',
    TSC,
    `git rm -q src/cli.ts; mkdir -p dist; echo 'exports.mine = 1;' > dist/cli.js; ${GIT_RENAME}`,
    {
      quiet: false,
      reasons: { 'dist/cli.js': /cli\.js has changed since/ },
    },
  ),
  repository(
    'converted-by-hand-in-place',
    'tsc',
    'src/**/*.js',
    { ...FIVE, 'tsconfig.json': tsconfig({}) },
    `echo 'exports.v1 = 2;' > src/cli.js; touch -t 202001010000 src/cli.js; rm src/cli.ts; ${GIT_RENAME}`,
    {
      quiet: false,
      reasons: { 'src/cli.js': /does not look like the live outputs/ },
    },
  ),
  repository(
    'bundle-named-like-a-twin',
    'tsc && node bundle.js',
    'dist',
    {
      ...TSC,
      'bundle.js': `require('fs').writeFileSync(['dist', 'c' + 'li.min.js'].join('/'), '1');`,
    },
    `git rm -q src/cli.ts; ${GIT_RENAME}`,
    { quiet: false, review: 'cli' },
  ),
  repository(
    'copied-from-a-dependency-now',
    'tsc && cp src/*.svg dist',
    'dist node_modules',
    {
      ...PLAIN,
      'src/logo.svg': '<svg id="logo"/>',
      'src/icon.svg': '<svg id="icon"/>',
      'node_modules/brand/logo.svg': '<svg id="logo"/>',
    },
    `git rm -q src/logo.svg; ${addStep('cp -p node_modules/brand/* dist')}; ${GIT_RENAME}`,
    { build: AGED },
  ),
];
