// Folders that people wrote by hand, whose files share their names, with scripts that mention them. Nothing is built.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CleanDestError, plan } from '../../src/index.ts';
import { built } from '../support/chunks.mjs';
import { isPosix } from '../support/platform.mjs';
import { Sandbox } from '../support/sandbox.mjs';

const seed = Number(process.env.PROPERTY_SEED ?? 20261224);
const numRuns = Number(process.env.PROPERTY_RUNS ?? 120);

const STEMS = ['cart', 'menu', 'modal', 'tabs', 'forms/login'];
const TRACKED = 'src lib dist build docs test examples views locales/de public/js docs/dist types'.split(' ');
const IGNORED = ['uploads', 'config', 'storage/files'];
const ENDINGS = '.js .js .ts .ts .md .html .hbs .json .css .scss .png .min.js .d.ts'.split(' ');
/** Schemas, and what looks generated from them. A header or a name such as `__generated__` would be evidence. */
const SCHEMA_ENDINGS = '.proto .proto .graphql .css .json .md'.split(' ');
const GENERATED_ENDINGS = '_pb.ts _pb.ts _connect.ts .pb.go .gen.ts .css.d.ts .ts /index.html'.split(' ');

/** Ways to mention a folder that make no output folder of it. */
const MENTIONS = [
  (folder) => ({ script: `tailwindcss -i in.css -o ./${folder}/output.css` }),
  (folder) => ({ script: `esbuild app.js --outdir=${folder}/bundled` }),
  (folder) => ({ script: `sirv-like -d ${folder}` }),
  (folder) => ({ script: `spellcheck ${folder}` }),
  (folder) => ({ server: `upload({ dest: '${folder}/' });` }),
];
/** These do make one, which is still not enough for a file that git tracks or has never seen. */
const CLAIMS = [
  (folder) => ({ script: `bundle app.js --out-dir ${folder}` }),
  (folder) => ({ gulpfile: `gulp.src('**').pipe(gulp.dest('${folder}'));` }),
  (folder) => ({ manifest: { main: `${folder}/cart.js` } }),
];

const folderIn = (names, ways, endings = ENDINGS) =>
  fc.record({
    name: fc.constantFrom(...names),
    ending: fc.constantFrom(...endings),
    mention: fc.nat(ways.length - 1).map((at) => ways[at]),
  });
const folder = fc.oneof(
  { arbitrary: folderIn(TRACKED, [...MENTIONS, ...CLAIMS]), weight: 4 },
  { arbitrary: folderIn(IGNORED, MENTIONS), weight: 1 },
);
const lookAlike = fc.uniqueArray(folder, { minLength: 2, maxLength: 5, selector: ({ name }) => name });
const lookGenerated = fc
  .tuple(
    folderIn(['src', 'proto'], MENTIONS, SCHEMA_ENDINGS),
    folderIn(['src', 'src/gen', 'gen', '_site', 'dist'], [...MENTIONS, ...CLAIMS], GENERATED_ENDINGS),
    folderIn(IGNORED, MENTIONS, GENERATED_ENDINGS),
  )
  .map(([schemas, ...others]) => [schemas, schemas, ...others]);
const step = fc.record({
  kind: fc.constantFrom('rename', 'delete', 'delete', 'draft', 'edit', 'commit', 'branch'),
  place: fc.nat(),
  stem: fc.constantFrom(...STEMS),
});

function filesOf(folders) {
  const said = folders.map(({ name, mention }) => mention(name));
  const all = (key) => said.flatMap((each) => each[key] ?? []);
  const scripts = Object.fromEntries(all('script').map((line, at) => [`step${at}`, line]));
  const texts = folders.flatMap(({ name, ending }) =>
    STEMS.map((stem) => [`${name}/${stem}${ending}`, `// For the types generated from ${stem}, in ${name}\n`]),
  );
  return {
    ...Object.fromEntries(texts),
    '.gitignore': IGNORED.join('\n'),
    'package.json': Object.assign({ scripts: { ...scripts, start: 'node server.js' } }, ...all('manifest')),
    'server.js': all('server').join('\n'),
    'gulpfile.js': all('gulpfile').join('\n'),
  };
}

const COMMIT = 'git add -A; git commit -qm step --allow-empty';

function commandFor({ kind, place, stem }, folders) {
  const { name, ending } = folders[place % folders.length];
  const file = `${name}/${stem}${ending}`;
  const renamed = `${name}/${stem}-2${ending}`;
  const drafts = folders.map((each) => {
    const draft = `${each.name}/draft${each.ending}`;
    return `mkdir -p $(dirname ${draft}); echo "// new in ${each.name}" > ${draft}`;
  });
  return {
    rename: `[ ! -e ${file} ] || { mkdir -p $(dirname ${renamed}); mv ${file} ${renamed}; }`,
    delete: `rm -f ${file}`,
    draft: `${drafts.join('; ')}; git add -f ${name}/draft${ending}; rm ${name}/draft${ending}`,
    edit: `for each in ${name}/*${ending}; do [ ! -e "$each" ] || echo >> "$each"; done`,
    commit: COMMIT,
    branch: `${COMMIT}; git checkout -qb side${place}-$RANDOM; rm -f ${file}; ${COMMIT}; git checkout -q -`,
  }[kind];
}

