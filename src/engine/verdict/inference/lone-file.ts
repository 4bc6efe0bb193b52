import path from 'node:path';
import { isDeclaration } from '../../mapping/rules';
import { type Family, isMap } from '../family';
import type { Check } from '../inquiry';

/** A script with the declaration that this build writes beside it is hardly anything but this build's work. */
export function isPair({ members, mapping, source }: Family): boolean {
  const emitted = mapping.emits.find((emit) => source.endsWith(emit.source))?.outputs ?? [];
  const declares = emitted.some(({ suffix, always }) => always && isDeclaration(suffix));
  return declares && members.some(isDeclaration) && members.some((file) => !isDeclaration(file) && !isMap(file));
}

/** A lone file shows nothing of what wrote it, so it goes only where nothing better can be known. */
export const loneFile: Check =
  ({ project, history, ignores, writers, show }) =>
  (family) => {
    const { mapping, source, members } = family;
    const [file = ''] = members;
    if (!history.knowsIndex(file) && !(isPair(family) && members.every((each) => ignores.ignoredPart(each)))) {
      const why = project.isTrusted ? 'git could not be run' : 'git is not run in an untrusted folder';
      return `${why}, so it is unknown whether the file is hand-written`;
    }
    const program = writers.ownCodeFor(mapping);
    const mayDeclare =
      program !== undefined && writers.buildFilesOf(mapping.home).some(({ text }) => /\.d\.[cm]?ts|\bdts\b/.test(text));
    if (isPair(family) && !mayDeclare) return undefined;
    if (history.isComplete(source)) {
      return `no source found, and git never had ${show(source)}; it may be generated or hand-written`;
    }
    return program && `no source found, and ${show(program)} may write to ${path.basename(mapping.destRoot)}`;
  };
