import fs from 'node:fs';
import path from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from '../support/sandbox.mjs';

const sources = ['src', 'cli'].flatMap((top) =>
  fs
    .readdirSync(path.join(ROOT, top), { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => path.join(top, name)),
);

/** Types and `import()` count too. */
const importsOf = (file) =>
  ts
    .preProcessFile(fs.readFileSync(path.join(ROOT, file), 'utf8'))
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName }) => path.join(path.dirname(file), fileName))
    .flatMap((target) => [`${target}.ts`, path.join(target, 'index.ts')].filter((each) => sources.includes(each)));

test('no file imports itself, however indirectly', () => {
  const [done, circles] = [new Set(), []];
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    done.add(file);
  };
  for (const file of sources) visit(file, []);
  expect(importsOf(path.join('src', 'index.ts')).length).toBeGreaterThan(5);
  expect(circles).toEqual([]);
});
