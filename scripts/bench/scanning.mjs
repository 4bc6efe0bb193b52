import fs from 'node:fs';
import path from 'node:path';
import { CLI, here, median, peakMemory, printTable, run, tscOf } from './measure.mjs';
import { addAssets, addHistory, addOrphans, makeMonorepo, makeProject } from './trees.mjs';

/** A tool that needs longer than this for one run is timed only once. */
const SLOW_MS = 3000;

const floorOf = (projects) => ({
  name: 'listing floor',
  args: [here('floor.cjs'), ...projects.flatMap((project) => [`${project}/src`, `${project}/dist`])],
  isFloor: true,
});

const oursWith = (name, args) => ({ name: `ours, ${name}`, args: [CLI, ...args], isOurs: true });

const countFiles = (folder) =>
  fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length;

/** Gives the tool one lost source, whose script it must remove. Returns the time that it took, or why it failed. */
function tryOnOrphan(tool, place, project) {
  addOrphans(project, 1);
  const lost = path.join(project, 'dist/lost0');
  try {
    const { milliseconds } = run(tool.args, place);
    return fs.existsSync(path.join(lost, 'folder0/lost0.js')) ? { failure: 'left the orphan' } : { milliseconds };
  } catch (error) {
    return { failure: error.message };
  } finally {
    fs.rmSync(lost, { recursive: true, force: true });
  }
}

/** Times the tools in turns, so that a change in the machine's load falls on all alike. */
function compare(title, tools, { rounds, project, ...place }) {
  const liveFiles = countFiles(place.cwd);
  // The trial leaves an undo record, so it has a home of its own.
  const used = { ...place, home: `${place.home}-used` };
  fs.mkdirSync(used.home, { recursive: true });
  const placeOf = (tool) => (tool.hasUndoHistory ? used : place);
  const results = tools.map((tool) => {
    const { milliseconds, failure } = tool.isFloor || !project ? {} : tryOnOrphan(tool, used, project);
    if (countFiles(place.cwd) !== liveFiles) throw new Error(`${tool.name} removed live files, which spoils the tree.`);
    if (failure && tool.isOurs) throw new Error(`${tool.name}: ${failure}`);
    if (failure) return { ...tool, rounds: 0, failure };
    return {
      ...tool,
      rounds: milliseconds > SLOW_MS ? 1 : rounds,
      times: [],
      memory: peakMemory(tool.args, placeOf(tool)),
    };
  });
  for (let round = 0; round < rounds; round += 1) {
    for (const result of results.filter((each) => round < each.rounds))
      result.times.push(run(result.args, placeOf(result)).milliseconds);
  }
  const floor = median(results[0].times);
  const cellsOf = ({ times, memory, failure }) =>
    failure
      ? [failure]
      : [
          `${median(times).toFixed(0)} ms`,
          `${(median(times) / floor).toFixed(2)}x`,
          `${memory.toFixed(0)} MB`,
          `${times.length}`,
        ];
  printTable(title, [
    ['', 'median', 'of floor', 'peak', 'runs'],
    ...results.map((result) => [result.name, ...cellsOf(result)]),
  ]);
}

export function benchProject({ sources, rounds, peers, scratch, home }) {
  const cwd = path.join(scratch, `project-${sources}`);
  makeProject(cwd, { sources });
  const flags = ['-s', 'src', '-d', 'dist'];
  const ours = [
    oursWith('flags', flags),
    { ...oursWith('flags, with undo history', flags), hasUndoHistory: true },
    oursWith('no arguments', []),
  ];
  const tools = [floorOf(['.']), ...ours, ...peers.filter(({ cap = Infinity }) => sources <= cap)];
  compare(`${sources.toLocaleString('en')} sources, clean`, tools, {
    cwd,
    home,
    rounds,
    project: cwd,
    timeout: 120_000,
  });
  fs.rmSync(cwd, { recursive: true });
}

/** With the build info of a real build, every claim in which is checked against the disk. */
export function benchIncremental({ sources, rounds, scratch, home }) {
  const cwd = path.join(scratch, 'incremental');
  makeProject(cwd, { sources, options: { composite: true, types: [] } });
  run([tscOf(5), '-b'], { cwd, home });
  const tools = [floorOf(['.']), oursWith('no arguments', [])];
  compare(`${sources.toLocaleString('en')} sources with build info, clean`, tools, { cwd, home, rounds });
  fs.rmSync(cwd, { recursive: true });
}

export function benchMonorepo({ rounds, scratch, home }) {
  const cwd = path.join(scratch, 'monorepo');
  const packages = makeMonorepo(cwd, { packages: 200, sources: 50 });
  const tools = [floorOf(packages), oursWith('no arguments', [])];
  compare('200 packages of 50 sources, clean', tools, { cwd, home, rounds, project: path.join(cwd, packages.at(-1)) });
  fs.rmSync(cwd, { recursive: true });
}

export function benchAssets({ rounds, scratch, home }) {
  const cwd = path.join(scratch, 'assets');
  makeProject(cwd, { sources: 1000 });
  addAssets(cwd, 10_000);
  addHistory(cwd, { commits: 10, home });
  const floor = floorOf(['.']);
  const tools = [{ ...floor, args: [...floor.args, 'public'] }, oursWith('no arguments', [])];
  compare('1,000 sources and 10,000 copied assets, clean', tools, { cwd, home, rounds, project: cwd });
  fs.rmSync(cwd, { recursive: true });
}

/** Plans, and removes nothing. Each orphan must be proved by git, or the figure would be that of less work. */
export function benchHistory({ commits, span, rounds, scratch, home }) {
  const cwd = path.join(scratch, 'history');
  makeProject(cwd, { sources: 10_000, orphans: 334 });
  addHistory(cwd, { commits, span, home });
  const ours = oursWith('dry run', ['--dry-run', '--json']);
  const { orphans } = JSON.parse(run(ours.args, { cwd, home }).stdout);
  if (orphans.length !== 1002 || !orphans.every(({ proof }) => proof?.commit))
    throw new Error('Git did not prove every orphan.');
  const [all, last] = [commits, span].map((count) => count.toLocaleString('en'));
  compare(`1,002 orphans among 10,000 sources, ${all} commits, deleted over the last ${last}`, [floorOf(['.']), ours], {
    cwd,
    home,
    rounds,
  });
  fs.rmSync(cwd, { recursive: true });
}
