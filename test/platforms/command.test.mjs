import fs from 'node:fs';
import { describe, expect } from 'vitest';
import { modules, snapshot, SRC_DIST, tsconfig } from '../support/files.mjs';
import { inFolder, ONE_ORPHAN } from '../support/projects.mjs';
import { until } from '../support/sandbox.mjs';
import { PLATFORMS } from './boxes.mjs';

const HOLD = ['--move-to', '../held files'];
const WITH_KEPT = { ...ONE_ORPHAN, ...modules('dist/kept.js') };
const lowerDrive = (file) => file.replace(/^[A-Z]:/, (drive) => drive.toLowerCase());

async function orphansOf(box, args = [], options) {
  const result = await box.json(['-n', ...args], options);
  expect(result).toMatchObject({ code: 0, stderr: '', unsure: [] });
  return result.orphans;
}

const explained = async (box, file, options) =>
  JSON.parse((await box.run(['explain', file, '--json'], options)).stdout);

for (const { name, test, isSkipped, isWindows, isWine, hasGit } of PLATFORMS) {
  describe.skipIf(isSkipped)(name, () => {
    describe('discovery', () => {
      test('a workspace with backslashes and spaces in its configs', async ({ box }) => {
        box.write({
          'package.json': { workspaces: ['my packages\\*'] },
          'base.json': tsconfig({}, {}),
          ...inFolder('my packages/a', {
            'package.json': { scripts: { build: 'tsc -p .\\tsconfig.json --outDir "out dir\\cjs"' } },
            'tsconfig.json': { extends: '..\\..\\base.json', compilerOptions: { rootDir: '.\\src', outDir: 'esm' } },
            ...modules('src/a b.ts', 'out dir/cjs/a b.js', 'out dir/cjs/old.js'),
          }),
        });
        expect(await orphansOf(box)).toEqual(['my packages/a/out dir/cjs/old.js']);
      });

      test('from a subfolder, and from a folder spelt in another case', async ({ box }) => {
        box.write(ONE_ORPHAN);
        expect(await orphansOf(box, [], { cwd: 'src' })).toEqual(['../dist/old.js']);
        expect(await orphansOf(box, [], { cwd: lowerDrive(box.spell('../PROJECT')) })).toEqual(['dist/old.js']);
      });

      test('a tsconfig that spells its folders in another case', async ({ box }) => {
        box.write({
          ...ONE_ORPHAN,
          'tsconfig.json': tsconfig({ rootDir: 'Src', outDir: 'Dist' }, { include: ['Src'] }),
        });
        expect((await orphansOf(box)).map((file) => file.toLowerCase())).toEqual(['dist/old.js']);
      });

      test('the output of a source that was renamed in case alone stays', async ({ box }) => {
        box.write({ ...ONE_ORPHAN, ...modules('src/Util/Cart.ts', 'dist/util/cart.js') });
        for (const args of [[], ['-s', 'src', '-d', 'dist']]) {
          expect((await box.json(['-n', ...args])).orphans).toEqual(['dist/old.js']);
        }
      });

      test.for([
        ['src/Util/Cart.ts', 'Util/Cart.js'],
        ['src/Util/cart.ts', 'Util/cart.js'],
      ])('and is renamed to match %s, until undo', async ([source, output], { box }) => {
        const others = modules('src/index.ts', 'dist/index.js', 'src/Util/b.ts', 'dist/util/b.js');
        box.write({ 'tsconfig.json': ONE_ORPHAN['tsconfig.json'], ...others, ...modules(source, 'dist/util/cart.js') });
        expect(await box.json()).toMatchObject({ code: 0, removed: [], errors: [] });
        expect(box.list('dist')).toEqual([output, 'Util/b.js', 'index.js'].sort());
        expect(await box.run(['undo'])).toMatchObject({ code: 0, stdout: expect.stringContaining('Restored 2 files') });
        expect(box.list('dist')).toEqual(['index.js', 'util/b.js', 'util/cart.js']);
      });

      test('two builds that spell one folder differently explain each other', async ({ box }) => {
        box.write({
          ...ONE_ORPHAN,
          'tsconfig.tools.json': tsconfig({ rootDir: 'tools', outDir: 'Dist' }, { include: ['tools'] }),
          ...modules('tools/tool.ts', 'dist/tool.js'),
        });
        expect((await orphansOf(box)).map((file) => file.toLowerCase())).toEqual(['dist/old.js']);
      });

      test('an output folder that is the source folder in another case holds hand-written files', async ({ box }) => {
        box.write({
          'tsconfig.json': tsconfig({ ...SRC_DIST, outDir: 'SRC' }),
          ...modules('src/a.ts', 'src/a.js', 'src/own.js'),
        });
        expect((await box.json(['-n'])).orphans).toEqual([]);
        box.write(modules('src/b.ts', 'src/b.js'));
        await box.run(['-s', 'src', '-d', 'SRC', '--file-map', '.ts:.js', '--permanent']);
        expect(box.list('src')).toEqual(['a.js', 'a.ts', 'b.js', 'b.ts', 'own.js']);
      });
    });

    describe('declared mappings', () => {
      test('relative, absolute and with a glob', async ({ box }) => {
        box.write(ONE_ORPHAN);
        for (const [source, destination] of [
          ['.\\src\\', '.\\dist'],
          ['src\\**\\*.ts', 'dist'],
          [box.spell('src'), lowerDrive(box.spell('dist'))],
          [`${lowerDrive(box.spell('src'))}/**/*.ts`, box.spell('dist')],
        ]) {
          expect(await orphansOf(box, ['-s', source, '-d', destination])).toEqual(['dist/old.js']);
        }
      });

      test.for(['map.cjs', 'map.mjs'])('with the file map module %s', async (file, { box }) => {
        const exported = file.endsWith('.mjs') ? 'await 0; export default' : 'module.exports =';
        box.write({ ...ONE_ORPHAN, [`my maps/${file}`]: `${exported} (file) => file.replace(/\\.ts$/, '.js');` });
        const args = ['-s', 'src', '-d', 'dist', '--file-map', box.spell(`my maps/${file}`)];
        expect(await orphansOf(box, args)).toEqual(['dist/old.js']);
      });

      test('the project itself is refused as a destination, in any case', async ({ box }) => {
        box.write(ONE_ORPHAN);
        expect((await box.run(['-n', '-s', 'src', '-d', box.spell('../PROJECT')])).code).toBe(2);
      });
    });

    describe('ignores', () => {
      test.for(['dist\\kept.js', 'DIST/Kept.JS', 'Dist\\KEPT.*', '**/KEPT.js'])('%s', async (ignore, { box }) => {
        box.write({ ...WITH_KEPT, 'clean-dest.json': { ignore } });
        expect(await orphansOf(box)).toEqual(['dist/old.js']);
      });

      test('an absolute one', async ({ box }) => {
        box.write(WITH_KEPT);
        expect(await orphansOf(box, ['-i', lowerDrive(box.spell('dist/kept.*'))])).toEqual(['dist/old.js']);
      });

      test('dist/kept.* with outDir "Dist"', async ({ box }) => {
        box.write({ ...WITH_KEPT, 'tsconfig.json': tsconfig({ ...SRC_DIST, outDir: 'Dist' }) });
        await box.run(['-i', 'dist/kept.*', '--permanent']);
        expect(box.list('dist')).toEqual(['index.js', 'kept.js']);
      });

      test("a package's own, in a run that spells its folder in another case", async ({ box }) => {
        box.write(inFolder('app', { ...WITH_KEPT, 'clean-dest.json': { ignore: 'dist/kept.js' } }));
        await box.run(['-s', 'app/src', '-d', box.spell('../PROJECT/APP/dist'), '--permanent']);
        expect(box.list('app/dist')).toEqual(['index.js', 'kept.js']);
      });
    });

    describe('removal and undo', () => {
      test('--move-to, and undo from a folder spelt in another case', async ({ box }) => {
        box.write({ ...ONE_ORPHAN, ...modules('dist/a b/café.js') });
        const before = snapshot(box.cwd);
        expect(await box.run(HOLD)).toMatchObject({ code: 0, stderr: '' });
        expect(box.list('../held files')).toEqual(expect.arrayContaining(['dist/a b/café.js', 'dist/old.js']));
        expect(fs.readdirSync(box.path('dist'))).toEqual(['index.js']);
        expect(await box.run(['undo'], { cwd: lowerDrive(box.spell('../PROJECT')) })).toMatchObject({ code: 0 });
        expect(snapshot(box.cwd)).toEqual(before);
      });

      test('--move-to a folder inside the destination, in another case, holds its files', async ({ box }) => {
        box.write(ONE_ORPHAN);
        const args = ['-s', 'src', '-d', 'dist', '--move-to', 'DIST\\Held'];
        await box.run(args);
        const before = snapshot(box.cwd);
        await box.run(args);
        expect(snapshot(box.cwd)).toEqual(before);
        expect(box.list('dist').filter((file) => file.endsWith('old.js'))).toHaveLength(1);
      });
    });

    describe('explain', () => {
      test('a path in another case', async ({ box }) => {
        box.write(ONE_ORPHAN);
        expect(await explained(box, 'DIST\\OLD.js')).toMatchObject({ path: 'dist/old.js', verdict: 'orphan' });
        expect(await explained(box, 'Dist/INDEX.JS')).toMatchObject({ verdict: 'live', source: 'src/index.ts' });
        expect(await explained(box, 'SRC/Index.ts')).toMatchObject({ outputs: ['dist/index.js'] });
        expect(await explained(box, 'DIST')).toMatchObject({ folder: { live: 1, orphan: 1 } });
      });

      test('an absolute path, with either drive letter', async ({ box }) => {
        box.write(ONE_ORPHAN);
        const [file, folder] = ['dist/index.js', '.'].map(box.spell);
        expect(await explained(box, lowerDrive(file))).toMatchObject({ verdict: 'live', source: 'src/index.ts' });
        expect(await explained(box, file, { cwd: lowerDrive(folder) })).toMatchObject({ verdict: 'live' });
      });

      test('a file that the tsconfig spells in another case', async ({ box }) => {
        box.write({ ...ONE_ORPHAN, 'tsconfig.json': tsconfig({ ...SRC_DIST, outDir: 'Dist' }) });
        expect(await explained(box, 'dist/old.js')).toMatchObject({ verdict: 'orphan' });
      });

      test('a folder in another case limits a run', async ({ box }) => {
        box.write({ ...ONE_ORPHAN, ...modules('dist/sub/old.js') });
        expect(await orphansOf(box, ['DIST\\Sub'])).toEqual(['dist/sub/old.js']);
      });
    });

    test.for(['dist', 'Dist'])('watch follows a deleted source, with outDir %s', async (outDir, { box }) => {
      box.write({ ...ONE_ORPHAN, 'tsconfig.json': tsconfig({ ...SRC_DIST, outDir }) });
      box.write(modules('src/a b/one.ts', 'dist/a b/one.js'));
      const run = box.startCli(['--watch', ...HOLD]);
      await until(() => expect(run.stdout).toContain('old.js'));
      box.remove('src/a b');
      await until(() => expect(box.list('dist')).toEqual(['index.js']));
      expect(run.stderr).not.toMatch(/warning|error/);
    });

    test.runIf(hasGit)('git proves a deletion, whatever the case of the folders', async ({ box }) => {
      const git = (line) => box.exec('git', line.split(' '));
      box.write({ ...ONE_ORPHAN, ...modules('src/old.ts'), '.gitignore': 'DIST' });
      box.write({ 'tsconfig.json': tsconfig({ rootDir: 'Src', outDir: 'Dist' }, { include: ['Src'] }) });
      for (const line of ['init', 'add -A', 'commit -m first', 'rm src/old.ts', 'commit -m second']) await git(line);
      const { reasons } = await box.json(['-n'], { cwd: '../PROJECT' });
      expect(Object.values(reasons)).toEqual([expect.stringMatching(/was deleted in/)]);
    });

    test.runIf(isWine)('with no git installed, there is one warning and nothing goes', async ({ box }) => {
      box.write(ONE_ORPHAN);
      await box.exec('git', ['init']);
      const result = await box.json(['--permanent']);
      expect(result).toMatchObject({ code: 0, removed: [], stderr: expect.stringContaining('git is not installed') });
    });

    test.runIf(isWindows)('output has forward slashes', async ({ box }) => {
      box.write(ONE_ORPHAN);
      expect(await box.run(['--check'])).toMatchObject({ code: 1, stdout: expect.stringContaining('dist/old.js') });
    });

    test.runIf(isWine)('it starts with handles on which fstat fails', async ({ box }) => {
      box.write(ONE_ORPHAN);
      const result = await box.startDirectly(['--check']).ended;
      expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining('dist/old.js') });
    });
  });
}
