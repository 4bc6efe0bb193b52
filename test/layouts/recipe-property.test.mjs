// The recipe of docs/recipes.md, on a real monorepo, against a fresh build.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { snapshot, SRC_DIST, tsconfig } from '../support/files.mjs';
import { isPosix } from '../support/platform.mjs';
import { CLI, ROOT, Sandbox } from '../support/sandbox.mjs';

const seed = Number(process.env.PROPERTY_SEED ?? 20261224);
const runs = process.env.PROPERTY_RUNS;

const RECIPE = /"build": "(.*)"/.exec(fs.readFileSync(path.join(ROOT, 'docs/recipes.md'), 'utf8'))[1];

/** Each package imports from the one before it. */
const PACKAGES = ['core', 'lib', 'app'];
const NAMES = ['a', 'b', 'a.test', 'deep/c', 'deep/er/d', 'B', 'money'];

const change = fc.record({
  kind: fc.constantFrom(
    ...['rename', 'rename', 'delete', 'add', 'import', 'move to package', 'option', 'option'],
    ...['lose output', 'lose folder', 'commit', 'switch branch', 'switch branch'],
  ),
  at: fc.constantFrom(...PACKAGES),
  other: fc.constantFrom(...PACKAGES),
  which: fc.nat(20),
  name: fc.constantFrom(...NAMES),
  fixesImports: fc.boolean(),
  option: fc.constantFrom('sourceMap', 'declarationMap', 'emitDeclarationOnly', 'exclude', 'outDir'),
});

const exportsOf = (name, outDir) => ({ name, exports: { './*': `./${outDir}/*.js` } });

function writeMonorepo(box) {
  box.write({
    '.gitignore': 'dist\nout\nnode_modules\n*.tsbuildinfo\n',
    'package.json': { workspaces: PACKAGES, scripts: { build: RECIPE } },
    'tsconfig.json': { files: [], references: PACKAGES.map((name) => ({ path: name })) },
  });
  PACKAGES.forEach((name, index) => {
    const before = PACKAGES[index - 1];
    const options = { ...SRC_DIST, module: 'nodenext', composite: true, sourceMap: true };
    box.write({
      [`${name}/package.json`]: exportsOf(name, 'dist'),
      [`${name}/tsconfig.json`]: tsconfig(options, {
        include: ['src'],
        references: before && [{ path: `../${before}` }],
      }),
      [`${name}/src/index.ts`]: before ? `export * as money from "${before}/money";\n` : 'export {};\n',
    });
    for (const file of ['money', 'a.test', 'deep/c'])
      box.write({ [`${name}/src/${file}.ts`]: `export const id = "${name}/${file}";\n` });
  });
}

function linkPackages(folder) {
  fs.mkdirSync(path.join(folder, 'node_modules'));
  for (const name of PACKAGES) fs.symlinkSync(`../${name}`, path.join(folder, 'node_modules', name));
}

function changeOption(box, { at, option }) {
  const config = JSON.parse(box.read(`${at}/tsconfig.json`));
  const options = config.compilerOptions;
  if (option === 'exclude') config.exclude = config.exclude ? undefined : ['**/*.test.ts', 'src/deep'];
  else if (option === 'outDir') options.outDir = options.outDir === 'dist' ? 'out' : 'dist';
  else options[option] = !options[option];
  box.write({ [`${at}/tsconfig.json`]: config });
  if (option === 'outDir') box.write({ [`${at}/package.json`]: exportsOf(at, options.outDir) });
}

const COMMIT = 'git add -A; git commit -qm change --allow-empty';

