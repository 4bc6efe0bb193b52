import { version } from '../package.json';
import { type Flags, optionsOf, parseFlags } from '../src/engine/config/flags';
import { kebabCase } from '../src/engine/config/options';
import { CleanDestError, problemOf } from '../src/engine/support/problems';
import { clean } from './commands/clean';
import { EXIT, type Invocation } from './commands/command';
import { HELP } from './help';
import { reporterFor } from './reporters';
import { Output, reserveStandardOutput } from './terminal';

function refuseTogether(flags: Flags, subject: string, others: readonly (keyof Flags)[]): void {
  const other = others.find((name) => flags[name]);
  if (other) throw new CleanDestError(`${subject} cannot be used with --${kebabCase(other)}. Leave one out.`);
}

async function dispatch(invocation: Invocation, [command, ...operands]: readonly string[]): Promise<number> {
  const { flags, terminal } = invocation;
  if (flags.help || flags.version) {
    terminal.out.write(flags.help ? HELP : `${version}\n`);
    return EXIT.done;
  }
  if (command === undefined) {
    if (flags.check) refuseTogether(flags, '--check', ['watch', 'interactive']);
    if (!flags.watch) return clean(invocation);
    refuseTogether(flags, '--watch', ['interactive']);
    return (await import('./watch/watch')).watch(invocation);
  }
  if (command !== 'explain' && command !== 'undo') {
    throw new CleanDestError(
      `unexpected argument "${command}". The commands are explain and undo; folders go after -s and -d, and globs in quotes.`,
    );
  }
  refuseTogether(flags, command, ['check', 'watch', 'interactive']);
  const [file, ...extra] = operands;
  if (command === 'undo' && file === undefined) return (await import('./commands/undo')).undoLastRun(invocation);
  if (command === 'undo') throw new CleanDestError('undo takes no file. It puts back a whole run.');
  if (file === undefined || extra.length > 0)
    throw new CleanDestError('explain needs one file: clean-dest explain dist/old.js');
  return (await import('./commands/explain')).explainFile(invocation, file);
}

/** Runs the command, and resolves to its exit code. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = { out: new Output(1), err: new Output(2) };
  let reporter = reporterFor({ json: args.includes('--json') }, terminal, '');
  try {
    const cwd = process.cwd();
    const { flags, words } = parseFlags(args);
    reporter = reporterFor(flags, terminal, cwd);
    if (flags.json) reserveStandardOutput();
    return await dispatch({ flags, options: { ...optionsOf(flags), cwd }, cwd, terminal, reporter }, words);
  } catch (error) {
    if (error instanceof CleanDestError && error.bundler !== undefined) {
      reporter.bundled(error.bundler, error.message);
      return EXIT.done;
    }
    reporter.failed(problemOf(error));
    return EXIT.failed;
  }
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
