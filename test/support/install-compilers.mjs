import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const COMPILERS = fileURLToPath(new URL('../compilers', import.meta.url));

/** Installs a folder's packages from its lock file and calls `finish`, unless that has been done. */
export function installOnce(folder, finish) {
  const lock = fs.readFileSync(path.join(folder, 'package-lock.json'), 'utf8');
  const stamp = path.join(folder, 'node_modules/.installed');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === lock) return;
  execSync('npm ci --ignore-scripts --no-audit --no-fund', { cwd: folder, stdio: 'inherit' });
  finish?.();
  fs.writeFileSync(stamp, lock);
}

function writeShims() {
  for (const major of [5, 6, 7]) {
    const shim = path.join(COMPILERS, `node_modules/.tsc${major}/tsc`);
    fs.mkdirSync(path.dirname(shim));
    fs.writeFileSync(shim, `#!/bin/sh\nexec node "$(dirname "$0")/../ts${major}/bin/tsc" "$@"\n`, { mode: 0o755 });
  }
}

export default function installCompilers() {
  installOnce(COMPILERS, writeShims);
}
