// One working tree, judged with all of its history and then with evidence taken away.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LIMITS } from '../../src/engine/support/limits.ts';
import { plan } from '../../src/index.ts';
import { SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { Sandbox } from '../support/sandbox.mjs';

const seed = Number(process.env.PROPERTY_SEED ?? 20261224);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 20);

const COMMIT = 'git add -A; git commit -qm step --allow-empty';
const BUILDS = {
  tsc: () => 'tsc',
  'tsc and a copy': () => 'tsc && cp src/*.sql dist',
  esbuild: ({ sourceMap }) => `esbuild src/*.ts --outdir=dist --log-level=error ${sourceMap ? '--sourcemap' : ''}`,
};

const step = fc.record({
  kind: fc.constantFrom('add', 'delete', 'delete', 'rename', 'write', 'vendor', 'use', 'edit', 'commit', 'build'),
  name: fc.constantFrom('a', 'b', 'c', 'd'),
});

function commandFor({ kind, name }, build) {
  const handWritten = `printf '"use strict";\\nexports.${name} = 2;\\n' > dist/${name}.js; echo 'export {};' > dist/${name}.d.ts`;
  return {
    add: `echo 'export const ${name} = 1;' > src/${name}.ts; echo 'select "${name}";' > src/${name}.sql`,
    delete: `rm -f src/${name}.*`,
    rename: `[ ! -e src/${name}.ts ] || mv src/${name}.ts src/${name}2.ts`,
    write: `[ -e src/${name}.ts ] || { ${handWritten}; }`,
    vendor: `[ -e src/${name}.ts ] || { ${handWritten}; git add -f dist/${name}.*; }`,
    use: `echo 'require("../../dist/${name}");' > tools/deep/use-${name}.js`,
    edit: `[ ! -e dist/${name}.js ] || sed -i '1a // edited' dist/${name}.js`,
    commit: COMMIT,
    build,
  }[kind];
}

/** Replaces the repository by a lesser clone of itself. The index and the working tree stay as they are. */
const reclone = (flag) =>
  `git clone -q --no-checkout ${flag} "file://$PWD/../whole.git" ../lesser; rm -rf .git; mv ../lesser/.git .git
   rm -rf ../lesser; cp ../whole.git/index .git/index`;

const LOSSES = {
  'git is missing': { env: { PATH: '/nowhere' } },
  'the folder is not trusted': { options: { trusted: false } },
  'the searches stop early': { limits: Object.fromEntries(Object.keys(LIMITS).map((name) => [name, 1])) },
  'a stray file is among the refs': { shell: 'echo junk > .git/refs/heads/desktop.ini' },
  'the clone is shallow': { shell: reclone('--depth=1') },
  'the clone has no blobs': { shell: reclone('--filter=blob:none') },
  'the clone has no trees': { shell: reclone('--filter=tree:0') },
  'the index is lost': { shell: 'rm -rf .git; cp -r ../whole.git .git; rm .git/index' },
};

async function orphansWith({ env = {}, options, limits, shell }, box) {
  const usual = { ...LIMITS };
  if (shell) await box.sh(shell);
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
  Object.assign(LIMITS, limits);
  try {
    return (await plan({ cwd: box.cwd, ...options })).orphans.map((orphan) => path.relative(box.cwd, orphan.path));
  } finally {
    Object.assign(LIMITS, usual);
    vi.unstubAllEnvs();
  }
}

test.runIf(isPosix)(
  'knowing less never removes more',
  async () => {
    const removed = { whole: 0, lesser: 0 };
    const cases = fc.record({
      tool: fc.constantFrom(...Object.keys(BUILDS)),
      options: fc.record({ declaration: fc.boolean(), sourceMap: fc.boolean() }),
      isCommitted: fc.boolean(),
      steps: fc.array(step, { minLength: 5, maxLength: 12 }),
    });
    const property = fc.asyncProperty(cases, async ({ tool, options, isCommitted, steps }) => {
      const box = new Sandbox();
      const build = BUILDS[tool](options);
      try {
        box.write({
          ...Object.fromEntries(
            ['main', 'x', 'y', 'a', 'b'].map((name) => [`src/${name}.ts`, `export const ${name} = 1;`]),
          ),
          'src/main.sql': 'select 1;',
          'src/a.sql': 'select "a";',
          'tools/deep/keep.js': '',
          '.gitignore': isCommitted ? '' : 'dist\n',
          'package.json': { scripts: { build } },
          ...(tool !== 'esbuild' && { 'tsconfig.json': tsconfig({ ...SRC_DIST, ...options }) }),
        });
        const start = `git init -q -b main; git config uploadpack.allowFilter true; ${build}; ${COMMIT}`;
        await box.sh([start, ...steps.map((each) => commandFor(each, build)), build, COMMIT].join('\n'), { ts: 7 });
        fs.cpSync(box.path('.git'), box.path('../whole.git'), { recursive: true });

        const whole = await orphansWith({}, box);
        removed.whole += whole.length;
        for (const [name, loss] of Object.entries(LOSSES)) {
          const lesser = await orphansWith(loss, box);
          removed.lesser += lesser.length;
          expect(whole, name).toEqual(expect.arrayContaining(lesser));
        }
      } finally {
        await box.dispose();
      }
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    expect(Math.min(removed.whole, removed.lesser)).toBeGreaterThan(numRuns / 4);
  },
  1_800_000,
);
