import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Project } from '../harness/project.mjs';

export default {
  async 'the installed extension holds what it needs, and no more'({ extensions }) {
    const name = fs.readdirSync(extensions).find((each) => each.startsWith('clean-dest'));
    const installed = new Project(path.join(extensions, name));
    assert.deepEqual(installed.list('.'), [
      '.vsixmanifest',
      'LICENSE.txt',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/extension.js',
      'dist/main.js',
      'dist/vendor/del.js',
      'dist/vendor/fast-glob.js',
      'dist/vendor/fflate.js',
      'dist/vendor/ignore.js',
      'dist/vendor/jsonc-parser.js',
      'dist/vendor/macos-trash',
      'dist/vendor/picomatch.js',
      'dist/vendor/trash.js',
      'dist/vendor/unbash.js',
      'dist/vendor/windows-trash.exe',
      'dist/vendor/yaml.js',
      'media/clean-dest.schema.json',
      'media/icon.png',
      'media/package.schema.json',
      'media/view.svg',
      'package.json',
      'readme.md',
    ]);
    const required = installed.read('dist/extension.js').match(/(?<=require\(")\.\/[^"]+/g);
    assert.ok(required.length > 0);
    for (const file of required) fs.accessSync(installed.path(`dist/${file}`));
    fs.accessSync(installed.path('dist/vendor/macos-trash'), fs.constants.X_OK);
    assert.doesNotMatch(installed.read('readme.md'), /\]\((?!https:)/);
  },

  async "the extension's page says what it does and how to use it"(sandbox) {
    const editor = await sandbox.open(sandbox.project().build({}));
    await editor.run('Extensions: Show Installed Extensions');
    await editor.page.locator('.extension-list-item', { hasText: 'Clean Dest' }).first().click();
    const page = editor.page.frameLocator('iframe.webview').frameLocator('#active-frame').locator('body');
    await page.getByText('Use it').waitFor();
    assert.match(await page.innerText(), /^\s*Clean Dest\s+Removes the build outputs/);
    assert.doesNotMatch(await page.innerText(), /npm ci/);
    await editor.capture('page');
  },
};
