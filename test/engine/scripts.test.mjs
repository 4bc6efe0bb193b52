import path from 'node:path';
import { expect, test } from 'vitest';
import { commandsOf, UNKNOWN } from '../../src/engine/mapping/scripts/commands';

const HOME = path.resolve('/app');

/** Each command as `folder: words`, with `?` for what only the running script knows. */
function read(line, scripts = {}) {
  return commandsOf(line, new Map(Object.entries(scripts)), HOME).map(({ folder, program, args }) => {
    const place = path.relative(HOME, folder).replaceAll(path.sep, '/');
    return `${place && `${place}: `}${[program, ...args].join(' ')}`.replaceAll(UNKNOWN, '?');
  });
}

test.for([
  ['sed s#a#b# x && tsc', ['sed s#a#b# x', 'tsc']],
  ['echo "a # b" \\# && tsc # then && babel', ['echo a # b #', 'tsc']],
  ["# it's a comment\ntsc # another \\\r\nbabel src", ['tsc', 'babel src']],
  ['tsc \\\n  -p a', ['tsc -p a']],
  ['echo ${#A} ${A#b} $(a $(b)) `c` "$D/e" \'$F\' %G%; tsc', ['echo ? ? ? ? ?/e $F ?', 'tsc']],
  ['cat >src/a.ts <<END\nrm -r dist\nEND\ntsc', ['> src/a.ts', 'cat', 'tsc']],
  ['tsc 2>&1 >>log <in | tee a', ['> log', 'tsc', 'tee a']],
  ['{ echo a; echo b; } > src/v.ts', ['> src/v.ts', 'echo a', 'echo b']],
  ['A=1 cross-env B=2 tsc -p src\\a', ['tsc -p src/a']],
  ['cp src/*.{css,svg} "a b"/[xy].js !(c) dist', ['cp src/*.{css,svg} a b/[xy].js !(c) dist']],
  ['if ! tsc; then babel; elif swc; then sass; else lessc; fi', ['tsc', 'babel', 'swc', 'sass', 'lessc']],
  ['case $A in a) tsc;; *) babel;; esac; swc', ['tsc', 'babel', 'swc']],
])('a script is read to its end: %j', ([line, commands]) => expect(read(line)).toEqual(commands));

test.for(['if exist dist rd /s dist && tsc', 'echo "open && tsc', 'echo done :) && tsc', 'echo (a) & tsc'])(
  'a line that is no sh does not lose its build: %j',
  (line) => expect(read(line).at(-1)).toBe('tsc'),
);

test.for([
  ['if true; then cd a && tsc; else babel; fi; swc', ['true', 'a: tsc', 'babel', '?: swc']],
  ['if true; then cd a; tsc; cd ..; fi; swc', ['true', 'a: tsc', 'swc']],
  ['{ cd a; tsc; }; babel', ['a: tsc', 'a: babel']],
  ['(cd a; tsc); babel', ['a: tsc', 'babel']],
  ['for d in a b; do cd $d; tsc; done', ['?: tsc']],
  ['cd a && tsc -w & cd b && tsc -w', ['a: tsc -w', 'b: tsc -w']],
  ['pushd a; tsc; popd; babel; popd; swc', ['a: tsc', 'babel', '?: swc']],
])('each command runs in its folder: %j', ([line, commands]) => expect(read(line)).toEqual(commands));

test('bun build is the bundler, and bun run build the script', () => {
  expect(read('bun build a.ts --outfile a.js', { build: 'tsc' })).toEqual(['bun build a.ts --outfile a.js']);
  expect(read('bun run build -w', { build: 'tsc' })).toEqual(['tsc -w']);
});
