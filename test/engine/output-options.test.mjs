import { expect, test } from 'vitest';
import { outputOptionsIn } from '../../src/engine/mapping/writers/output-options';

test.each([
  ['esbuild a.ts --outdir=public/js', 'public/js'],
  ['postcss a.css --dir "web root"', 'web root'],
  ['sucrase src -d module', 'module'],
  ["{ outDir: resolve(__dirname, 'public', 'js') }", 'public/js'],
  ["{ outdir: fileURLToPath(new URL('./www', import.meta.url)) }", './www'],
  ['{ outdir: `packages/${name}/types` }', 'types'],
  ['pandoc "$page" -o "public/$(basename "$page" .md).html"', 'public'],
  ['OUT_DIR ?= www', 'www'],
  ['public/%.html: posts/%.md', 'public'],
  ["gulp.dest('css')", 'css'],
])('%s names %s', (text, folder) => expect(outputOptionsIn(text)).toEqual([folder]));

test.each(['docker run -d storage', 'esbuild --outdir=static/$version', 'serve --dir uploads'])(
  '%s names no output folder',
  (text) => expect(outputOptionsIn(text)).toEqual([]),
);

test("a server's dest is no output option", () => expect(outputOptionsIn("{ dest: 'uploads' }", false)).toEqual([]));
