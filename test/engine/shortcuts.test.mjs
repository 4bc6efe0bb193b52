// Discovery has a quick route for the usual case of several things. Each must give what the thorough route gives.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import ts from 'typescript';
import { expect } from 'vitest';
import { GitIgnores } from '../../src/engine/history/ignores';
import { commandsOf } from '../../src/engine/mapping/scripts/commands';
import { buildInfoOf } from '../../src/engine/mapping/tsconfig/mappings';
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