async function applyChange(box, step) {
  const { kind, at, other, which, name, fixesImports } = step;
  const pick = (files) => files[which % files.length];
  const source = pick(box.list(`${at}/src`).filter((file) => file !== 'index.ts'))?.slice(0, -'.ts'.length);
  const importer = `${PACKAGES[PACKAGES.indexOf(at) + 1]}/src/index.ts`;
  const target = `${kind === 'move to package' ? other : at}/src/${name}.ts`;
  const isFree = !box
    .list()
    .some((file) => file.toLowerCase() === target.toLowerCase() && file !== `${at}/src/${source}.ts`);
  const outDir = `${at}/${JSON.parse(box.read(`${at}/tsconfig.json`)).compilerOptions.outDir}`;
  const rewriteImport = (to) =>
    box.exists(importer) && box.write({ [importer]: box.read(importer).replace(`"${at}/${source}"`, `"${at}/${to}"`) });

  if (kind === 'option') changeOption(box, step);
  else if (kind === 'commit') await box.sh(COMMIT);
  else if (kind === 'switch branch') await box.sh(`${COMMIT}; git checkout -q -`);
  else if (kind === 'lose folder') fs.rmSync(box.path(outDir), { recursive: true, force: true });
  else if (kind === 'lose output' && box.list(outDir).length > 0) box.remove(`${outDir}/${pick(box.list(outDir))}`);
  else if (kind === 'add' && isFree) box.write({ [target]: `export const id = "new ${target}";\n` });
  else if (source === undefined) return;
  else if (kind === 'import' && box.exists(importer))
    box.write({ [importer]: `export * as x from "${at}/${source}";\n` });
  else if (kind === 'delete' || ((kind === 'rename' || kind === 'move to package') && isFree)) {
    fs.mkdirSync(path.dirname(box.path(target)), { recursive: true });
    if (kind === 'delete') box.remove(`${at}/src/${source}.ts`);
    else fs.renameSync(box.path(`${at}/src/${source}.ts`), box.path(target));
    if (fixesImports) rewriteImport(kind === 'rename' ? name : 'index');
  }
}

const passes = (running) =>
  running.then(
    () => true,
    (error) => {
      if (!/error TS/.test(error.message)) throw error;
      return false;
    },
  );

async function freshBuild(box, ts) {
  const fresh = box.path('../fresh');
  fs.rmSync(fresh, { recursive: true, force: true });
  const filter = (file) => !/^(dist|out|node_modules|\.git|.*\.tsbuildinfo)$/.test(path.basename(file));
  fs.cpSync(box.cwd, fresh, { recursive: true, filter });
  linkPackages(fresh);
  return { passes: await passes(box.tsc(['-b'], { ts, cwd: fresh })), tree: snapshot(fresh) };
}

describe.runIf(isPosix)("after any changes and the recipe, the tree and the exit code are a fresh build's", () => {
  test.for([
    [5, 2],
    [6, 2],
    [7, 15],
  ])('TypeScript %i', { timeout: 3_600_000 }, async ([ts, usualRuns]) => {
    const rounds = fc.array(fc.array(change, { minLength: 1, maxLength: 4 }), { minLength: 3, maxLength: 4 });
    const property = fc.asyncProperty(rounds, async (allChanges) => {
      const box = new Sandbox();
      const recipe = `clean-dest() { node '${CLI}' --permanent "$@"; }; ${RECIPE}`;
      try {
        writeMonorepo(box);
        linkPackages(box.cwd);
        await box.sh(`git init -q; ${COMMIT}; git checkout -qb other; ${recipe}`, { ts });
        for (const changes of allChanges) {
          for (const step of changes) await applyChange(box, step);
          const fresh = await freshBuild(box, ts);
          expect({ passes: await passes(box.sh(recipe, { ts })), tree: snapshot(box.cwd) }).toEqual(fresh);
          if (fresh.passes) expect(await box.run(['--check', '--strict'])).toEqual({ code: 0, stdout: '', stderr: '' });
        }
      } finally {
        await box.dispose();
      }
    });
    await fc.assert(property, { seed: seed + ts, numRuns: Number(runs ?? usualRuns), endOnFailure: true });
  });
});
