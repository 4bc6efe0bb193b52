import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { apply, plan } from '../../src/index.ts';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { Sandbox } from '../support/sandbox.mjs';

const seed = Number(process.env.PROPERTY_SEED ?? 20261223);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 15);

// Few names, so that sources, generated files and hand-written ones often take each other's over.
const name = fc.constantFrom('a', 'b', 'c d', 'util/a', 'util/é');
const kind = fc.constantFrom(
  'add',
  'add',
  'copy',
  'rename',
  'delete',
  'delete',
  'commit',
  'commit',
  'branch',
  'stash',
  'generate',
  'write',
  'build',
);
const step = fc.record({ kind, name, to: name });

const COMMIT = 'git add -A; git commit -qm step --allow-empty';
const GENERATE = `while read -r name; do [ -e "src/$name.ts" ] || echo "exports.made = 1;" > "dist/$name.js"; done < generated.txt`;
const BUILD = `tsc; mkdir -p dist/util; (cd src; find . -name '*.sql' -exec cp {} ../dist/{} ';'); ${GENERATE}`;

function commandFor({ kind: chosen, name: from, to }) {
  const ifFree = (stem) =>
    `[ -e "src/${stem}.ts" ] || git ls-files --error-unmatch "dist/${stem}.js" > /dev/null 2>&1 ||`;
  return {
    add: `${ifFree(from)} echo 'export const value = "${from}";' > "src/${from}.ts"`,
    copy: `echo 'select "${from}";' > "src/${from}.sql"`,
    rename: `[ ! -e "src/${from}.ts" ] || ${ifFree(to)} mv "src/${from}.ts" "src/${to}.ts"`,
    delete: `rm -f "src/${from}".*`,
    commit: COMMIT,
    branch: `${COMMIT}; git checkout -qf "${to.length}" 2> /dev/null || git checkout -qb "${to.length}" start`,
    stash: 'git stash -qu',
    generate: `echo "${from}" >> generated.txt`,
    write: `[ -e "src/${from}.ts" ] || { echo "exports.mine = 1;" > "dist/${from}.js"; git add -f "dist/${from}.js"; }`,
    build: BUILD,
  }[chosen];
}

test.runIf(isPosix)(
  'whatever the history, a clean removes no live file',
  async () => {
    let removed = 0;
    const cases = fc.record({
      options: fc.record({ declaration: fc.boolean(), sourceMap: fc.boolean() }),
      steps: fc.array(step, { minLength: 8, maxLength: 20 }),
    });
    const property = fc.asyncProperty(cases, async ({ options, steps }) => {
      const box = new Sandbox();
      try {
        box.write({
          ...modules('src/main.ts', 'src/a.ts', 'src/b.ts', 'src/util/a.ts'),
          '.gitignore': 'dist\n',
          'package.json': { scripts: { build: 'sh build.sh' } },
          'build.sh': BUILD,
          'generated.txt': '',
          'tsconfig.json': tsconfig({ ...SRC_DIST, ...options }),
        });
        const start = `git init -q -b main; ${COMMIT}; git tag start; ${BUILD}`;
        const commands = steps.map((each) => `mkdir -p src/util dist/util; ${commandFor(each)}`);
        await box.sh([start, ...commands, BUILD].join('\n'), { ts: 7 });
        // A fresh build starts from the sources and from what git tracks in the destination.
        fs.cpSync(box.cwd, box.path('../fresh'), { recursive: true });
        await box.sh(`git clean -qfdX; ${BUILD}`, { ts: 7, cwd: '../fresh' });

        const outcome = await apply(await plan({ cwd: box.cwd, permanent: true }));
        removed += outcome.removed.length;
        expect(outcome.errors).toEqual([]);
        expect(box.list('dist')).toEqual(expect.arrayContaining(box.list('../fresh/dist')));
      } finally {
        await box.dispose();
      }
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(removed).toBeGreaterThan(numRuns / 2);
  },
  1_800_000,
);
