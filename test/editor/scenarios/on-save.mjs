import assert from 'node:assert/strict';
import fs from 'node:fs';
import { outputsOf, TSCONFIG } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

const holds = (project, files) => until(() => assert.deepEqual(project.list(), files.sort()));

export default {
  async 'off, then on; unsure, unticked and unsaved files stay'(sandbox) {
    const project = sandbox.project().build({ live: ['index', 'later'], lost: ['edited', 'old', 'unticked'] });
    project.write({ 'dist/logo.svg': '<svg/>' });
    const all = project.list();
    const editor = await sandbox.open(project);
    await editor.watching(project);
    await editor.editAndSave(project.path('src/index.ts'));
    await editor.settled(project);
    assert.deepEqual(project.list(), all);

    await editor.openView();
    await editor.toggle('unticked.js', ['unticked.ts', '1 of 2 files']);
    await editor.row('logo.svg').getByRole('checkbox').click();
    await editor.row('Needs review').getByRole('checkbox', { checked: true }).waitFor();
    await editor.edit(project.path('dist/edited.js'));
    project.configure({ cleanOnSave: true, ignore: ['dist/old.d.ts'] });
    await editor.row('old.d.ts').waitFor({ state: 'detached' });
    await editor.editAndSave(project.path('src/index.ts'));
    await editor.statusBar.getByText('Moved 3 files').waitFor();
    const spared = ['edited.js', 'logo.svg', 'old.d.ts', 'unticked.js'];
    await holds(project, [...outputsOf('index', 'later'), ...spared]);
    assert.deepEqual(sandbox.trashed(project), ['dist/edited.d.ts', 'dist/old.js', 'dist/unticked.d.ts']);

    project.remove('src/later.ts');
    await holds(project, [...outputsOf('index'), ...spared]);
    assert.equal(await editor.dialog.count(), 0);
    assert.equal(await editor.toasts.filter({ hasText: /Clean|Moved|orphan/ }).count(), 0);
  },

  async 'waits for git, and leaves alone what Undo brought back'(sandbox) {
    const project = sandbox.project().build({ live: ['index', 'later'], lost: ['old'] });
    project.git('init', '--quiet');
    project.configure({ cleanOnSave: true }).write({ '.git/MERGE_HEAD': '' });
    const editor = await sandbox.open(project);
    await editor.watching(project);
    await editor.editAndSave(project.path('src/index.ts'));
    await editor.statusBar.getByText('Waiting for git').waitFor();
    assert.deepEqual(project.list(), outputsOf('index', 'later', 'old'));
    project.remove('.git/MERGE_HEAD');
    await editor.logged(/Moved 2 files/);
    assert.deepEqual(project.list(), outputsOf('index', 'later'));

    await editor.run('Clean Dest: Undo Last Clean');
    await editor.toast('Restored 2 files.');
    project.remove('src/later.ts');
    await editor.logged(/dist\/later\.js/);
    assert.deepEqual(project.list(), outputsOf('index', 'old'));
  },

  async 'removes nothing while the config file is empty'(sandbox) {
    const project = sandbox.project().build({ live: ['index'], lost: ['kept', 'old'] });
    project.configure({ cleanOnSave: true }).write({ 'clean-dest.json': '' });
    const editor = await sandbox.open(project);
    await editor.watching(project);
    await editor.editAndSave(project.path('src/index.ts'));
    await editor.statusBar.getByText('Could not clean on save').waitFor();
    assert.deepEqual(project.list(), outputsOf('index', 'kept', 'old'));
    project.write({ 'clean-dest.json': '{ "ignore": "dist/kept.*" }' });
    await editor.editAndSave(project.path('src/index.ts'));
    await holds(project, outputsOf('index', 'kept'));
  },

  async 'closing the window during a clean loses nothing'(sandbox) {
    const lost = Array.from({ length: 3000 }, (_, index) => `part${index % 30}/old${index}`);
    const project = sandbox.project().build({ lost }).configure({ cleanOnSave: true });
    const all = project.list();
    const editor = await sandbox.open(project);
    await editor.editAndSave(project.path('src/index.ts'));
    await editor.page.keyboard.press('F1');
    await editor.page.locator('.quick-input-widget input').fill('>Developer: Reload Window');
    await until(() => assert.equal(project.has('dist/part0/old0.d.ts'), false));
    const loaded = editor.page.waitForEvent('load');
    await editor.pick('Developer: Reload Window');
    await loaded;
    await editor.statusBar.getByText(/\d orphans/).waitFor();

    // The record names exactly the files that went, and each of them is whole in the trash.
    await editor.run('Clean Dest: Undo an Earlier Clean...');
    const left = new Set(project.list());
    const gone = all.filter((name) => !left.has(name)).map((name) => `dist/${name}`);
    assert.deepEqual(sandbox.trashed(project), gone);
    await editor.pick(`${gone.length.toLocaleString('en')} files in app`);
    await editor.toast('Restored');
    assert.deepEqual(project.list(), all);
  },

  async 'never reaches outside the workspace'(sandbox) {
    const outside = sandbox
      .project('outside')
      .write({ 'linked/index.js': '', 'linked/notes.js': '', 'state.txt': 'mine' });
    outside.write({ 'named/index.js': '', 'named/notes.js': '' });
    const declared = (name, settings) =>
      sandbox
        .project(name)
        .write({ 'src/index.ts': '' })
        .configure({ cleanOnSave: true, srcRoot: 'src', ...settings });
    const named = declared('named', { destRoot: '../outside/named', permanent: true });
    const linked = declared('linked', { destRoot: 'dist', permanent: true });
    fs.symlinkSync(outside.path('linked'), linked.path('dist'));
    const moving = sandbox
      .project('moving')
      .build({ lost: ['old'] })
      .configure({ cleanOnSave: true, moveTo: '../outside/attic' });
    const stateful = sandbox
      .project('stateful')
      .build({ lost: ['old'] })
      .configure({ cleanOnSave: true });
    const compilerOptions = { ...TSCONFIG.compilerOptions, incremental: true, tsBuildInfoFile: '../outside/state.txt' };
    stateful.write({ 'tsconfig.json': { compilerOptions } });
    const before = outside.list('.');

    const editor = await sandbox.open([named, linked, moving, stateful]);
    for (const [project, what] of [
      [named, 'output folder'],
      [linked, 'output folder'],
      [moving, '"moveTo" folder'],
      [stateful, 'build info file'],
    ]) {
      await editor.editAndSave(project.path('src/index.ts'));
      await editor.logged(new RegExp(`${project.root}: Kept orphans on save: the ${what} .* is outside`));
    }
    assert.deepEqual(outside.list('.'), before);
    for (const project of [moving, stateful]) assert.deepEqual(project.list(), outputsOf('index', 'old'));
  },
};
