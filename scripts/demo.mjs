// Builds a small project with the real tsc, commits the rename of a source, and cleans up after it. All of it happens in a scratch folder.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const PROGRAMS = {
  tsc: createRequire(import.meta.url).resolve('typescript/bin/tsc'),
  'clean-dest': fileURLToPath(new URL('../dist/cli.js', import.meta.url)),
};

const FILES = {
  '.gitignore': 'dist\n',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { rootDir: 'src', outDir: 'dist', declaration: true, sourceMap: true, types: [] },
  }),
  'src/index.ts': `export const name = 'demo';\n`,
  'src/helpers.ts': 'export const double = (value: number) => 2 * value;\n',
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

const listOutputs = () => console.log(`\n$ ls dist\n${fs.readdirSync(path.join(cwd, 'dist')).join('  ')}`);

try {
  fs.mkdirSync(home);
  fs.mkdirSync(path.join(cwd, 'src'), { recursive: true });
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(cwd, name), text);
  git('init');
  git('add', '.');
  git('commit', '-m', 'Start');
  run('tsc');
  console.log('\n$ git mv src/helpers.ts src/math.ts && git commit -m "Rename helpers"');
  git('mv', 'src/helpers.ts', 'src/math.ts');
  git('commit', '-m', 'Rename helpers');
  run('tsc');
  listOutputs();
  run('clean-dest', 'explain', 'dist/helpers.js');
  run('clean-dest');
  listOutputs();
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
