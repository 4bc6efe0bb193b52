// Layouts that real code and site generators build. test/generators is installed on first use.
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll } from 'vitest';
import { modules, SRC_DIST, tsconfig } from '../support/files.mjs';
import { installOnce } from '../support/install-compilers.mjs';
import { hasScratchTrash, isPosix } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';
import { checkLayout } from './check-layout.mjs';
import { COMMIT, repository } from './parts.mjs';

const GENERATORS = fileURLToPath(new URL('../generators', import.meta.url));
beforeAll(() => installOnce(GENERATORS), 600_000);

function generated(...args) {
  const layout = repository(...args);
  return { ...layout, build: `PATH="$PATH:${path.join(GENERATORS, 'node_modules/.bin')}"; ${layout.build}` };
}

const drop = (...files) => `git rm -rq ${files.join(' ')} && ${COMMIT}`;
const named = (names, entryOf) => Object.fromEntries(names.split(' ').map(entryOf));

const LICENCE = '// A line of the licence.\n'.repeat(14);
const buf = (plugin, options) => ({
  'buf.yaml': 'version: v2\nmodules:\n  - path: proto\n',
  'buf.gen.yaml': `version: v2\nplugins:\n  - local: ${plugin}\n    out: src/rpc\n    opt: ${options}\n`,
  ...named('cart cart_item order', (name, at) => [
    `proto/shop/${name}.proto`,
    `${LICENCE}\nsyntax = "proto3";\npackage shop;\nmessage M${at} { string id = 1; }\n`,
  ]),
  ...modules('src/rpc/shop/cart_item_handler.ts'),
});

const page = (title, more = '') => `---\ntitle: ${title}\n${more}---\n# ${title}\n\nAbout ${title}.\n`;
const site = (folder) => ({
  ...named('index about notes/figs notes/pears notes/plums', (name) => [`${folder}${name}.md`, page(name)]),
  [`${folder}404.md`]: page('Lost', 'permalink: 404.html\n'),
  [`${folder}visit.md`]: page('Visit', 'permalink: /opening-hours/\n'),
  [`${folder}team.njk`]: page('Team'),
});
const ELEVENTY = 'eleventy --quiet --input=pages';
const MOVED_WITH_PERMALINK =
  'git mv pages/notes/pears.md pages/pyrus.md && printf -- "---\\npermalink: /notes/pears/\\n---\\n" > pages/pyrus.md';
const FILE_MAP = `module.exports = { '.md': (file) => file.replace(/\\.md$/, '/index.html') };\n`;

const LAYOUTS = [
  generated(
    'pages that are written in HTML',
    ELEVENTY,
    '_site',
    named('index about notes/figs notes/pears', (name) => [`pages/${name}.html`, page(name)]),
    drop('pages/notes/figs.html'),
  ),
  generated(
    'protoc-gen-es',
    'buf generate',
    '',
    buf('protoc-gen-es', 'target=js+dts'),
    drop('proto/shop/cart_item.proto'),
  ),
  generated(
    'ts-proto, and the build after it',
    'buf generate && tsc',
    'dist',
    { ...buf('protoc-gen-ts_proto', 'onlyTypes=true'), 'tsconfig.json': tsconfig(SRC_DIST) },
    `git mv proto/shop/cart_item.proto proto/shop/line.proto && ${COMMIT}`,
  ),
  generated(
    'typed-css-modules',
    'tcm src --silent',
    '*.css.d.ts',
    {
      ...named('card menu promo/banner', (name) => [`src/${name}.module.css`, '.root {}\n']),
      ...modules('src/menu.ts'),
    },
    drop('src/menu.module.css', 'src/promo'),
  ),
  generated('Eleventy with no config', 'eleventy --quiet', '_site', site(''), drop('notes/figs.md', 'team.njk')),
  generated(
    'a page that keeps its address',
    ELEVENTY,
    '_site',
    site('pages/'),
    `${MOVED_WITH_PERMALINK} && ${drop('pages/about.md')}`,
    {
      reasons: { '_site/notes/pears/index.html': /pages\/pyrus.md has this address/ },
    },
  ),
  generated(
    'a section that was renamed',
    ELEVENTY,
    '_site',
    site('pages/'),
    `git mv pages/notes pages/posts && ${COMMIT}`,
  ),
  generated('a deleted page that had a permalink', ELEVENTY, '_site', site('pages/'), drop('pages/visit.md'), {
    review: 'opening-hours',
    reasons: { '_site/opening-hours/index.html': /the last build did not write it/ },
  }),
  generated(
    'a page that comes from data now',
    ELEVENTY,
    '_site',
    site('pages/'),
    `printf -- "---\\nname: about\\npermalink: /{{ name }}/\\n---\\n" > pages/each.njk && ${drop('pages/about.md', 'pages/notes/figs.md')}`,
    // Only its time sets that page apart from a stale one that was copied.
    { quiet: false },
  ),
  ...['.md:/index.html', './file-map.cjs'].map((fileMap) =>
    generated(
      `a site declared as ${fileMap}`,
      ELEVENTY,
      '_site',
      { ...site('pages/'), 'file-map.cjs': FILE_MAP },
      `${MOVED_WITH_PERMALINK} && ${drop('pages/about.md')}`,
      { args: ['-s', 'pages', '-d', '_site', '--file-map', fileMap] },
    ),
  ),
];

for (const layout of LAYOUTS) {
  test
    .runIf(isPosix)
    .concurrent(layout.name, ({ box, expect }) =>
      checkLayout({ box, expect }, layout, { hasShell: true, hasTrash: hasScratchTrash }),
    );
}
