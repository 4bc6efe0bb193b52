// Maps that do not simply lead from an output to its one source.
import { modules, tsconfig } from '../support/files.mjs';
import { COMMIT, FIVE, layout, PLAIN, repository, viaScript } from './parts.mjs';

/** A build that lists each source by its name alone, as React Native's builder does. */
const BARE_BUILD = {
  'build.js': `const fs = require('fs'), path = require('path');
    for (const file of fs.readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
      const output = path.join('lib', file.replace(/ts$/, 'js'));
      fs.mkdirSync(path.dirname(output), { recursive: true });
      fs.writeFileSync(output, 'exports.a = 1;\\n//# sourceMappingURL=' + path.basename(output) + '.map');
      fs.writeFileSync(output + '.map', JSON.stringify({ version: 3, sources: [path.basename(file)] }));
    }`,
  'tsconfig.json': tsconfig({}, {}),
  ...FIVE,
};
const ENTRY = { main: 'lib/index.js' };

const VENDORED = {
  'dist/chart.js': 'exports.chart = 1;\n//# sourceMappingURL=chart.js.map',
  'dist/chart.js.map': { version: 3, sources: ['chart.ts'] },
};

const styles = (old) => ({
  'shared/base.scss': 'p { top: 0 }',
  'styles/a.scss': 'a { top: 0 }',
  'styles/b.scss': 'b { top: 0 }',
  'styles/old.scss': old,
});

export default [
  repository(
    'bare-names-and-a-tsconfig-that-only-checks',
    'node build.js',
    'lib',
    BARE_BUILD,
    `git rm -q src/old.ts src/util/date.ts; ${COMMIT}`,
    {
      manifest: ENTRY,
    },
  ),
  layout(
    'bare-names-with-no-history',
    { ...BARE_BUILD, 'package.json': viaScript('node build.js', ENTRY) },
    'rm src/old.ts src/util/date.ts',
  ),
  layout('bare-name-in-a-vendored-map', { ...PLAIN, ...modules('src/more.ts'), ...VENDORED }),
  repository(
    'style-sheet-of-nothing-but-imports',
    'sass -q styles:dist',
    'dist',
    styles(`@use '../shared/base';\n@use 'a';`),
    `git rm -q styles/old.scss; ${COMMIT}`,
  ),
  repository(
    'style-sheet-built-from-another-entry-now',
    'sass -q styles:dist && sh more.sh',
    'dist',
    { ...styles(`@use '../shared/base';`), 'more.sh': '' },
    `git mv styles/old.scss shared/entry.scss; rm styles/b.scss; echo 'name=old; sass -q shared/entry.scss dist/$name.css' > more.sh; ${COMMIT}`,
    { quiet: false },
  ),
];
