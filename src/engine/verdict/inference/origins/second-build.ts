import path from 'node:path';
import type { DiscoveredMapping } from '../../../mapping/mapping';
import { groupBy, remember } from '../../../support/collections';
import { listIfReadable } from '../../../support/disk';
import { textOf } from '../../../support/disk';
import { below, childOf, commonFolder, isWithin, ancestors, stemOf } from '../../../support/paths';
import { isTest } from '../../../support/walk';
import { mayBeBuiltFrom } from '../../reading/exports';
import type { Sampled, Survey } from '../../reading/survey';
import type { Check } from '../../inquiry';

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

/** A subfolder that repeats most of the live sources comes from a build that we cannot see. */
export const secondBuild: Check = ({ surveyOf, show }) => {
  const filesByFolder = new Map<string, ReadonlyMap<string, readonly string[]>>();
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
    const mirror = ancestors(path.dirname(childOf(mapping.destRoot, stem)))
      .filter(
        (folder) => isWithin(mapping.destRoot, folder) && (folder !== mapping.destRoot || survey.built.length === 0),
      )
      .find(remember(testers, mapping, () => mirrorTester(mapping, survey)));
    return (
      mirror && `${show(mirror)} mirrors most of the sources, so a second build may write it; declare that mapping`
    );
  };
};
