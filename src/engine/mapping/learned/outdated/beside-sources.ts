import { childOf, folderOf, nameOf, nearest } from '../../../support/paths';
import { byDestination } from '../../lookup';
import { isAmongSources, type Project } from '../../mapping';
import { isTsconfigName } from '../../tsconfig/locate';
import type { LearnContext } from '../trees';
import { listed } from '../trees';

const SCRIPT = /\.([cm]?)js$/;

/** Scripts that stand beside their TypeScript sources, in a package whose tsconfig files put none there. */
export interface BesideSources {
  readonly home: string;
  readonly tsconfigs: readonly string[];
  /** One of each folder. */
  readonly scripts: string[];
}

/**
 * A cheap look for what `tsc` left in place before a switch to `noEmit` or `outDir`. One tracked `a.js` beside `a.ts`,
 * with no map or declaration, is a hand-written shim more often than not.
 */
export function scriptsBesideSources(project: Project, context: LearnContext): BesideSources[] {
  const homes = new Map<string, BesideSources & { tsconfigs: string[] }>();
  for (const file of project.configFiles.filter((each) => isTsconfigName(nameOf(each)))) {
    const home = folderOf(file);
    homes.set(home, { home, tsconfigs: [...(homes.get(home)?.tsconfigs ?? []), file], scripts: [] });
  }
  const isBuiltInPlace = (folder: string) =>
    byDestination(project.mappings)
      .around(folder)
      .some(
        (each) =>
          !isAmongSources(each) ||
          each.kind === 'declared' ||
          each.emits.some(({ outputs }) => outputs.some(({ suffix }) => suffix === '.js')),
      );

  for (const folder of homes.size === 0 ? [] : (project.searched?.folders ?? [])) {
    const { files } = listed(folder, context);
    const scripts = files.filter((name) => name.endsWith('js') && SCRIPT.test(name));
    if (scripts.length === 0 || scripts.length === files.length) continue;
    const names = new Set(files);
    const has = (script: string, endings: readonly string[]) =>
      endings.some((each) => names.has(script.replace(SCRIPT, each)));
    const [script, second] = scripts.filter((name) => has(name, ['.$1ts', '.tsx']));
    if (script === undefined || isBuiltInPlace(folder)) continue;
    const file = childOf(folder, script);
    const isLikely =
      second !== undefined ||
      has(script, ['.$1js.map', '.d.$1ts']) ||
      context.records.ignores.ignoredPart(file) === file;
    if (isLikely) homes.get(nearest(folder, homes) ?? '')?.scripts.push(file);
  }
  return [...homes.values()].filter(({ scripts }) => scripts.length > 0);
}
