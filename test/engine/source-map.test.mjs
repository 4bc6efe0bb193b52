import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { parseSources } from '../../src/engine/support/source-map';
import { test } from '../support/sandbox.mjs';

const mapOf = (source, sourceRoot) => JSON.stringify({ version: 3, sourceRoot, sources: [source] });

const FORMS = {
  'a relative path': () => mapOf('../../src/a b.ts'),
  'an escaped one': () => mapOf('a%20b.ts', '../../src'),
  'an absolute one': (box) => mapOf(box.path('src/a b.ts'), '/elsewhere'),
  'a file URL': (box) => mapOf(pathToFileURL(box.path('src/a b.ts')).href),
  'a file URL as the root': (box) => mapOf('a b.ts', `${pathToFileURL(box.path('src')).href}/`),
  'a root for the browser': () => mapOf('../../src/a b.ts', 'https://example.com/'),
  'a root in a section': () => `{"sections":[null,{"map":${mapOf('a b.ts', '../../src/')}}]}`,
  'the XSSI prefix': () => `)]}'\r\n${mapOf('../../src/a b.ts')}`,
  'a byte-order mark': () => `\uFEFF${mapOf('../../src/a b.ts')}`,
  webpack: () => mapOf('webpack://shop/./src/a b.ts'),
  'webpack, with a scope and a query': () => mapOf('webpack://@team/shop/./src/a b.ts?5e1f'),
  'webpack, with no namespace': () => mapOf('webpack:///src/a b.ts'),
  'webpack, with a loader': () => mapOf('webpack:///./node_modules/x/index.js!./src/a b.ts'),
  'webpack, from above': () => mapOf('webpack://shop/../project/src/a b.ts'),
  'webpack, as the root': () => mapOf('./src/a b.ts', 'webpack:///'),
};

test.for(Object.keys(FORMS))('a map names its source by %s', (name, { box }) => {
  box.write({ 'package.json': {}, 'dist/package.json': { type: 'module' } });
  const sources = parseSources(FORMS[name](box), box.path('dist/js'));
  expect(sources.map(({ paths }) => paths)).toEqual([expect.arrayContaining([box.path('src/a b.ts')])]);
});

test.for(['', '[]', 'null', '{"sources":"a.ts"}', '{"sources":[null,1]}', '{"sections":{}}'])('%j lists none', (text) =>
  expect(parseSources(text, '/dist')).toEqual([]),
);
