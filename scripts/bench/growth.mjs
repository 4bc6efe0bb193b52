// Does the cost grow with the work, and no faster? Each case is planned at two sizes, ten times apart.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, median, peakMemory, printTable, run } from './measure.mjs';
import { makeMonorepo, makeProject } from './trees.mjs';

const DRY_RUN = [CLI, '--dry-run', '--json'];

function write(file, text) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

function commit(cwd, home) {
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com', '-c', 'gc.auto=0'];
  write(path.join(cwd, '.gitignore'), 'dist\n');
  for (const args of ['init -q', 'add -A', 'commit -qm step'])
    execFileSync('git', [...identity, ...args.split(' ')], { cwd, env: { PATH: process.env.PATH, HOME: home } });
}

const editJson = (file, change) => write(file, JSON.stringify(change(JSON.parse(fs.readFileSync(file, 'utf8')))));

const monorepo = (cwd, packages) => makeMonorepo(cwd, { packages, sources: 5 }).map((name) => path.join(cwd, name));

/** Each sets a project up, and returns how many orphans it has. */
export const CASES = {
  'packages, every tenth deleted': (cwd, size, home) => {
    const folders = monorepo(cwd, size);
    commit(cwd, home);
    const deleted = folders.filter((_, at) => at % 10 === 0);
    for (const name of ['src', 'package.json', 'tsconfig.json'])
      for (const folder of deleted) fs.rmSync(path.join(folder, name), { recursive: true });
    editJson(path.join(cwd, 'tsconfig.json'), ({ references }) => ({
      files: [],
      references: references.filter((_, at) => at % 10 !== 0),
    }));
    commit(cwd, home);
    return deleted.length * 15;
  },
  'packages, maps turned off': (cwd, size, home) => {
    const folders = monorepo(cwd, size);
    const outputsIn = (folder) => fs.readdirSync(path.join(folder, 'dist'), { recursive: true });
    const outputs = folders.flatMap((folder) => outputsIn(folder).map((name) => path.join(folder, 'dist', name)));
    for (const map of outputs.filter((file) => file.endsWith('.map'))) fs.utimesSync(map, 1e9, 1e9);
    commit(cwd, home);
    write(path.join(cwd, 'tsconfig.base.json'), '{ "compilerOptions": { "composite": true } }');
    commit(cwd, home);
    for (const script of outputs.filter((file) => file.endsWith('.js'))) write(script, 'export const value = 1;\n');
    return size * 5;
  },
  'packages that copy assets, one deleted in each': (cwd, size, home) => {
    const folders = monorepo(cwd, size);
    for (const folder of folders) {
      editJson(path.join(folder, 'package.json'), (json) => ({
        ...json,
        scripts: { build: 'tsc && cp -r public dist' },
      }));
      for (const name of ['a.svg', 'b.svg', 'c.svg'])
        for (const root of ['public', 'dist/public']) write(path.join(folder, root, name), `${folder} ${name}`);
    }
    commit(cwd, home);
    for (const folder of folders) fs.rmSync(path.join(folder, 'public/c.svg'));
    commit(cwd, home);
    return size;
  },
  'foreign files in dist': (cwd, size, home) => {
    makeProject(cwd, { sources: 20 });
    commit(cwd, home);
    for (let at = 0; at < size; at += 1)
      write(path.join(cwd, `dist/data/${Math.floor(at / 20)}/file${at}.${['json', 'png', 'py', 'js'][at % 4]}`), '');
    return 0;
  },
};

export function benchGrowth({ rounds, scratch, home }) {
  const rows = Object.entries(CASES).flatMap(([name, setUp]) => {
    let first;
    return (name.startsWith('packages') ? [200, 2000] : [20_000, 200_000]).map((size) => {
      const place = { cwd: path.join(scratch, 'growth'), home };
      const expected = setUp(place.cwd, size, home);
      const runs = Array.from({ length: rounds }, () => run(DRY_RUN, place));
      const found = JSON.parse(runs[0].stdout).orphans.length;
      if (found !== expected) throw new Error(`${size} ${name}: ${found} orphans, not ${expected}.`);
      const [time, memory] = [median(runs.map(({ milliseconds }) => milliseconds)), peakMemory(DRY_RUN, place)];
      first ??= time;
      fs.rmSync(place.cwd, { recursive: true });
      const cells = [`${time.toFixed(0)} ms`, `${(time / first).toFixed(1)}x`, `${memory.toFixed(0)} MB`];
      return [`${size.toLocaleString('en')} ${name}`, ...cells];
    });
  });
  printTable('Ten times the work', [['', 'median', 'growth', 'peak'], ...rows]);
}
