// Runs the recipes of docs/recipes.md as they are written, with the real npm, git and tsc.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect } from 'vitest';
import { parse } from 'yaml';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { hasScratchTrash } from '../support/platform.mjs';
import { CLI, ROOT, test } from '../support/sandbox.mjs';

const PAGE = fs.readFileSync(path.join(ROOT, 'docs/recipes.md'), 'utf8');
const blockUnder = (title) => /^```\w+\n([^]*?)^```/m.exec(PAGE.slice(PAGE.indexOf(`## ${title}`)))[1];
const scriptsUnder = (title) => JSON.parse(blockUnder(title)).scripts;

const COMMIT = 'git add -A; git commit -qm change';

function install(box, folder = '.') {
  box.write({ [`${folder}/node_modules/.bin/.keep`]: '' });
  fs.symlinkSync(CLI, box.path(`${folder}/node_modules/.bin/clean-dest`));
}

async function buildProject(box, scripts) {
  box.write({
    '.gitignore': 'dist\nnode_modules\n*.tsbuildinfo\n',
    'package.json': { name: 'shop', version: '1.0.0', main: 'dist/index.js', files: ['dist'], scripts },
    'tsconfig.json': tsconfig({ ...SRC_DIST, incremental: true, sourceMap: true }),
    ...modules('src/index.ts', 'src/old.ts', 'src/a.test.ts'),
  });
  install(box);
  await box.sh(`git init -q -b main; ${COMMIT}; tsc -b`, { ts: 7 });
}

const withMaps = (...stems) => stems.flatMap((stem) => [`${stem}.js`, `${stem}.js.map`]);

describe.runIf(hasScratchTrash)('the recipe', () => {
  test('before each build', async ({ box }) => {
    await buildProject(box, scriptsUnder('Before each build'));
    await box.sh('git mv src/old.ts src/new.ts; rm dist/index.js; npm run build', { ts: 7 });
    expect(box.list('dist')).toEqual(withMaps('a.test', 'index', 'new'));
  });

  test('before packing', async ({ box }) => {
    await buildProject(box, scriptsUnder('Before packing'));
    const [{ files }] = JSON.parse(await box.sh('git mv src/old.ts src/new.ts; npm pack --json --dry-run', { ts: 7 }));
    const packed = files.map((file) => file.path).filter((name) => name.startsWith('dist/'));
    expect(packed).toEqual(withMaps('dist/a.test', 'dist/index', 'dist/new'));
    const packing = box.sh('git mv src/index.ts src/main.ts; npm pack --dry-run', { ts: 7 });
    await expect(packing).rejects.toThrow('Change it to dist/main.js');
  });

  test('for GitHub Actions, in a clone of depth 1', async ({ box }) => {
    await buildProject(box, scriptsUnder('Before each build'));
    const steps = parse(blockUnder('GitHub Actions'));
    const cached = steps.find((step) => step.with?.path).with.path.replaceAll('\n', ' ');
    await box.sh(`tar cf ../cache.tar --format=posix ${cached}; git mv src/old.ts src/new.ts`);
    const config = tsconfig({ ...SRC_DIST, incremental: true }, { include: ['src'], exclude: ['**/*.test.ts'] });
    box.write({ 'tsconfig.json': config });
    await box.sh(`${COMMIT}; git clone -q --depth 1 "file://$PWD" ../ci; tar xf ../cache.tar -C ../ci`);
    install(box, '../ci');
    // What `npm ci` would install is in place already.
    const lines = steps.flatMap(({ run = 'npm ci' }) => (run === 'npm ci' ? [] : run));
    await box.sh(`export npm_config_offline=true\n${lines.join('\n')}`, { ts: 7, cwd: '../ci' });
    expect(box.list('../ci/dist')).toEqual(['index.js', 'new.js']);
  });

  test('after a checkout or a merge', async ({ box }) => {
    await buildProject(box);
    await box.sh(`git checkout -qb renamed; git mv src/old.ts src/new.ts; ${COMMIT}`);
    await box.sh(`git checkout -qb docs; git rm -qr src package.json tsconfig.json; ${COMMIT}; git checkout -q main`);
    for (const hook of ['post-checkout', 'post-merge'])
      fs.writeFileSync(box.path(`.git/hooks/${hook}`), blockUnder('After a checkout'), { mode: 0o755 });

    expect(await box.sh('exec 2>&1; git checkout -q docs; git checkout -q main; git checkout -q renamed')).toBe('');
    expect(box.list('dist')).toEqual(withMaps('a.test', 'index'));
    await box.sh('git checkout -q main; tsc -b', { ts: 7 });
    expect(box.list('dist')).toEqual(withMaps('a.test', 'index', 'old'));
    await box.sh('git merge -q renamed');
    expect(box.list('dist')).toEqual(withMaps('a.test', 'index'));
  });
});
