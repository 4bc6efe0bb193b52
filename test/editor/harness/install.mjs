import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The npm package `code-server` holds a whole VS Code workbench; each release needs its own Node. */
const RELEASES = {
  current: { codeServer: '4.139.1', node: '24.24.0' },
  oldest: { codeServer: '4.100.3', node: '20.19.2', needsArgon2: true },
};

/** The path of the first of `names` that is a program on PATH. */
export function findProgram(...names) {
  for (const name of names) {
    for (const folder of (process.env.PATH ?? '').split(path.delimiter)) {
      const file = path.join(folder, name);
      if (fs.existsSync(file)) return file;
    }
  }
  throw new Error(`${names[0]} is not on PATH. Install it first.`);
}

/**
 * Installs a workbench, once, in a cache folder outside the checkout.
 *
 * @param {'current' | 'oldest'} which
 * @returns the Node binary and the script that start it, and the version of VS Code inside
 */
export function installWorkbench(which) {
  if (process.platform !== 'linux') throw new Error('The editor tests run on Linux only.');
  const release = RELEASES[which];
  const cache = process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), '.cache');
  const folder = path.join(cache, 'clean-dest-editor-tests', release.codeServer);
  const nodePackage = `node-linux-${process.arch}`;
  const nodeFolder = path.join(folder, 'node_modules', nodePackage);
  const server = path.join(folder, 'node_modules/code-server');
  const vscode = path.join(server, 'lib/vscode');
  const stamp = path.join(folder, 'installed');

  if (!fs.existsSync(stamp)) {
    console.log(`Installing code-server ${release.codeServer} in ${folder}`);
    fs.rmSync(folder, { recursive: true, force: true });
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "private": true }\n');

    const env = {
      ...process.env,
      PATH: [path.join(nodeFolder, 'bin'), process.env.PATH].join(path.delimiter),
      // Native modules compile against the headers in the package, so nothing is downloaded.
      npm_config_nodedir: nodeFolder,
      npm_config_build_from_source: 'true',
    };
    // `npm run` points these at the checkout.
    delete env.npm_config_local_prefix;
    delete env.npm_config_loglevel;
    const npm = (cwd, ...args) => execFileSync('npm', args, { cwd, env, maxBuffer: 2 ** 26, stdio: 'pipe' });
    const install = ['install', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund'];

    npm(folder, ...install, '--save-exact', `code-server@${release.codeServer}`, `${nodePackage}@${release.node}`);
    npm(vscode, ...install);
    npm(path.join(vscode, 'extensions'), ...install);
    // Output channels stay empty without it.
    npm(path.join(vscode, 'node_modules/@vscode/spdlog'), 'exec', '-c', 'node-gyp rebuild');
    if (release.needsArgon2) {
      const argon2 = [server, folder].map((base) => path.join(base, 'node_modules/argon2')).find(fs.existsSync);
      npm(argon2, 'run', 'install');
    }
    // Its install script would download the program.
    const ripgrep = path.join(vscode, 'node_modules/@vscode/ripgrep');
    if (fs.existsSync(ripgrep) && !fs.existsSync(path.join(ripgrep, 'bin/rg'))) {
      fs.mkdirSync(path.join(ripgrep, 'bin'), { recursive: true });
      fs.symlinkSync(findProgram('rg'), path.join(ripgrep, 'bin/rg'));
    }
    fs.writeFileSync(stamp, '');
  }

  return {
    node: path.join(nodeFolder, 'bin/node'),
    entry: path.join(server, 'out/node/entry.js'),
    version: JSON.parse(fs.readFileSync(path.join(vscode, 'package.json'), 'utf8')).version,
  };
}
