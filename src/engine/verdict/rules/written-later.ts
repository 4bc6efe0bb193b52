import path from 'node:path';
import { mayBeBuiltFrom } from '../../evidence/content';
import type { VerdictContext } from '../../evidence/context';
import { namesSource } from '../../evidence/output-group';
import { isFromCheckout, isFromLaterStep, isWrittenAfterDeletion } from '../../evidence/times';
import { basesOf } from '../../evidence/twins';
import { bySourceRoot } from '../../mapping/lookup';
import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration, withoutSuffix } from '../../mapping/rules';
import { hasWord } from '../../mapping/writers/writers';
import { haveSameBytes, textOf } from '../../support/disk';
import { below, childOf, stemOf } from '../../support/paths';
import { mapAddressIn } from '../../support/source-map';
import type { Discovered } from '../candidate';
import { live, rule, skipped } from '../rule';

/** A step that touches up every output, such as a minifier, leaves the script in agreement with its older companions. */
async function isOnlyReworked(main: string, { mapping, source, files }: Discovered, context: VerdictContext) {
  const { stamps, surveyOf, writers } = context;
  if (writers.buildFilesOf(mapping.home).some(({ text }) => hasWord(text, stemOf(main)))) return false;
  const older = files.filter((file) => !isWrittenAfterDeletion(file, source, context));
  const declaration = older.find(isDeclaration);
  if (declaration !== undefined && !mayBeBuiltFrom(textOf(declaration), [main])) return false;
  if (!older.includes(`${main}.map`)) return declaration !== undefined && writers.rework(mapping);
  const peer = (await surveyOf(mapping)).built[0]?.outputs[0]?.file;
  return mapAddressIn(stamps.textOf(main)) !== undefined || (peer !== undefined && !mapAddressIn(textOf(peer)));
}

/** A step that derives twins gives them to live outputs too. A `cli.min.js` that is alone, and newer, is a bundle. */
async function isOwnWork(twin: string, { source, mapping, stem }: Discovered, context: VerdictContext) {
  if (!/\.([cm]?js|css)$/.test(twin) || !isWrittenAfterDeletion(twin, source, context)) return false;
  const ending = twin.slice(childOf(mapping.destRoot, stem).length);
  return !(await context.surveyOf(mapping)).built.some(
    ({ outputs: [first] }) => first && context.sources.exists(withoutSuffix(first.file, first.suffix) + ending),
  );
}

/** `cp -r dist pkg` copies the stale files in `dist` too. */
function isCopyOfStale(file: string, { mapping, source }: Discovered, context: VerdictContext): boolean {
  return mapping.sourceRoots
    .flatMap((root) =>
      bySourceRoot(context.project.mappings)
        .around(root)
        .filter((each) => each.root === root),
    )
    .map((each) => each.mapping)
    .filter((other) => other.destRoot !== mapping.destRoot && !isAmongSources(other))
    .map(({ destRoot }) => childOf(destRoot, below(mapping.destRoot, file)))
    .filter((first) => haveSameBytes(first, file) && !context.history.isTracked(first))
    .some((first) => !isWrittenAfterDeletion(first, source, context));
}

/** Whether the content shows that the file is the old output, whatever its time. */
async function isOldContent(main: string, candidate: Discovered, context: VerdictContext): Promise<boolean> {
  const { history, originalsOf, stamps, writers } = context;
  const { mapping, source, maps, isCopy } = candidate;
  // A tracked file has been compared with the commit before the deletion. A site may write the same page from data.
  if (history.isTracked(main)) return !mapping.learned?.isSite || isFromCheckout(main, candidate, context);
  if (isCopy) return writers.onlyCopy(mapping.home) && (await originalsOf(main)).length === 0;
  if (mapAddressIn(stamps.textOf(main)) !== undefined && namesSource(maps.slice(0, 1), source)) return true;
  return isCopyOfStale(main, candidate, context) || isOnlyReworked(main, candidate, context);
}

export const writtenLater = rule({
  name: 'written-later',
  kinds: ['source-gone', 'package-gone'],
  example: 'dist/cli.js was written after src/cli.ts was deleted, so a script may write it now.',
  prepare(context) {
    return async (candidate) => {
      const { versions, writers, show } = context;
      const { mapping, source, main, files, proof, isCopy } = candidate;
      // With only known compilers at work, a late time comes from a copy or a restored cache.
      if (!main || proof?.change === 'not-built' || !writers.mayShare(mapping)) return undefined;
      const late = `it was written after ${show(source)} was removed`;
      const doubt = `${late}, so another step may write it now`;
      const twin = files.find((file) => basesOf(file).includes(main));
      if (twin !== undefined && (await isOwnWork(twin, candidate, context))) return doubt;
      if (!isWrittenAfterDeletion(main, source, context)) {
        const isLast = files.length === 1 && !isCopy && (await isFromLaterStep(main, mapping, context));
        return isLast ? 'it is newer than all the live outputs, so another step may write it now' : undefined;
      }
      if (await isOldContent(main, candidate, context)) return undefined;
      // The time alone may have been reset. With other content too, the file is plainly another step's.
      const isOther = !isCopy && !isAmongSources(mapping) && !mayBeBuiltFrom(versions.lastTextOf(source) ?? '', [main]);
      return isOther && !writers.rework(mapping) ? live(`${late}, and has none of its exports`) : doubt;
    };
  },
});

export const fromOtherStep = rule({
  name: 'other-step',
  kinds: ['no-source'],
  example: 'Git never had scss/ui.red.scss, and css/ui.red.css is named after the live css/ui.css.',
  prepare(context) {
    return async ({ mapping, source, stem, main }) => {
      const { history, sources, writers, show } = context;
      const reach = history.reach(source);
      if (!main || reach === 'outside-git' || !writers.existFor(mapping.home)) return undefined;
      const name = path.basename(stem);
      const base = childOf(path.dirname(main), path.basename(main).replace(name, name.split('.', 1).join('')));
      const isVariant = base !== main && sources.find(mapping, base)?.kind === 'exact';
      const isLate = isWrittenAfterDeletion(main, source, context) || (await isFromLaterStep(main, mapping, context));
      if (!isVariant && !isLate) return undefined;
      if (reach === 'whole') return skipped(`git never had ${show(source)}, so another build step writes it`);
      return `no source found, and another build step may write it`;
    };
  },
});
