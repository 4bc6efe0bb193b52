// Builds a small project with the real tsc and esbuild, and cleans up after a renamed source and a replaced chunk.
// All of it happens in a scratch folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const PROGRAMS = {
  tsc: createRequire(import.meta.url).resolve('typescript/bin/tsc'),
  'clean-dest': fileURLToPath(new URL('../dist/cli.js', import.meta.url)),
};

const BUNDLE = 'esbuild web/app.js --bundle --splitting --format=esm --outdir=static';

const FILES = {
  '.gitignore': 'dist\nstatic\n',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { rootDir: 'src', outDir: 'dist', declaration: true, sourceMap: true, types: [] },
    include: ['src'],
  }),
  'src/index.ts': `export const name = 'demo';\n`,
  'src/helpers.ts': 'export const double = (value: number) => 2 * value;\n',
  'package.json': JSON.stringify({ scripts: { bundle: BUNDLE } }),
  'web/app.js': `import('./chart.js');\n`,
  'web/chart.js': `console.log('bars');\n`,
};

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'clean-dest-demo-')));
const [cwd, home] = ['project', 'home'].map((name) => path.join(scratch, name));
const env = {
  ...process.env,
  HOME: home,
  USERPROFILE: home,
  LOCALAPPDATA: home,
  XDG_DATA_HOME: '',
  XDG_STATE_HOME: '',
};

function run(program, ...args) {
  console.log(`\n$ ${[program, ...args].join(' ')}`);
  execFileSync(process.execPath, [PROGRAMS[program], ...args], { cwd, env, stdio: 'inherit' });
}

function git(...args) {
  const identity = ['-c', 'user.name=demo', '-c', 'user.email=demo@example.com'];
  execFileSync('git', [...identity, ...args], { cwd, env, stdio: 'ignore' });
}

function bundle() {
  console.log(`\n$ ${BUNDLE}`);
  const options = { bundle: true, splitting: true, format: 'esm', outdir: 'static' };
  buildSync({ absWorkingDir: cwd, entryPoints: ['web/app.js'], ...options });
}

const list = (folder) => console.log(`\n$ ls ${folder}\n${fs.readdirSync(path.join(cwd, folder)).join('  ')}`);

try {
  fs.mkdirSync(home);
  for (const folder of ['src', 'web']) fs.mkdirSync(path.join(cwd, folder), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(cwd, name), text);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Start');
  run('tsc');
  console.log('\n$ git mv src/helpers.ts src/math.ts && git commit -m "Rename helpers"');
  git('mv', 'src/helpers.ts', 'src/math.ts');
  git('commit', '-m', 'Rename helpers');
  run('tsc');
  list('dist');
  run('clean-dest', 'explain', 'dist/helpers.js');
  run('clean-dest');
  list('dist');

  bundle();
  list('static');
  // Files that are written within milliseconds count as one build's.
  await setTimeout(50);
  console.log('\n$ sed -i s/bars/lines/ web/chart.js');
  fs.writeFileSync(path.join(cwd, 'web/chart.js'), FILES['web/chart.js'].replace('bars', 'lines'));
  git('commit', '-am', 'Draw lines');
  bundle();
  list('static');
  run('clean-dest', '--keep-for', '7d');
  run('clean-dest');
  list('static');
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
