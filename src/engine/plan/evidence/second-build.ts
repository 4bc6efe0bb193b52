import path from 'node:path';
import type { DiscoveredMapping } from '../../mapping/mapping';
import { remember } from '../../support/collections';
import { listIfReadable } from '../../support/disk';
import { below, childOf, commonFolder, isWithin, lineage, stemOf } from '../../support/paths';
import type { Survey } from '../survey';
import type { Evidence } from './evidence';

const isTest = (stem: string) => /[./\\](tests?|specs?|stories|__tests__|__mocks__)([./\\]|$)/.test(stem);

/** The sampled sources, as paths below the folder that holds them all. */
function shapeOf({ built, unbuilt }: Survey): { top: string; stems: string[] } {
  const all = (built.length > 0 ? built : unbuilt).map(({ stem }) => stem);
  const topOf = (stems: string[]) => stems.map((stem) => path.dirname(stem)).reduce(commonFolder);
  if (all.length === 0) return { top: '', stems: [] };
  // A second build often leaves the tests out.
  const prefix = topOf(all).length;
  const shipped = all.filter((stem) => !isTest(stem.slice(prefix)));
  const stems = shipped.length > 0 ? shipped : all;
  const top = topOf(stems);
  return { top, stems: stems.map((stem) => below(top, stem)) };
}

/** A subfolder that repeats most of the live sources comes from a build that we cannot see. */
export const secondBuild: Evidence = ({ surveyOf, show }) => {
  const stemsByFolder = new Map<string, ReadonlySet<string>>();
  const holds = (stem: string) =>
    remember(
      stemsByFolder,
      path.dirname(stem),
      () => new Set(listIfReadable(path.dirname(stem)).files.map(stemOf)),
    ).has(path.basename(stem));
  const testers = new Map<DiscoveredMapping, (folder: string) => boolean>();

  function mirrorTester(mapping: DiscoveredMapping, survey: Survey): (folder: string) => boolean {
    const { top, stems } = shapeOf(survey);
    const ownPlaces = mapping.sourceRoots.map((root) => path.join(mapping.destRoot, path.relative(root, top)));
    const answers = new Map<string, boolean>();
    const mirrors = (folder: string) => stems.filter((stem) => holds(childOf(folder, stem))).length * 2 > stems.length;
    return (folder) => !ownPlaces.includes(folder) && remember(answers, folder, () => mirrors(folder));
  }

  return async ({ mapping, stem }) => {
    const survey = await surveyOf(mapping);
    const mirror = lineage(path.dirname(childOf(mapping.destRoot, stem)))
      .filter(
        (folder) => isWithin(mapping.destRoot, folder) && (folder !== mapping.destRoot || survey.built.length === 0),
      )
      .find(remember(testers, mapping, () => mirrorTester(mapping, survey)));
    return (
      mirror && `${show(mirror)} mirrors most of the sources, so a second build may write it; declare that mapping`
    );
  };
};
