// Packs the built extension as clean-dest.vsix.
import fs from 'node:fs';
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from './build/bundle.mjs';

const PAGE = 'dist/page.md';

const read = (name) => fs.readFileSync(path.join(ROOT, name), 'utf8');

/** The extension's page in VS Code shows only pictures and links with a web address. */
const withoutRelativeLinks = (markdown) =>
  markdown.replace(/^!\[.*\]\(media\/.*\)\n\n/gm, '').replace(/\[([^\]]+)\]\((docs\/[^)#]+)[^)]*\)/g, '$1 (`$2`)');

// Given a repository, vsce points the links there.
const hasRepository = 'repository' in JSON.parse(read('package.json'));
fs.writeFileSync(path.join(ROOT, PAGE), hasRepository ? read('README.md') : withoutRelativeLinks(read('README.md')));
try {
  await createVSIX({
    cwd: ROOT,
    packagePath: path.join(ROOT, 'clean-dest.vsix'),
    readmePath: PAGE,
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  fs.rmSync(path.join(ROOT, PAGE));
}
