import assert from 'node:assert/strict';
import { outputsOf, TSC, TSCONFIG } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

const moduleOf = (name) => [1, 2, 3].map((n) => `export const ${name}${n} = '${name.repeat(9 * n)}';\n`).join('');

export default {
  async 'missing outputs are repaired, and the build task writes them'(sandbox) {
    const task = {
      label: 'build',
      type: 'process',
      command: process.execPath,
      args: [TSC, '--build'],
      problemMatcher: [],
    };
    const project = sandbox.project().write({
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, composite: true, lib: ['es5'], types: [] } },
      '.vscode/tasks.json': { version: '2.0.0', tasks: [{ ...task, group: { kind: 'build', isDefault: true } }] },
      'src/index.ts': moduleOf('index'),
      'src/api/user.ts': moduleOf('user'),
    });
    project.compile('--build').remove('dist/api');
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.shows(['Missing outputs', '  user.d.ts', '  user.js']);
    await editor.capture('missing');
    await editor.choose('user.js', 'Explain');
    await editor.toast(/dist\/api\/user.js is missing/);

    await editor.choose('Missing outputs', 'Repair');
    const toast = await editor.toast('Marked 2 missing outputs');
    await editor.describes('Missing outputs', 'build again');
    await editor.capture('repaired');
    await toast.getByRole('button', { name: 'Run Build Task' }).click();
    await until(() => assert.ok(project.has('dist/api/user.js')));
    await editor.shows([]);
  },

  async 'replaced chunks are one row, and a setting keeps them for a while'(sandbox) {
    const project = sandbox.project().write({ 'web/app.js': "import('./chart.js');", 'web/chart.js': 'draw(1);' });
    const old = project
      .commit()
      .bundle()
      .list('static')
      .filter((name) => name.startsWith('chart'));
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.watching(project);
    project.write({ 'web/chart.js': 'draw(2);' }).bundle();
    await editor.shows(['[x] static']);
    await editor.describes('static', 'replaced chunks · 2 files');
    await editor.unfold('static');
    await editor.describes(old[0], 'replaced by chart-');
    await editor.capture('chunks');

    project.configure({ keepFor: 'soon' });
    await editor.says(/^"cleanDest.keepFor" must be a number and a unit/);
    project.configure({ keepFor: '1h' });
    await editor.says(/no orphans/);
    await editor.run('Clean Dest: Choose Source and Output Folders...');
    await editor.chooseFolder('Source', 'web');
    await editor.chooseFolder('Output', 'static');
    assert.match(await editor.answer('Cancel'), /esbuild bundles this project/);

    project.configure({ cleanOnSave: true });
    await editor.row('static').waitFor();
    await editor.editAndSave(project.path('web/app.js'));
    await editor.logged(/Moved 2 files/);
    assert.deepEqual(
      sandbox.trashed(project),
      old.map((name) => `static/${name}`),
    );
  },

  async "a clean gives an output its source's letter case, and Undo takes that back"(sandbox) {
    const project = sandbox
      .project()
      .build({ live: ['index', 'button'] })
      .commit();
    project.git('mv', 'src/button.ts', 'src/Button.ts');
    const editor = await sandbox.open(project);
    await editor.run('Clean Dest');
    const toast = await editor.toast('Renamed 2 outputs');
    assert.deepEqual(project.list(), outputsOf('Button', 'index'));
    await toast.getByRole('button', { name: 'Undo' }).click();
    await editor.toast('Restored 2 files');
    assert.deepEqual(project.list(), outputsOf('button', 'index'));
  },

  async 'Explain shows the rules that were asked'(sandbox) {
    const project = sandbox.project().build({}).write({ 'dist/shim.js': 'shim();' }).commit();
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.choose('shim.js', 'Explain');
    const toast = await editor.toast('dist/shim.js is unsure');
    await editor.logged(/source-exists: clear/);
    await toast.getByRole('button', { name: 'Show Rules' }).click();
    const rows = editor.page.locator('.quick-input-list .monaco-list-row');
    await rows.filter({ hasText: 'source-exists' }).waitFor();
    assert.match(await rows.first().innerText(), /missing-companion[^]*it lacks shim.d.ts/);
    await editor.capture('rules');
  },

  async 'a package.json entry that names a stale output has a warning and a fix'(sandbox) {
    const project = sandbox.project().write({
      'package.json': { name: 'app', main: './dist/calc.js' },
      'tsconfig.json': TSCONFIG,
      'src/index.ts': moduleOf('index'),
      'src/calc.ts': moduleOf('calc'),
    });
    project.commit().compile().git('mv', 'src/calc.ts', 'src/math.ts');
    project.commit().compile();
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.page.keyboard.press('Control+Shift+M');
    const warning = editor.problems.locator('.monaco-list-row', { hasText: '"main" names dist/calc.js' });
    assert.match(await warning.innerText(), /\[Ln 3, Col 11\]/);
    await warning.dblclick();
    await editor.tabIsActive('package.json');
    await until(async () => {
      await editor.page.keyboard.press('Escape');
      await editor.page.locator('.editor-instance .view-line', { hasText: 'dist/calc.js' }).click();
      await editor.page.keyboard.press('Control+.');
      await editor.page.locator('.action-widget').getByText('Change to ./dist/math.js').waitFor({ timeout: 10_000 });
    });
    await editor.capture('entry');
    await editor.chooseQuickFix('Change to ./dist/math.js');
    await editor.page.locator('.tab.active.dirty').waitFor();
    await editor.page.keyboard.press('Control+S');
    await warning.waitFor({ state: 'detached' });
    assert.equal(JSON.parse(project.read('package.json')).main, './dist/math.js');
  },
};
