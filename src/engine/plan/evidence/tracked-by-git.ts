import path from 'node:path';
import { remember } from '../../support/collections';
import { gitFolderOf, trackedFiles } from '../../support/git';
import type { Evidence } from './evidence';

/** In a destination that git otherwise ignores, a tracked file is hand-written. */
export const trackedByGit: Evidence = ({ project, surveyOf }) => {
  const tracked = new Map<string, Promise<ReadonlySet<string> | undefined>>();
  const ask = async (destRoot: string) => {
    if (gitFolderOf(destRoot) === undefined) return new Set<string>();
    return project.isTrusted ? trackedFiles(destRoot) : undefined;
  };
  return async ({ mapping, members, isProved }) => {
    const files = await remember(tracked, mapping.destRoot, () => ask(mapping.destRoot));
    if (!files) {
      const why = project.isTrusted ? 'git could not be run' : 'git is not run in an untrusted folder';
      return isProved ? undefined : `${why}, so it is unknown whether the file is hand-written`;
    }
    const member = members.find((file) => files.has(file.normalize()));
    if (member === undefined) return undefined;
    const { built } = await surveyOf(mapping);
    // Some projects commit their declarations and nothing else, so like is compared with like.
    const peers = built.flatMap(({ outputs }) =>
      outputs.filter(({ file }) => path.extname(file) === path.extname(member)),
    );
    const trackedPeers = peers.filter(({ file }) => files.has(file.normalize()));
    if (trackedPeers.length > 0 && trackedPeers.length * 2 >= peers.length) return undefined;
    return `git tracks ${path.basename(member)} but not the live outputs, so it may be hand-written`;
  };
};
