import assert from 'node:assert/strict';
import { outputsOf } from '../harness/project.mjs';

export default {
  async 'multi-root, with a nested folder and a shared destination'(sandbox) {
    const outer = sandbox.project('outer').build({ lost: ['a'] });
    const inner = sandbox
      .project('outer/inner')
      .build({ lost: ['b', 'kept'] })
      .configure({ ignore: ['dist/kept.*'] });
    const guest = sandbox.project('guest').write({ 'src/guest.ts': '' });
    guest.configure({ srcRoot: 'src', destRoot: '../outer/dist', basePattern: '../outer/dist/guest*' });
    outer.build({ live: [], lost: ['guest'] });

    const editor = await sandbox.open([outer, inner, guest]);
    await editor.openView();
    await editor.shows([
      'outer',
      '  [x] a.ts',
      '    [x] a.d.ts',
      '    [x] a.js',
      'inner',
      '  [x] b.ts',
      '    [x] b.d.ts',
      '    [x] b.js',
    ]);
    await editor.run('Clean Dest');
    assert.match(await editor.answer('Move to Trash'), /outer\/dist\/a\.js\ninner\/dist\/b\.d\.ts/);
    await editor.toast('Moved 4 files');
    assert.deepEqual(outer.list(), outputsOf('guest', 'index'));
    assert.deepEqual(inner.list(), outputsOf('index', 'kept'));

    await editor.reload();
    await editor.run('Clean Dest: Undo an Earlier Clean...');
    await editor.page.locator('.quick-input-list').getByText('4 files in inner and outer').waitFor();
    await editor.page.keyboard.press('Escape');
    await editor.run('Clean Dest: Undo Last Clean');
    await editor.toast('Restored 4 files.');
    assert.deepEqual(outer.list(), outputsOf('a', 'guest', 'index'));
    assert.deepEqual(inner.list(), outputsOf('b', 'index', 'kept'));
  },

  async 'rows and errors name their folder, even when only one has any'(sandbox) {
    const [web, api] = [sandbox.project('web').build({}), sandbox.project('api').build({ lost: ['old'] })];
    const editor = await sandbox.open([web, api]);
    await editor.openView();
    await editor.shows(['api', '  [x] old.ts', '    [x] old.d.ts', '    [x] old.js']);
    await editor.watching(api);
    api.write({ 'clean-dest.json': '{ "ignroe": [] }' });
    await editor.says(/^api: clean-dest.json:1:\d+: unknown key "ignroe"/);
    await editor.shows(['api', '  clean-dest.json']);
    await editor.capture('multi-root-error');
    await editor.run('Clean Dest');
    await editor.toast('Nothing was removed. api: clean-dest.json');
  },

  async 'Restricted Mode lists, runs no module and no git, and removes only when asked'(sandbox) {
    const project = sandbox
      .project()
      .build({ lost: ['old'] })
      .configure({ cleanOnSave: true, confirm: false });
    project.write({ 'map.cjs': "require('fs').writeFileSync(__dirname + '/ran', ''); module.exports = '.ts:.js';" });
    sandbox
      .project('app/tool')
      .build({ lost: ['shim'] })
      .git('init', '--quiet');
    const settings = { 'cleanDest.cleanOnSave': true, 'cleanDest.confirm': false };
    const editor = await sandbox.open(project, { isRestricted: true, settings });
    await editor.statusBar.getByText('Restricted Mode').waitFor();
    await editor.openView();
    await editor.shows([
      '[x] old.ts',
      '  [x] old.d.ts',
      '  [x] old.js',
      '[ ] Needs review',
      '  [ ] shim.d.ts',
      '  [ ] shim.js',
    ]);
    await editor.choose('shim.js', 'Explain');
    await editor.toast('git is not run');
    await editor.watching(project);
    await editor.editAndSave(project.path('src/index.ts'));
    await editor.settled(project);
    assert.deepEqual(project.list(), outputsOf('index', 'old'));

    await editor.run('Clean Dest');
    await editor.answer('Move to Trash');
    await editor.toast('Moved 2 files');
    assert.deepEqual(project.list(), outputsOf('index'));

    project.configure({ srcRoot: 'src', destRoot: 'dist', fileMap: './map.cjs' });
    await editor.says(/is not run until the folder is trusted/);
    await editor.row('Error').click();
    const toast = await editor.toast('is not run until the folder is trusted');
    assert.equal(project.has('ran'), false);

    await toast.getByRole('button', { name: 'Manage Trust' }).click();
    await editor.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await editor.logged(/Mapping: src -> dist, from the options given/);
    assert.equal(project.has('ran'), true);
  },
};
