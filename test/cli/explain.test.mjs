import { expect } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { ONE_ORPHAN, ROOTS } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const firstLine = async (box, ...args) => (await box.run(['explain', ...args])).stdout.split('\n')[0];
const json = async (box, ...args) => JSON.parse((await box.run(['explain', ...args, '--json'])).stdout);

test('names the outputs that tsc wrote for a source', async ({ box }) => {
  box.write({ 'tsconfig.json': tsconfig({ ...SRC_DIST, declaration: true }), ...modules('src/a.ts') });
  await box.tsc();
  box.write(modules('src/new.ts', 'src/notes.md'));
  expect(await firstLine(box, 'src/a.ts')).toBe('src/a.ts is a source. It builds dist/a.d.ts and dist/a.js.');
  expect(await json(box, 'src/a.ts')).toMatchObject({ verdict: 'skipped', outputs: ['dist/a.d.ts', 'dist/a.js'] });
  expect(await firstLine(box, 'src/new.ts')).toMatch(/is a source\. It has no outputs yet/);
  expect(await json(box, 'src/notes.md')).not.toHaveProperty('outputs');
});

test('leaves out an output that the build no longer writes', async ({ box }) => {
  box.write({
    '.gitignore': 'dist',
    'tsconfig.json': tsconfig({ ...SRC_DIST, sourceMap: true }),
    ...modules('src/a.ts'),
  });
  await box.sh('tsc && git init -q && git add -A && git commit -qm first');
  box.write({ 'tsconfig.json': tsconfig(SRC_DIST) });
  await box.tsc();
  expect(await json(box, 'dist/a.js.map')).toMatchObject({ verdict: 'orphan' });
  expect(await firstLine(box, 'src/a.ts')).toBe('src/a.ts is a source. It builds dist/a.js.');
});

test('knows a source whose outputs are beside it', async ({ box }) => {
  box.write({ 'tsconfig.json': tsconfig({}), ...modules('src/a.ts', 'src/notes.md') });
  await box.tsc();
  expect(await firstLine(box, 'src/a.ts')).toBe('src/a.ts is a source. It builds src/a.js.');
  expect(await firstLine(box, 'src')).toBe('src has no orphans and 1 live file.');
});

test('asks a mapping function for the outputs', async ({ box }) => {
  box.write({
    'map.cjs': `module.exports = (file) => file.replace(/\\.md$/, '/index.html');`,
    ...modules('src/a.md', 'dist/a/index.html'),
  });
  expect((await json(box, 'src/a.md', ...ROOTS, '--file-map', './map')).outputs).toEqual(['dist/a/index.html']);
});

test('says what will happen to an orphan and to an unsure file', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, 'dist/logo.svg': '' });
  expect((await box.run(['explain', 'dist/old.js'])).stdout).toMatch(/next clean removes it.*"ignore"/);
  expect((await box.run(['explain', 'dist/logo.svg'])).stdout).toMatch(/kept unless you select it.*"ignore"/);
});

test('sums up a folder', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, ...modules('dist/gone/a.js', 'dist/logo.svg', 'dist/.keep', 'docs/a.md') });
  expect(await firstLine(box, 'dist')).toBe('dist has 2 orphans, 1 unsure file, 1 live file and 1 file not checked.');
  expect(await json(box, '.')).toMatchObject({ verdict: 'live', folder: { live: 1, orphan: 2, unsure: 1 } });
  expect(await json(box, 'dist/gone')).toMatchObject({ verdict: 'orphan', folder: { live: 0, orphan: 1 } });
  expect(await firstLine(box, 'src')).toBe('src is a source folder.');
  expect(await firstLine(box, 'docs')).toMatch(/^docs is not an output folder/);
});

test('--verbose gives the answer of each rule that was asked', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, 'bin/run.js': "require('../dist/old');" });
  const { stdout } = await box.run(['explain', 'dist/old.js', '--verbose']);
  expect(stdout).toContain('\n  written-by-a-build: clear\n');
  expect(stdout).toContain('\n  referred-to: objection: bin/run.js refers to it');
  expect((await box.run(['explain', 'dist/old.js'])).stdout).not.toContain('written-by-a-build');
  expect((await json(box, 'dist/old.js')).rules).toContainEqual({ rule: 'lone-file', answer: 'clear' });
});

test.runIf(isPosix)('gives the one reason for which a file is not checked', async ({ box }) => {
  const reasons = {
    'dist/.keep': 'it is a dot file',
    'dist/a.tsbuildinfo': 'it is build info',
    'dist/.cache/a.js': 'it is in a folder named .cache',
    'dist/clone/a.js': 'dist/clone is a repository of its own',
    'dist/held/a.js': 'dist/held is a --move-to folder',
    'dist/link/a.js': 'it is behind the link dist/link',
    'other/a.js': 'it is not in an output folder',
  };
  await box.sh(
    'mkdir -p dist/clone/.git dist/held other; ln -s ../other dist/link; touch dist/held/.clean-dest-holding',
  );
  box.write({ ...ONE_ORPHAN, ...modules(...Object.keys(reasons)) });
  for (const [file, reason] of Object.entries(reasons))
    expect(await json(box, file)).toMatchObject({ verdict: 'skipped', reason });
});

test.runIf(isPosix)('a run and a folder count the files that were not checked apart', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, ...modules('src/old.ts', 'dist/a.tsbuildinfo', 'dist/.keep', 'dist/made.json') });
  await box.sh('echo dist > .gitignore; git init -q; git add -A');
  expect((await box.run()).stdout).toBe(
    'Checked 2 files in dist: no orphans.\n3 files were not checked. Use --verbose to see them.\n',
  );
  expect((await box.run(['-v'])).stdout).toMatch(/Not checked: no source found.*\n {2}dist\/made\.json\n/);
  expect((await json(box, 'dist')).folder).toEqual({ live: 2, orphan: 0, unsure: 0, skipped: 3 });
});