test.runIf(isPosix).each([
  ['share their names', lookAlike],
  ['look generated', lookGenerated],
])(
  'whatever is renamed or deleted, no hand-written file is removed, where they %s',
  async (_, someFolders) => {
    let learned = 0;
    const cases = fc.record({
      folders: someFolders,
      steps: fc.array(step, { minLength: 2, maxLength: 6 }),
    });
    const property = fc.asyncProperty(cases, async ({ folders, steps }) => {
      const box = new Sandbox();
      try {
        box.write(filesOf(folders));
        await box.sh([`git init -q -b main; ${COMMIT}`, ...steps.map((each) => commandFor(each, folders))].join('\n'));
        expect((await plan({ cwd: box.cwd })).orphans).toEqual([]);
        learned += 1;
      } catch (error) {
        if (!(error instanceof CleanDestError && error.code === 'nothing-found')) throw error;
      } finally {
        await box.dispose();
      }
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
    // The rules are only put to the test where a mapping was learned.
    expect(learned).toBeGreaterThan(numRuns / 20);
  },
  1_800_000,
);

const HASHES = [
  ['Bq7xK2mZ', 'Dx8kW2pQ'],
  ['AAAA2222', 'BBBB3333'],
  ['1a2b3c4d', '5e6f7a8b'],
  ['bug_test', 'DarkMode'],
];
const BUNDLERS = [
  {
    script: 'esbuild web/app.js --bundle --outdir=www',
    folder: 'www',
    hashes: ['OLD2OLD2', 'NEW3NEW3'],
    alphabet: /^[A-Z2-7]+$/,
  },
  { script: 'vite build --outDir www', folder: 'www/assets', hashes: ['Cq2v8LpA', 'B7x2kQ9z'], alphabet: /[A-Z]/ },
  { script: 'webpack --output-path www', folder: 'www', hashes: ['0f0f1e1e', '2d2d3c3c'], alphabet: /^[\da-f]+$/ },
];

/** Two versions of a file that no bundler wrote. A stem of `chart` is that of a source and of the bundler's own chunk. */
const twoVersions = fc.record({
  place: fc.constantFrom('www', 'www/assets', 'www/uploads', 'www/vendor', 'uploads', 'lib', 'dist', 'web'),
  stem: fc.constantFrom('slider', 'vendor', 'avatar', 'chart'),
  hashes: fc.constantFrom(...HASHES),
  ending: fc.constantFrom('.js', '.css', '.png'),
  named: fc.subarray([0, 1]),
  namer: fc.constantFrom('views/base.erb', 'www/index.php', 'web/config.js', 'data/people.json'),
  isTracked: fc.boolean(),
});

test.runIf(isPosix)(
  'beside a bundler, only its replaced chunk is removed, and no file with a hash-like name',
  async () => {
    const cases = fc.record({
      bundler: fc.constantFrom(...BUNDLERS),
      hasGit: fc.boolean(),
      foreign: fc.uniqueArray(twoVersions, { minLength: 1, maxLength: 4, selector: ({ hashes }) => hashes[0] }),
    });
    const property = fc.asyncProperty(cases, async ({ bundler, hasGit, foreign }) => {
      const box = new Sandbox();
      try {
        const [old, live] = bundler.hashes.map((hash) => `${bundler.folder}/chart-${hash}.js`);
        const files = {
          '.gitignore': 'www\nuploads\nlib\ndist',
          'package.json': { scripts: { build: bundler.script } },
        };
        box.write({ ...files, 'web/app.js': '', 'web/chart.js': '' });
        built(box, 30, { [old]: '' });
        const tracked = [];
        for (const { place, stem, hashes, ending, named, namer, isTracked } of foreign) {
          const names = hashes.map((hash) => `${place}/${stem}-${hash}${ending}`);
          // An unnamed, untracked file with a live chunk's folder, name and shape is that chunk's old version to anyone.
          const isLikeChunk = place === bundler.folder && stem === 'chart' && bundler.alphabet.test(hashes[0]);
          const said = isLikeChunk && !(isTracked && hasGit) ? names : named.map((at) => names[at]);
          names.forEach((name, at) => built(box, 20 - at, { [name]: `// version ${at}\n` }));
          box.write({ [namer]: `${box.exists(namer) ? box.read(namer) : ''}${said.join(' ')}\n` });
          if (isTracked) tracked.push(...names);
        }
        built(box, 1, { [live]: '', [`${bundler.folder}/app.js`]: live });
        if (hasGit) await box.sh(`git init -q; git add -f package.json ${tracked.join(' ')}; ${COMMIT}`);
        expect((await plan({ cwd: box.cwd })).orphans.map(({ path }) => path)).toEqual([box.path(old)]);
      } finally {
        await box.dispose();
      }
    });
    await fc.assert(property, { seed, numRuns, endOnFailure: true });
  },
  1_800_000,
);
