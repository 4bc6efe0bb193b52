import path from 'node:path';
import { passingSourceFinder } from '../../evidence/passing-sources';
import { mayHideSources } from '../../history/hidden-sources';
import { learningOf } from '../../mapping/mapping';
import { listIfReadable } from '../../support/disk';
import { ancestors, isWithin } from '../../support/paths';
import { REMOVABLE } from '../candidate';
import { live, rule, unknown } from '../rule';

export const sourceExists = rule({
  name: 'source-exists',
  kinds: ['declared', ...REMOVABLE, 'generated', 'old-page', 'foreign'],
  example: 'src/a.ts is only left off the disk by a sparse checkout.',
  prepare({ history, sources, show }) {
    return ({ kind, possible, proof }) => {
      for (const { source } of history.mayHideFiles ? possible : []) {
        if (history.isHidden(source)) return live(`${show(source)} exists, outside the sparse checkout`, source);
        const submodule = history.absentSubmoduleOf(source);
        if (submodule) return live(`its source would be in ${show(submodule)}, a submodule that is not checked out`);
      }
      if (proof || kind === 'declared') return undefined;
      // Outside git, the stale `dist/util` cannot be told from a build of `src/helpers`, to which its sources moved.
      const mayBeMoved = (source: string) =>
        history.reach(source) === 'outside-git' && possible.some(({ mapping }) => !learningOf(mapping));
      const present = possible.find(({ source, mapping }) => {
        const from = learningOf(mapping)?.from;
        return from !== undefined && sources.exists(source) && !(from === 'mirror' && mayBeMoved(source));
      });
      return present && live(`${show(present.source)} exists`, present.source);
    };
  },
});

export const gitAnswers = rule({
  name: 'git-answers',
  kinds: ['left-build-info', 'declared', ...REMOVABLE, 'generated'],
  example: 'Git is not installed, and dist/shim.js may be a file that it tracks.',
  prepare({ project, history }) {
    const why = project.isTrusted ? 'git could not be run or gave no answer' : 'git is not run in an untrusted folder';
    return ({ kind, files, source }) => {
      if ([source, ...files].every((file) => history.reach(file) !== 'nothing')) return undefined;
      if (kind !== 'declared') return unknown(`${why}, so it is unknown whether the file is hand-written`);
      return mayHideSources(source) ? unknown(`${why}, so its source may only be left out of the checkout`) : undefined;
    };
  },
});

export const gitHadSource = rule({
  name: 'git-had-source',
  kinds: ['generated', 'source-gone'],
  example: 'Only the editor saw draft.proto go. Generated code and pages go only when git proves that.',
  prepare({ show }) {
    return ({ kind, mapping, source, proof }) =>
      (kind === 'generated' || mapping.learned?.isSite) && proof && proof.from !== 'git'
        ? `${show(source)} is gone, but git has no record of it`
        : undefined;
  },
});

export const generatedSource = rule({
  name: 'generated-source',
  kinds: ['source-gone', 'no-source', 'generated'],
  example: 'A script writes src/version.ts, compiles it and deletes it again.',
  prepare({ project, ignores, sources, show }) {
    const holdsSources = (folder: string) => listIfReadable(folder).files.some((name) => !name.startsWith('.'));
    const stepFor = passingSourceFinder(project.otherCommands);
    return ({ source, mapping }) => {
      if (sources.isGone(source)) return undefined;
      const step = stepFor(source, mapping.sourceRoots);
      if (step) return live(`${step.origin} generates ${show(source)}`);
      const ignored = ignores.ignoredPart(source);
      if (ignored === undefined) return undefined;
      // `src/gen/*` ignores each entry, and `src/gen` the folder. With other sources in there, the generator has run.
      const isWhole = ignores.ignoredPart(path.join(path.dirname(ignored), 'any-other-name')) !== undefined;
      const top = isWhole ? path.dirname(ignored) : ignored;
      const hasRun = ancestors(path.dirname(source)).some((folder) => isWithin(top, folder) && holdsSources(folder));
      return hasRun ? undefined : live(`git ignores ${show(source)}, so a generator may write it`);
    };
  },
});
