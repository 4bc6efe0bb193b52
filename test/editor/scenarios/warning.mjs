import assert from 'node:assert/strict';
import { outputsOf } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

export default {
  async 'only an open orphan has one; its fixes remove or keep it, never on save; a setting turns it off'(sandbox) {
    const project = sandbox.project().build({ lost: ['a', 'b', 'c', 'never-opened'] });
    const settings = { 'editor.codeActionsOnSave': { quickfix: 'explicit' }, 'cleanDest.confirm': false };
    const editor = await sandbox.open(project, { settings });
    const warnings = editor.problems.getByText('This file is an orphan');
    const warnsOf = (...names) =>
      until(async () => {
        const sources = (await warnings.allInnerTexts()).map((text) => /src\/(.*?)\.ts/.exec(text)[1]);
        assert.deepEqual(sources, names);
      });
    await editor.page.keyboard.press('Control+Shift+M');
    await editor.openFile(project.path('dist/a.js'));
    await warnsOf('a');
    await editor.problems.getByText('[Ln 1, Col 1]').waitFor();
    await editor.quickFixes();
    await editor.page.keyboard.press('Escape');
    await editor.page.keyboard.insertText(' ');
    await editor.page.locator('.tab.active.dirty').waitFor();
    await editor.page.keyboard.press('Control+S');
    await editor.page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
    assert.deepEqual([project.has('dist/a.js'), project.has('clean-dest.json')], [true, false]);
    await editor.run('View: Close Editor');
    await warnsOf();

    await editor.openFile(project.path('dist/a.js'));
    assert.deepEqual((await editor.quickFixes()).slice(0, 3), [
      'Remove this file',
      'Remove the 2 orphans of src/a.ts',
      'Always keep this file',
    ]);
    await editor.chooseQuickFix('Remove this file');
    await editor.page.locator('.tab[data-resource-name="a.js"]').waitFor({ state: 'detached' });
    assert.deepEqual(sandbox.trashed(project), ['dist/a.js']);

    await editor.openFile(project.path('dist/b.js'));
    await editor.quickFixes();
    await editor.chooseQuickFix('Always keep this file');
    await editor.toast('Added dist/b.js to "ignore" in clean-dest.json.');
    await warnsOf();

    await editor.openFile(project.path('dist/c.js'));
    await warnsOf('c');
    await editor.watching(project);
    project.configure({ warnOnOpen: false });
    await warnsOf();
    assert.deepEqual(project.list(), ['a.d.ts', ...outputsOf('b', 'c', 'index', 'never-opened')]);
  },
};
