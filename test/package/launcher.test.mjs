import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { test } from '../support/sandbox.mjs';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

const bytecodeIn = (dist) =>
  fs
    .readdirSync(path.join(dist, 'cli'))
    .filter((name) => !name.endsWith('.js'))
    .map((name) => path.join(dist, 'cli', name));

const node = (args, cwd) => execFileSync(process.execPath, args, { cwd, encoding: 'utf8' });

test("V8 accepts the build's bytecode", () => {
  const isRejected = `process.argv.slice(1).map((file) => new vm.Script(
    fs.readFileSync(file.replace(/\\.js\\.v\\d[^/\\\\]*$/, '.js'), 'utf8'), { cachedData: fs.readFileSync(file) },
  ).cachedDataRejected).join()`;
  expect(node(['-p', isRejected, ...bytecodeIn(DIST)])).toBe('false,false\n');
});

const SPOILERS = { missing: (file) => fs.rmSync(file), foreign: (file) => fs.writeFileSync(file, 'x'.repeat(100)) };

for (const [name, spoil] of Object.entries(SPOILERS)) {
  test(`the command runs with ${name} bytecode`, ({ box }) => {
    const copy = box.path('../dist');
    fs.cpSync(DIST, copy, { recursive: true });
    bytecodeIn(copy).forEach(spoil);
    box.write(ONE_ORPHAN);
    expect(node([path.join(copy, 'cli.js'), '--dry-run'], box.cwd)).toContain('src/old.ts is gone');
  });
}
