import { UNKNOWN } from '../scripts/commands';

const OPTION = [
  String.raw`\b(?:out|output)[-_]?(?:dir|path|folder|file)?|\b(?:dist|build)[-_]?dir|(?<!\S)-o`,
  // `-d` and `--dir` mean other things to other tools.
  String.raw`\b(?:babel|swc|sucrase|rollup|rolldown|postcss|tsup|tsdown)\b[^\n&;|]*\s(?:-d|--dir)`,
].join('|');
/** Servers store uploads in a `dest`. */
const BUILD_OPTION = String.raw`\bdest[-_]?(?:dir|path|folder)?`;

const QUOTED = String.raw`"(?:\$\([^)\n]*\)|[^\n"])+"|'[^\n']+'|\x60[^\n\x60]+\x60`;
const CALLS = String.raw`(?:(?:new )?[\w.]+\()+(?:[\w.()]+,\s*)?`;
const VALUE = String.raw`${CALLS}((?:${QUOTED})(?:,\s*(?:${QUOTED}))*)|(${QUOTED}|[^\s"'\x60;,)]+)`;

/** `--out-dir lib`, `outDir: resolve(__dirname, 'public', 'js')`, `OUT_DIR ?= www`, `gulp.dest('lib')` and the like. */
const optionPattern = (names: string) =>
  new RegExp(String.raw`(?:${names})["'\x60]?[ =:(]\s*(?:[?:]?[=:]\s*)?(?:${VALUE})`, 'gi');
const [IN_ANY_STEP, IN_BUILD_STEP] = [optionPattern(OPTION), optionPattern(`${OPTION}|${BUILD_OPTION}`)];

/** The target of a pattern rule in a Makefile, as in `public/%.html: posts/%.md`. */
const MAKE_TARGET = /^([\w./-]+)\/%\.\w+\s*:/gm;

const VARIABLE = new RegExp(String.raw`\$\{[^}]*\}|\$\([^)]*\)|\$\w+|${UNKNOWN}`, 'g');

/** `packages/$name/lib` gives `lib`, and `public/$name.html` gives `public`. `static/$version` stays, and is no folder. */
const withoutVariables = (value: string) =>
  value
    .replace(VARIABLE, '\0')
    .replace(/\/\0\.\w+$/, '')
    .replace(/^(?:.*\/)?\0\//, '');

/** The whole values of the output options in a command line or a build file. */
export function outputOptionsIn(text: string, isBuild = true): string[] {
  const values = [...text.matchAll(isBuild ? IN_BUILD_STEP : IN_ANY_STEP)].map(([, joined, single = '']) =>
    withoutVariables((joined ?? single).replace(/["'`],\s*["'`]/g, '/').replace(/^["'`]|["'`]$/g, '')),
  );
  const targets = [...text.matchAll(MAKE_TARGET)].map(([, folder = '']) => folder);
  return [...values, ...targets].filter((value) => !value.includes('\0'));
}

/** A command's words as one line. A value with a space is quoted again, or `--outdir=web root` would name `web`. */
export const joinWords = (words: readonly string[]): string =>
  words
    .join('\0')
    .replace(/(?<=[\0=])[^\0=]* [^\0]*/g, '"$&"')
    .replaceAll('\0', ' ');
