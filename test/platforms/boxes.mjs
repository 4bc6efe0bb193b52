import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { test as base, inject } from 'vitest';
import { Sandbox } from '../support/sandbox.mjs';

const DRIVER = fileURLToPath(new URL('driver.cjs', import.meta.url));

const [cli, wine, disk] = ['cli', 'wine', 'disk'].map(inject);

/** A sandbox that runs the packaged command, in a folder with a space in its name. */
class NativeBox extends Sandbox {
  constructor(parent) {
    const folder = path.join(parent, 'My Projects');
    fs.mkdirSync(folder, { recursive: true });
    super(folder);
  }

  /** The absolute path as the command would be given it. */
  spell = (name) => this.path(name);

  startCli = (args, options) => this.start(process.execPath, [cli, ...args], options);
}

/** Wine gives the whole machine as drive Z. */
const onWindows = (file) =>
  (file.startsWith(wine.folder) ? `C:${file.slice(wine.folder.length)}` : `Z:${file}`).replaceAll('/', '\\');

/** Files are written and compilers are run by Linux. Only the command runs on Windows. */
class WineBox extends NativeBox {
  spell = (name) => onWindows(this.path(name));

  startCli = (args, { cwd = '.' } = {}) => {
    const home = onWindows(this.home);
    const job = {
      args: [onWindows(cli), ...args],
      cwd: /^[a-z]:/i.test(cwd) ? cwd : this.spell(cwd),
      env: { USERPROFILE: home, LOCALAPPDATA: home },
    };
    return this.startNode([onWindows(DRIVER), Buffer.from(JSON.stringify(job)).toString('base64')]);
  };

  /** Starts the command with the handles of this Linux process, on which `fstat` fails. */
  startDirectly = (args) => this.startNode([onWindows(cli), ...args]);

  startNode = (args) => this.start('wine', [wine.node, ...args], { env: wine.env });
}

function platform(name, { folder, skipped, clockMs }, Box, facts) {
  const test = base.extend({
    // eslint-disable-next-line no-empty-pattern
    box: async ({}, use) => {
      const box = new Box(folder);
      await use(box);
      await box.dispose();
    },
  });
  return { name, test, clockMs, isSkipped: skipped !== undefined, ...facts };
}

export const PLATFORMS = [
  // No build of git for Windows runs under Wine.
  platform('Windows Node under Wine', wine, WineBox, { isWine: true, isWindows: true, hasGit: false }),
  platform('a disk that ignores case', disk, NativeBox, { isWindows: process.platform === 'win32', hasGit: true }),
];
