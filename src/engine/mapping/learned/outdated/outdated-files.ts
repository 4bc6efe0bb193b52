import path from 'node:path';
import { sourcesInBuildInfo } from '../../../support/build-info';
import { once, remember } from '../../../support/collections';
import { followLinks, haveSameBytes, modifiedMs, textOf } from '../../../support/disk';
import { below, childOf, isWithin } from '../../../support/paths';
import { mapAddressIn } from '../../../support/source-map';
import type { DiscoveredMapping, Outdated } from '../../mapping';
import type { Records } from '../../records';
import { hasSuffix, isDeclaration, withoutSuffix } from '../../rules';
import { listed, type TreeContext, treeOf } from '../trees';

type Exists = (file: string) => boolean;

/** The source from which the mapping's options write this file, whether or not it is told to compile that source. */
function emitterOf({ destRoot, sourceRoots, emits }: DiscoveredMapping, file: string, isFile: Exists) {
  if (!isWithin(destRoot, file)) return undefined;
  const relative = below(destRoot, file);
  for (const { source: sourceSuffix, outputs } of emits) {
    const suffix = outputs.find((each) => each.always && !each.destRoot && hasSuffix(relative, each.suffix))?.suffix;
    const sources =
      suffix === undefined
        ? []
        : sourceRoots.map((root) => childOf(root, withoutSuffix(relative, suffix) + sourceSuffix));
    const source = sources.find((each) => each !== file && isFile(each));
    if (source !== undefined && suffix !== undefined) return { source, suffix };
  }
  return undefined;
}

/** A copied file in a destination that is given up. */
function copyIn({ destRoot, sourceRoots, isAmongSources }: DiscoveredMapping, file: string, isFile: Exists) {
  const sources = isAmongSources ? [] : sourceRoots.map((root) => childOf(root, below(destRoot, file)));
  return sources
    .filter((source) => isFile(source) && haveSameBytes(source, file))
    .map((source) => ({ file, source, suffix: '' }));
}

/** The outputs that today's builds have for a source. */
function outputsToday(mappings: readonly DiscoveredMapping[], source: string, isFile: Exists): string[] {
  return mappings.flatMap(({ destRoot, sourceRoots, emits }) => {
    const emit = emits.find((each) => source.endsWith(each.source));
    const stems = emit
      ? sourceRoots
          .filter((root) => isWithin(root, source))
          .map((root) => withoutSuffix(below(root, source), emit.source))
      : [];
    const outputs = emit?.outputs.filter((each) => each.always && !each.destRoot) ?? [];
    return stems.flatMap((stem) => outputs.map(({ suffix }) => childOf(destRoot, stem + suffix))).filter(isFile);
  });
}

export interface Comparison extends TreeContext {
  /** The package's builds as they are now. */
  readonly current: readonly DiscoveredMapping[];
  /** Every known mapping of the project. Any of them may write the file. */
  readonly all: readonly DiscoveredMapping[];
  /** When the configuration last changed. Absent when it did not, and the root moved by itself. */
  readonly changedMs?: number;
  readonly records: Records;
}

/** The files that the former mapping wrote, that no build writes today, and that the last build did not touch. */
export async function outdatedFiles(former: DiscoveredMapping, comparison: Comparison): Promise<Map<string, Outdated>> {
  const { current, all, changedMs, records } = comparison;
  const { mentions } = records;
  const names = new Map<string, ReadonlySet<string>>();
  const namesIn = (folder: string) => new Set(followLinks(folder, listed(folder, comparison)).files);
  const isFile = (file: string) =>
    remember(names, path.dirname(file), () => namesIn(path.dirname(file))).has(path.basename(file));
  const states = new Map<string, ReturnType<typeof sourcesInBuildInfo>>();
  /** An import brings in a source that the patterns leave out. Only build info tells of that. */
  const compiles = ({ inputs, buildInfo }: DiscoveredMapping, source: string) =>
    inputs.matches(source) ||
    (buildInfo !== undefined && remember(states, buildInfo, () => sourcesInBuildInfo(buildInfo))?.(source) === true);

  const unwritten: { file: string; source: string; suffix: string }[] = [];
  const written: string[] = [];
  for (const [folder, files] of await treeOf(former.destRoot, () => false, comparison)) {
    const covering = all.filter(({ destRoot }) => isWithin(destRoot, folder));
    for (const file of files.map((name) => childOf(folder, name))) {
      if (comparison.pacer.isDue()) await comparison.pacer.pause();
      const isWritten = covering.some((mapping) => {
        const source = emitterOf(mapping, file, isFile)?.source;
        return source !== undefined && compiles(mapping, source);
      });
      const emitter = isWritten ? undefined : emitterOf(former, file, isFile);
      if (isWritten) written.push(file);
      if (emitter) unwritten.push({ file, ...emitter });
      else if (covering.length === 0) unwritten.push(...copyIn(former, file, isFile));
    }
  }
  const lastBuildMs = once(() => {
    const traces = [
      ...written.slice(0, 20),
      ...current.flatMap(({ buildInfo }) => buildInfo ?? []),
      ...unwritten.slice(0, 20).flatMap(({ source }) => outputsToday(current, source, isFile)),
    ];
    return Math.max(...traces.map((file) => modifiedMs(file) ?? 0));
  });

  const outdated = new Map<string, Outdated>();
  for (const { file, source, suffix } of unwritten) {
    const writtenMs = modifiedMs(file) ?? Infinity;
    const today = outputsToday(
      current.filter((mapping) => compiles(mapping, source)),
      source,
      isFile,
    );
    const builtAs = today.find((output) => output.endsWith(suffix) && (modifiedMs(output) ?? 0) > writtenMs);
    const isPassedOver =
      changedMs === undefined ? builtAs !== undefined : writtenMs < changedMs && changedMs <= lastBuildMs();
    if (!isPassedOver || (today.length === 0 && suffix !== '' && !former.inputs.matches(source))) continue;
    const isInPlace = today.some((output) => path.dirname(output) === path.dirname(file));
    const base = file.replace(/\.map$/, '');
    const isTakenOver = () => {
      // A map is in use while a live output points to it.
      if (base !== file && today.includes(base)) return !(mapAddressIn(textOf(base)) ?? 'data:').startsWith('data:');
      // Any other kind of output may have passed to a tool that has not run yet.
      if (isInPlace)
        return (
          records.writers.existFor(former.home) &&
          (!isDeclaration(base) || mentions.isInSteps(former.home, former.destRoot))
        );
      return (
        !current.some(({ destRoot }) => destRoot === former.destRoot) &&
        mentions.isUsedWhole(former.home, former.destRoot)
      );
    };
    if (!isTakenOver()) outdated.set(file, { source, builtAs: isInPlace ? undefined : builtAs });
  }
  return outdated;
}
