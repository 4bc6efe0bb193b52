// Keeps the manual in step with the product, and runs its examples.
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect } from 'vitest';
import { FLAG_NAMES } from '../../src/engine/config/flags.ts';
import { camelCase, OPTION_KINDS } from '../../src/engine/config/options.ts';
import { modules } from '../support/files.mjs';
import { hasScratchTrash } from '../support/platform.mjs';
import { inFolder, ONE_ORPHAN } from '../support/projects.mjs';
import { CLI, ROOT, test } from '../support/sandbox.mjs';

const read = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');
const PAGES = ['README.md', ...fs.readdirSync(path.join(ROOT, 'docs')).map((name) => `docs/${name}`)];

const namesIn = (text, pattern) => [...new Set(text.match(pattern))].sort();
const blocksOf = (page, language) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter((block) => block[1] === language)
    .map((block) => block[2]);

test('the manual and --help have exactly the real flags', async ({ box }) => {
  const firstColumn = read('docs/command.md')
    .match(/^\| `-[^|]*/gm)
    .join();
  expect(namesIn(firstColumn, /--[a-z-]+/g)).toEqual(FLAG_NAMES.toSorted());
  expect(namesIn((await box.run(['--help'])).stdout, /--[a-z-]+/g)).toEqual(FLAG_NAMES.toSorted());
  expect((await box.run(['--version'])).stdout).toBe(`${JSON.parse(read('package.json')).version}\n`);
});

test('the manual and the schema have exactly the real keys', () => {
  const keys = [...Object.keys(OPTION_KINDS), 'mappings'].sort();
  const inSchema = Object.keys(JSON.parse(read('media/clean-dest.schema.json')).properties).map(camelCase);
  expect(namesIn(inSchema.join(' '), /(?<!\$)\b\w+/g)).toEqual(keys);
  expect(namesIn(/^The keys are .*/m.exec(read('docs/command.md'))[0], /(?<=`)\w+(?=`)/g)).toEqual(keys);
});

test('the manual has exactly the real settings', () => {
  const { configuration } = JSON.parse(read('package.json')).contributes;
  const firstColumn = read('docs/editor.md')
    .match(/^\| `cleanDest\.[^|]*/gm)
    .join();
  expect(namesIn(firstColumn, /cleanDest\.\w+/g)).toEqual(Object.keys(configuration.properties).sort());
});

test.for(PAGES)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (file) =>
    (read(file).match(/^#+ .*/gm) ?? []).map((title) =>
      title
        .toLowerCase()
        .replace(/^#+ |[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const isBroken = ([, target, anchor]) => {
    const file = target ? path.join(path.dirname(page), target) : page;
    return !fs.existsSync(path.join(ROOT, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  };
  expect(
    [...read(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(isBroken).map(([link]) => link),
  ).toEqual([]);
});

describe.runIf(hasScratchTrash)('an example works', () => {
  function writeProject(box) {
    const [fileMap] = blocksOf('docs/command.md', 'js');
    const others = modules('dist/logo.svg', 'styles/a.scss', 'pages/a.md', 'site/a.html');
    box.write({
      ...ONE_ORPHAN,
      ...inFolder('packages/app', ONE_ORPHAN),
      ...others,
      'file-map.cjs': fileMap,
      'node_modules/.bin/.keep': '',
    });
    fs.symlinkSync(ROOT, box.path('node_modules/clean-dest'));
  }

  const texts = [
    ...PAGES.flatMap((page) => ['sh', 'json', 'yaml'].flatMap((language) => blocksOf(page, language))),
    read('cli/help.ts').split('Examples')[1],
  ];
  const calls = texts.flatMap((text) =>
    [...text.matchAll(/(?:^ *|npx |&& |: ")clean-dest(?: (.*?))?(?:(?<=": ".*)",?)?(?: +#.*)?$/gm)].map(
      ([, args = '']) => args,
    ),
  );

  // Watch mode and the checklist do not end by themselves, and have tests of their own. So have the recipes.
  test.for([...new Set(calls)].filter((args) => !/--watch|--interactive|&&/.test(args)))(
    'clean-dest %s',
    async (args, { box }) => {
      writeProject(box);
      const { code, stderr } = await box.start('sh', ['-c', `node '${CLI}' ${args}`]).ended;
      expect({ code, stderr }).toEqual({ code: args.includes('--check') ? 1 : 0, stderr: '' });
      expect(box.exists('dist/index.js')).toBe(true);
    },
  );

  test('the config file', async ({ box }) => {
    writeProject(box);
    box.write({ 'clean-dest.json': blocksOf('docs/command.md', 'jsonc')[0] });
    expect(await box.json(['-n'])).toMatchObject({
      code: 0,
      orphans: ['dist/logo.svg', 'dist/old.js', 'packages/app/dist/old.js'],
    });
  });

  test.for(blocksOf('docs/api.md', 'js'))('library example %$', async (code, { box }) => {
    writeProject(box);
    const file = code.includes('require(') ? 'example.cjs' : 'example.mjs';
    box.write({ [file]: code });
    expect(await box.sh(`node ${file}`)).toContain(box.path('dist/old.js'));
    expect(box.exists('dist/old.js')).toBe(true);
  });
});
