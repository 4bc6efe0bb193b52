import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { ROOT } from '../harness/lab.mjs';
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
      /3 files would stay and 2 files would be removed:\s+out\/a.txt/,
    );
    await editor.row('a.txt').waitFor();
    const settings = () => JSON.parse(project.read('.vscode/settings.json'));
    assert.deepEqual(settings(), { 'cleanDest.srcRoot': 'code', 'cleanDest.destRoot': 'out' });

    await editor.watching(project);
    project.write({ 'map.cjs': "module.exports = { '.ts': ['.js', '.d.ts', '.txt'] };" });
    project.configure({ srcRoot: 'code', destRoot: 'out', fileMap: './map.cjs' });
    await editor.shows(['[x] code/b.ts', '  [x] b.js']);

    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await choose(editor, 'code', 'out');
    await editor.answer('Save in clean-dest.json');
    await editor.toast('Saved the folders in clean-dest.json.');
    await until(() => assert.deepEqual(settings(), { 'cleanDest.fileMap': './map.cjs' }));
    const printed = execFileSync(process.execPath, [path.join(ROOT, 'dist/cli.js'), '--dry-run', '--json'], {
      cwd: project.root,
      env: { HOME: sandbox.home },
    });
    assert.deepEqual(
      JSON.parse(printed).orphans.map((orphan) => path.basename(orphan.path)),
      ['b.js'],
    );

    project.write({ 'map.cjs': "module.exports = { '.ts': ['.js', '.d.ts'] };" });
    await editor.row('a.txt').waitFor();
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
      /Most files in "dist" would be removed[^]*1 file would stay and 3 files/,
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
