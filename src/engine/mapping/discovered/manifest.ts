import path from 'node:path';
import { COMMANDS, parseFlags } from '../../config/flags';
import { resolveSettings } from '../../config/resolve';
import { isRecord } from '../../support/collections';
import type { JsonFile } from '../../support/json-file';
import { relativePath } from '../../support/paths';
import { CleanDestError } from '../../support/problems';
import { GARBLED, isGarbled } from '../../support/text-file';
import { COMPILERS } from '../compilers';
import { type Command, commandsOf, UNKNOWN } from '../scripts/commands';
import { addMapping, addSettings, type Search } from './search';
import type { Tsconfigs } from './tsconfigs';

/** The scripts by name. For one that Wireit runs, that is the command given to Wireit. */
export function scriptsOf({ scripts, wireit }: Record<string, unknown>): Map<string, string> {
  const delegated = Object.entries(isRecord(wireit) ? wireit : {}).map(([name, task]) => [
    name,
    isRecord(task) ? task['command'] : undefined,
  ]);
  const entries = [...Object.entries(isRecord(scripts) ? scripts : {}), ...delegated];
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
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
  const home = path.dirname(file);
  const scripts = scriptsOf(json.value);
  const useTsconfig = (config: string) => tsconfigs.use(config);
  for (const [name, line] of scripts) {
    const origin = `the "${name}" script in ${relativePath(search.cwd, file)}`;
    for (const command of commandsOf(line, scripts, home, search.scriptWords)) {
      const { program, args, folder } = command;
      const compiler = COMPILERS.find(({ programs }) => programs.includes(program));
      if ((compiler ?? program === 'clean-dest') && args.some(isGarbled)) {
        throw json.errorAt(['scripts', name], `the "${name}" script ${GARBLED}`);
      }
      const isKnown = ![folder, ...args].some((word) => word.includes(UNKNOWN));
      const mappings = isKnown ? compiler?.mappingsOf({ args, folder, home, origin, useTsconfig }) : undefined;
      if (mappings) mappings.forEach((mapping) => addMapping(search, mapping));
      else if (program !== 'clean-dest')
        search.otherCommands.push({ program, path: command.path, folder, words: args, origin });
      else if (isKnown) await addOwnCommand(search, command, origin, file);
    }
  }
}
