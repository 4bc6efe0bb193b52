import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { CLI, here, median, peakMemory, printTable, run } from './measure.mjs';

const CHUNKS = 500;
const CHUNK_BYTES = 100_000;
const DAY_MS = 86_400_000;
const CODE = 'function renderRow(e,t){return e.items.map(n=>createElement("td",{className:t.cell_0},n.value))}';

/** Like Rollup's, which nearly always start with B, C or D. */
const hashOf = (text) => `B${createHash('sha1').update(text).digest('base64url').slice(0, 6)}9`;

/** Writes one build as Vite would: a page, an entry that names every other chunk, and chunks that name the entry. */
function writeBuild(cwd, daysAgo, { pagesShareNames, hasOwnChunk }) {
  const nameOf = (at) => (at === 0 || (pagesShareNames && at % 5 === 0) ? 'index' : `page${at}`);
  const names = Array.from({ length: CHUNKS }, (_, at) =>
    hasOwnChunk && at === CHUNKS - 1
      ? `once${daysAgo}-${hashOf(`${daysAgo}`)}.js`
      : `${nameOf(at)}-${hashOf(`${daysAgo} ${at}`)}.js`,
  );
  const time = new Date(Date.now() - daysAgo * DAY_MS);
  const write = (name, text) => {
    fs.writeFileSync(path.join(cwd, 'dist', name), text);
    fs.utimesSync(path.join(cwd, 'dist', name), time, time);
  };
  names.forEach((name, at) => {
    const imports = (at === 0 ? names.slice(1) : [names[0]]).map((each) => `import("./${each}");`).join('');
    write(`assets/${name}`, imports.padEnd(CHUNK_BYTES, CODE));
  });
  write('index.html', `<script type="module" src="/assets/${names[0]}"></script>`);
}

function makeSite(cwd, home, { builds, hasPublicFolder, ...shape }) {
  const files = {
    '.gitignore': 'dist\n',
    'package.json': JSON.stringify({ scripts: { build: 'vite build --emptyOutDir=false' } }),
    ...Object.fromEntries(Array.from({ length: CHUNKS }, (_, at) => [`src/page${at}.js`, CODE])),
  };
  const copied = hasPublicFolder ? ['robots.txt', 'favicon.svg', 'humans.txt'] : [];
  for (const name of copied) files[`public/${name}`] = files[`dist/${name}`] = name;
  for (const folder of ['src', 'public', 'dist/assets']) fs.mkdirSync(path.join(cwd, folder), { recursive: true });
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(cwd, name), text);
  for (let daysAgo = builds; daysAgo > 0; daysAgo -= 1) writeBuild(cwd, daysAgo, shape);
  const identity = ['-c', 'user.name=bench', '-c', 'user.email=bench@example.com'];
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
    [...identity, 'commit', '-qm', 'Start'],
  ])
    execFileSync('git', args, { cwd, env: { PATH: process.env.PATH, HOME: home } });
}

const SITES = {
  '500 chunks, clean': { builds: 1 },
  'the same, 100 of them named index': { builds: 1, pagesShareNames: true },
  '5,000 chunks in 500 MB, 4,500 stale': { builds: 10, pagesShareNames: true },
  'the same, with a public folder': { builds: 10, pagesShareNames: true, hasPublicFolder: true },
  'the same, and the stale ones must be read': { builds: 10, pagesShareNames: true, hasOwnChunk: true },
};

/** Plans, and removes nothing. Every stale chunk must be found, or the figure would be that of less work. */
export function benchChunks({ rounds, scratch, home }) {
  const rows = Object.entries(SITES).map(([title, site]) => {
    const place = { cwd: path.join(scratch, 'chunks'), home };
    makeSite(place.cwd, home, site);
    const [floor, ours] = [
      [here('floor.cjs'), 'src', 'dist'],
      [CLI, '--dry-run', '--json'],
    ];
    const { orphans } = JSON.parse(run(ours, place).stdout);
    if (orphans.length !== (site.builds - 1) * CHUNKS) throw new Error(`${title}: found ${orphans.length} orphans.`);
    const times = Array.from({ length: rounds }, () => [floor, ours].map((args) => run(args, place).milliseconds));
    const [least, time] = [0, 1].map((column) => median(times.map((each) => each[column])));
    const memory = peakMemory(ours, place);
    fs.rmSync(place.cwd, { recursive: true });
    return [title, `${time.toFixed(0)} ms`, `${(time / least).toFixed(2)}x`, `${memory.toFixed(0)} MB`, `${rounds}`];
  });
  printTable('Hashed chunks', [['', 'median', 'of floor', 'peak', 'runs'], ...rows]);
}
