import { describe, expect } from 'vitest';
import { modules } from '../support/files.mjs';
import { hasScratchTrash, isPosix } from '../support/platform.mjs';
import { manyOrphans, ONE_ORPHAN, ROOTS } from '../support/projects.mjs';
import { test, until } from '../support/sandbox.mjs';
import { hasTerminal, startInTerminal } from '../support/terminal.mjs';

const ESCAPE = '\x1b';

test.runIf(hasScratchTrash)(
  'groups orphans by their source, sums them up, and says one line when clean',
  async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'dist/old.d.ts': 'x'.repeat(1500) });
    expect((await box.run()).stdout.split('\n')).toEqual([
      'no source found (looked for src/old.ts)',
      '  dist/old.d.ts  1.5 kB',
      '  dist/old.js  21 B',
      '',
      'Moved 2 files (1.5 kB) to the trash. To restore, run "clean-dest undo".',
      '',
    ]);
    expect((await box.run()).stdout).toBe('Checked 1 file in dist: no orphans.\n');
  },
);

test('cuts a long list short, and names unsure files, only under --verbose', async ({ box }) => {
  box.write({ ...manyOrphans(100), 'dist/logo.svg': '' });
  const [short, long] = [await box.run(['-n']), await box.run(['-nv'])];
  expect(short.stdout).toMatch(/and 70 more files[^]*Kept 1 unsure file/);
  expect(short.stdout).not.toContain('logo.svg');
  expect(long.stdout.match(/^ {2}dist\//gm)).toHaveLength(101);
  expect(long.stdout).toContain('Mapping: src -> dist, from tsconfig.json');
});

test('every result says what was checked, and what to do next', async ({ box }) => {
  const lastLines = async (...args) => (await box.run(args)).stdout.split('\n\n').at(-1);
  const found = 'Checked 2 files in dist: 1 orphan (21 B).\n';
  box.write(ONE_ORPHAN);
  expect(await lastLines('--check')).toBe(`${found}Run without --check to remove them.\n`);
  expect(await lastLines('-n')).toBe(`${found}Nothing was changed. Run without --dry-run to remove them.\n`);
  box.write({ 'clean-dest.json': { dryRun: true } });
  expect(await lastLines()).toContain('add --no-dry-run');
  box.remove('dist');
  expect(await lastLines()).toBe('No files to check in dist.\n');
});

test('warns when named folders would lose most of their files', async ({ box }) => {
  box.write(manyOrphans(20));
  const { stdout } = await box.run([...ROOTS, '-n']);
  expect(stdout).toMatch(/Most files in dist have no source[^]*do not remove them/);
  expect(stdout).not.toContain('Run without');
  expect((await box.run([...ROOTS, '--move-to', 'held'])).stdout).toContain('undo this run');
});

test('--quiet prints errors and answers, and nothing else', async ({ box }) => {
  box.write(ONE_ORPHAN);
  expect(await box.run(['--check', '--quiet'])).toEqual({ code: 1, stdout: '', stderr: '' });
  expect((await box.run(['explain', 'dist/old.js', '-q'])).stdout).toContain('is an orphan');
  expect((await box.run(['-q', '-s', 'scr', '-d', 'dist'])).stderr).toContain('does not exist');
  expect(await box.run(['-pq'])).toEqual({ code: 0, stdout: '', stderr: '' });
  expect(box.list('dist')).toEqual(['index.js']);
});

test('help is a command too, and fits 80 columns', async ({ box }) => {
  const { code, stdout } = await box.run(['help']);
  expect([code, stdout]).toEqual([0, (await box.run(['undo', '--help'])).stdout]);
  expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
});

test('--json holds the result alone, and a refusal too', async ({ box }) => {
  box.write(ONE_ORPHAN);
  expect(JSON.parse((await box.run(['--json', '-pv'])).stdout)).toEqual({
    orphans: [{ path: 'dist/old.js', bytes: 21, reason: expect.stringContaining('src/old.ts'), source: 'src/old.ts' }],
    unsure: [],
    missing: [],
    removed: ['dist/old.js'],
    errors: [],
  });
  expect(await box.json(['-s', 'scr', '-d', 'dist'])).toMatchObject({ code: 2, errors: [{ path: 'scr' }] });
});

test('--json passes the proof on, with paths from the current folder', async ({ box }) => {
  box.write({ ...ONE_ORPHAN, '.gitignore': 'dist', 'src/old.ts': ONE_ORPHAN['dist/old.js'] });
  await box.sh('git init -q; git add -A; git commit -qm one; git mv src/old.ts src/new.ts; git commit -qm two');
  const commit = (await box.sh('git rev-parse HEAD')).trim();
  const known = { source: 'old.ts', proof: { from: 'git', change: 'renamed', commit, renamedTo: 'new.ts' } };
  const json = async (...args) => JSON.parse((await box.run([...args, '--json'], { cwd: 'src' })).stdout);
  expect((await json('-n')).orphans).toMatchObject([known]);
  expect(await json('explain', '../dist/old.js')).toMatchObject(known);
});

test('--check changes nothing and exits 1', async ({ box }) => {
  box.write(ONE_ORPHAN);
  expect((await box.run(['--check', '--permanent'])).code).toBe(1);
  expect(box.exists('dist/old.js')).toBe(true);
});

test.runIf(isPosix)('a name cannot steer the terminal or the CI runner', async ({ box }) => {
  box.write({
    ...ONE_ORPHAN,
    ...modules(`dist/${ESCAPE}[2J\u009b\u202e.js`, 'dist/a,b:100%\n::warning::##[error].js'),
  });
  const env = { GITHUB_ACTIONS: 'true', GITHUB_WORKSPACE: box.base };
  const [text, json] = [await box.run([...ROOTS, '--check'], { env }), await box.json([...ROOTS, '--check'], { env })];
  for (const character of [ESCAPE, '\u009b', '\u202e']) expect(text.stdout + json.stdout).not.toContain(character);
  expect(json.orphans).toContain(`dist/${ESCAPE}[2J\u009b\u202e.js`);
  const commands = text.stdout.split('\n').filter((line) => /^\s*::/.test(line));
  expect(commands).toHaveLength(3);
  expect(commands[1]).toMatch(/^::error file=project\/dist\/a%2Cb%3A100%25%0A%3A%3Awarning/);
});

describe.runIf(hasTerminal)('on a terminal', () => {
  test('there is colour, unless NO_COLOR or --no-color is set', async ({ box }) => {
    box.write(ONE_ORPHAN);
    expect((await startInTerminal(box, '-n').ended).stdout).toContain(`${ESCAPE}[1m`);
    expect((await startInTerminal(box, '-n', { env: { NO_COLOR: '1' } }).ended).stdout).not.toContain(ESCAPE);
    for (const args of ['-n --no-color', '--no-color --wrong'])
      expect((await startInTerminal(box, args).ended).stdout).not.toContain(ESCAPE);
    expect((await box.run(['-n', '--color'])).stdout).toContain(`${ESCAPE}[1m`);
  });

  test('a removal that lasts shows its progress', async ({ box }) => {
    box.write({ ...ONE_ORPHAN, 'clock.cjs': 'let now = 0; Date.now = () => (now += 1000);' });
    expect((await startInTerminal(box, '-p', { nodeArgs: '-r ./clock.cjs' }).ended).stdout).toContain(
      'Removing 1 file: 100%',
    );
  });

  const sessions = [
    ['removes what is ticked, unsure files too', ['kk', ' ', 'k', ' ', '\r'], ['index.js', 'old.js']],
    ['keeps the outputs of a source with one key', ['jjj', ' ', '\r'], ['index.js', 'logo.svg', 'old.d.ts', 'old.js']],
    ['keeps a deleted folder with one key', [' ', '\r'], ['gone/a.js', 'gone/deep/b.js', 'index.js', 'logo.svg']],
    ['selects all with one key', ['a', '\r'], ['index.js']],
    ['starts with the orphans ticked', ['\r'], ['index.js', 'logo.svg']],
    [
      'removes nothing when cancelled',
      ['\x03'],
      ['gone/a.js', 'gone/deep/b.js', 'index.js', 'logo.svg', 'old.d.ts', 'old.js'],
    ],
  ];
  for (const [name, keys, left] of sessions) {
    test(`--interactive ${name}`, async ({ box }) => {
      box.write({
        ...ONE_ORPHAN,
        ...modules('dist/old.d.ts', 'dist/gone/a.js', 'dist/gone/deep/b.js'),
        'dist/logo.svg': '',
      });
      const run = startInTerminal(box, '--interactive -p --no-color');
      await until(() => expect(run.stdout).toContain('dist/logo.svg [unsure]'));
      run.child.stdin.write(keys.join(''));
      expect((await run.ended).code).toBe(0);
      expect(box.list('dist')).toEqual(left);
    });
  }
});
