import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { modules } from '../../support/files.mjs';
import { ROOT } from '../harness/lab.mjs';
import { TSCONFIG } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

async function choose(editor, source, output) {
  await editor.chooseFolder('Source', source);
  await editor.chooseFolder('Output', output);
  await editor.dialog.waitFor();
}

export default {
  async 'chosen folders are previewed, and saved in the settings or for CI; a file map module is read again'(sandbox) {
    const project = sandbox.project().write({ 'code/a.ts': '', 'code/c.ts': '', 'out/c.js': '', 'out/c.d.ts': '' });
    project.write({ 'out/a.js': '', 'out/a.txt': '', 'out/b.js': '' });
    const editor = await sandbox.open(project);
    await editor.openView();
    const button = editor.view.getByRole('button', { name: 'Choose Folders' });
    await button.waitFor();
    await editor.capture('no-build');
    await button.click();
    await choose(editor, 'code', 'out');
    await editor.capture('preview');
    assert.match(
      await editor.answer('Save in Settings'),
      /4 files would stay and 1 file would be removed:\s+out\/b.js/,
    );
    await editor.toast('Saved the folders in .vscode/settings.json');
    await editor.shows(['[x] b.ts', '  [x] b.js']);
    const settings = () => JSON.parse(project.read('.vscode/settings.json'));
    assert.deepEqual(settings(), {
      'cleanDest.srcRoot': 'code',
      'cleanDest.destRoot': 'out',
      'cleanDest.basePattern': 'out/**/*{.js,.js.map,.d.ts,.d.ts.map}',
      'cleanDest.discover': true,
    });

    await editor.watching(project);
    project.configure({ srcRoot: 'code', destRoot: 'out' });
    await editor.row('a.txt').first().waitFor();
    project.write({ 'map.cjs': "module.exports = { '.ts': ['.js', '.d.ts', '.txt'] };" });
    project.configure({ srcRoot: 'code', destRoot: 'out', fileMap: './map.cjs' });
    await editor.shows(['[x] b.ts', '  [x] b.js']);

    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await choose(editor, 'code', 'out');
    await editor.answer('Save in clean-dest.json');
    await editor.toast('Saved the folders in clean-dest.json.');
    await until(() => assert.deepEqual(settings(), {}));
    const printed = execFileSync(process.execPath, [path.join(ROOT, 'dist/cli.js'), '--dry-run', '--json'], {
      cwd: project.root,
      env: { HOME: sandbox.home },
    });
    assert.deepEqual(
      JSON.parse(printed).orphans.map((orphan) => path.basename(orphan.path)),
      ['b.js'],
    );

    project.write({ 'map.cjs': "module.exports = { '.ts': ['.js', '.d.ts'] };" });
    await editor.row('a.txt').first().waitFor();
  },

  async 'the file map is worked out from the files, can be changed, and costs no live file on save'(sandbox) {
    const project = sandbox
      .project()
      .build({ lost: ['found'] })
      .configure({ cleanOnSave: true });
    project.write({ 'tsconfig.json': { ...TSCONFIG, include: ['src'] } });
    const live = ['css/site.css', 'index.html', 'js/main.js'];
    project.write(
      modules('client/js/main.js', 'client/css/site.scss', 'www/js/old.js', ...live.map((name) => `www/${name}`)),
    );
    project.write(modules('styles/site.less', 'css/site.css'));
    const editor = await sandbox.open(project);
    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await choose(editor, 'client', 'www');
    await editor.capture('file-map');
    assert.match(await editor.answer('Save in clean-dest.json'), /name.scss builds name.css and name.css.map\./);
    await editor.toast('Builds that are found automatically are still checked.');

    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await choose(editor, 'styles', 'css');
    assert.match(await editor.answer('Change File Map...'), /1 file would stay and 0 files would be removed/);
    const box = editor.page.locator('.quick-input-widget');
    await until(async () => assert.equal(await box.locator('input[type=text]').inputValue(), '.less:.css,.css.map'));
    await box.locator('input[type=text]').fill('.less:css');
    await box.getByText('where a suffix such as').first().waitFor();
    await editor.capture('file-map-input');
    await box.locator('input[type=text]').fill('.less:.css');
    await box.getByText('Source endings and what they build').first().waitFor();
    await editor.page.keyboard.press('Enter');
    assert.match(await editor.answer('Save in clean-dest.json'), /name.less builds name.css\./);
    await until(() => assert.equal(JSON.parse(project.read('clean-dest.json')).mappings[1].fileMap, '.less:.css'));

    await editor.editAndSave(project.path('client/css/site.scss'));
    await editor.logged(/Moved 3 files/);
    assert.deepEqual(sandbox.trashed(project), ['dist/found.d.ts', 'dist/found.js', 'www/js/old.js']);
    assert.deepEqual(project.list('www'), live);
  },

  async 'a project that only bundles is healthy, and naming its folders gets a warning'(sandbox) {
    const project = sandbox.project().write({
      'package.json': { scripts: { build: 'vite build' } },
      'src/main.ts': '',
      'src/logo.svg': '',
      'dist/logo.svg': '',
      'dist/index.html': '',
      'dist/assets/index-B4x9.js': '',
      'dist/assets/index-C7k2.css': '',
    });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.view.getByText('Vite bundles this project').waitFor();
    assert.equal(await editor.view.getByRole('button', { name: 'Choose Folders' }).count(), 0);
    await editor.run('Clean Dest');
    await editor.toast('Vite bundles this project');
    await editor.capture('bundler');

    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await choose(editor, 'src', 'dist');
    await editor.capture('preview-warning');
    assert.match(
      await editor.dialog.innerText(),
      /Files that are in use could be removed[^]*3 files would stay and 1 file/,
    );
    await editor.page.keyboard.press('Enter');
    await choose(editor, 'src', 'dist');
    await editor.answer('Cancel');
    assert.deepEqual([project.has('clean-dest.json'), project.has('.vscode')], [false, false]);

    await editor.watching(project);
    project.configure({ srcRoot: 'src', destRoot: 'dist' });
    await editor.statusBar.getByText('3 orphans').waitFor();
    await editor.run('Clean Dest');
    await editor.dialog.waitFor();
    await editor.capture('clean-warning');
    assert.match(await editor.answer('Cancel'), /This is most of "dist"\. If a bundler/);

    project.remove('.vscode');
    project.remove('dist/logo.svg');
    await editor.view.getByText('Vite bundles this project').waitFor();
    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await editor.chooseFolder('Source', 'src');
    await editor.chooseFolder('Output', 'dist');
    const refusal = await editor.toast(/The folders were not saved\..*Vite bundles this project/);
    assert.doesNotMatch(await refusal.innerText(), /--force/);
    await editor.capture('refusal');
  },
};
