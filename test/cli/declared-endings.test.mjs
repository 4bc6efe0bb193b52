import { describe, expect } from 'vitest';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const COMMIT = 'git add -A; git commit -qm change';
const suggestionIn = (text) => /to "(.*)"\./.exec(text)[1];

describe('a file map that does not fit', () => {
  test('is refused with one that does, and not as swapped folders', async ({ box }) => {
    box.write(modules('styles/site.less', 'css/site.css', 'css/old.css'));
    const { code, stderr } = await box.run(['-s', 'styles', '-d', 'css', '-p']);
    expect([code, stderr.includes('swapped')]).toEqual([2, false]);
    const result = await box.json(['-s', 'styles', '-d', 'css', '-p', '--file-map', suggestionIn(stderr)]);
    expect(result).toMatchObject({ removed: ['css/old.css'], unsure: [], stderr: '' });
    expect((await box.run(['-s', 'css', '-d', 'styles'])).stderr).toContain('swapped');
  });

  test.for([[[]], [['--force']], [['--file-map', '.js']]])(
    '%j keeps site.css while site.scss exists',
    async ([args], { box }) => {
      box.write(modules('app/a.js', 'app/css/site.scss', 'www/a.js', 'www/old.js', 'www/css/site.css'));
      const result = await box.json(['-s', 'app', '-d', 'www', '-p', ...args]);
      expect(result).toMatchObject({ code: 0, removed: ['www/old.js'], unsure: ['www/css/site.css'] });
      expect(result.stderr).toContain('www/css/site.css: looks built from app/css/site.scss');
      const fixed = await box.json(['-s', 'app', '-d', 'www', '-p', '--file-map', suggestionIn(result.stderr)]);
      expect(fixed).toMatchObject({ orphans: [], unsure: [], stderr: '' });
    },
  );

  test('is no reason to keep the output of a deleted source for its namesakes', async ({ box }) => {
    box.write(modules('src/a.ts', 'src/icon.ts', 'src/icon.svg', 'src/icon.scss', 'dist/a.js', 'dist/icon.js'));
    await box.sh(`git init -q; ${COMMIT}; rm src/icon.ts`);
    expect(await box.json(['-s', 'src', '-d', 'dist', '-n'])).toMatchObject({ orphans: ['dist/icon.js'], stderr: '' });
  });
});

describe('an output ending', () => {
  test('may be a page in a folder, which index.md and 404.md do not get', async ({ box }) => {
    const live = ['404.html', 'about/index.html', 'index.html', 'notes/a/index.html', 'notes/index.html'];
    box.write(modules(...['404', 'about', 'index', 'notes/a', 'notes/index'].map((name) => `pages/${name}.md`)));
    box.write(modules('site/notes/old/index.html', ...live.map((name) => `site/${name}`)));
    const args = ['-s', 'pages', '-d', 'site', '--file-map', '.md:/index.html'];
    expect((await box.run(['explain', 'pages/about.md', ...args])).stdout).toContain('builds site/about/index.html');
    expect((await box.json([...args, '-p'])).reasons).toEqual({
      'site/notes/old/index.html': 'no source found (looked for pages/notes/old.md)',
    });
    expect(box.list('site')).toEqual(live);
  });

  test.for(['js', '/../a.js', '/', '.js/'])('cannot be %s', async (ending, { box }) => {
    box.write(modules('src/a.ts', 'dist/a.js'));
    const { code, stderr } = await box.run(['-s', 'src', '-d', 'dist', '--file-map', `.ts:${ending}`]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(`has "${ending}" where a suffix`)]);
  });

  test('is followed from a schema to the compiled output in one run', async ({ box }) => {
    box.write({
      ...modules('proto/a.proto', 'proto/b.proto', 'src/a_pb.ts', 'src/b_pb.ts', 'src/own.ts'),
      'tsconfig.json': { compilerOptions: { rootDir: 'src', outDir: 'dist', lib: ['es5'], types: [] } },
      '.gitignore': 'dist',
      'clean-dest.json': {
        discover: true,
        mappings: [{ srcRoot: 'proto', destRoot: 'src', basePattern: 'src/*_pb.ts', fileMap: '.proto:_pb.ts' }],
      },
    });
    await box.sh(`git init -q; ${COMMIT}; tsc; rm proto/b.proto`);
    expect((await box.json(['-p'])).removed).toEqual(['dist/b_pb.js', 'src/b_pb.ts']);
  });
});

describe('outputs beside their sources', () => {
  const ARGS = ['-s', 'src', '-d', 'src', '--file-map', '.ts:.js', '-p'];
  const pair = (name) => ({
    [`src/${name}.ts`]: `export const ${name}: 1 = 1;`,
    [`src/${name}.js`]: `exports.${name} = 1;`,
  });
  const FILES = { ...pair('a'), ...pair('b'), 'src/own.js': 'own();', 'src/notes.txt': '' };

  test.for([
    ['a deleted source, with committed outputs', '', `git rm -q src/b.ts; ${COMMIT}`, ['src/b.js']],
    ['a deleted source, with ignored outputs', 'src/[ab].js', 'rm src/b.ts', ['src/b.js']],
    ['the last sources', '', 'rm src/a.ts src/b.ts', ['src/a.js', 'src/b.js']],
    ['a source that was ported', 'src/[ab].js', 'mv src/b.ts src/b.js', []],
    ['a source that was ported and edited', '', `git rm -q src/b.ts; echo 'ported();' >src/b.js; ${COMMIT}`, []],
    ['a new file of an old name', '', `git rm -q src/b.*; ${COMMIT}; echo 'fresh();' >src/b.js`, []],
    ['no proof', '', 'rm -rf .git src/b.ts', []],
  ])('%s', async ([, ignored, change, removed], { box }) => {
    box.write({ ...FILES, '.gitignore': ignored });
    await box.sh(`git init -q; ${COMMIT}; ${change}`);
    expect(await box.json(ARGS)).toMatchObject({ code: 0, removed });
  });

  test('may fill the whole project, and leave its output folder to discovery', async ({ box }) => {
    box.write({ ...FILES, ...modules('lib/a.ts', 'lib/old.ts', 'dist/a.js', 'dist/old.js'), '.gitignore': 'dist' });
    box.write({ 'tsconfig.json': { compilerOptions: { rootDir: 'lib', outDir: 'dist' }, include: ['lib'] } });
    await box.sh(`git init -q; ${COMMIT}; rm src/b.ts lib/old.ts`);
    const result = await box.json(['-s', '.', '-d', '.', '--file-map', '.ts:.js', '--discover', '-p']);
    expect(result.removed).toEqual(['dist/old.js', 'src/b.js']);
  });

  test.for([[[]], [['--file-map', '.js']], [['--file-map', './map.cjs']]])(
    'need endings: %j',
    async ([args], { box }) => {
      box.write({ ...FILES, 'map.cjs': "module.exports = (file) => file.replace('.ts', '.js');" });
      const { code, stderr } = await box.run(['-s', 'src', '-d', 'src', ...args]);
      expect([code, stderr]).toEqual([2, expect.stringContaining('give a file map with their endings')]);
    },
  );
});
