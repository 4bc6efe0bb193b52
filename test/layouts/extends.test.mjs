// Each base sets the output folder, and the real tsc says which base an `extends` entry means.
import path from 'node:path';
import { describe } from 'vitest';
import { plan } from '../../src/index.ts';
import { modules, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { CLI, test } from '../support/sandbox.mjs';

const base = (outDir) => tsconfig({ outDir: `\${configDir}/${outDir}` }, {});
const [RIGHT, WRONG] = [base('right'), base('wrong')];
const extending = (name) => ({ extends: name, compilerOptions: { rootDir: 'src' }, include: ['src'] });
const inPackage = (manifest, files) =>
  Object.fromEntries(
    Object.entries({ 'package.json': { name: 'shared', ...manifest }, ...files }).map(([name, content]) => [
      `node_modules/shared/${name}`,
      content,
    ]),
  );

const cases = [
  ['an import', '#base', { 'package.json': { imports: { '#base': './cfg/a.json' } }, 'cfg/a.json': RIGHT }],
  [
    'an import of a package, by a pattern',
    '#cfg/a',
    { 'package.json': { imports: { '#cfg/*': 'shared/*.json' } }, ...inPackage({}, { 'a.json': RIGHT }) },
  ],
  [
    "the package's own name",
    'shared/a',
    {
      'package.json': { name: 'shared', exports: { './a': './cfg/a.json' } },
      'cfg/a.json': RIGHT,
      ...inPackage({}, { 'a.json': WRONG }),
    },
  ],
  [
    'its own name with no exports',
    'shared/a',
    { 'package.json': { name: 'shared' }, 'a.json': WRONG, ...inPackage({}, { 'a.json': RIGHT }) },
  ],
  [
    'a tsconfig field that names a folder',
    'shared',
    inPackage({ tsconfig: 'cfg' }, { 'cfg/tsconfig.json': RIGHT, 'tsconfig.json': WRONG }),
  ],
  [
    'a tsconfig field in a subfolder',
    'shared/sub',
    inPackage({}, { 'sub/package.json': { tsconfig: 'a.json' }, 'sub/a.json': RIGHT, 'sub/tsconfig.json': WRONG }),
  ],
  [
    'the first condition that leads to a config',
    'shared',
    inPackage(
      { exports: { import: './b.json', types: './index.d.ts', default: './a.json' } },
      { 'a.json': RIGHT, 'b.json': WRONG, 'index.d.ts': '' },
    ),
  ],
  [
    'the most exact pattern',
    'shared/x/a.json',
    inPackage({ exports: { './*': './b.json', './x/*.json': './*.json' } }, { 'a.json': RIGHT, 'b.json': WRONG }),
  ],
  ['an exported folder', 'shared/x/a.json', inPackage({ exports: { './x/': './cfg/' } }, { 'cfg/a.json': RIGHT })],
];

describe.each([5, 7])('extends under TypeScript %i', (ts) => {
  for (const [name, entry, files] of cases) {
    test.concurrent(name, async ({ box, expect }) => {
      box.write({ ...files, 'tsconfig.json': extending(entry), ...modules('src/a.ts', 'src/old.ts') });
      await box.tsc([], { ts });
      box.remove('src/old.ts');
      expect(await box.json(['-n'])).toMatchObject({ orphans: ['right/old.js'], stderr: '' });
    });
  }
});

describe('extends names a package of the workspace that is not linked yet', () => {
  const workspaces = {
    'pnpm, saved as UTF-16 with CR': {
      'pnpm-workspace.yaml': Buffer.from('\uFEFFpackages:\r- packages/*\r', 'utf16le'),
    },
    npm: { 'package.json': { workspaces: ['packages/*'] } },
    pnpm: { 'pnpm-workspace.yaml': '# members\n"packages": ["packages/{app,cfg}", \'!packages/x\'] # all\n' },
  };
  for (const [name, files] of Object.entries(workspaces)) {
    test.concurrent(name, async ({ box, expect }) => {
      box.write({
        ...files,
        'packages/cfg/package.json': { name: '@team/cfg', exports: { './lib': './a.json' } },
        'packages/cfg/a.json': RIGHT,
        'packages/app/tsconfig.json': extending('@team/cfg/lib'),
        ...modules('packages/app/src/a.ts', 'packages/app/right/a.js', 'packages/app/right/old.js'),
      });
      const cwd = 'packages/app';
      expect(await box.json(['-n'], { cwd })).toMatchObject({ orphans: ['right/old.js'], stderr: '' });
      // An installed package of that name is the one that tsc would read.
      box.write({ 'node_modules/@team/cfg/package.json': { name: '@team/cfg' } });
      expect((await box.run(['-n'], { cwd })).stderr).toContain('does not provide');
    });
  }
});

test('references are not inherited, as in tsc', async ({ box, expect }) => {
  box.write({
    'tsconfig.base.json': { ...RIGHT, references: [{ path: '../other' }, { path: '../nowhere' }] },
    'tsconfig.json': extending('./tsconfig.base.json'),
    '../other/tsconfig.json': tsconfig({ composite: true, outDir: 'out' }),
    ...modules('src/a.ts', '../other/src/a.ts'),
  });
  await box.tsc(['-b']);
  expect([box.exists('right/a.js'), box.exists('../other/out')]).toEqual([true, false]);
  const builtBy = async (options) => {
    const { mappings, warnings } = await plan({ cwd: box.cwd, ...options });
    return { folders: mappings.map(({ destRoot }) => path.basename(destRoot)), warnings };
  };
  expect(await builtBy()).toMatchObject({ folders: expect.not.arrayContaining(['out']), warnings: [] });
  box.write({ 'package.json': { scripts: { build: 'tsc -b tsconfig.base.json' } } });
  expect((await builtBy()).folders).toContain('out');
});

describe.runIf(isPosix)("extends under Yarn Plug'n'Play", () => {
  const settings = { inlined: '', 'with its data apart': 'pnpEnableInlining: false\nenableGlobalCache: false' };
  for (const [name, setting] of Object.entries(settings)) {
    test.concurrent(name, async ({ box, expect }) => {
      box.write({
        // A workspace extends an archive with a peer, which extends another archive.
        '../outer/package.json': {
          name: '@team/outer',
          dependencies: { inner: `file:${path.join(box.base, 'inner')}` },
          peerDependencies: { rig: '*' },
        },
        '../outer/tsconfig.json': { extends: 'inner/strict' },
        '../inner/package.json': { name: 'inner', exports: { './strict': './cfg/strict.json' } },
        '../inner/cfg/strict.json': { extends: './base' },
        '../inner/cfg/base.json': RIGHT,
        'package.json': { workspaces: ['rig'], dependencies: { rig: 'workspace:*' } },
        'rig/package.json': { name: 'rig', dependencies: { '@team/outer': 'file:../../outer' } },
        'rig/lib.json': { extends: '@team/outer' },
        '.yarnrc.yml': `enableNetwork: false\nenableTelemetry: false\n${setting}\n`,
        'tsconfig.json': extending('rig/lib.json'),
        ...modules('src/a.ts', 'right/a.js', 'right/old.js'),
      });
      await box.sh('yarn install');
      expect(await box.json(['-n'])).toMatchObject({ orphans: ['right/old.js'], stderr: '' });
      expect(await box.sh(`yarn node '${CLI}' -n`)).toContain('right/old.js');
    });
  }
});
