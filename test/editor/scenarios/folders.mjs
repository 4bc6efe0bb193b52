import assert from 'node:assert/strict';
import { outputsOf } from '../harness/project.mjs';
import { until } from '../harness/until.mjs';

const numbered = (prefix, length) => Array.from({ length }, (_, index) => `${prefix}${index}`);

export default {
  async 'hundreds of orphans are grouped by folder, and Always Keep writes one glob for a folder'(sandbox) {
    const lost = [
      ...numbered('api/route', 150),
      ...numbered('ui/[id]/part', 60),
      ...numbered('legacy/old', 30),
      'last',
    ];
    const project = sandbox.project().build({ live: ['index', 'api/index', 'ui/[id]/index'], lost });
    project.write({ 'dist/logo.svg': '', 'dist/fonts/a.woff': '', 'dist/fonts/b.woff': '' });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.unfold('Needs review');
    const review = ['[ ] Needs review', '  [ ] fonts', '  [ ] logo.svg'];
    await editor.shows(['[x] api', '[x] legacy', '[x] [id]', '[x] last.ts', ...review]);
    await editor.describes('api', 'src · 300 files');
    await editor.describes('legacy', 'not found · src · 60 files');
    assert.match(await editor.row('logo.svg').innerText(), /copied/);
    await editor.capture('folders');

    await editor.choose('[id]', 'Always Keep');
    await editor.row('[id]').waitFor({ state: 'detached' });
    await editor.choose('fonts', 'Always Keep');
    await editor.toast('Added dist/fonts/** to "ignore" in clean-dest.json.');
    await editor.shows(['[x] api', '[x] legacy', '[x] last.ts', review[0], review[2]]);
    assert.deepEqual(JSON.parse(project.read('clean-dest.json')), { ignore: ['dist/ui/\\[id\\]/**', 'dist/fonts/**'] });
    await editor.capture('keep-folder');

    await editor.choose('legacy', 'Clean');
    await editor.answer('Move to Trash');
    await editor.toast('Moved 60 files');
    assert.equal(project.has('dist/legacy'), false);
  },

  async 'a monorepo is grouped by package, and Always Keep on Needs review hides no orphan'(sandbox) {
    const project = sandbox.project().write({
      'package.json': { workspaces: ['packages/*'] },
      'clean-dest.json': '{\n  "ignore": [\n    "vendor/**" // Copied by hand.\n  ]\n}\n',
    });
    const packageOf = (name, live) =>
      sandbox
        .project(`app/packages/${name}`)
        .write({ 'package.json': { name } })
        .build({ live: ['index', ...live] });
    const ui = packageOf('ui', ['tables/grid', 'tables/c1']);
    packageOf('server', ['routes/index', 'routes/login']);
    project.commit().git('mv', 'packages/ui/src/tables/c1.ts', 'packages/ui/src/tables/cell.ts');
    project.git('rm', '--quiet', 'packages/server/src/routes/login.ts');
    project.commit();
    ui.write({ 'dist/tables/a.js': 'shim(1);', 'dist/tables/b.js': 'shim(2);' });
    const editor = await sandbox.open(project);
    await editor.openView();
    const orphans = [
      ...['[x] server', '  [x] login.ts', '    [x] login.d.ts', '    [x] login.js'],
      ...['[x] ui', '  [x] c1.ts', '    [x] c1.d.ts', '    [x] c1.js'],
    ];
    await editor.shows([
      ...orphans,
      '[ ] Needs review',
      '  [ ] ui',
      '    [ ] tables',
      '      [ ] a.js',
      '      [ ] b.js',
    ]);
    await editor.describes('c1.ts', 'renamed to cell.ts · src/tables');
    await editor.capture('monorepo');

    await editor.choose('Needs review', 'Always Keep');
    await editor.toast('Added 2 files');
    await editor.shows(orphans);
    assert.match(
      project.read('clean-dest.json'),
      /"vendor\/\*\*", \/\/ Copied by hand.\n +"packages\/ui\/dist\/tables\/a.js",\n/,
    );
  },

  async "the Explorer's menu cleans a folder and explains a file"(sandbox) {
    const project = sandbox.project().build({ live: ['index', 'ui/index'], lost: ['api/user', 'ui/menu', 'old'] });
    project.write({ 'docs/notes.md': '' });
    const editor = await sandbox.open(project);
    const [clean, explain] = ['Clean Orphaned Files', 'Explain with Clean Dest'];
    async function act(name, action) {
      await editor.explorerMenu(name);
      await editor.chooseFromMenu(action);
    }
    const unfold = (name) => editor.explorer.getByRole('treeitem', { name, exact: true }).click();
    await editor.statusBar.getByText('6 orphans').waitFor();
    await act('docs', clean);
    await editor.toast('Nothing was checked in docs');

    await unfold('dist');
    await editor.explorerMenu('api');
    await editor.capture('explorer-menu');
    await editor.chooseFromMenu(clean);
    await editor.answer('Move to Trash');
    await editor.statusBar.getByText('4 orphans').waitFor();
    assert.deepEqual(sandbox.trashed(project), outputsOf('dist/api/user'));

    assert.equal((await editor.explorerMenu('old.js')).includes(clean), false);
    await editor.chooseFromMenu(explain);
    const explanation = await editor.toast('dist/old.js is an orphan');
    await editor.capture('explain');
    await explanation.getByRole('button', { name: 'Remove' }).click();
    await editor.answer('Move to Trash');
    await editor.explorer.getByRole('treeitem', { name: 'old.js' }).waitFor({ state: 'detached' });

    await unfold('dist');
    await unfold('src');
    await act('ui', clean);
    await editor.answer('Move to Trash');
    await until(() => assert.deepEqual(project.list(), [...outputsOf('index', 'ui/index'), 'old.d.ts'].sort()));
    await act('index.ts', explain);
    await editor.toast('src/index.ts is a source. It builds dist/index.d.ts and dist/index.js.');
  },
};
