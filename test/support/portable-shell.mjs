// Runs the plainest shell lines with no shell, so that the layouts which need no more run on Windows too.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'unbash';
import { COMPILERS } from './install-compilers.mjs';
import { tscOf } from './sandbox.mjs';

/** The two ways in which a layout runs its package's build script. */
const BUILD_SCRIPT =
  /npm run -s build(?= *($|;|&&))|eval "\$\(node -p 'require\("\.\/package\.json"\)\.scripts\.build'\)"/g;

const COMPILER_SCRIPTS = { babel: '@babel/cli/bin/babel.js', sass: 'sass/sass.js', swc: '@swc/cli/bin/swc.js' };

function transfer(paths, act) {
  const target = paths.at(-1);
  const isFolder = fs.statSync(target, { throwIfNoEntry: false })?.isDirectory();
  for (const file of paths.slice(0, -1)) act(file, isFolder ? path.join(target, path.basename(file)) : target);
}

/** Each takes absolute paths. Only flags that change nothing here are allowed. */
const FILE_COMMANDS = {
  cp: (paths) => transfer(paths, (from, to) => fs.cpSync(from, to, { recursive: true })),
  mv: (paths) => transfer(paths, fs.renameSync),
  mkdir: (paths) => paths.forEach((folder) => fs.mkdirSync(folder, { recursive: true })),
  rm: (paths) => paths.forEach((file) => fs.rmSync(file, { recursive: true, force: true })),
};

const isLiteral = (word) =>
  word.type === 'Word' &&
  (word.parts ?? []).every((part) => /^(Literal|SingleQuoted)$/.test(part.type) || /^"[^$`]*"$/.test(part.text));

/** A function of the sandbox and the place that runs one command, if the command is a portable one. */
function stepOf({ type, name, prefix, args, redirects }) {
  if (type !== 'Command' || prefix.length > 0 || ![name, ...args].every(isLiteral)) return undefined;
  const [program, ...words] = [name, ...args].map(({ value }) => value);
  const operands = words.filter((word) => !word.startsWith('-'));
  if (redirects.length > 0) {
    const [{ operator, target }] = redirects;
    const write = { '>': fs.writeFileSync, '>>': fs.appendFileSync }[operator];
    if (program !== 'echo' || redirects.length > 1 || !write || !isLiteral(target)) return undefined;
    return (box, { cwd }) => write(box.path(`${cwd}/${target.value}`), `${words.join(' ')}\n`);
  }
  if (
    program in FILE_COMMANDS &&
    words.every((word) => /^([^-]|-[rf]+$)/.test(word) || (program === 'mkdir' && word === '-p'))
  ) {
    if (operands.some((word) => word.endsWith('/.'))) return undefined;
    return (box, { cwd }) => FILE_COMMANDS[program](operands.map((word) => box.path(`${cwd}/${word}`)));
  }
  const node =
    (scriptOf) =>
    (box, { cwd, ts = 5 }) =>
      box.exec(process.execPath, [...scriptOf(ts), ...words], { cwd });
  if (program in COMPILER_SCRIPTS) return node(() => [path.join(COMPILERS, 'node_modules', COMPILER_SCRIPTS[program])]);
  if (program === 'tsc') return node((ts) => [tscOf(ts)]);
  // What a script becomes after an edit is not known in advance.
  if (program === 'node' && !words.some((word) => word.includes('.scripts'))) return node(() => []);
  return program === 'git' ? (box, { cwd }) => box.exec('git', words, { cwd }) : undefined;
}

/** The steps of a line, or undefined when it needs a real shell. `script` is the package's build script. */
export function portableSteps(line, script) {
  const { commands, errors = [] } = parse(line.replace(BUILD_SCRIPT, (call) => script ?? call));
  const steps = commands.flatMap(({ command, background }) => {
    if (background || command.operators?.some((operator) => operator !== '&&')) return [undefined];
    return (command.type === 'AndOr' ? command.commands : [command]).map(stepOf);
  });
  return errors.length === 0 && steps.every(Boolean) ? steps : undefined;
}
