import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { built, ESBUILD_PROJECT, NEW, OLD, twoBuilds } from '../support/chunks.mjs';
import { hasScratchTrash, isPosix } from '../support/platform.mjs';
import { test, until } from '../support/sandbox.mjs';

const INIT = 'git init -q && git add -A && git commit -qm first';
const NONE = { code: 0, orphans: [], unsure: [] };
const NO_GIT = { env: { PATH: '/nonexistent' } };
const mapOf = (source) => ({ version: 3, sources: [source] });

test('says what replaced a chunk, and what was checked', async ({ box }) => {
  twoBuilds(box);
  const { orphans } = JSON.parse((await box.run(['-n', '--json'])).stdout);
  expect(orphans).toEqual([
    {
      path: OLD,
      bytes: 4,
      reason: `replaced by ${NEW}; nothing refers to it`,
      proof: { from: 'references', change: 'replaced', builtAs: NEW },
    },
  ]);
  expect((await box.run(['explain', NEW])).stdout).toMatch(/is live: static\/app\.js refers to it\.\nMapping: hashed/);
  expect((await box.run(['explain', 'static/app.js'])).stdout).toMatch(/not one of the bundler's hashed files/);
  expect((await box.run(['explain', 'static'])).stdout).toMatch(/1 orphan, 1 live file and 1 file not checked/);
  expect(await box.json(['-n', 'static'])).toMatchObject({ orphans: [OLD] });
  await box.run(['--permanent']);
  expect((await box.run()).stdout).toBe('Checked 1 file in static: no orphans.\n');
});

test.runIf(isPosix)('the only entry stays, although nothing names it and its source was renamed', async ({ box }) => {
  const entry = 'static/app-ONLY2222.js';
  box.write({ ...ESBUILD_PROJECT, 'web/first.js': 'run();' });
  await box.sh(`${INIT} && git mv web/first.js web/second.js && git commit -qm second`);
  built(box, 1, { [entry]: '//# sourceMappingURL=app-ONLY2222.js.map', [`${entry}.map`]: mapOf('../web/first.js') });
  expect((await box.json(['-n'])).orphans).toEqual([]);
  built(box, 0, { 'static/app.js': '' });
  expect((await box.json(['-n'])).orphans).toEqual([entry, `${entry}.map`]);
});

test.runIf(hasScratchTrash)('undo brings a chunk back', async ({ box }) => {
  twoBuilds(box);
  await box.run();
  expect(box.trashed()).toEqual([OLD]);
  await box.run(['undo']);
  expect(box.read(OLD)).toBe('bars');
});

test.for([
  ['a template', 'views/a.html.erb', '<script src="/static/chart-OLD2OLD2.js">'],
  ['a class that has only the hash', 'server/Assets.java', 'String CHART = "OLD2OLD2";'],
  ['a file in a dot folder', '.deploy/nginx.conf', 'chart-OLD2OLD2.js'],
  ['a page in UTF-16', 'Views/Layout.cshtml', Buffer.from('\uFEFFchart-OLD2OLD2.js', 'utf16le')],
  ['the far end of a large file', 'data/pages.sql', `${' '.repeat(2 ** 20 - 10)}chart-OLD2OLD2.js`],
  ['its original', 'vendor/chart-OLD2OLD2.js', 'bars'],
])('%s keeps a chunk', async ([, file, text], { box }) => {
  twoBuilds(box, { [file]: text });
  expect(await box.json(['-n'])).toMatchObject(NONE);
});

test.for(['build.log', 'static/app.js.map', 'node_modules/.cache/a.json', 'old/.clean-dest-holding'])(
  '%s keeps none',
  async (file, { box }) => {
    twoBuilds(box, { [file]: 'chart-OLD2OLD2.js' });
    expect((await box.json(['-n'])).orphans).toEqual([OLD]);
  },
);

test('the chunks of a build under way stay, and so does an old one that they name', async ({ box }) => {
  twoBuilds(box);
  built(box, 0, { 'static/chart-NEXT4444.js': '', 'static/table-NEXT5555.js': 'import "./chart-OLD2OLD2.js"' });
  expect(await box.json(['-n'])).toMatchObject(NONE);
});

test('a new chunk stays while the page is old, although a live namesake was written after it', async ({ box }) => {
  twoBuilds(box);
  built(box, 0.002, { 'static/chart-NEXT4444.js': '' });
  built(box, 0.001, { [NEW]: 'lines' });
  expect(await box.json(['-n'])).toMatchObject({ orphans: [OLD], unsure: [] });
});

test('where the times were lost, or nothing names the entry, the old version is unsure', async ({ box }) => {
  twoBuilds(box);
  built(box, 2, { 'static/admin-AAAA2222.js': '' });
  built(box, 1, { 'static/admin-BBBB3333.js': '', [OLD]: '', [NEW]: '', 'static/app.js': NEW });
  expect(await box.json(['-n'])).toMatchObject({ orphans: [], unsure: ['static/admin-AAAA2222.js', OLD] });
});

test('a hash that reads as words does not keep its build, and a word that is no hash stays', async ({ box }) => {
  twoBuilds(box);
  const [chance, word] = ['static/chart-BigTrees.js', 'static/chart-settings.js'];
  built(box, 30, { [OLD]: 'settings; import "./chart-BigTrees.js"', [chance]: OLD, [word]: '' });
  built(box, 10, { 'static/chart-Bq7xK2mZ.js': '', 'static/app.js': 'NEW3NEW3 Bq7xK2mZ' });
  expect(await box.json(['-n'])).toMatchObject({ orphans: [chance, OLD], unsure: [] });
});

test.for([
  ['a template', 'views/base.twig'],
  ['an untracked page in the output folder', 'static/index.html'],
])('two versions of a vendored file stay, of which %s names the newer', async ([, page], { box }) => {
  twoBuilds(box);
  built(box, 9, { 'static/vendor-AAAA2222.js': '' });
  built(box, 8, { 'static/vendor-BBBB3333.js': '', [page]: 'vendor-BBBB3333.js' });
  expect(await box.json(['-n'])).toMatchObject({ orphans: [OLD], unsure: [] });
});

test.for([
  ['a Makefile', { 'package.json': {}, Makefile: 'js:\n\tnpx esbuild web/app.js --bundle \\\n\t  --outdir=static\n' }],
  ['--outfile', { 'package.json': { scripts: { js: 'esbuild web/app.js --bundle --outfile=static/app.js' } } }],
  [
    'a config of any name',
    {
      'package.json': { scripts: { js: 'rollup -c tools/js.mjs' } },
      'tools/js.mjs': `export default { output: { dir: 'static' } };`,
    },
  ],
])('finds the folder from %s', async ([, files], { box }) => {
  twoBuilds(box, files);
  box.remove('web/chart.js');
  expect((await box.json(['-n'])).orphans).toEqual([OLD]);
});

test('an ignore keeps a chunk and what it names, or only a map', async ({ box }) => {
  twoBuilds(box);
  built(box, 30, { [OLD]: 'pin-PIN2PIN2.svg', [`${OLD}.map`]: '{}', 'static/pin-PIN2PIN2.svg': '' });
  expect(await box.json(['-n', '-i', OLD])).toMatchObject(NONE);
  expect((await box.json(['-n', '-i', '**/*.map'])).orphans).toEqual([OLD, 'static/pin-PIN2PIN2.svg']);
});

test('a --move-to folder keeps no chunk in use', async ({ box }) => {
  twoBuilds(box);
  await box.run(['--move-to', 'attic']);
  built(box, 30, { [OLD]: 'bars' });
  expect((await box.json(['-n', '--move-to', 'attic'])).orphans).toEqual([OLD]);
});

describe.runIf(isPosix)('in a repository', () => {
  test('a tracked chunk stays', async ({ box }) => {
    twoBuilds(box);
    await box.sh(`${INIT} && git add -f ${OLD}`);
    expect(await box.json(['-n'])).toMatchObject(NONE);
  });

  test('a template outside the package keeps a chunk', async ({ box }) => {
    twoBuilds(box, { 'server/base.twig': OLD });
    await box.sh(`mkdir client && mv web static package.json client && ${INIT}`);
    expect(await box.json(['-n'], { cwd: 'client' })).toMatchObject(NONE);
  });

  test('without git a replaced chunk is unsure, and a clean folder does not need it', async ({ box }) => {
    twoBuilds(box);
    await box.sh(INIT);
    expect(await box.json(['-n'], NO_GIT)).toMatchObject({
      orphans: [],
      unsure: [OLD],
      stderr: expect.stringMatching(/not installed/),
    });
    built(box, 10, { 'static/app.js': `${OLD} ${NEW}` });
    expect(await box.json(['-n'], NO_GIT)).toMatchObject({ ...NONE, stderr: '' });
  });

  test('a map proves a chunk stale only if git had its source, which a shallow clone cannot tell', async ({ box }) => {
    const [help, vendored] = ['static/help-HELP2222.js', 'static/zoom-ZOOM3333.js'];
    twoBuilds(box, { 'web/help.js': '' });
    built(box, 30, { [help]: '', [`${help}.map`]: mapOf('../web/help.js') });
    built(box, 30, { [vendored]: '', [`${vendored}.map`]: mapOf('../web/zoom.js') });
    await box.sh(`${INIT} && git rm -q web/help.js && git commit -qm second`);
    expect(await box.json(['-n'])).toMatchObject({ orphans: [OLD, help, `${help}.map`], unsure: [] });

    await box.sh('git clone -q --depth 1 "file://$PWD" ../shallow && cp -Rp static ../shallow');
    const shallow = await box.json(['-n'], { cwd: '../shallow' });
    expect(shallow).toMatchObject({ orphans: [OLD], stderr: expect.stringMatching(/shallow clone/) });
    expect(shallow.unsure).toContain(help);
  });

  test('a file that cannot be read may name the chunk', async ({ box }) => {
    twoBuilds(box, { 'views/base.html': '' });
    fs.chmodSync(box.path('views/base.html'), 0);
    const { orphans, unsure } = JSON.parse((await box.runUnprivileged(['-n', '--json'])).stdout);
    expect(orphans).toEqual([]);
    expect(unsure).toMatchObject([{ path: OLD, reason: expect.stringMatching(/views\/base\.html cannot be read/) }]);
  });

  test('a link to the output folder makes no roots of its chunks, and one to a pipe is not read', async ({ box }) => {
    twoBuilds(box);
    await box.sh('mkfifo ../pipe && ln -s ../pipe pipe');
    fs.symlinkSync('static', box.path('a-web-root'));
    expect((await box.json(['-n'])).orphans).toEqual([OLD]);
  });
});

describe('--keep-for', () => {
  test('counts from when each chunk was replaced, and keeps what a kept one names', async ({ box }) => {
    twoBuilds(box);
    built(box, 10, { [NEW]: 'pin-PIN2PIN2.svg', 'static/pin-PIN2PIN2.svg': '' });
    built(box, 1, { 'static/chart-NEXT4444.js': '', 'static/app.js': 'NEXT4444' });
    expect(await box.json(['-n', '--keep-for', '2w'])).toMatchObject(NONE);
    expect(await box.json(['-n', '--keep-for', '7d'])).toMatchObject({ orphans: [OLD], unsure: [] });
    expect((await box.json(['-n', '--keep-for=23h'])).orphans).toEqual([NEW, OLD, 'static/pin-PIN2PIN2.svg']);
    expect((await box.run(['explain', NEW, '--keep-for', '7d'])).stdout).toMatch(/replaced less than 7d ago/);
  });

  test.runIf(isPosix)("a package's config holds in the root, and the flag overrules it", async ({ box }) => {
    twoBuilds(box, { 'clean-dest.json': { keepFor: '11 days' } });
    expect(await box.json(['-n'])).toMatchObject(NONE);
    await box.sh('mkdir app && mv web static *.json app && echo {} > package.json');
    expect(await box.json(['-n'])).toMatchObject(NONE);
    expect((await box.json(['-n', '--keep-for', '0'])).orphans).toEqual([`app/${OLD}`]);
  });

  test.for(['7', 'soon', '1M', '-1d', '7d3h'])('refuses "%s"', async (value, { box }) => {
    twoBuilds(box);
    const error = { code: 2, stderr: expect.stringContaining(`such as "12h" or "7d", but got "${value}"`) };
    expect(await box.run([`--keep-for=${value}`])).toMatchObject(error);
    box.write({ 'clean-dest.json': { keepFor: value } });
    expect(await box.run()).toMatchObject(error);
    expect(box.exists(OLD)).toBe(true);
  });
});

test('watch mode waits for the first build, and removes a chunk once the entry names the next', async ({ box }) => {
  box.write(ESBUILD_PROJECT);
  const watch = box.startCli(['--watch', '--permanent']);
  await until(() => expect(watch.stderr).toMatch(/Watching/));
  built(box, 30, { [OLD]: '', 'static/app.js': OLD });
  built(box, 1, { [NEW]: '' });
  await until(() => expect(watch.stdout).toMatch(/Checked 2 files in static/));
  box.write({ 'static/app.js': NEW });
  await until(() => expect(box.exists(OLD)).toBe(false));
  expect(box.exists(NEW)).toBe(true);
});
