import path from 'node:path';
import { bundlerOf } from '../mapping/bundlers';
import { tsc } from '../mapping/compilers/tsc';
import { scriptsOf } from '../mapping/discovered/manifest';
import { manifestAt } from '../mapping/lookup';
import type { Project } from '../mapping/mapping';
import { type Command, commandsOf } from '../mapping/scripts/commands';
import { once, unique } from '../support/collections';
import { textOf } from '../support/disk';
import { compileGlob } from '../support/globs';
import { ancestors, isWithin } from '../support/paths';

/** Scripts that run before a build, or that are no part of one. */
const NOT_AFTER_BUILD = /^(pre(?!pa|publish)|(post)?(start|dev|serve|test|lint|format|watch)\b)|clean|reset|wipe/;
const REMOVERS = new Set(['rm', 'rimraf', 'del', 'del-cli', 'premove', 'find']);
const MOVERS = new Set(['mv', 'move', 'move-file', 'rename', 'renamer']);
const INTERPRETERS = new Set(['node', 'tsx', 'ts-node', 'bun', 'sh', 'bash', 'zx', 'gulp', 'grunt', 'make']);
const TAKES_FILES = /\b(rename|unlink|rm|mv|move|remove)(Sync)?\b/;

/** A command that takes away the files that it names. */
export interface Taker {
  readonly matches: (file: string) => boolean;
  readonly isMove: boolean;
}

/** What a package's scripts may do to the outputs once `tsc` has written them. */
export interface LaterSteps {
  readonly takers: readonly Taker[];
  /** Whether a bundler or a program of the project's own runs, whose effect cannot be read from the script. */
  readonly hasUnknown: boolean;
  /** Whether a bundler runs and `tsc` does not. Its plugin writes build info, and keeps the outputs in memory. */
  readonly isOnlyBundled: boolean;
  /** Whether a program of the project's own holds this name, and moves or deletes files. */
  readonly mayTake: (name: string) => boolean;
  /** Whether a bundler runs, or a step holds this name in its arguments or code. */
  readonly mayWrite: (name: string) => boolean;
}

const isTsc = ({ program, args }: Command) => tsc.programs.includes(program) && !args.includes('--noEmit');
const runsOwnCode = (command: Command) => INTERPRETERS.has(command.program) || command.path !== undefined;

/** For each script of the packages in these folders, its name and commands. */
function scriptsIn(folders: readonly string[], project: Project) {
  return folders.flatMap((folder) => {
    const scripts = scriptsOf(manifestAt(project, folder));
    return [...scripts].map(([name, line]) => ({ name, commands: commandsOf(line, scripts, folder) }));
  });
}

function patternsOf({ program, args }: Command): string[] {
  const operands = args.filter((word) => !word.startsWith('-'));
  if (program === 'find') {
    const names = args.filter((_, index) => /^-i?name$/.test(args[index - 1] ?? ''));
    return names.map((name) => `${operands[0] ?? '.'}/**/${name}`);
  }
  // The last word of `mv a b` is where the files go.
  return MOVERS.has(program) && !program.startsWith('rename') ? operands.slice(0, -1) : operands;
}

async function takerOf(command: Command): Promise<Taker> {
  const globs = await Promise.all(
    patternsOf(command).map((pattern) => compileGlob(pattern, command.folder, { generous: true })),
  );
  return { matches: (file) => globs.some(({ matches }) => matches(file)), isMove: MOVERS.has(command.program) };
}

/** The steps in the scripts of the package around `home`, and of those above it in the project. */
export async function laterStepsOf(home: string, project: Project): Promise<LaterSteps> {
  const { cwd } = project;
  const scripts = scriptsIn(unique([home, cwd, ...ancestors(home).filter((folder) => isWithin(cwd, folder))]), project);
  const later = scripts
    .filter(({ name }) => !NOT_AFTER_BUILD.test(name))
    .flatMap(({ commands }) => commands.slice(commands.findIndex(isTsc) + 1));
  const otherCommands = later.map(({ program, folder, args }) => ({
    program,
    folder,
    words: args,
    origin: '',
    script: '',
  }));
  const isBundled = bundlerOf({ cwd: home, otherCommands: otherCommands.filter(({ folder }) => folder === home) });
  const programs = later
    .filter(runsOwnCode)
    .flatMap(({ folder, args, path: program }) =>
      [program ?? [], args].flat().map((word) => path.resolve(folder, word)),
    );
  const code = once(() => unique(programs).map(textOf));
  const words = later.filter((command) => !runsOwnCode(command)).flatMap(({ args }) => args);
  return {
    takers: await Promise.all(later.filter(({ program }) => REMOVERS.has(program) || MOVERS.has(program)).map(takerOf)),
    hasUnknown: isBundled !== undefined || later.some(runsOwnCode),
    isOnlyBundled: isBundled !== undefined && !scripts.some(({ commands }) => commands.some(isTsc)),
    mayTake: (name) => code().some((text) => text.includes(name) && TAKES_FILES.test(text)),
    mayWrite: (name) => isBundled !== undefined || [...words, ...code()].some((text) => text.includes(name)),
  };
}
