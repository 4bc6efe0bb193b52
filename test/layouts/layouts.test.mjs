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
import path from 'node:path';
import { describe } from 'vitest';
import { snapshot, writeFiles } from '../support/files.mjs';
import { hasScratchTrash, isCaseSensitive, isPosix } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';
import declared from './declared.mjs';
import falseDoubts from './false-doubts.mjs';
import doubts from './doubts.mjs';
import foreignFiles from './foreign-files.mjs';
import handWritten from './hand-written.mjs';
import hiddenWriters from './hidden-writers.mjs';
import learned from './learned.mjs';
import outdated from './outdated.mjs';
import projects from './projects.mjs';
import proofs from './proofs.mjs';
import scripts from './scripts.mjs';
import tsconfig from './tsconfig.mjs';

async function buildTree(box, { files, setup, build = 'tsc', ts, git, change }, { cwd, isDirty }) {
  writeFiles(box.path(cwd), files);
  const steps = [setup, isDirty && build, git && 'git init -q && git add -A && git commit -qm first', change, build];
  for (const step of steps.filter(Boolean)) await box.sh(step, { ts, cwd });
  return snapshot(box.path(cwd));
}

describe.runIf(isPosix).each(
  Object.entries({
    tsconfig,
    projects,
    scripts,
    foreignFiles,
    handWritten,
    hiddenWriters,
    falseDoubts,
    declared,
    proofs,
    doubts,
    learned,
    outdated,
  }),
)('%s', (_, layouts) => {
  for (const layout of layouts) {
    test.skipIf(layout.needsCase && !isCaseSensitive).concurrent(layout.name, async ({ box, expect }) => {
      const fresh = await buildTree(box, layout, { cwd: '../fresh', isDirty: false });
      const dirty = await buildTree(box, layout, { cwd: '.', isDirty: true });
      expect(Object.keys(dirty).length).toBeGreaterThan(Object.keys(fresh).length);

      const { cwd = '.', args = [], review = '^$' } = layout;
      const result = await box.json([...args, ...(hasScratchTrash ? [] : ['--permanent'])], { cwd });
      expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(layout.warning ?? /^$/) });

      const reviewed = result.unsure.map((file) => path.posix.join(cwd, file)).filter((file) => file.match(review));
      const expected = Object.entries(dirty).filter(([file]) => file in fresh || reviewed.includes(file));
      expect(snapshot(box.cwd), JSON.stringify(result.reasons, null, 2)).toEqual(Object.fromEntries(expected));
      if (layout.quiet) expect(result.unsure.filter((file) => file in fresh)).toEqual([]);
      for (const [file, reason] of Object.entries(layout.reasons ?? {})) {
        expect(result.reasons[file] ?? (await box.run(['explain', file, ...args], { cwd })).stdout).toMatch(reason);
      }
      expect((await box.json([...args, '--check'], { cwd })).orphans).toEqual([]);
    });
  }
});
