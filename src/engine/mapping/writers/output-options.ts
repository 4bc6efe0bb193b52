import { UNKNOWN } from '../scripts/commands';

const OPTION = [
  String.raw`\b(?:out|output|dest)[-_]?(?:dir|path|folder)?|\bdist[-_]?dir|(?<!\S)-o`,
  // `-d` means other things to other tools.
  String.raw`\b(?:babel|swc)\b[^\n&;|]*\s-d`,
].join('|');
const QUOTED = String.raw`["'\x60][^\n"'\x60]+["'\x60]`;

/** `--out-dir lib`, `outDir: resolve(__dirname, 'public', 'js')`, `gulp.dest('lib')` and the like. */
const OUTPUT_OPTION = new RegExp(
  String.raw`(?:${OPTION})["'\x60]?[ =:(]\s*(?:[=:]\s*)?(?:[\w.]+\((?:[\w.()]+,\s*)?(${QUOTED}(?:,\s*${QUOTED})*)|(${QUOTED}|[^\s"'\x60;,)]+))`,
  'gi',
);

const LEADING_VARIABLE = new RegExp(String.raw`^(?:\$\{[^}]*\}|\$\w+|${UNKNOWN})/`);

/** The whole values of the output options in a command line or a build file. `$package/lib` gives `lib`. */
export function outputOptionsIn(text: string): string[] {
  return [...text.matchAll(OUTPUT_OPTION)].map(([, joined, single = '']) =>
    (joined ?? single)
      .replace(/["'`],\s*["'`]/g, '/')
      .replace(/["'`]/g, '')
      .replace(LEADING_VARIABLE, ''),
  );
}

/** A command's words as one line. A value with a space is quoted again, or `--outdir=web root` would name `web`. */
export const joinWords = (words: readonly string[]): string =>
  words
    .join('\0')
    .replace(/(?<=[\0=])[^\0=]* [^\0]*/g, '"$&"')
    .replaceAll('\0', ' ');
