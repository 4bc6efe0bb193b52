import assert from 'node:assert/strict';
import { visible } from '../harness/editor.mjs';
import { outputsOf, TSCONFIG } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

export default {
  async 'a folder deleted from outside appears, and choices outlive a refresh and a reload'(sandbox) {
    const project = sandbox.project().build({ live: ['index', 'api/user', 'zoo'] });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.view.getByText('Checked 6 files in dist: no orphans.').waitFor();
    await editor.run('Clean Dest');
    await editor.toast('Checked 6 files in dist: no orphans.');
    await editor.capture('checked');
    await editor.watching(project);

    project.remove('src/api');
    await editor.shows(['[x] user.ts', '  [x] user.d.ts', '  [x] user.js']);
    await editor.toggle('user.js', ['user.ts', '1 of 2 files']);
    project.remove('src/zoo.ts');
    const rows = ['[ ] user.ts', '  [x] user.d.ts', '  [ ] user.js', '[x] zoo.ts', '  [x] zoo.d.ts', '  [x] zoo.js'];
    await editor.shows(rows);

    await editor.row('zoo.js').locator('.label-name').click();
    await editor.tabIsActive('zoo.js');
    await editor.explorer.locator('[aria-label*="Orphan: src/zoo.ts"]').first().waitFor();

    await editor.reload();
    await editor.openView();
    await editor.shows(rows);
  },

  async 'Always Keep, explain and clean act on the selected rows'(sandbox) {
    const project = sandbox.project().build({ lost: ['[id]', 'i', 'old'] });
    project.write({ 'clean-dest.json': '{\n  // Shared with CI.\n  "ignore": []\n}\n', 'dist/logo.svg': '<svg/>' });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.choose('old.js', 'Explain');
    await editor.toast(/dist\/old.js is an orphan: .*src\/old.ts/);

    await editor.edit(project.path('clean-dest.json'), '// Not saved yet.\n');
    await editor.choose('[id].ts', 'Always Keep');
    assert.match(await editor.answer('Save and Continue'), /clean-dest.json has unsaved changes/);
    await editor.toast('Added 2 files to "ignore" in clean-dest.json.');
    assert.match(project.read('clean-dest.json'), /\/\/ Shared with CI\.[^]*id[^]*\/\/ Not saved yet\./);
    await editor.row('[id].ts').waitFor({ state: 'detached' });

    await editor.row('i.js').locator('.label-name').click();
    await editor.tabIsActive('i.js');
    await editor
      .row('logo.svg')
      .locator('.label-name')
      .click({ modifiers: ['Control'] });
    await editor.choose('logo.svg', 'Clean');
    assert.match(await editor.answer('Move to Trash'), /includes 1 file from "Needs review"/);
    await editor.toast('Moved 2 files');
    assert.deepEqual(sandbox.trashed(project), ['dist/i.js', 'dist/logo.svg']);
    assert.deepEqual(project.list(), [...outputsOf('[id]', 'index', 'old'), 'i.d.ts'].sort());

    await editor.shows(['[x] old.ts', '  [x] old.d.ts', '  [x] old.js', '[ ] Needs review', '  [ ] i.d.ts']);
    await editor.choose('old.d.ts', 'Reveal in Explorer View');
    await editor.explorer.getByRole('treeitem', { name: 'old.d.ts', selected: true }).waitFor();
  },

  async 'a broken tsconfig is linked, and fixing it brings the orphans back'(sandbox) {
    const project = sandbox.project().build({ lost: ['old'] });
    project.write({ 'tsconfig.json': '{\n  "compilerOptions": {\n    "outDir" "dist"\n  }\n}\n' });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.says(/^tsconfig.json:3:\d+: .*JSON/);
    await editor.capture('error');
    await editor.row('tsconfig.json').click();
    await editor.tabIsActive('tsconfig.json');
    await editor.statusBar.getByText('Ln 3,').waitFor();
    await editor.run('Clean Dest');
    const toast = await editor.toast('Nothing was removed. tsconfig.json:3:');
    await toast.getByRole('button', { name: 'Go to Error' }).waitFor();
    assert.deepEqual(project.list(), outputsOf('index', 'old'));

    await editor.watching(project);
    project.write({ 'tsconfig.json': TSCONFIG });
    await editor.shows(['[x] old.ts', '  [x] old.d.ts', '  [x] old.js']);
  },

  async 'a file name is never a link, an icon or markup'(sandbox) {
    const name = '[x](command:workbench.action.quit) $(zap) **b** <i>i';
    const project = sandbox.project().build({ lost: [name] });
    const editor = await sandbox.open(project);
    const isPlainText = async (place) => {
      await until(async () => assert.ok(visible(await place.innerText()).includes(name), await place.innerText()));
      assert.equal(await place.locator('a[href], a[data-href], .codicon-zap, strong, i').count(), 0);
    };
    await editor.openView();
    await isPlainText(editor.row(`${name}.js`));
    await isPlainText(await editor.tooltip(`${name}.js`));
    await editor.choose(`${name}.js`, 'Explain');
    await isPlainText((await editor.toast('is an orphan')).locator('.notification-list-item-message'));
    await editor.row(`${name}.js`).locator('.label-name').click();
    await editor.tabIsActive(`${name}.js`);
    await editor.page.keyboard.press('Control+Shift+M');
    await isPlainText(editor.problems.locator('.marker-message-line', { hasText: 'is an orphan' }));
    await editor.quickFixes();
    await isPlainText(editor.page.locator('.action-widget .title', { hasText: 'orphans of' }));
    await editor.page.keyboard.press('Escape');
    await editor.run('Clean Dest');
    await isPlainText(editor.dialog);
    await editor.answer('Move to Trash');
    await editor.toast('Moved 2 files');
    assert.deepEqual(project.list(), outputsOf('index'));
  },

  async 'both kinds of config get the schema'(sandbox) {
    const project = sandbox.project().build({});
    project.write({ 'a/clean-dest.json': '// Fine.\n{ "destRoot": 1 }', 'b/package.json': '{ "clean-dest": {' });
    const editor = await sandbox.open(project);
    await editor.edit(project.path('a/clean-dest.json'));
    await editor.page.keyboard.press('Control+Shift+M');
    const { problems } = editor;
    await problems.getByText(/Incorrect type.*string/).waitFor();
    assert.doesNotMatch(await problems.innerText(), /Comments are not permitted/);

    // VS Code validates no package.json while its own schema for it cannot be downloaded, but it does complete.
    await editor.edit(project.path('b/package.json'));
    await editor.page.keyboard.press('Control+Space');
    await editor.page.locator('.suggest-widget').getByText('basePattern').first().waitFor();
  },
};
