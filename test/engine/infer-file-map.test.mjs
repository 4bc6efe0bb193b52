import { expect } from 'vitest';
import { inferFileMap, mappingStringOf, needsNoFileMap } from '../../src/engine/mapping/declared/infer-file-map.ts';
import { Pacer } from '../../src/engine/support/pacer.ts';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const TS = '.ts:.js,.js.map,.d.ts,.d.ts.map';

async function infer(box, sources, outputs, destination = 'out') {
  const inFolder = (folder, names) => names.split(' ').map((name) => `${folder}/${name}`);
  box.write(modules(...inFolder('in', sources), ...inFolder(destination, outputs)));
  return (await inferFileMap({ sourceRoots: [box.path('in')], destRoot: box.path(destination) }, new Pacer())).rules;
}

test.for([
  ['site.less', 'site.css old.css', '.less:.css,.css.map'],
  ['js/a.js css/site.scss', 'js/a.js css/site.css', '.js:.js,.js.map;.scss:.css,.css.map'],
  ['a.scss _part.scss _more.scss', 'a.min.css a.min.css.gz', '.scss:.css,.css.map,.min.css,.min.css.map,.min.css.gz'],
  ['a.less b.styl', 'other.txt', '.less,.styl:.css,.css.map'],
  ['a.proto b.proto', 'a_pb.ts client.ts', '.proto:_pb.ts'],
  ['a.md index.md', 'a/index.html index.html', '.md:.html,/index.html'],
  ['a.tile b.tile', 'a.svg b.svg', '.tile:.svg'],
  ['logo.svg', 'logo.svg', ''],
  // Names that only happen to be alike.
  ['a.ts old.md', 'a.js old.js', TS],
  ['main.ts', 'main-B7x2.js', TS],
  ['a.tile b.tile c.tile', 'a.svg', ''],
  // Swapped folders.
  ['a.css b.css a.html b.html', 'a.less b.less a.md b.md', ''],
])('the sources %s and the outputs %s give "%s"', async ([sources, outputs, expected], { box }) => {
  expect(mappingStringOf(await infer(box, sources, outputs))).toBe(expected);
});

test('beside the sources, hand-written companions give no rule', async ({ box }) => {
  const rules = await infer(box, 'a.tsx b.tsx a.css util.js', 'a.test.tsx b.test.tsx a.css.d.ts util.d.ts', 'in');
  expect(mappingStringOf(rules)).toBe('.css:.css.d.ts,.css.d.ts.map');
});

test('scripts and copies need no file map', async ({ box }) => {
  expect(needsNoFileMap(await infer(box, 'a.ts b.jsx c.svg', 'a.js a.mjs b.js c.svg'))).toBe(true);
  expect(needsNoFileMap(await infer(box, 'd.less', 'd.css'))).toBe(false);
});
