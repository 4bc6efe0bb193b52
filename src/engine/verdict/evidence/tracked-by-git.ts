import path from 'node:path';
import { remember } from '../../support/collections';
import { type GitFiles, gitFiles, gitFolderOf } from '../../history/git';
import type { Evidence } from './evidence';

/** In a destination whose live outputs git does not keep, a file that it does keep is hand-written. */
export const trackedByGit: Evidence = ({ project, surveyOf }) => {
  const answers = new Map<string, Promise<GitFiles | undefined>>();
  const ask = async (destRoot: string): Promise<GitFiles | undefined> => {
    if (gitFolderOf(destRoot) === undefined) return { tracked: new Set(), visible: new Set() };
    return project.isTrusted ? gitFiles(destRoot) : undefined;
  };
  return async ({ mapping, members, isProved }) => {
    const git = await remember(answers, mapping.destRoot, () => ask(mapping.destRoot));
    if (!git) {
      const why = project.isTrusted ? 'git could not be run' : 'git is not run in an untrusted folder';
      return isProved ? undefined : `${why}, so it is unknown whether the file is hand-written`;
    }
    const names = members.map((file) => file.normalize());
    const member = names.find((file) => git.tracked.has(file)) ?? names.find((file) => git.visible.has(file));
    if (member === undefined) return undefined;

    // Some projects commit their declarations and nothing else, so like is compared with like.
    const peers = (await surveyOf(mapping)).built
      .flatMap(({ outputs }) => outputs.map(({ file }) => file.normalize()))
      .filter((file) => path.extname(file) === path.extname(member));
    const arePeersIgnored = peers.filter((file) => git.visible.has(file)).length * 2 < peers.length;
    const name = path.basename(member);
    if (git.tracked.has(member) && (arePeersIgnored || !peers.some((file) => git.tracked.has(file)))) {
      return `git tracks ${name} but not the live outputs, so it may be hand-written`;
    }
    return arePeersIgnored && !isProved
      ? `git ignores the live outputs but not ${name}, so it may be hand-written`
      : undefined;
  };
};
