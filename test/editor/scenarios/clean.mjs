import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../harness/lab.mjs';
import { outputsOf } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

export default {
  async 'untick one, clean from the palette into the trash, and Undo'(sandbox) {
    const project = sandbox.project().build({ lost: ['old', 'api/user'] });
    project.write({ 'dist/logo.svg': '<svg/>' });
    const before = project.list().map((name) => [name, project.read(`dist/${name}`)]);
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.toggle('old.js', ['old.ts', '1 of 2 files']);
    await editor.shows([
      '[x] user.ts',
      '  [x] user.d.ts',
      '  [x] user.js',
      '[ ] old.ts',
      '  [x] old.d.ts',
      '  [ ] old.js',
      '[ ] Needs review',
      '  [ ] logo.svg',
    ]);
    await editor.statusBar.getByText('4 orphans').waitFor();

    await editor.run('Clean Dest');
    await editor.answer('Cancel');
    await editor.run('Clean Dest');
    const question = await editor.answer('Move to Trash');
    assert.match(
      question,
      /Move 3 files \(88 B\) to the trash\?\s+dist\/api\/user.d.ts\ndist\/api\/user.js\ndist\/old.d.ts\n/,
    );
    const toast = await editor.toast('Moved 3 files (88 B) to the trash.');
    assert.deepEqual(project.list(), [...outputsOf('index'), 'logo.svg', 'old.js']);
    assert.deepEqual(sandbox.trashed(project), ['dist/api/user.d.ts', 'dist/api/user.js', 'dist/old.d.ts']);

    await toast.getByRole('button', { name: 'Undo' }).click();
    await editor.toast('Restored 3 files.');
    assert.deepEqual(
      project.list().map((name) => [name, project.read(`dist/${name}`)]),
      before,
    );
  },

  async 'with the view never opened, by each way of removing'(sandbox) {
    const project = sandbox.project().build({ lost: ['a'] });
    project.write({ 'clean-dest.json': { dryRun: true } });
    const editor = await sandbox.open(project);
    await editor.run('Clean Dest');
    await editor.toast('Turn it off to remove 2 files');
    assert.deepEqual(project.list(), outputsOf('a', 'index'));

    // The setting's default must not overrule the config.
    project.write({ 'clean-dest.json': { permanent: true } });
    await editor.run('Clean Dest');
    assert.match(await editor.answer('Delete Permanently'), /cannot be undone/);
    const toast = await editor.toast('Deleted 2 files');
    assert.equal(await toast.getByRole('button', { name: 'Undo' }).count(), 0);
    assert.deepEqual(project.list(), outputsOf('index'));
    await editor.statusBar.getByText('orphans').waitFor({ state: 'hidden' });

    await editor.watching(project);
    project.build({ lost: ['b', 'c'] }).configure({ moveTo: 'attic', confirm: false, ignore: ['dist/c.*'] });
    await editor.statusBar.getByText('2 orphans').waitFor();
    await editor.run('Clean Dest');
    await editor.toast('to attic.');
    assert.deepEqual(project.list('attic/dist'), outputsOf('b'));
    assert.deepEqual(project.list(), outputsOf('c', 'index'));
    assert.deepEqual(sandbox.trashed(project), []);
    assert.equal(await editor.header.getAttribute('aria-expanded'), 'false');
  },

  async 'Undo takes back the runs of the command: a chosen one, and the last'(sandbox) {
    const project = sandbox.project().build({});
    const api = sandbox.project('app/packages/api').write({ 'package.json': {} });
    for (const [where, lost] of [
      [project, ['a']],
      [api, ['b', 'c']],
      [project, ['d', 'e', 'f']],
    ]) {
      where.build({ lost });
      execFileSync(process.execPath, [path.join(ROOT, 'dist/cli.js')], {
        cwd: where.root,
        env: { HOME: sandbox.home, PATH: process.env.PATH },
      });
    }
    const editor = await sandbox.open(project);
    await editor.run('Clean Dest: Undo an Earlier Clean...');
    const rows = editor.page.locator('.quick-input-list .monaco-list-row');
    await until(async () => {
      const labels = await rows.locator('.label-name').allInnerTexts();
      assert.deepEqual(labels.filter(Boolean), ['6 files in app', '4 files in app/packages/api', '2 files in app']);
    });
    assert.match(await rows.first().innerText(), /(just now|minutes? ago) · .*\d:\d\d/);
    await editor.capture('undo');
    await editor.pick('4 files in app/packages/api');
    const toast = await editor.toast('Restored 4 files.');
    assert.deepEqual([project.list(), api.list()], [outputsOf('index'), outputsOf('b', 'c', 'index')]);

    await toast.getByRole('button', { name: 'Undo Another...' }).click();
    await editor.pick('2 files in app');
    await editor.toast('Restored 2 files.');
    await editor.run('Clean Dest: Undo Last Clean');
    await editor.toast('Restored 6 files.');
    assert.deepEqual(project.list(), outputsOf('a', 'd', 'e', 'f', 'index'));
    await editor.run('Clean Dest: Undo Last Clean');
    await editor.toast('Nothing to undo.');
  },

  async 'Undo says so when the source is back and has been built again'(sandbox) {
    const project = sandbox.project().build({ lost: ['back', 'old'] });
    const editor = await sandbox.open(project, { settings: { 'cleanDest.confirm': false } });
    await editor.run('Clean Dest');
    await editor.toast('Moved 4 files');
    project.build({ live: ['back'] }).write({ 'dist/back.js': 'export const value = 2;\n' });
    await editor.run('Clean Dest: Undo Last Clean');
    await editor.toast(/Restored \d files\. \d files? needed no restoring/);
    await editor.capture('rebuilt');
    assert.deepEqual(project.list(), outputsOf('back', 'index', 'old'));
    assert.match(project.read('dist/back.js'), /2/);
  },
};
