import { isBuildInfo } from '../../scan/candidates';
import { listIfReadable } from '../../support/disk';
import { childOf } from '../../support/paths';
import { isSearched } from '../../support/walk';
import type { BuildInfoCandidate } from '../kinds/left-build-info';
import { live, rule, skipped } from '../rule';

/** Whether a folder holds no file but build info, apart from dot files and node_modules. */
function holdsOnlyBuildInfo(folder: string): boolean {
  const { files, folders, links } = listIfReadable(folder);
  return (
    [...files, ...links].every((name) => isBuildInfo(name) || !isSearched(name)) &&
    folders.filter(isSearched).every((name) => holdsOnlyBuildInfo(childOf(folder, name)))
  );
}

export const outputsStay = rule({
  name: 'outputs-stay',
  kinds: ['left-build-info'],
  example: 'vendor/ui holds build info and no sources, beside outputs that are in use.',
  prepare() {
    return (candidate) =>
      (candidate as BuildInfoCandidate).hasOrphans || holdsOnlyBuildInfo(candidate.mapping.home)
        ? undefined
        : skipped('it is build info, beside files that stay');
  },
});

export const keptBuildInfo = rule({
  name: 'kept-build-info',
  kinds: ['left-build-info'],
  example: 'Git tracks test/data/old.tsbuildinfo, or the config ignores it.',
  prepare({ project, history }) {
    return ({ source: file }) => {
      const keep = project.keeps.find(({ matches }) => matches(file));
      if (keep) return live(keep.reason);
      return history.isTracked(file) ? skipped('it is build info that git tracks') : undefined;
    };
  },
});
