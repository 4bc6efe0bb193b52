import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { snapshot, writeFiles } from '../../test/support/files.mjs';
import { CLI, median, printTable, run, tscOf } from './measure.mjs';

const SOURCES_PER_FOLDER = 25;

const nameOf = (index) => `folder${Math.floor(index / SOURCES_PER_FOLDER)}/module${index}`;

/** About 40 lines with something to check and to emit. It imports the first module of its folder. */
function moduleText(index) {
  const first = index - (index % SOURCES_PER_FOLDER);
  const methods = Array.from(
    { length: 6 },
    (_, number) => `  async find${number}(tag: string) {
    const found = [...this.#items.values()].filter((item) => item.tags.includes(tag));
    await Promise.resolve();
    return found.map(({ id, ...rest }) => ({ key: \`\${id}-${number}\`, ...rest }));
  }`,
  );
  return `${first === index ? '' : `import { Store${first} } from './module${first}.js';\nexport const base = new Store${first}();`}
export interface Item${index} {
  id: number;
  tags: string[];
}
export class Store${index} {
  readonly #items = new Map<number, Item${index}>();
${methods.join('\n')}
}
`;
}

function makeProject(cwd, sources, home) {
  const compilerOptions = {
    ...{ rootDir: 'src', outDir: 'dist', target: 'es2022', module: 'nodenext', lib: ['es2022'], types: [] },
    ...{ strict: true, skipLibCheck: true, incremental: true, declaration: true, sourceMap: true },
  };
  writeFiles(cwd, {
    '.gitignore': 'dist\n*.tsbuildinfo\n',
    'package.json': { scripts: { build: 'clean-dest && tsc -b' } },
    'tsconfig.json': { compilerOptions, include: ['src'] },
    ...Object.fromEntries(
      Array.from({ length: sources }, (_, index) => [`src/${nameOf(index)}.ts`, moduleText(index)]),
    ),
  });
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com'];
  const git = (...args) =>
    execFileSync('git', [...identity, ...args], { cwd, env: { PATH: process.env.PATH, HOME: home } });
  git('init', '-q', '-b', 'main');
  git('add', '-A');
  git('commit', '-qm', 'start');
  return git;
}

/** Each round commits one rename, and times the recipe and then a wipe and rebuild. The two must give the same files. */
function timeRounds(ts, { sources, rounds, scratch, home }) {
  const cwd = path.join(scratch, `recipe-${ts}`);
  const git = makeProject(cwd, sources, home);
  const time = (...args) => run(args, { cwd, home }).milliseconds;
  const tsc = tscOf(ts);
  const build = () => time(tsc, '-b');
  const outputs = () => JSON.stringify(Object.entries(snapshot(path.join(cwd, 'dist'))).sort());
  const times = { clean: [], recipe: [], wipe: [] };
  build();
  for (let round = 1; round <= rounds; round += 1) {
    git('mv', `src/${nameOf(round)}.ts`, `src/${nameOf(round)}-renamed.ts`);
    git('commit', '-qm', 'rename');
    times.clean.push(time(CLI));
    times.recipe.push(times.clean.at(-1) + build());
    const incremental = outputs();
    const start = performance.now();
    for (const name of ['dist', 'tsconfig.tsbuildinfo']) fs.rmSync(path.join(cwd, name), { recursive: true });
    times.wipe.push(performance.now() - start + build());
    if (outputs() !== incremental) throw new Error('The recipe did not give the files of a fresh build.');
  }
  fs.rmSync(cwd, { recursive: true });
  return [times.clean, times.recipe, times.wipe].map(median);
}

export function benchRecipe(options) {
  const rows = [5, 7].map((ts) => {
    const [clean, recipe, wipe] = timeRounds(ts, options);
    return [
      `TypeScript ${ts}`,
      ...[clean, recipe, wipe].map((ms) => `${ms.toFixed(0)} ms`),
      (recipe / wipe).toFixed(2),
    ];
  });
  printTable(`One rename among ${options.sources.toLocaleString('en')} sources, median of ${options.rounds}`, [
    ['', 'clean-dest', 'with tsc -b', 'wipe and tsc -b', 'ratio'],
    ...rows,
  ]);
}
