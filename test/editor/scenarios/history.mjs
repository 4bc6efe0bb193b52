import assert from 'node:assert/strict';
import fs from 'node:fs';
import { TSCONFIG } from '../harness/project.mjs';

/** A module long enough for git to follow through a rename, and unlike any other. */
const moduleOf = (name) => [1, 2, 3].map((n) => `export const ${name}${n} = '${name.repeat(9 * n)}';\n`).join('');
const modules = (folder, ...names) => Object.fromEntries(names.map((name) => [`${folder}/${name}.ts`, moduleOf(name)]));

export default {
  async 'rows say what became of a source, a folder and a package'(sandbox) {
    const project = sandbox.project().write({
      'package.json': { workspaces: ['packages/*'] },
      'tsconfig.json': { ...TSCONFIG, include: ['src'] },
      ...modules('src', 'index', 'calc', 'draft'),
      ...modules('src/api', 'users', 'orders'),
      ...modules('src/utils', 'dates', 'money'),
    });
    const legacy = sandbox.project('app/packages/legacy').write({
      'package.json': { name: 'legacy', scripts: { build: 'tsc' } },
      'tsconfig.json': { compilerOptions: { ...TSCONFIG.compilerOptions, sourceMap: true } },
      ...modules('src', 'first', 'second'),
    });
    legacy.compile();
    project.commit().git('switch', '--quiet', '--create', 'login');
    project.write(modules('src', 'login')).commit().compile().git('switch', '--quiet', 'main');
    project.git('mv', 'src/calc.ts', 'src/math.ts');
    project.git('mv', 'src/utils', 'src/lib');
    project.git('rm', '--quiet', '-r', 'src/api', 'packages/legacy');
    project.commit().remove('src/draft.ts');
    project.compile();

    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.describes('calc.ts', 'renamed to math.ts');
    await editor.describes('login.ts', 'only on branch login');
    await editor.describes('draft.ts', 'deleted');
    await editor.describes('api', 'deleted · src · 4 files');
    await editor.describes('utils', 'renamed to lib · src · 4 files');
    await editor.describes('legacy', 'deleted · packages · 6 files');
    await editor.capture('history');

    await editor.choose('legacy', 'Clean');
    await editor.answer('Move to Trash');
    await editor.toast('Moved 6 files');
    assert.equal(legacy.has('dist/first.js'), false);
  },

  async 'Go to Definition lands in an orphan, whose warning leads to the renamed source'(sandbox) {
    const project = sandbox.project().write({
      'tsconfig.json': { ...TSCONFIG, include: ['src'] },
      'try.ts': "import { calc1 } from 'library/dist/calc';\ncalc1",
      ...modules('src', 'index', 'calc'),
    });
    project.commit().compile().git('mv', 'src/calc.ts', 'src/math.ts');
    project.commit().compile();
    fs.mkdirSync(project.path('node_modules'));
    fs.symlinkSync(project.root, project.path('node_modules/library'));

    const editor = await sandbox.open(project);
    await editor.goToDefinition(project.path('try.ts'), 'calc.d.ts');
    await editor.page.keyboard.press('Control+Shift+M');
    await editor.problems.getByText(/is an orphan: src\/calc.ts was renamed to src\/math.ts in \w{7}/).waitFor();
    assert.equal((await editor.quickFixes())[0], 'Open src/math.ts');
    await editor.capture('warning');
    await editor.chooseQuickFix('Open src/math.ts');
    await editor.tabIsActive('math.ts');
  },

  async 'the editor knows of a deletion and a rename that git does not, and of the rename after a reload too'(sandbox) {
    const project = sandbox
      .project()
      .build({ live: ['index', 'calc'] })
      .commit()
      .build({ live: ['scratch'] });
    const settings = {
      'js/ts.updateImportsOnFileMove.enabled': 'never',
      'typescript.updateImportsOnFileMove.enabled': 'never',
    };
    const editor = await sandbox.open(project, { settings });
    await editor.openView();
    await editor.watching(project);
    project.remove('src/scratch.ts');
    await editor.describes('scratch.ts', 'deleted');

    await editor.explorer.getByRole('treeitem', { name: 'src', exact: true }).click();
    await editor.explorerMenu('calc.ts');
    await editor.chooseFromMenu('Rename...');
    await editor.explorer.getByRole('textbox').fill('math.ts');
    await editor.page.keyboard.press('Enter');
    await editor.describes('calc.ts', 'renamed to math.ts');
    await editor.choose('calc.js', 'Explain');
    await editor.toast('src/calc.ts was renamed to src/math.ts');
    await editor.capture('rename');

    await editor.reload();
    await editor.openView();
    await editor.describes('calc.ts', 'renamed to math.ts');
    await editor.openFile(project.path('dist/calc.js'));
    assert.equal((await editor.quickFixes())[0], 'Open src/math.ts');
  },
};
