import { COMMANDS, parseFlags } from '../../config/flags';
import { resolveSettings } from '../../config/resolve';
import { isRecord } from '../../support/collections';
import type { JsonFile } from '../../support/json-file';
import { folderOf, relativePath } from '../../support/paths';
import { CleanDestError } from '../../support/problems';
import { GARBLED, isGarbled } from '../../support/text-file';
import { compilerOf } from '../compilers';
import { type Command, commandsOf, isKnown } from '../scripts/commands';
import { addMapping, addSettings, type Search } from './search';
import type { Tsconfigs } from './tsconfigs';

/** The scripts by name. For one that Wireit runs, that is the command given to Wireit. */
export function scriptsOf({ scripts, wireit }: Record<string, unknown>): Map<string, string> {
  const lines = new Map<string, string>();
  const add = (name: string, line: unknown) => typeof line === 'string' && lines.set(name, line);
  if (isRecord(scripts)) for (const name in scripts) add(name, scripts[name]);
  for (const [name, task] of Object.entries(isRecord(wireit) ? wireit : {}))
    add(name, isRecord(task) && task['command']);
  return lines;
}

async function addOwnCommand(search: Search, { args, folder }: Command, origin: string, file: string) {
  try {
    const { flags, words } = parseFlags(args);
    // A folder argument goes with ignores, but not with a mapping.
    if (words.some((word) => COMMANDS.includes(word) || (flags.srcRoot ?? flags.destRoot ?? flags.config))) return;
    // A bare call says nothing that the folder's config does not.
    if (!(flags.srcRoot ?? flags.destRoot ?? flags.config ?? flags.ignore ?? flags.moveTo)) return;
    const settings = resolveSettings(flags, folder);
    settings.configFiles.forEach((config) => search.configFiles.add(config));
    await addSettings(search, settings, origin, file);
  } catch (error) {
    if (!(error instanceof CleanDestError)) throw error;
    search.warnings.push({ path: file, ...error.problem, message: `${error.problem.message} (From ${origin}.)` });
  }
}

/** Adds the builds that a package.json's scripts describe. Throws when a build's command is garbled. */
export async function addManifest(search: Search, tsconfigs: Tsconfigs, json: JsonFile): Promise<void> {
  const file = json.path;
  const home = folderOf(file);
  search.manifests.set(home, json);
  const scripts = scriptsOf(json.value);
  const useTsconfig = (config: string) => tsconfigs.use(config);
  const shown = relativePath(search.cwd, file);
  for (const [name, line] of scripts) {
    const origin = `the "${name}" script in ${shown}`;
    for (const command of commandsOf(line, scripts, home)) {
      const { program, args, folder } = command;
      const compiler = compilerOf(program);
      if ((compiler ?? program === 'clean-dest') && args.some(isGarbled)) {
        throw json.errorAt(['scripts', name], `the "${name}" script ${GARBLED}`);
      }
      const mappings = compiler && isKnown(command) && compiler.mappingsOf({ args, folder, home, origin, useTsconfig });
      if (mappings) mappings.forEach((mapping) => addMapping(search, mapping));
      else if (program !== 'clean-dest')
        search.otherCommands.push({ program, path: command.path, folder, words: args, origin, script: name });
      else if (isKnown(command)) await addOwnCommand(search, command, origin, file);
    }
  }
}
