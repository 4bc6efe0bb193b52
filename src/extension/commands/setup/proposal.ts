import path from 'node:path';
import { configWithMapping, corrects, namesBuilds } from '../../../engine/config/add-mapping';
import { findConfig } from '../../../engine/config/config-file';
import { listOf, type MappingOptions, type Options } from '../../../engine/config/options';
import { isMappingString, parseRules } from '../../../engine/mapping/declared/file-map';
import { inferFileMap, mappingStringOf, needsNoFileMap } from '../../../engine/mapping/declared/infer-file-map';
import type { Rule } from '../../../engine/mapping/mapping';
import { type Plan, plan, type PlanOptions } from '../../../engine/plan';
import { unique } from '../../../engine/support/collections';
import { escapeGlob } from '../../../engine/support/globs';
import { Pacer } from '../../../engine/support/pacer';
import { isWithin, withForwardSlashes } from '../../../engine/support/paths';
import type { Finding } from '../../../engine/verdict/verdict';

/** A pair of folders, relative to the workspace folder, and how their files belong together. */
export interface Choice {
  readonly srcRoot: string;
  readonly destRoot: string;
  readonly fileMap?: string;
  readonly basePattern?: string;
}

/** A choice that is ready to be saved, and what a clean would then do in its output folder. */
export interface Proposal {
  readonly choice: Choice;
  /** Undefined when the file map is a module. */
  readonly rules?: readonly Rule[];
  readonly plan: Plan;
  /** Files of a kind that no source gives, which a base pattern leaves out. */
  readonly foreign: readonly Finding[];
  /** Whether other builds are found automatically, and so should go on being. */
  readonly discovers: boolean;
  /** Where it can be saved. Settings would hide the config's own mappings, and `project` rules out a mapping. */
  readonly places: readonly ('config' | 'settings')[];
}

function within(whole: Plan, folder: string): Plan {
  const isInside = (file: Pick<Finding, 'path'>) => isWithin(folder, file.path);
  const checked = whole.checked.filter(({ destination }) => isWithin(folder, destination));
  return {
    ...whole,
    checked,
    unchecked: whole.unchecked.filter(isInside),
    orphans: whole.orphans.filter(isInside),
    unsure: whole.unsure.filter(isInside),
  };
}

function globFor(destRoot: string, endings: readonly string[]): string {
  const names = endings.map((ending) => escapeGlob(`/${withForwardSlashes(ending)}`).slice(1));
  return `${escapeGlob(destRoot)}/**/*${names.length > 1 ? `{${names.join()}}` : names.join()}`;
}

/**
 * Completes a choice from what is saved for the same folders, or else from the files, and plans with the options as
 * they would be once it is saved. An empty file map asks for the one that the files suggest.
 */
export async function propose(chosen: Choice, settings: PlanOptions & { readonly cwd: string }): Promise<Proposal> {
  const { cwd, signal, trusted, seen, ignore } = settings;
  const { srcRoot, destRoot } = chosen;
  const config: Options = findConfig(cwd)?.options ?? {};
  const saved: MappingOptions =
    [settings, config, ...(config.mappings ?? [])].find((old) => corrects(cwd, old, chosen)) ?? {};
  const destination = path.resolve(cwd, destRoot);
  const inferred = await inferFileMap(
    { sourceRoots: [path.resolve(cwd, srcRoot)], destRoot: destination },
    new Pacer(signal),
  );

  const given = chosen.fileMap ?? (typeof saved.fileMap === 'string' ? saved.fileMap : '');
  const canGoUnsaid = srcRoot !== destRoot && !(saved.fileMap ?? config.fileMap) && needsNoFileMap(inferred.rules);
  const fileMap = given || (canGoUnsaid ? undefined : mappingStringOf(inferred.rules) || undefined);
  const rules = given === '' ? inferred.rules : isMappingString(given) ? parseRules(given) : undefined;

  const hasProject = listOf(config.project).length > 0;
  async function planFor(choice: Choice): Promise<Plan> {
    const options = hasProject ? choice : configWithMapping(cwd, choice).options;
    return within(await plan({ ...options, cwd, signal, trusted, seen, ignore }), destination);
  }
  const choice = { srcRoot, destRoot, fileMap, basePattern: saved.basePattern };
  const proposal = {
    choice,
    rules,
    plan: await planFor(choice),
    foreign: [],
    discovers: !namesBuilds(config),
    places: [
      ...(hasProject ? [] : ['config' as const]),
      ...(hasProject || !namesBuilds(config) ? ['settings' as const] : []),
    ],
  };
  if (!rules || choice.basePattern !== undefined) return proposal;

  // `www/index.html` and `www/uploads/a.png` have no source, and never had one.
  const copied = inferred.sourceEndings.filter((ending) => !rules.some(({ source }) => source === ending));
  const endings = unique([...rules.map(({ output }) => output), ...copied]);
  const foreign = proposal.plan.orphans.filter(
    (each) => !each.proof && !endings.some((ending) => each.path.endsWith(ending)),
  );
  if (foreign.length === 0 || endings.length === 0) return proposal;
  const narrowed = { ...choice, basePattern: globFor(destRoot, endings) };
  return { ...proposal, choice: narrowed, plan: await planFor(narrowed), foreign };
}
