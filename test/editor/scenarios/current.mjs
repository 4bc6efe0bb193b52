import { execFileSync } from 'node:child_process';

const BUILD = `const fs = require('node:fs');
for (const name of fs.readdirSync('src')) fs.writeFileSync('dist/' + name.replace('.ts', '.js'), '// built\\n' + fs.readFileSync('src/' + name));
`;

/** One more scan follows the window's start, whatever happens. By this time it is over. */
const AFTER_START_MS = 15_000;

export default {
  async 'the view follows a build script, from its first build to a commit'(sandbox) {
    const project = sandbox
      .project()
      .write({ 'package.json': { scripts: { build: 'node build.js' } }, 'build.js': BUILD });
    for (const name of ['a', 'b', 'c', 'd', 'e']) project.write({ [`src/${name}.ts`]: `export const ${name} = 1;\n` });
    project.commit().write({ 'dist/.keep': '' }).remove('dist/.keep');
    const build = () => execFileSync(process.execPath, ['build.js'], { cwd: project.root });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.view.getByText('No build found').waitFor();
    await editor.watching(project);
    await editor.page.waitForTimeout(AFTER_START_MS);

    build();
    await editor.says(/Checked 5 files in dist: no orphans/);
    project.remove('src/d.ts');
    project.remove('src/e.ts');
    build();
    await editor.shows(['[x] d.ts', '  [x] d.js', '[x] e.ts', '  [x] e.js']);
    await editor.capture('build-script');

    await editor.openFile(project.path('dist/d.js'));
    await editor.page.keyboard.press('Control+Shift+M');
    await editor.problems.getByText('not committed yet').waitFor();
    project.commit();
    await editor.problems.getByText(/deleted in \w{7}/).waitFor();
  },

  async 'a folder that is not watched is checked after a task, and a repository above is followed'(sandbox) {
    const repository = sandbox.project('repository');
    const task = {
      label: 'build',
      type: 'process',
      command: 'touch',
      args: ['dist/late.js', 'dist/late.d.ts'],
      problemMatcher: [],
    };
    const project = sandbox.project('repository/app').build({ live: ['index', 'old'] });
    project.write({
      '.vscode/tasks.json': { version: '2.0.0', tasks: [{ ...task, group: { kind: 'build', isDefault: true } }] },
    });
    repository.commit().git('rm', '--quiet', 'app/src/old.ts');
    const editor = await sandbox.open(project, { settings: { 'files.watcherExclude': { '**/dist/**': true } } });
    await editor.openFile(project.path('dist/old.js'));
    await editor.page.keyboard.press('Control+Shift+M');
    await editor.problems.getByText('not committed yet').waitFor();
    await editor.page.waitForTimeout(AFTER_START_MS);

    repository.commit();
    await editor.problems.getByText(/deleted in \w{7}/).waitFor();
    await editor.run('Tasks: Run Build Task');
    await editor.statusBar.getByText('4 orphans').waitFor();
  },

  async 'warnings reach the view and Problems, and leave with their cause'(sandbox) {
    const project = sandbox
      .project()
      .build({ live: ['index', 'old'] })
      .commit();
    project.write({ 'clean-dest.json': '' });
    const editor = await sandbox.open(project);
    await editor.openView();
    await editor.page.keyboard.press('Control+Shift+M');
    await editor.says(/no orphans\. clean-dest.json: is empty/);
    await editor.problems.locator('.monaco-list-row', { hasText: 'is empty' }).locator('.codicon-warning').waitFor();
    await editor.capture('warning-config');

    await editor.watching(project);
    project.write({ 'clean-dest.json': '{}', '.git/index': 'damaged' }).remove('src/old.ts');
    await editor.says(/git/);
    await editor.problems.getByText(/git/).first().waitFor();
    await editor.capture('warning-git');

    project.remove('.git/index');
    project.git('reset', '--quiet');
    await editor.shows(['[x] old.ts', '  [x] old.d.ts', '  [x] old.js']);
    await editor.problems.getByText(/git/).first().waitFor({ state: 'detached' });
  },
};
