// Real compilers are the oracle. A layout is built, changed and built again, which gives the dirty tree; and it is
// changed and built once, which gives the fresh one. What only the dirty tree has is stale, and all else is live.
//
//   files   the project before any build        setup      a shell line to run before it
//   build   a shell line (default: tsc)         ts         the major version of tsc (default: 5)
//   change  what the user does between builds   git        whether the first build is committed
//   args    for clean-dest (default: none)      cwd        where clean-dest runs
//   review  stale paths that may stay unsure    needsCase  whether it needs a case-sensitive disk
//   quiet   no live file may be listed          reasons    patterns for the reasons of some files
//   warning  a pattern for what may be printed on stderr
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { snapshot, writeFiles } from '../support/files.mjs';
import { portableSteps } from '../support/portable-shell.mjs';

const FIRST_COMMIT = 'git init -q && git add -A && git commit -qm first';

const linesOf = ({ setup, build = 'tsc', git, change }, isDirty = true) =>
  [setup, isDirty && build, git && FIRST_COMMIT, change, build].filter(Boolean);

const stepsOf = (layout, line) => portableSteps(line, layout.files['package.json']?.scripts?.build);

/** Whether the layout can be set up with no shell, and Windows allows its file names. */
export const isPortable = (layout) =>
  !Object.keys(layout.files).some((name) => /[<>:"|?*\\\p{Cc}]|[. ](\/|$)(?<!\.\.\/)/u.test(name)) &&
  linesOf(layout).every((line) => stepsOf(layout, line) && !/>\s*package\.json/.test(line));

export const needsGit = (layout) => linesOf(layout).some((line) => /\bgit /.test(line));

/** Runs a line from the start of a step of the disk's clock, so that chance does not decide which lines share a time. */
async function atOwnTime(box, clockMs, run, { isChange }) {
  const before = isChange ? box.list() : [];
  await delay(clockMs - (Date.now() % clockMs) + 20);
  await run();
  // exfat-fuse leaves a folder's time alone on a rename, unlike the disks that it stands in for.
  const remaining = (name) => (box.exists(name) ? name : remaining(path.dirname(name)));
  for (const file of before.filter((each) => !box.exists(each)))
    fs.utimesSync(box.path(remaining(file)), new Date(), new Date());
}

async function buildTree(box, layout, { cwd, isDirty, hasShell, clockMs }) {
  const place = { ts: layout.ts, cwd };
  writeFiles(box.path(cwd), layout.files);
  for (const line of linesOf(layout, isDirty)) {
    const run = async () => {
      if (hasShell) await box.sh(line, place);
      else for (const step of stepsOf(layout, line)) await step(box, place);
    };
    await (clockMs ? atOwnTime(box, clockMs, run, { isChange: line === layout.change }) : run());
  }
  return snapshot(box.path(cwd));
}

/** Cleans the layout's dirty tree, and expects the fresh one. `clockMs` is set for a disk whose times move in steps. */
export async function checkLayout({ box, expect }, layout, { hasShell, hasTrash, clockMs }) {
  const fresh = await buildTree(box, layout, { cwd: '../fresh', isDirty: false, hasShell });
  const dirty = await buildTree(box, layout, { cwd: '.', isDirty: true, hasShell, clockMs });
  expect(Object.keys(dirty).length).toBeGreaterThan(Object.keys(fresh).length);

  const { cwd = '.', args = [], review = '^$' } = layout;
  const result = await box.json([...args, ...(hasTrash ? [] : ['--permanent'])], { cwd });
  expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(layout.warning ?? /^$/) });

  const reviewed = result.unsure.map((file) => path.posix.join(cwd, file)).filter((file) => file.match(review));
  const expected = Object.entries(dirty).filter(([file]) => file in fresh || reviewed.includes(file));
  expect(snapshot(box.cwd), JSON.stringify(result.reasons, null, 2)).toEqual(Object.fromEntries(expected));
  // Within one step of a coarse clock, the order of a change's own steps is lost.
  if (layout.quiet && !clockMs) expect(result.unsure.filter((file) => file in fresh)).toEqual([]);
  for (const [file, reason] of Object.entries(layout.reasons ?? {})) {
    expect(result.reasons[file] ?? (await box.run(['explain', file, ...args], { cwd })).stdout).toMatch(reason);
  }
  expect((await box.json([...args, '--check'], { cwd })).orphans).toEqual([]);
}
