import { groupBy } from '../../../support/collections';
import { isFile, modifiedMs } from '../../../support/disk';
import { below, childOf, folderOf, isWithin, resolveWritten } from '../../../support/paths';
import type { DiscoveredMapping, Mapping, Outdated, Project } from '../../mapping';
import type { Records } from '../../records';
import { sourceNames, withoutSuffix } from '../../rules';
import { escaped } from '../../writers/writers';
import { kindOf } from '../languages';
import type { Pair } from '../mirrors';
import { type LearnContext, treeOf } from '../trees';

/** A learned mapping, and the sample of its files that showed it. */
export interface Shown {
  readonly mapping: DiscoveredMapping;
  readonly pairs: readonly Pair[];
}

const isScript = (name: string) => /\.[cm]?js$/.test(name);
const timeOf = (file: string) => modifiedMs(file) ?? 0;

/** The ending of the script that a file goes with: `.mjs` for `a.mjs.map` and `a.d.mts`. */
const formatOf = (file: string) => kindOf(file.replace(/\.map$/, '').replace(/\.d\.([cm])ts$/, '.$1js'));

/** The scripts that the mappings have for a source. */
const scriptsOf = (source: string, mappings: readonly Mapping[]) =>
  mappings.flatMap(({ sourceRoots, destRoot, rules }) =>
    sourceRoots
      .filter((root) => isWithin(root, source))
      .flatMap((root) =>
        rules
          .filter((rule) => source.endsWith(rule.source) && isScript(rule.output))
          .map((rule) => childOf(destRoot, withoutSuffix(below(root, source), rule.source) + rule.output)),
      ),
  );

/** Whether package.json or a step still speaks of such outputs. A list of input endings and a real file's name do not. */
function isAskedFor(format: string, { home, destRoot }: DiscoveredMapping, { mentions, writers }: Records): boolean {
  const isOutput = (file: string) => isWithin(destRoot, file) || !isFile(file);
  if (mentions.entriesOf(home).some((entry) => formatOf(entry) === format && isOutput(entry))) return true;
  const steps = [
    ...writers.commandsOf(home).map(({ words }) => words.join(' ')),
    ...writers.buildFilesOf(home).map(({ text }) => text.replace(/\[(\s*["']\.\w+["']\s*,?){2,}\s*\]/g, '')),
  ];
  const word = new RegExp(String.raw`(?<![\w./-])[\w./-]*?${escaped(format)}(?![\w.])`, 'g');
  const named = format === '.js' ? [] : steps.flatMap((text) => text.match(word) ?? []);
  return named.some((each) => isOutput(resolveWritten(home, each)));
}

/** The files of a mapping that have a source, and that `isOfFormat` accepts. None unless all are older than the change. */
async function filesBefore(
  changedMs: number,
  mapping: DiscoveredMapping,
  isOfFormat: (file: string) => boolean,
  context: LearnContext,
) {
  const { destRoot, sourceRoots, rules } = mapping;
  const outdated = new Map<string, Outdated>();
  for (const [folder, names] of await treeOf(destRoot, () => false, context)) {
    for (const file of names.map((name) => childOf(folder, name)).filter(isOfFormat)) {
      if (context.pacer.isDue()) await context.pacer.pause();
      const sourcesNamed = (all: readonly string[]) =>
        sourceRoots.flatMap((root) => all.map((name) => childOf(root, name)));
      const source = sourcesNamed(sourceNames(rules, below(destRoot, file))).find(isFile);
      if (source === undefined) continue;
      if (timeOf(file) >= changedMs) return new Map<string, Outdated>();
      outdated.set(file, { source, from: 'layout', isByTime: true });
    }
  }
  return outdated;
}

/**
 * The formats that a build which no reader knows seems to have dropped: a config changed, the build has since written
 * another format of the same sources, and it has written no file of this one. They are listed, and never removed.
 */
export async function droppedFormats(
  shown: readonly Shown[],
  { project, accepted }: { readonly project: Project; readonly accepted: readonly Mapping[] },
  context: LearnContext,
): Promise<DiscoveredMapping[]> {
  const { mentions, writers } = context.records;
  const configsIn = groupBy(project.configFiles, folderOf);
  const dropped: DiscoveredMapping[] = [];
  for (const { mapping, pairs } of shown.filter((each) => !each.mapping.isAmongSources)) {
    const { home, destRoot } = mapping;
    const scripts = pairs.filter(({ output, language }) => language && isScript(output));
    if (scripts.length < 2) continue;
    const configs = [...(configsIn.get(home) ?? []), ...writers.buildFilesOf(home).map(({ file }) => file)].map(timeOf);
    for (const [format, [first]] of groupBy(scripts, ({ output }) => formatOf(output))) {
      const changes = configs.filter((time) => time > timeOf(first?.output ?? ''));
      if (!first || changes.length === 0) continue;
      const changedMs = Math.min(...changes);
      const newer = scriptsOf(first.source, accepted).filter((script) => timeOf(script) >= changedMs);
      if (newer.length === 0) continue;
      // With no newer script beside it, the format has a folder of its own, such as `dist/cjs`.
      const isWhole = !newer.some((script) => folderOf(script) === folderOf(first.output));
      const isWanted = isWhole
        ? mentions.isInSteps(home, destRoot) || mentions.entriesOf(home).some((entry) => isWithin(destRoot, entry))
        : isAskedFor(format, mapping, context.records);
      const isOfFormat = (file: string) => isWhole || formatOf(file) === format;
      const outdated = isWanted ? undefined : await filesBefore(changedMs, mapping, isOfFormat, context);
      if (outdated?.size) dropped.push({ ...mapping, learned: { from: 'former-config', isCurrent: false, outdated } });
      if (isWhole) break;
    }
  }
  return dropped;
}
