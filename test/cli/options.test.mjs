import { describe, expect } from 'vitest';
import { modules } from '../support/files.mjs';
import { ONE_ORPHAN, ROOTS } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

describe('flags', () => {
  const spellings = [
    ['--srcRoot src --destRoot=dist --dryRun', true],
    ['-s=src -ddist -np', true],
    ['-s src -d dist --permanent --dry-run true', true],
    ['-s src/ -d ./dist/ --permanent true --dry-run=false', false],
    ['--src-root src --dest-root dist -p -n --no-dry-run', false],
  ];
  for (const [line, isDry] of spellings) {
    test(line, async ({ box }) => {
      box.write(ONE_ORPHAN);
      expect(await box.json(line.split(' '))).toMatchObject({ code: 0, orphans: ['dist/old.js'] });
      expect(box.exists('dist/old.js')).toBe(isDry);
    });
  }

  const mistakes = [
    ['--dry-rn', /unknown flag --dry-rn\. Did you mean --dry-run\?/],
    ['--exclude dist/a.js', /Did you mean --ignore\?/],
    ['-s src', /--dest-root is missing/],
    ['--file-map .ts:.js', /--src-root and --dest-root are missing/],
    ['-s -d dist', /-s needs a value/],
    ['-s src -d dist -d lib', /only once/],
    ['-s src -d dist/*', /is a glob/],
    ['-p tsconfig.json', /use --project tsconfig\.json/],
    ['--project nowhere', /the project does not exist/],
    ['--project . -s src -d dist', /--project cannot be used with --src-root/],
    ['--dry-run=maybe', /takes no value/],
    ['--ignore !dist/a.js', /cannot start with "!"/],
    ['--permanent --move-to held', /Choose one/],
    ['--check --watch', /cannot be used with --watch/],
    ['--interactive', /needs a terminal/],
    ['nowhere', /"nowhere" is not a folder or a command\. See --help/],
    ['check', /Did you mean "clean-dest --check"\?/],
    ['dist/old.js', /is a file, not a folder.*explain/],
    ['tsconfig.json', /use --project/],
    ['src dist', /unexpected argument "dist"/],
    ['. -s src -d dist', /cannot be used with --src-root/],
    ['-i src dist', /unexpected argument "dist" after the value of -i\. Put globs in quotes/],
    ['-p .', /-p means --permanent/],
    ['--list', /use --dry-run/],
    ['undo dist/old.js', /is not a run or a folder/],
    ['undo abcdef-1', /run abcdef-1 does not exist/],
    ['explain', /needs one file/],
    ['--config missing.json', /missing\.json: cannot be read/],
  ];
  for (const [line, message] of mistakes) {
    test(`${line} is refused`, async ({ box }) => {
      box.write(ONE_ORPHAN);
      expect(await box.run(line.split(' '))).toMatchObject({
        code: 2,
        stdout: '',
        stderr: expect.stringMatching(message),
      });
      expect(box.list('dist')).toEqual(['index.js', 'old.js']);
    });
  }
});

describe('a config file', () => {
  const TWO = { ...ONE_ORPHAN, ...modules('dist/kept.js', 'lib/index.js', 'lib/other.js') };

  test('gives way to flags, but its ignores always count', async ({ box }) => {
    box.write({ ...TWO, 'config/a.json': { 'src-root': 'src', destRoot: 'dist', dryRun: true, ignore: '*/kept.js' } });
    const config = ['--config', 'config/a.json'];
    expect(await box.json(config)).toMatchObject({ orphans: ['dist/old.js'], removed: [] });
    expect((await box.json([...config, '-d', 'lib'])).orphans).toEqual(['lib/other.js']);
    expect((await box.json([...config, '-i', 'dist/old.js'])).orphans).toEqual([]);
    expect((await box.json([...config, '--no-dry-run', '-p'])).removed).toEqual(['dist/old.js']);
  });

  test('is read from package.json', async ({ box }) => {
    box.write({ ...TWO, 'package.json': { 'clean-dest': { ignore: ['dist/kept.js'] } } });
    expect((await box.json(['-n'])).orphans).toEqual(['dist/old.js']);
    expect((await box.json([...ROOTS, '-n'])).orphans).toEqual(['dist/old.js']);
  });

  test('has paths relative to its own folder, wherever the run starts', async ({ box }) => {
    box.write({
      'clean-dest.json': { ignore: 'a/dist/root.js' },
      'a/clean-dest.json': { srcRoot: 'src', destRoot: 'dist', ignore: 'dist/own.js' },
      ...modules('a/src/a.ts', 'a/dist/a.js', 'a/dist/root.js', 'a/dist/own.js', 'a/dist/old.txt'),
    });
    expect((await box.json(['-n'])).orphans).toEqual(['a/dist/old.txt']);
    expect((await box.json(['-n', '--config', 'a/clean-dest.json'])).orphans).toEqual(['a/dist/old.txt']);
    expect((await box.json(['-n'], { cwd: 'a' })).orphans).toEqual(['dist/old.txt']);
  });

  test('in a package counts for a run from above', async ({ box }) => {
    box.write({
      'a/clean-dest.json': { ignore: 'dist/own.js' },
      ...modules('a/src/a.ts', 'a/dist/a.js', 'a/dist/own.js'),
    });
    expect((await box.json(['-n', '-s', 'a/src', '-d', 'a/dist'])).orphans).toEqual([]);
    box.write({ 'a/clean-dest.json': { dryRun: true }, 'a/tsconfig.json': ONE_ORPHAN['tsconfig.json'] });
    expect(await box.json(['-p'])).toMatchObject({ code: 0, removed: [] });
  });

  const broken = [
    ['{\n  "ignor": "a"\n}', /clean-dest\.json:2:12: unknown key "ignor"\. Did you mean "ignore"\?/],
    ['{ "permanent": "yes" }', /"permanent" must be true or false/],
    ['{ "dryRun": true, "dry-run": false }', /set twice/],
    ['{ "mappings": [{ "srcRoot": "src" }] }', /"destRoot" is missing from entry 1 of "mappings"/],
    ['{ "ignore": "a"\n  "force": true }', /clean-dest\.json:2:3: invalid JSON: expected ","/],
    ['```json\n{}\n```', /clean-dest\.json:1:1: invalid JSON: unexpected "```json"/],
    ['{ “ignore”: "a" }', /Use straight double quotes/],
    ['{ "ignore": "dist\\old.js" }', /invalid escape\. In a path, write \/ or/],
    ['[]', /must contain a JSON object/],
    [Buffer.from('{ "ignore": "dist/café.js" }', 'latin1'), /not UTF-8/],
  ];
  for (const [text, message] of broken) {
    test(`is refused for ${message.source}`, async ({ box }) => {
      box.write({ ...ONE_ORPHAN, 'clean-dest.json': text });
      expect(await box.run(['-p'])).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
      expect(box.exists('dist/old.js')).toBe(true);
    });
  }
});
