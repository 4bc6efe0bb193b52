import { locate } from '../../support/disk';
import type { Evidence } from './evidence';

/** A source that a script writes may be absent between builds. */
export const generatedSource: Evidence = ({ project, show }) => {
  const redirections = project.otherCommands.filter(({ program }) => program === '>');
  const writers = new Map(redirections.map(({ folder, words: [name = ''], origin }) => [locate(folder, name), origin]));
  return ({ source }) => {
    const origin = writers.get(source);
    return origin && `${origin} writes ${show(source)}, so that may only be absent between builds`;
  };
};
