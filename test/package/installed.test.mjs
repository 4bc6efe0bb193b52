// The package as users get it, installed outside the checkout.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect } from 'vitest';
import { hasScratchTrash, isPosix } from '../support/platform.mjs';
import { ONE_ORPHAN } from '../support/projects.mjs';
import { ROOT, test } from '../support/sandbox.mjs';

/** npm needs the user's registry settings and cache, so it alone runs with the real home. */
function npm(box, args, cwd = '.') {
  const env = { ...process.env, HOME: process.env.TEST_REAL_HOME };
  return box.start('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env }).ended;
}

/** A repository of the working tree as it is now. Packing runs the build, which must not touch the checkout's. */
async function copyOfCheckout(box) {
  const isWanted = (file) => !/^(\.git|dist|node_modules|test|.*\.(vsix|tgz))$/.test(path.relative(ROOT, file));
  fs.cpSync(ROOT, box.path('../repo'), { recursive: true, filter: isWanted });
  await box.sh('git init -q && git add -A && git commit -qm copy', { cwd: '../repo' });
  return box.path('../repo');
}

async function install(box, source) {
  box.write({ ...ONE_ORPHAN, 'package.json': { private: true } });
  expect(await npm(box, ['install', '--save-dev', source])).toMatchObject({ code: 0 });
  const mode = hasScratchTrash ? '' : '--permanent';
  expect(await box.sh(`npx --no-install clean-dest ${mode}`)).toContain('no source found (looked for src/old.ts)');
  expect([box.list('dist'), box.trashed()]).toEqual([['index.js'], hasScratchTrash ? ['dist/old.js'] : []]);

  const names = 'CleanDestError,CleanDestination,SeenSources,apply,explain,listRuns,parseFileMapString,plan,undo\n';
  expect(await box.sh(`node -p "Object.keys(require('clean-dest')).sort().join()"`)).toBe(names);
  expect(
    await box.sh(`node -e "import('clean-dest').then((api) => console.log(Object.keys(api).sort().join()))"`),
  ).toBe(names);
}

describe.runIf(isPosix)('installed', { timeout: 900_000 }, () => {
  test('from a tarball, which holds only what it needs', async ({ box }) => {
    const repo = await copyOfCheckout(box);
    fs.symlinkSync(path.join(ROOT, 'node_modules'), path.join(repo, 'node_modules'));
    await npm(box, ['pack', '--pack-destination', box.base], repo);
    await install(
      box,
      path.join(
        box.base,
        fs.readdirSync(box.base).find((name) => name.endsWith('.tgz')),
      ),
    );

    const files = box
      .list('node_modules/clean-dest')
      .filter((file) => !/^dist\/(types\/.*\.d\.m?ts|(cli|vendor)\/.*\.js)$/.test(file));
    expect(files).toEqual([
      'LICENSE',
      'README.md',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/cli.js',
      'dist/index.js',
      'dist/index.mjs',
      'dist/main.js',
      'dist/vendor/macos-trash',
      'dist/vendor/windows-trash.exe',
      'media/clean-dest.schema.json',
      'package.json',
    ]);
    expect(fs.statSync(box.path('node_modules/clean-dest/dist/vendor/macos-trash')).mode & 0o111).toBe(0o111);
    expect(box.read('node_modules/clean-dest/dist/THIRD-PARTY-NOTICES.txt')).toMatch(
      /^del [^]*^fast-glob [^]*^trash /m,
    );

    const usage = `import { apply, plan } from 'clean-dest';\nexport const count: Promise<number> = plan().then(apply).then((outcome) => outcome.removed.length);\n`;
    const compilerOptions = { module: 'nodenext', strict: true, noEmit: true, types: [] };
    box.write({ 'use/a.cts': usage, 'use/b.mts': usage, 'use/tsconfig.json': { compilerOptions } });
    expect(await box.tsc(['-p', 'use'])).toBe('');
  });

  test('from a git URL', async ({ box }) => {
    await install(box, `git+file://${await copyOfCheckout(box)}`);
  });
});

test.runIf(hasScratchTrash)('the demo finds and removes the leftovers', () => {
  const output = execFileSync(process.execPath, [path.join(ROOT, 'scripts/demo.mjs')], { encoding: 'utf8' });
  expect(output).toMatch(
    /\$ clean-dest\nsrc\/helpers\.ts was renamed to src\/math\.ts in [\da-f]{7}[^]*Moved 3 files[^]*ls dist\n(?!.*helpers)/,
  );
});
