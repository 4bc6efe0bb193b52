import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

export const TSC = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const ESBUILD = createRequire(import.meta.url).resolve('esbuild/bin/esbuild');

export const TSCONFIG = { compilerOptions: { rootDir: 'src', outDir: 'dist', declaration: true } };

/** A project's folder on disk. Paths are relative to it, with forward slashes. */
export class Project {
  constructor(root) {
    this.root = root;
    fs.mkdirSync(root, { recursive: true });
  }

  path(name) {
    return path.join(this.root, name);
  }

  /** Anything but a string is written as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), typeof content === 'string' ? content : JSON.stringify(content, null, 2));
    }
    return this;
  }

  /** Writes modules as `tsc` would leave them. The `lost` ones have outputs and no source. */
  build({ live = ['index'], lost = [] }) {
    if (!this.has('tsconfig.json')) this.write({ 'tsconfig.json': TSCONFIG });
    // Each source has its own text, so that git takes none for a renamed other.
    for (const name of live) this.write({ [`src/${name}.ts`]: `// ${this.path(name)}\nexport const value = 1;\n` });
    for (const name of [...live, ...lost]) {
      this.write({
        [`dist/${name}.js`]: 'export const value = 1;\n',
        [`dist/${name}.d.ts`]: 'export declare const value = 1;\n',
      });
    }
    return this;
  }

  compile(flag = '--noCheck') {
    execFileSync(process.execPath, [TSC, flag], { cwd: this.root, stdio: 'pipe' });
    return this;
  }

  /** Bundles `web/app.js` into `static` with hashed names, as the project's own script would. Old chunks stay. */
  bundle() {
    const build = 'esbuild web/app.js --bundle --splitting --format=esm --sourcemap --outdir=static';
    const manifest = this.has('package.json') ? JSON.parse(this.read('package.json')) : {};
    this.write({ 'package.json': { ...manifest, scripts: { ...manifest.scripts, bundle: build } } });
    // File times tell which version of a chunk is the newer.
    for (const name of this.has('static') ? this.list('static') : []) {
      const earlier = new Date(fs.statSync(this.path(`static/${name}`)).mtimeMs - 60_000);
      fs.utimesSync(this.path(`static/${name}`), earlier, earlier);
    }
    execFileSync(ESBUILD, build.split(' ').slice(1), { cwd: this.root, stdio: 'pipe' });
    return this;
  }

  /** Replaces the folder's settings. Names are given without `cleanDest.`. */
  configure(settings) {
    const entries = Object.entries(settings).map(([name, value]) => [`cleanDest.${name}`, value]);
    return this.write({ '.vscode/settings.json': Object.fromEntries(entries) });
  }

  git(...args) {
    execFileSync('git', args, { cwd: this.root, env: { PATH: process.env.PATH }, stdio: 'pipe' });
  }

  /** Commits everything but the outputs. The first call makes the repository. */
  commit() {
    if (!this.has('.git'))
      this.write({ '.gitignore': 'dist\nstatic\n' }).git('init', '--quiet', '--initial-branch=main');
    this.git('add', '--all');
    this.git('-c', 'user.name=Test', '-c', 'user.email=test@example.com', 'commit', '--quiet', '--message=Change');
    return this;
  }

  remove(name) {
    fs.rmSync(this.path(name), { recursive: true });
  }

  has(name) {
    return fs.existsSync(this.path(name));
  }

  read(name) {
    return fs.readFileSync(this.path(name), 'utf8');
  }

  /** The files below a folder, sorted. */
  list(folder = 'dist') {
    const names = fs.readdirSync(this.path(folder), { recursive: true });
    return names.filter((name) => fs.statSync(this.path(`${folder}/${name}`)).isFile()).sort();
  }
}

/** The outputs that `build` writes for these modules, in the order of `list`. */
export const outputsOf = (...names) => names.flatMap((name) => [`${name}.d.ts`, `${name}.js`]).sort();
