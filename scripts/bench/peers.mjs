import { execSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const FOLDER = path.join(os.tmpdir(), 'clean-dest-bench-peers');

const FILE_MAP = `module.exports = { '.ts': (file) => ['.js', '.js.map', '.d.ts'].map((end) => file.replace(/\\.ts$/, end)) };`;

/** `cap` is the most sources that a tool of quadratic cost is given. */
const PEERS = [
  { name: 'ts-purify', version: '3.0.5', args: ['-s', 'src', '-d', 'dist'] },
  { name: 'ts-cleaner', version: '1.0.5', args: ['-s', 'src', '-d', 'dist'] },
  { name: 'ts-clean-built', version: '1.3.1', args: ['--old', '--out', 'dist', '--dir', 'src'], cap: 10_000 },
  {
    name: 'clean-dest',
    version: '1.3.3',
    args: ['-s', 'src', '-d', 'dist', '--permanent', '--file-map', path.join(FOLDER, 'map.js')],
    cap: 1000,
  },
];

/** Installs the other tools in a scratch folder, once, and returns how to run each. */
export function installPeers() {
  const manifest = JSON.stringify({
    dependencies: Object.fromEntries(PEERS.map(({ name, version }) => [name, version])),
  });
  const stamp = path.join(FOLDER, 'installed');
  if (!fs.existsSync(stamp) || fs.readFileSync(stamp, 'utf8') !== manifest) {
    fs.mkdirSync(FOLDER, { recursive: true });
    fs.writeFileSync(path.join(FOLDER, 'package.json'), manifest);
    fs.writeFileSync(path.join(FOLDER, 'map.js'), FILE_MAP);
    execSync('npm install --ignore-scripts --no-audit --no-fund --loglevel=error', { cwd: FOLDER, stdio: 'inherit' });
    fs.writeFileSync(stamp, manifest);
  }
  return PEERS.map(({ name, version, args, cap }) => {
    const folder = path.join(FOLDER, 'node_modules', name);
    const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    return {
      name: `${name}@${version}`,
      args: [path.join(folder, typeof bin === 'string' ? bin : bin[name]), ...args],
      cap,
    };
  });
}
