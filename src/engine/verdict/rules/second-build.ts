import path from 'node:path';
import type { DiscoveredMapping } from '../../mapping/mapping';
import { groupBy, remember } from '../../support/collections';
import { listIfReadable, textOf } from '../../support/disk';
import { salvageJson } from '../../support/json-file';
import { THRESHOLDS } from '../../support/limits';
import { below, childOf, commonFolder, isWithin, ancestors, stemOf } from '../../support/paths';
import { Recent } from '../../support/recent';
import { isTest } from '../../support/walk';
import { mayBeBuiltFrom } from '../../evidence/content';
import type { Sampled, Survey } from '../../evidence/survey';
import { rule, unknown } from '../rule';

/** The sampled sources, and the folder that holds them all. */
function shapeOf({ built, unbuilt }: Survey): { top: string; sources: readonly Sampled[] } {
  const all = built.length > 0 ? built : unbuilt;
  const topOf = (sources: readonly Sampled[]) => sources.map(({ stem }) => path.dirname(stem)).reduce(commonFolder);
  if (all.length === 0) return { top: '', sources: [] };
  // A second build often leaves the tests out.
  const prefix = topOf(all).length;
  const shipped = all.filter(({ stem }) => !isTest(stem.slice(prefix)));
  const sources = shipped.length > 0 ? shipped : all;
  return { top: topOf(sources), sources };
}

export const secondBuild = rule({
  name: 'second-build',
  kinds: ['no-source'],
  example: 'dist/esm repeats most of the sources, so a build that no script shows may write dist/esm/helpers.js.',
  namesOrigin: true,
  prepare({ surveyOf, show }) {
    const filesByFolder = new Recent<string, ReadonlyMap<string, readonly string[]>>();
    function filesWith(stem: string): string[] {
      const folder = path.dirname(stem);
      const byStem = remember(filesByFolder, folder, () => groupBy(listIfReadable(folder).files, stemOf));
      return (byStem.get(path.basename(stem)) ?? []).map((name) => childOf(folder, name));
    }
    const testers = new Map<DiscoveredMapping, (folder: string) => boolean>();

    function mirrorTester(mapping: DiscoveredMapping, survey: Survey): (folder: string) => boolean {
      const { top, sources } = shapeOf(survey);
      const ownPlaces = mapping.sourceRoots.map((root) => path.join(mapping.destRoot, path.relative(root, top)));
      const answers = new Map<string, boolean>();
      const isMost = ({ length }: readonly unknown[]) => length * 2 > sources.length;
      function mirrors(folder: string): boolean {
        const twins = sources
          .map(({ source, stem }) => ({ source, outputs: filesWith(childOf(folder, below(top, stem))) }))
          .filter(({ outputs }) => outputs.length > 0);
        return isMost(twins) && isMost(twins.filter(({ source, outputs }) => mayBeBuiltFrom(textOf(source), outputs)));
      }
      return (folder) => !ownPlaces.includes(folder) && remember(answers, folder, () => mirrors(folder));
    }

    return async ({ mapping, stem }) => {
      const survey = await surveyOf(mapping);
      // A handful of sources, out of more, would not show a second build.
      if (!survey.isWhole && survey.built.length < THRESHOLDS.comparedOutputs)
        return unknown('too few sources were compared to rule out a second build');
      const mirror = ancestors(path.dirname(childOf(mapping.destRoot, stem)))
        .filter(
          (folder) => isWithin(mapping.destRoot, folder) && (folder !== mapping.destRoot || survey.built.length === 0),
        )
        .find(remember(testers, mapping, () => mirrorTester(mapping, survey)));
      return (
        mirror && `${show(mirror)} mirrors most of the sources, so a second build may write it; declare that mapping`
      );
    };
  },
});

export const nestedPackage = rule({
  name: 'nested-package',
  kinds: ['no-source'],
  example: 'dist/pad has a package.json of its own, so dist/pad/left.js came with it.',
  namesOrigin: true,
  prepare({ sources, surveyOf, show }) {
    const answers = new Map<string, boolean>();
    const isPackage = (folder: string) => {
      const manifest = childOf(folder, 'package.json');
      return sources.spellings.has(manifest) && remember(answers, manifest, () => 'name' in salvageJson(manifest));
    };
    return async ({ mapping, stem }) => {
      const folder = ancestors(path.dirname(childOf(mapping.destRoot, stem)))
        .filter(
          (each) => isWithin(mapping.destRoot, each) && each !== mapping.destRoot && !isWithin(each, mapping.home),
        )
        .find(isPackage);
      if (folder === undefined) return undefined;
      const { built } = await surveyOf(mapping);
      const isBuiltHere = built.some(({ outputs }) => outputs.some(({ file }) => isWithin(folder, file)));
      return isBuiltHere ? undefined : `${show(folder)} is a package of its own, so it may be vendored`;
    };
  },
});
