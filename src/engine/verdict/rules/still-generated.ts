import { isFromCheckout, isWrittenAfterDeletion } from '../../evidence/times';
import { toolEndingOf } from '../../mapping/learned/generated/endings';
import { markOf } from '../../mapping/learned/generated/marks';
import { isGenerator } from '../../mapping/mapping';
import { CODE_SOURCES, withoutSuffix } from '../../mapping/rules';
import { below, childOf, folderOf, isWithin, nameOf, withoutExtension } from '../../support/paths';
import { rule, skipped } from '../rule';

export const stillGenerated = rule({
  name: 'still-generated',
  kinds: ['generated'],
  example: 'proto/money.proto now comes from a registry, and the generator has written money_pb.ts since.',
  prepare(context) {
    const { project, sources, show } = context;
    const generators = project.mappings.filter(isGenerator);
    const hasOutput = (source: string) =>
      generators.some(({ sourceRoots: [root = ''], destRoot, rules }) =>
        rules
          .filter((each) => isWithin(root, source) && source.endsWith(each.source))
          .some((each) =>
            sources.exists(childOf(destRoot, withoutSuffix(below(root, source), each.source) + each.output)),
          ),
      );

    return async (candidate) => {
      const { mapping, source, proof, main: file = '' } = candidate;
      const { renamedTo } = proof ?? {};
      // Some generators write all to one folder, and some name a file after what is in its source.
      const mayKeepName = (moved: string) =>
        !toolEndingOf(nameOf(file)) ||
        (nameOf(moved) === nameOf(source) &&
          folderOf(file) !== folderOf(source) &&
          folderOf(mapping.destRoot) !== folderOf(source));
      if (renamedTo !== undefined && sources.exists(renamedTo) && mayKeepName(renamedTo) && !hasOutput(renamedTo))
        return `${show(renamedTo)} has no output of its own; generate, then clean again`;
      // A bundler may build `dist/cart.js` from `cart.ts`, which only stood beside `cart.graphql`.
      const script = sources.spellings
        .endingsOf(withoutExtension(source))
        .filter((ending) => CODE_SOURCES.includes(ending) && !toolEndingOf(nameOf(file)))
        .map((ending) => withoutExtension(source) + ending)
        .find((each) => each !== file);
      if (script !== undefined && markOf(file, source, mapping.home, context) !== 'header')
        return `${show(script)} has the same name, so another tool may build it from that`;
      if (!isWrittenAfterDeletion(file, source, context) || (await isFromCheckout(file, candidate, context)))
        return undefined;
      if (!proof) return skipped('a generator has written it, with no source of its name');
      return `it was written after ${show(source)} was removed, so it may be generated from another source now`;
    };
  },
});
