import { describe, expect } from 'vitest';
import { modules } from '../support/files.mjs';
import { test } from '../support/sandbox.mjs';

const FORMS = {
  plain: (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'in UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'in big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'in UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  'with comments and CRLF': (text) =>
    `// first\n${text.replace('{', '{ /* "a": 1, */')}\n// last`.replaceAll('\n', '\r\n'),
  'with trailing commas': (text) => text.replace(/(["\]}])(\s+[}\]])/g, '$1,$2'),
  'with backslashes': (text) => text.replaceAll('/', '\\\\'),
  'with unbreakable spaces': (text) => text.replace(/^ +/gm, '\u00a0'),
  'with decomposed accents': (text) => text.normalize('NFD'),
  'with escapes': (text) => text.replaceAll('é', '\\u00e9'),
};

const CONFIGS = {
  'tsconfig.json': { compilerOptions: { rootDir: './my code/é', outDir: './out/é' }, include: ['my code/é/**/*'] },
  'package.json': { scripts: { build: 'babel "./my code/é" -d out/é -x .ts' } },
  'clean-dest.json': { srcRoot: 'my code/é/**/*.ts', destRoot: 'out/é', ignore: ['out/é/*.txt'] },
};

describe.each(Object.entries(CONFIGS))('%s', (name, value) => {
  for (const [form, save] of Object.entries(FORMS)) {
    test(form, async ({ box }) => {
      box.write({
        [name]: save(JSON.stringify(value, null, 2)),
        ...modules('my code/é/a.ts', 'out/é/a.js', 'out/é/b.js', 'out/é/c.txt'),
      });
      expect(await box.json(['-n'])).toMatchObject({ code: 0, stderr: '', orphans: ['out/é/b.js'] });
    });
  }
});

test('an accent in a legacy code page matters only in a path', async ({ box }) => {
  const save = (outDir) => Buffer.from(`// café\n{ "compilerOptions": { "outDir": "${outDir}" } }`, 'latin1');
  box.write({ 'tsconfig.json': save('dist'), ...modules('a.ts', 'dist/a.js', 'dist/b.js') });
  expect((await box.json(['-n'])).orphans).toEqual(['dist/b.js']);
  box.write({ 'tsconfig.json': save('généré') });
  expect((await box.run(['-n'])).stderr).toMatch(
    /tsconfig\.json:2:34: "outDir" contains a character that is not UTF-8/,
  );
});
