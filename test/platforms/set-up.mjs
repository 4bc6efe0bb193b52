// Packs the command, and prepares each platform that this machine can give. The tests get what came of it.
import { execFileSync, execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { caselessDisk } from './caseless-disk.mjs';
import { reftableGit } from './programs.mjs';
import { wine } from './wine.mjs';

function unpackedCommand(scratch) {
  const root = fileURLToPath(new URL('../..', import.meta.url));
  execSync(`npm pack --silent --pack-destination "${scratch}"`, { cwd: root });
  const tarball = fs.readdirSync(scratch).find((name) => name.endsWith('.tgz'));
  execFileSync('tar', ['-xzf', tarball], { cwd: scratch });
  return path.join(scratch, 'package/dist/cli.js');
}

export default function setUp({ provide }) {
  const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'clean-dest-platforms-')));
  const endings = [() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })];
  const tearDown = () => endings.toReversed().forEach((end) => end());
  try {
    provide('cli', unpackedCommand(scratch));
    for (const [key, title, prepare] of [
      ['wine', 'Windows Node under Wine', wine],
      ['disk', 'a disk that ignores case', caselessDisk],
      ['reftable', 'a repository with a reftable', reftableGit],
    ]) {
      const platform = prepare(scratch, (end) => endings.push(end));
      if (platform.skipped) console.warn(`Skipping the tests on ${title}: ${platform.skipped}.`);
      provide(key, platform);
    }
  } catch (error) {
    tearDown();
    throw error;
  }
  return tearDown;
}
