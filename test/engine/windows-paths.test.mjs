import path from 'node:path';
import { expect, test } from 'vitest';
import { pathLogic } from '../../src/engine/support/paths.ts';

const logic = pathLogic(path.win32);
const r = String.raw;
const [C, SHARE] = ['C:\\', '\\\\server\\share\\'];

test.each([
  ['isWithin', [r`C:\app`, r`c:\App\dist\a.js`], true],
  ['isWithin', [r`C:\app`, r`C:\app-old\a.js`], false],
  ['isWithin', [r`C:\app`, r`D:\app\a.js`], false],
  ['isWithin', [C, r`C:\a.js`], true],
  ['isWithin', [SHARE, r`\\server\share\a.js`], true],
  ['isWithin', [SHARE, r`\\server\share2\a.js`], false],
  ['isRoot', [C], true],
  ['isRoot', [SHARE], true],
  ['isRoot', [r`\\server\share\app`], false],
  ['childOf', [C, 'a'], r`C:\a`],
  ['below', [SHARE, r`\\server\share\a\b.js`], r`a\b.js`],
  ['relativePath', [r`c:\app`, r`C:\app\dist\a.js`], 'dist/a.js'],
  ['relativePath', [r`C:\app\a`, r`C:\app\dist\a.js`], '../dist/a.js'],
  ['relativePath', [r`C:\app`, r`D:\out\a.js`], 'D:/out/a.js'],
  ['ancestors', [r`\\server\share\a\b`], [r`\\server\share\a\b`, r`\\server\share\a`, SHARE]],
  ['commonFolder', [r`C:\app\src\a`, r`c:\app\test`], r`C:\app`],
  ['nearest', [r`C:\app\a\b`, new Set([C, r`C:\app`])], r`C:\app`],
  ['nearest', [r`\\server\share\a`, new Set([C])], undefined],
  ['commonFolder', [r`C:\app`, r`D:\app`], C],
  ['resolveWritten', [r`C:\app`, '../out/a'], r`C:\out\a`],
  ['resolveWritten', [r`C:\app`, r`D:\out`], r`D:\out`],
  ['resolveWritten', [r`C:\app`, r`\\server\share\out`], r`\\server\share\out`],
  ['containedPath', [r`C:\app\a`, r`C:\out\a.js`], r`out\a.js`],
  ['containedPath', [r`C:\app`, r`D:\out\a.js`], r`out\a.js`],
  ['containedPath', [r`C:\app`, r`\\server\share\out\a.js`], r`out\a.js`],
])('%s(%j) is %j', (name, args, expected) => {
  expect(logic[name](...args)).toEqual(expected);
});
