import { withoutSuffix } from '../mapping/rules';
import { groupBy, once, remember } from '../support/collections';
import { isFile, listIfReadable } from '../support/disk';
import { nameOf } from '../support/paths';
import type { Claimed, Comparison } from './compare';
import type { LaterSteps } from './later-steps';

/** Enough outputs to tell a step that renames from one that adds a twin. */
const SAMPLE_SIZE = 50;

const SCRIPT_ENDINGS = ['.mjs', '.cjs', '.js', '.min.js', '.esm.js', '.cjs.js', '.js.gz', '.js.br', ''];

/** The endings that a later step gives to an output with this suffix. */
function endingsFor(suffix: string): string[] {
  if (suffix.endsWith('.map')) return endingsFor(withoutSuffix(suffix, '.map')).map((ending) => `${ending}.map`);
  if (suffix.startsWith('.d.')) return ['.d.mts', '.d.cts', '.d.ts'];
  return suffix === '.json' ? [] : SCRIPT_ENDINGS;
}

const renamedTo = ({ path, suffix }: Claimed, ending: string) => withoutSuffix(path, suffix) + ending;

/** `dist/a.mjs` stands for an absent `dist/a.js`, unless most outputs have both. */
function wasRenamed({ absent, present }: Comparison, isOrphan: (file: string) => boolean) {
  const claimed = once(() => new Set(present().map(({ path }) => path)));
  const hasOther = (output: Claimed, ending: string) => {
    const other = renamedTo(output, ending);
    return isFile(other) && !isOrphan(other) && !claimed().has(other);
  };
  const twins = new Map<string, boolean>();
  const isTwin = (suffix: string, ending: string) =>
    remember(twins, `${suffix}\0${ending}`, () => {
      const countIn = (outputs: readonly Claimed[]) =>
        outputs
          .filter((output) => output.suffix === suffix)
          .slice(0, SAMPLE_SIZE)
          .filter((output) => hasOther(output, ending)).length;
      return countIn(present()) >= Math.max(1, countIn(absent));
    });
  return (output: Claimed) =>
    endingsFor(output.suffix).some((ending) => hasOther(output, ending) && !isTwin(output.suffix, ending));
}

/**
 * `rm dist/*.test.js` has run if none of its files is left. `rm -rf dist` is how a build starts, and an empty
 * destination is also what a cache with only the build info gives.
 */
function wasNamed({ absent, present, hasPresent }: Comparison, { takers }: LaterSteps) {
  const ran = takers.filter(
    ({ matches, isMove }) =>
      !present().some(({ path }) => matches(path)) &&
      (isMove || hasPresent || !absent.every(({ path }) => matches(path))),
  );
  return ({ path }: Claimed) => ran.some(({ matches }) => matches(path));
}

/** After a step that we cannot read, a kind of output that is wholly gone was meant to go, as `.d.ts` files are once rolled up. */
function wasReplaced({ mapping, present, hasPresent }: Comparison, { hasUnknown, mayTake }: LaterSteps) {
  const kinds = once(() => groupBy(present(), ({ suffix }) => suffix));
  const { files, folders } = listIfReadable(mapping.destRoot);
  const isFilled = hasPresent || folders.length > 0 || files.some((name) => !name.endsWith('.tsbuildinfo'));
  return ({ path, suffix }: Claimed) => hasUnknown && isFilled && (!kinds().has(suffix) || mayTake(nameOf(path)));
}

/** The absent outputs that no later step of the build accounts for. A map shares the answer of its script. */
export function notTaken(comparison: Comparison, steps: LaterSteps, isOrphan: (file: string) => boolean): Claimed[] {
  if (steps.isOnlyBundled) return [];
  const tests = [wasNamed(comparison, steps), wasReplaced(comparison, steps), wasRenamed(comparison, isOrphan)];
  const taken = new Set(
    comparison.absent.filter((output) => tests.some((test) => test(output))).map(({ path }) => path),
  );
  return comparison.absent.filter(({ path }) => !taken.has(path) && !taken.has(path.replace(/\.map$/, '')));
}
