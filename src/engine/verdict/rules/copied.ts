import path from 'node:path';
import type { VerdictContext } from '../../evidence/context';
import { isWrittenAfterDeletion } from '../../evidence/times';
import { byDestination, bySourceRoot } from '../../mapping/lookup';
import { isAmongSources } from '../../mapping/mapping';
import { isKeptCopy } from '../../mapping/names';
import { operandsOf } from '../../mapping/writers/writers';
import { remember, unique } from '../../support/collections';
import { haveSameBytes, isFile, listIfReadable } from '../../support/disk';
import { below, childOf, folderOf, isWithin } from '../../support/paths';
import type { Discovered } from '../candidate';
import { live, rule, skipped, unknown } from '../rule';
import { AMONG_SOURCES } from '../verdict';

/** Makes a search for originals in what the build steps name, which may be in node_modules or ignored by git. */
function namedOriginalFinder({ project, writers }: VerdictContext) {
  const apart = project.mappings.filter((each) => !isAmongSources(each));
  const byHome = new Map<string, string[]>();
  const namedIn = (home: string) =>
    remember(byHome, home, () => {
      const named = writers.buildFilesOf(home).flatMap((each) => [...each.named().files, ...each.named().folders]);
      return unique([...writers.commandsOf(home).flatMap(operandsOf), ...named]).filter(
        (each) => !isWithin(each, home),
      );
    });

  /** A step may name the folder that a file has moved to because it copies that folder to a new place. */
  function isCopiedElsewhere(original: string, { mapping }: Discovered, file: string): boolean {
    const isFlattened = (root: string) => mapping.sourceRoots.includes(root) && folderOf(file) === mapping.destRoot;
    return bySourceRoot(apart)
      .around(original)
      .filter(({ root }) => !isFlattened(root))
      .map(({ mapping: { destRoot }, root }) => childOf(destRoot, below(root, original)))
      .some((copy) => copy !== file && isFile(copy));
  }

  return (candidate: Discovered, file: string): string | undefined => {
    const { mapping, stem } = candidate;
    const endings = stem.split(path.sep).map((_, start, steps) => steps.slice(start).join(path.sep));
    return namedIn(mapping.home)
      .filter((each) => !isWithin(mapping.destRoot, each) && !mapping.sourceRoots.includes(each))
      .flatMap((each) =>
        path.basename(each) === path.basename(file) ? [each] : endings.map((ending) => childOf(each, ending)),
      )
      .filter((each) => !below(mapping.home, each).split(path.sep).some(isKeptCopy) && haveSameBytes(each, file))
      .find((each) => byDestination(apart).around(each).length === 0 && !isCopiedElsewhere(each, candidate, file));
  };
}

export const copied = rule({
  name: 'copied',
  kinds: ['source-gone', 'no-source', 'foreign'],
  example: 'src/logo.svg has moved to brand/logo.svg, which a script copies to dist/logo.svg.',
  namesOrigin: true,
  prepare(context) {
    const { ignores, originalsOf, show } = context;
    const namedOriginalOf = namedOriginalFinder(context);
    const reason = (original: string) => `it has the name and content of ${show(original)}, so it may be a copy`;
    return async (candidate) => {
      const { mapping, main, proof, isCopy } = candidate;
      if (!main || (proof ? !isCopy : isAmongSources(mapping))) return undefined;
      const original = proof ? namedOriginalOf(candidate, main) : (await originalsOf(main))[0];
      if (original !== undefined || !proof) return original && live(reason(original));
      // What git ignores may be a backup, and a file that merely has the same content is no original.
      const moved = (await originalsOf(main)).find(
        (each) => ignores.ignoredPart(each) === undefined && (each === proof.renamedTo || proof.commit === undefined),
      );
      return moved && reason(moved);
    };
  },
});

export const knownCopy = rule({
  name: 'known-copy',
  kinds: ['foreign'],
  example: 'tsc writes no dist/openapi.json, and git has no file with its bytes.',
  prepare(context) {
    const { history, seen, sources, writers, show } = context;
    const endings = new Map<string, ReadonlySet<string>>();
    /** The endings of the live copies beside a file. */
    const copiedEndings = (file: string, source: string) =>
      remember(endings, `${folderOf(file)}\0${folderOf(source)}`, () => {
        const copies = listIfReadable(folderOf(file)).files.filter((name) =>
          sources.exists(childOf(folderOf(source), name)),
        );
        return new Set(copies.map((name) => path.extname(name)));
      });

    return ({ mapping, source, files, possible, main: file = files[0] ?? '' }) => {
      if (isAmongSources(mapping)) return skipped(AMONG_SOURCES);
      const reach = history.reach(source);
      if (reach === 'whole' && history.isTracked(file))
        return skipped(`git tracks it, and nothing shows that a step copied it from ${show(source)}`);
      const hadOriginal = history.historyOf(source) !== undefined || seen?.has(source) === true;
      if (hadOriginal && !isWrittenAfterDeletion(file, source, context))
        return `${show(source)} no longer exists, but this is not a known version of it`;
      const reason = 'no source found; it may be copied or generated';
      if (reach === 'outside-git' && !mapping.learned) return reason;
      if (reach === 'whole' || reach === 'outside-git') return skipped(reason);
      // History would matter only where a step copies such files.
      const mayBeCopy = possible.some(
        (each) =>
          each.isCopy &&
          (writers.copies(mapping.home, each.source, file) || copiedEndings(file, each.source).has(path.extname(file))),
      );
      if (!mayBeCopy && !mapping.copiesFiles) return skipped(reason);
      return unknown(`no source found, and git lacks the history that would tell if ${show(source)} existed`);
    };
  },
});
