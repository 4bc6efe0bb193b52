import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base, vi } from 'vitest';
import { listFiles, writeFiles } from './files.mjs';
import { COMPILERS } from './install-compilers.mjs';
import { isRoot } from './platform.mjs';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = path.join(ROOT, 'dist/cli.js');

const NOBODY = 65534;
const IDENTITY = { GIT_AUTHOR_NAME: 'test', GIT_COMMITTER_NAME: 'test', EMAIL: 'test@example.com' };

export const tscOf = (major) => path.join(COMPILERS, `node_modules/ts${major}/bin/tsc`);

export const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

/** A scratch project with a home of its own, and the means to run programs in it. */
export class Sandbox {
  #children = new Set();

  constructor(parent = os.tmpdir()) {
    this.base = fs.realpathSync.native(fs.mkdtempSync(path.join(parent, 'clean-dest-test-')));
    this.home = path.join(this.base, 'home');
    this.cwd = path.join(this.base, 'project');
    for (const folder of [this.home, this.cwd]) fs.mkdirSync(folder);
    const { PATH, SystemRoot } = process.env;
    this.env = { PATH, SystemRoot, HOME: this.home, USERPROFILE: this.home, LOCALAPPDATA: this.home };
  }

  path = (name) => path.resolve(this.cwd, name);
  exists = (name) => fs.lstatSync(this.path(name), { throwIfNoEntry: false }) !== undefined;
  read = (name) => fs.readFileSync(this.path(name), 'utf8');
  list = (folder = '.') => listFiles(this.path(folder));
  write = (files) => writeFiles(this.cwd, files);
  remove = (...names) => names.forEach((name) => fs.rmSync(this.path(name), { recursive: true }));

  /** The original paths of what lies in the scratch trash, relative to the project. */
  trashed() {
    const trash = path.join(this.home, '.local/share/Trash');
    const originOf = (name) =>
      /^Path=(.*)/m.exec(fs.readFileSync(path.join(trash, `info/${name}.trashinfo`), 'utf8'))[1];
    return listFiles(path.join(trash, 'files'))
      .map((name) => path.relative(this.cwd, decodeURI(originOf(name))))
      .sort();
  }

  /** Starts a program. Its output gathers in `stdout` and `stderr`, and `ended` resolves when it has. */
  start(command, args, { cwd = '.', env, ...options } = {}) {
    const child = spawn(command, args, { cwd: this.path(cwd), env: { ...this.env, ...env }, ...options });
    const run = { child, stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (run[name] += text));
    run.ended = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (code) => resolve({ code, stdout: run.stdout, stderr: run.stderr }));
    });
    this.#children.add(run);
    return run;
  }

  startCli = (args, options) => this.start(process.execPath, [CLI, ...args], options);
  run = (args = [], options) => this.startCli(args, options).ended;

  /** Runs the command with --json. The lists of files come back as lists of paths, and `reasons` by path. */
  async json(args = [], options) {
    const result = await this.run([...args, '--json'], options);
    const { orphans, unsure, ...rest } = JSON.parse(result.stdout);
    const paths = (files) => files.map((file) => file.path);
    const reasons = Object.fromEntries([...orphans, ...unsure].map((file) => [file.path, file.reason]));
    return { ...result, ...rest, orphans: paths(orphans), unsure: paths(unsure), reasons };
  }

  /** Runs the command as a user whom permissions bind. */
  async runUnprivileged(args) {
    if (!isRoot) return this.run(args);
    // The checkout, and Node itself, may lie where only root can read.
    const [dist, node] = ['dist', 'node'].map((name) => path.join(this.base, name));
    fs.cpSync(path.dirname(CLI), dist, { recursive: true });
    fs.copyFileSync(process.execPath, node);
    await this.sh(`chown -R ${NOBODY}:${NOBODY} ..`);
    return this.start(node, [path.join(dist, 'cli.js'), ...args], { uid: NOBODY, gid: NOBODY }).ended;
  }

  async #succeed(run, name) {
    const { code, stdout, stderr } = await run.ended;
    if (code !== 0) throw new Error(`${name} ended with ${code}\n${stdout}${stderr}`);
    return stdout;
  }

  /** Runs a program that must succeed, with no shell. */
  exec = (program, args, { cwd } = {}) => this.#succeed(this.start(program, args, { cwd, env: IDENTITY }), program);

  tsc = (args = [], { ts = 5, cwd } = {}) =>
    this.#succeed(this.start(process.execPath, [tscOf(ts), ...args], { cwd }), 'tsc');

  /** Runs a shell line with the real compilers on its PATH, where `tsc` is of the major version `ts`. */
  sh(line, { ts = 5, cwd } = {}) {
    const bins = [`.tsc${ts}`, '.bin'].map((name) => path.join(COMPILERS, 'node_modules', name));
    const env = {
      PATH: [...bins, this.env.PATH].join(path.delimiter),
      npm_config_update_notifier: 'false',
      ...IDENTITY,
    };
    return this.#succeed(this.start('bash', ['-ec', line], { cwd, env }), line);
  }

  async dispose() {
    for (const { child } of this.#children) child.kill('SIGKILL');
    await Promise.allSettled([...this.#children].map(({ ended }) => ended));
    fs.rmSync(this.base, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** `test` with a fresh sandbox as `box`. */
export const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  box: async ({}, use) => {
    const box = new Sandbox();
    await use(box);
    await box.dispose();
  },
});
