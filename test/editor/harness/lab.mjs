import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { Editor } from './editor.mjs';
import { findProgram, installWorkbench } from './install.mjs';
import { Project } from './project.mjs';
import { installExtension, startServer } from './server.mjs';
import { PATIENCE_MS } from './until.mjs';

export const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1',
];

const discard = (folder) => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

/** One scenario's world: a scratch HOME, projects beside it, and a workbench of its own. */
class Sandbox {
  #lab;
  #server;
  #context;
  editor;

  constructor(lab, folder) {
    this.#lab = lab;
    this.folder = folder;
    this.extensions = lab.extensions;
    this.home = path.join(folder, 'home');
  }

  project(name = 'app') {
    return new Project(path.join(this.folder, 'projects', name));
  }

  /** Where the files in the scratch HOME's trash came from, relative to the project. */
  trashed(project) {
    const info = path.join(this.home, '.local/share/Trash/info');
    return (fs.existsSync(info) ? fs.readdirSync(info) : [])
      .map((name) => /^Path=(.*)$/m.exec(fs.readFileSync(path.join(info, name), 'utf8'))[1])
      .map((written) => path.relative(project.root, decodeURIComponent(written)))
      .sort();
  }

  /** Opens one project as a folder, or a list of them as a multi-root workspace. `settings` are the user's. */
  async open(
    opened,
    { settings, isRestricted, browser, extensions = this.extensions, ready = () => this.editor.ready() } = {},
  ) {
    this.#server = await startServer(this.#lab.workbench, { home: this.home, extensions, settings, isRestricted });
    const url = new URL(this.#server.url);
    if (Array.isArray(opened)) {
      const file = path.join(this.folder, 'all.code-workspace');
      fs.writeFileSync(file, JSON.stringify({ folders: opened.map(({ root }) => ({ path: root })) }));
      url.searchParams.set('workspace', file);
    } else url.searchParams.set('folder', opened.root);

    this.#context = await this.#lab.browser.newContext({ viewport: { width: 1280, height: 1400 }, ...browser });
    this.#context.setDefaultTimeout(PATIENCE_MS);
    this.editor = new Editor(await this.#context.newPage(), this.home, this.#lab.pictures);
    await this.editor.page.goto(url.href);
    await ready();
    return this.editor;
  }

  /** A picture of the workbench and the extension's log tell most about a failure. */
  async describe() {
    if (!this.editor) return 'The workbench did not open.';
    const picture = path.join(os.tmpdir(), `clean-dest-failure-${path.basename(this.folder)}.png`);
    await this.editor.page.screenshot({ path: picture });
    return `Screenshot: ${picture}\nLog:\n${this.editor.log()}`;
  }

  async close() {
    await this.#context?.close();
    await this.#server?.stop();
    discard(this.folder);
  }
}

/** A real workbench with the packaged extension installed, and a browser to drive it. `pictures` is a folder for screenshots. */
export async function openLab(which = 'current', { pictures } = {}) {
  const executablePath = findProgram('chromium', 'chromium-browser', 'google-chrome');
  const workbench = installWorkbench(which);
  const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'clean-dest-editor-')));
  process.once('exit', () => discard(scratch));
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => process.exit(1));
  const extensions = path.join(scratch, 'extensions');
  installExtension(workbench, path.join(ROOT, 'clean-dest.vsix'), { home: path.join(scratch, 'home'), extensions });
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  const lab = { workbench, extensions, browser, pictures };

  return {
    version: workbench.version,
    /** Runs `use` in a sandbox that is gone afterwards. */
    async inSandbox(use) {
      const sandbox = new Sandbox(lab, fs.mkdtempSync(path.join(scratch, 'run-')));
      try {
        return await use(sandbox);
      } catch (error) {
        await sandbox.describe().then(console.log, console.log);
        throw error;
      } finally {
        await sandbox.close();
      }
    },
    close: () => browser.close(),
  };
}
