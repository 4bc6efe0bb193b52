import fs from 'node:fs';
import path from 'node:path';
import { CLI, here, median, printTable, run } from './measure.mjs';
import { addOrphans, makeProject } from './trees.mjs';

const lostFolders = (cwd) =>
  fs
    .readdirSync(path.join(cwd, 'dist'))
    .filter((name) => name.startsWith('lost'))
    .map((name) => path.join(cwd, 'dist', name));

const TOOLS = {
  'trash alone': (cwd) => [here('trash-alone.mjs'), ...lostFolders(cwd)],
  'ours, with flags': () => [CLI, '-s', 'src', '-d', 'dist'],
  'ours, no arguments': () => [CLI],
  'ours, --permanent': () => [CLI, '--permanent'],
};

function timeRemoval(argsOf, orphans, { cwd, home }) {
  fs.mkdirSync(home);
  addOrphans(cwd, Math.ceil(orphans / 3));
  const { milliseconds } = run(argsOf(cwd), { cwd, home });
  const entries = lostFolders(cwd).flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true, withFileTypes: true }),
  );
  if (entries.some((entry) => entry.isFile())) throw new Error('Orphans were left.');
  for (const folder of [home, ...lostFolders(cwd)]) fs.rmSync(folder, { recursive: true });
  return milliseconds;
}

export function benchRemoval({ sizes, rounds, scratch }) {
  const place = { cwd: path.join(scratch, 'removal'), home: path.join(scratch, 'removal-home') };
  makeProject(place.cwd, { sources: 1000 });
  for (const orphans of sizes) {
    const times = Object.fromEntries(Object.keys(TOOLS).map((name) => [name, []]));
    for (let round = 0; round < rounds; round += 1) {
      for (const [name, argsOf] of Object.entries(TOOLS)) times[name].push(timeRemoval(argsOf, orphans, place));
    }
    const rows = Object.entries(times).map(([name, each]) => [
      name,
      `${median(each).toFixed(0)} ms`,
      `${(median(each) / median(times['trash alone'])).toFixed(2)}x`,
      `${((1000 * median(each)) / orphans).toFixed(0)} µs`,
    ]);
    printTable(`Removing ${orphans.toLocaleString('en')} orphans`, [['', 'median', 'of trash', 'a file'], ...rows]);
  }
}
