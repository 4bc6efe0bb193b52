import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { isFolder, listIfReadable, locate } from '../../support/disk';
import { isWithin, ancestors } from '../../support/paths';
import type { Check } from '../inquiry';

/** A generator writes the source, so it may only be absent between builds. */
export const generatedSource: Check = ({ project, ignores, show }) => {
  const redirections = project.otherCommands.filter(({ program }) => program === '>');
  const writers = new Map(redirections.map(({ folder, words: [name = ''], origin }) => [locate(folder, name), origin]));
  const holdsSources = (folder: string) => listIfReadable(folder).files.some((name) => !name.startsWith('.'));

  return ({ source, mapping, proof }) => {
    if (mapping.learned?.from === 'deleted-package' || proof?.change === 'not-built') return undefined;
    const origin = writers.get(source);
    if (origin) return { verdict: 'live', reason: `${origin} generates ${show(source)}` };
    const ignored = ignores.ignoredPart(source);
    if (ignored === undefined) return undefined;
    // `src/gen/*` ignores each entry, and `src/gen` the folder. With other sources in there, the generator has run.
    const isWhole = ignores.ignoredPart(path.join(path.dirname(ignored), 'any-other-name')) !== undefined;
    const top = isWhole ? path.dirname(ignored) : ignored;
    if (ancestors(path.dirname(source)).some((folder) => isWithin(top, folder) && holdsSources(folder)))
      return undefined;
    return { verdict: 'live', reason: `git ignores ${show(source)}, so a generator may write it` };
  };
};

/** A package may ship its outputs and their maps without the sources. A config may never have been built at all. */
export const neverBuiltHere: Check =
  ({ project, surveyOf, show }) =>
  async ({ mapping, source, proof }) => {
    const isInPlace = isAmongSources(mapping);
    const sawSource = proof?.from === 'git' || proof?.from === 'watcher';
    if (mapping.learned ?? (sawSource && !isInPlace)) return undefined;
    const { built, unbuilt } = await surveyOf(mapping);
    if (built.length > 0) return undefined;
    // With no `outDir`, each folder that a tsconfig includes is a mapping of its own.
    for (const other of isInPlace ? project.mappings : []) {
      const isSameBuild = other.kind === 'discovered' && other.origin === mapping.origin;
      if (isSameBuild && (await surveyOf(other)).built.length > 0) return undefined;
    }
    if (unbuilt.length === 0) return `${mapping.origin} finds no sources, as in a package that ships without them`;
    // A package may ship its tests or examples, and not the folder that it is built from.
    if (proof && !isInPlace && isFolder(path.dirname(source))) return undefined;
    return `no source has an output in ${show(mapping.destRoot)}, so another tool may write there; build, then clean again`;
  };
