import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const isInstalled = (program) => spawnSync(program, ['--version']).error === undefined;

/** Runs an installer, once, into a cache folder outside the checkout. Returns that folder. */
export function installInCache(name, line) {
  const cache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');
  const folder = path.join(cache, 'clean-dest-platform-tests', name);
  const stamp = path.join(folder, 'installed');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === line) return folder;
  console.log(`Installing ${name} in ${folder}`);
  fs.rmSync(folder, { recursive: true, force: true });
  const [program, ...args] = line.split(' ');
  execFileSync(program, [...args, '--prefix', folder], { stdio: 'pipe' });
  fs.writeFileSync(stamp, line);
  return folder;
}

/** A git that is new enough to keep its refs in a reftable: the machine's own, or else conda-forge's. */
export function reftableGit(scratch) {
  if (spawnSync('git', ['init', '--ref-format=reftable', path.join(scratch, 'probe')]).status === 0)
    return { git: 'git' };
  if (!isInstalled('micromamba')) return { skipped: 'it needs git 2.45, or micromamba to install it' };
  return { git: path.join(installInCache('git', 'micromamba create -qy -c conda-forge git>=2.45'), 'bin/git') };
}
