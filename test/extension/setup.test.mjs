import fs from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { configWithMapping } from '../../src/engine/config/add-mapping';
import { previewOf } from '../../src/extension/commands/setup/preview';
import { propose } from '../../src/extension/commands/setup/proposal';
import { modules } from '../support/files.mjs';
import { scanOf, scratch } from './scans.mjs';

const namesOf = ({ cwd, orphans }) => orphans.map((orphan) => path.relative(cwd, orphan.path).replaceAll('\\', '/'));

it.each([
  [
    'styles',
    'css',
    'styles/site.less css/site.css css/old.css',
    'name.less builds name.css and name.css.map.',
    ['css/old.css'],
  ],
  [
    'app',
    'www',
    'app/js/a.js app/css/site.scss www/js/a.js www/js/old.js www/css/site.css www/uploads/me.png',
    'Other kinds of file, such as www/uploads/me.png, are left alone.',
    ['www/js/old.js'],
  ],
  [
    'proto',
    '[rpc]',
    'proto/a.proto [rpc]/a_pb.ts [rpc]/b_pb.ts [rpc]/client.ts',
    'name.proto builds name_pb.ts.',
    ['[rpc]/b_pb.ts'],
  ],
  ['code', 'out', 'code/a.ts out/a.js out/old.js', 'name.ts builds name.js,', ['out/old.js']],
])(
  '%s to %s: what is saved does what the preview said, beside discovery',
  async (srcRoot, destRoot, files, words, going) => {
    const project = scratch()()
      .build({ lost: ['found'] })
      .write(modules(...files.split(' ')));
    project.write({ 'tsconfig.json': { ...JSON.parse(project.read('tsconfig.json')), include: ['src'] } });
    const proposal = await propose({ srcRoot, destRoot }, { cwd: project.root });
    expect(previewOf(proposal, {}).detail).toContain(words);
    expect(namesOf(proposal.plan)).toEqual(going);
    const { path: file, content } = configWithMapping(project.root, proposal.choice);
    fs.writeFileSync(file, content);
    expect(namesOf((await scanOf(project)).plan)).toEqual([...going, 'dist/found.d.ts', 'dist/found.js'].sort());
  },
);

it('a saved file map is offered again, until the user changes or empties it', async () => {
  const roots = { srcRoot: 'styles', destRoot: 'css' };
  const project = scratch()().write(modules('styles/a.less', 'css/a.css'));
  project.write({ 'clean-dest.json': { mappings: [{ ...roots, fileMap: '.less:.css' }] } });
  const proposalFor = (fileMap) => propose({ ...roots, fileMap }, { cwd: project.root });
  expect(await proposalFor()).toMatchObject({ choice: { fileMap: '.less:.css' }, places: ['config'] });
  expect((await proposalFor('.less:.css,.txt')).choice.fileMap).toBe('.less:.css,.txt');
  expect((await proposalFor('')).choice.fileMap).toBe('.less:.css,.css.map');
});

it("warns of a bundler's output folder even before the first build", async () => {
  const project = scratch()().write({ 'src/main.ts': '' });
  const proposal = await propose({ srcRoot: 'src', destRoot: 'dist' }, { cwd: project.root });
  expect(previewOf(proposal, {}).isAlarming).toBe(false);
  expect(previewOf(proposal, { bundler: 'Vite' })).toMatchObject({
    isAlarming: true,
    detail: expect.stringContaining('Vite bundles this project'),
  });
});
