// Discovery has a quick route for the usual case of several things. Each must give what the thorough route gives.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { parse } from 'jsonc-parser';
import ts from 'typescript';
import { expect } from 'vitest';
import { GitIgnores } from '../../src/engine/history/ignores';
import { commandsOf } from '../../src/engine/mapping/scripts/commands';
import { buildInfoOf } from '../../src/engine/mapping/tsconfig/mappings';
import { parseJsonFile } from '../../src/engine/support/json-file';
import { ListingCache } from '../../src/engine/support/listing-cache';
import { pathLogic } from '../../src/engine/support/paths';
import { isPosix } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';

const joined = (pieces, separator, constraints) =>
  fc.array(fc.constantFrom(...pieces), constraints).map((chosen) => chosen.join(separator));

test.for([
  ['posix', ['/', '/app', '/app/a']],
  ['win32', ['C:\\', 'C:\\app\\a', '\\\\server\\share\\', '\\\\server\\share\\app']],
])('a written path resolves as Node resolves it, on %s', ([name, bases]) => {
  const { resolveWritten } = pathLogic(path[name]);
  const written = joined(['.', '..', '', 'a', 'a.b', 'a.', '.a', '**', '*.ts', 'a b', 'a\\b', 'C:'], '/', {
    maxLength: 5,
  });
  const property = fc.property(fc.constantFrom(...bases), written, (base, text) => {
    expect(resolveWritten(base, text)).toBe(path[name].resolve(base, text.replaceAll('\\', '/')));
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

test.for([
  ['posix', ['/', '/app', '/app/a b/c.d']],
  ['win32', ['C:\\', 'C:\\app', 'C:\\app\\a b\\c.d', '\\\\server\\share\\', '\\\\server\\share\\app']],
])('a path splits into its folder and its name as Node splits it, on %s', ([name, files]) => {
  const { folderOf, nameOf } = pathLogic(path[name]);
  expect(files.map(folderOf)).toEqual(files.map((file) => path[name].dirname(file)));
  expect(files.map(nameOf)).toEqual(files.map((file) => path[name].basename(file)));
});

test('the build info is looked for where TypeScript puts it', () => {
  const folder = path.resolve('/repo/packages/app');
  const at = (name) => name && path.resolve(folder, name);
  const file = at('tsconfig.esm.json');
  for (const rootDir of [undefined, '.', 'src', 'src/main', '..', '../other/src', '/'].map(at)) {
    for (const outDir of [undefined, 'dist', 'build/esm', '../../out', '/out'].map(at)) {
      const expected = ts.getTsBuildInfoEmitOutputFilePath({ rootDir, outDir, composite: true, configFilePath: file });
      expect(buildInfoOf({ path: file, options: { rootDir, outDir } })).toBe(path.resolve(expected));
    }
  }
});

test('a plain script is split into the words that the shell parser finds', () => {
  const words = ['tsc', '-p', 'a=b', '*.ts', "'src/**/*.ts'", '"a"', '"a', `"a'`, "'a b'", '""', '&&', '"&&"', ''];
  const property = fc.property(joined(words, ' ', { minLength: 1, maxLength: 6 }), (line) => {
    // A space at the start sends any line to the parser.
    expect(commandsOf(line, new Map(), '/app')).toEqual(commandsOf(` ${line}`, new Map(), '/app'));
  });
  fc.assert(property, { seed: 1, numRuns: 10_000 });
});

test('comments and trailing commas are read as jsonc-parser reads them, and so are the faults', () => {
  const gap = joined(['', ' ', '\n', '// "a\n', '/* , */', '/**/', '/* " */', '/*', '//', ','], '', { maxLength: 2 });
  const value = fc.constantFrom('1', '"//"', '"/*"', '"*/"', '",]"', '"\\""', '"\\\\"', '[1,]', '[,]', '{,}', '"', '');
  const property = fc.property(fc.array(gap, { minLength: 6, maxLength: 6 }), value, value, (gaps, first, second) => {
    const tokens = ['{"a":', first, ',"b":[', second, ']', '}'];
    const text = tokens.map((token, at) => token + gaps[at]).join('');
    const errors = [];
    const expected = parse(text, errors, { allowTrailingComma: true });
    if (errors.length > 0) expect(() => parseJsonFile('a.json', text)).toThrow('invalid JSON');
    else expect(parseJsonFile('a.json', text).value).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});

test('a file is ignored exactly when git ignores it', async ({ box }) => {
  await box.sh('git init -q');
  const names = ['a.js', 'a.d.ts', 'ajs', 'dist', 'dist-esm', 'b c'];
  const files = ['', 'dist/', 'src/', 'src/dist/', 'dist-esm/'].flatMap((folder) => names.map((name) => folder + name));
  const lines = joined(
    [
      ...['dist', 'dist/', '/dist', 'dist*', 'dist/*', 'dist/**', '**/dist', 'src/**/*.js', 'src/*/', '*', '*.d.ts'],
      ...['a.js  ', 'a?js', '[ab].js', 'b\\ c', '!a.js', '!*.js', '!dist/', '!*/', '!src/dist', '# dist'],
    ],
    '\n',
    { minLength: 1, maxLength: 4 },
  );
  const property = fc.property(lines, (text) => {
    box.write({ '.gitignore': text });
    const options = { cwd: box.cwd, env: box.env, input: files.join('\0'), encoding: 'utf8' };
    const inGit = spawnSync('git', ['check-ignore', '--stdin', '-z'], options).stdout.split('\0').filter(Boolean);
    const ignores = new GitIgnores(box.cwd);
    expect(files.filter((file) => ignores.ignoredPart(box.path(file)) !== undefined)).toEqual(inGit);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a script that another package has too runs in its own package, and calls its own scripts', () => {
  const line = joined(
    ['tsc', 'cd sub', 'cd /one', '(cd sub && tsc)', 'popd', 'npm run inner -- -w', 'yarn inner', 'yarn inner -b'],
    ' && ',
    { minLength: 1, maxLength: 3 },
  );
  const inner = fc.constantFrom(undefined, 'tsc', 'babel src', 'cd sub && tsc');
  const property = fc.property(line, inner, inner, (text, first, second) => {
    const known = new Map();
    for (const [home, script] of Object.entries({ '/one': first, '/two': second })) {
      const scripts = new Map(script === undefined ? [] : [['inner', script]]);
      expect(commandsOf(text, scripts, home, known)).toEqual(commandsOf(text, scripts, home));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test.runIf(isPosix)('the real path of a folder follows each link on the way', ({ box }) => {
  box.write({ 'plain/inner/a.js': '', '../outside/inner/a.js': '' });
  fs.symlinkSync('../outside', box.path('link'));
  fs.symlinkSync('../../../outside', box.path('plain/inner/link'));
  fs.symlinkSync('project', box.path('../alias'));
  for (const start of [box.cwd, box.path('../alias')]) {
    const listings = new ListingCache();
    listings.read(start);
    const realPathOf = (name) => listings.realPath(path.join(start, name));
    expect(realPathOf('plain/inner')).toBe(box.path('plain/inner'));
    expect(realPathOf('link/inner')).toBe(box.path('../outside/inner'));
    expect(realPathOf('plain/inner/link/missing')).toBe(box.path('../outside/missing'));
  }
});
