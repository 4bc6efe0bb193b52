import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration, withoutSuffix } from '../../mapping/rules';
import { hasWord } from '../../mapping/writers/writers';
import { haveSameBytes, textOf } from '../../support/disk';
import { below, childOf, folderOf, isRoot, stemOf } from '../../support/paths';
import type { Stamps } from '../../support/stamps';
import { type Family, namesSource } from '../family';
import type { Sampled } from '../reading/survey';
import { basesOf } from '../live/twins';
import type { Check, Inquiry } from '../inquiry';
import { mayBeBuiltFrom } from '../reading/exports';
import { mapAddressIn } from '../../support/source-map';

/** Removing a file changes its folder, so the source was gone by the time of that folder's last change. */
function leftByMs(source: string, stamps: Stamps): number {
  return isRoot(source) ? Infinity : (stamps.modifiedMs(folderOf(source)) ?? leftByMs(folderOf(source), stamps));
}

export function isWrittenWithout(source: string, file: string, { versions, sources, stamps }: Inquiry): boolean {
  // A source that is an orphan itself has not left yet.
  if (sources.isGone(source)) return false;
  const written = stamps.modifiedMs(file) ?? 0;
  if (versions.wasAbsent(source, written)) return true;
  // Creating a file beside its source changes the folder too.
  const left = leftByMs(source, stamps);
  return folderOf(source) === folderOf(file) ? written >= left : written > left;
}

/** A step that follows the compiler writes later than it by at least this much, the time that a process takes to start. */
const LATER_STEP_MS = 25;

/** Whether the file is newer than all that the compiler wrote, in a destination that the project's own code may write to. */
export async function isFromLaterStep(
  { mapping, main }: Family,
  { writers, stamps, surveyOf }: Inquiry,
): Promise<boolean> {
  if (!main || mapping.learned || writers.ownCodeFor(mapping) === undefined) return false;
  const { lastWrittenMs } = await surveyOf(mapping);
  return (stamps.modifiedMs(main.file) ?? 0) > lastWrittenMs() + LATER_STEP_MS;
}

/** A file that was written after its source had left is written by something else. */
export const writtenLater: Check = (inquiry) => {
  const { history, project, sources, writers, surveyOf, show } = inquiry;

  /** A step that touches up every output, such as a minifier, leaves the script in agreement with its older companions. */
  async function isOnlyReworked({ mapping, source, members }: Family, main: NonNullable<Family['main']>) {
    if (writers.buildFilesOf(mapping.home).some(({ text }) => hasWord(text, stemOf(main.file)))) return false;
    const older = members.filter((member) => !isWrittenWithout(source, member, inquiry));
    const declaration = older.find(isDeclaration);
    if (declaration !== undefined && !mayBeBuiltFrom(textOf(declaration), [main.file])) return false;
    if (!older.includes(`${main.file}.map`)) return declaration !== undefined && writers.rework(mapping);
    const peer = (await surveyOf(mapping)).built[0]?.outputs[0]?.file;
    return mapAddressIn(main.text()) !== undefined || (peer !== undefined && mapAddressIn(textOf(peer)) === undefined);
  }

  /** A step that derives twins gives them to live outputs too. A twin that is alone, and newer, is a bundle of that name. */
  async function isOwnWork({ source, mapping, stem }: Family, twin: string) {
    if (!isWrittenWithout(source, twin, inquiry)) return false;
    const ending = twin.slice(childOf(mapping.destRoot, stem).length);
    const { built } = await surveyOf(mapping);
    const hasTwin = ({ outputs: [first] }: Sampled) =>
      first && sources.exists(withoutSuffix(first.file, first.suffix) + ending);
    return /\.([cm]?js|css)$/.test(twin) && !built.some(hasTwin);
  }

  /** A step that copies a whole output folder copies the stale files in it too. */
  function isCopyOfStale({ mapping, source }: Family, file: string): boolean {
    return project.mappings
      .filter((other) => other.destRoot !== mapping.destRoot && !isAmongSources(other))
      .filter(({ sourceRoots }) => sourceRoots.some((root) => mapping.sourceRoots.includes(root)))
      .map(({ destRoot }) => childOf(destRoot, below(mapping.destRoot, file)))
      .some(
        (first) => haveSameBytes(first, file) && !history.isTracked(first) && !isWrittenWithout(source, first, inquiry),
      );
  }

  return async (family) => {
    const { mapping, source, main, members, proof, isCopy } = family;
    // With only known compilers at work, a late time comes from a copy or a restored cache.
    if (!main || proof?.change === 'not-built' || !writers.mayShare(mapping)) return undefined;
    const reason = `it was written after ${show(source)} was removed, so another step writes it now`;
    const twin = members.find((member) => member !== main.file && basesOf(member).includes(main.file));
    if (twin !== undefined && (await isOwnWork(family, twin))) return reason;
    if (!isWrittenWithout(source, main.file, inquiry)) {
      const isLast = members.length === 1 && !isCopy && (await isFromLaterStep(family, inquiry));
      return isLast ? 'it is newer than all the live outputs, so another step may write it now' : undefined;
    }
    const hasOwnMap = mapAddressIn(main.text()) !== undefined && namesSource(family.maps.slice(0, 1), source);
    if (hasOwnMap) return undefined;
    if (!isCopy && (isCopyOfStale(family, main.file) || (await isOnlyReworked(family, main)))) return undefined;
    // A step that goes over every output writes stale ones too.
    const isPlain = !writers.rework(mapping) && (isCopy || writers.ownCodeFor(mapping) !== undefined);
    return isPlain ? { verdict: 'live', reason } : reason;
  };
};

/** Where a check finds another writer, and the file's time shows that it has run, the file is not worth a look. */
export const settledByTime =
  (check: Check): Check =>
  (inquiry) => {
    const ask = check(inquiry);
    return async (family) => {
      const objection = await ask(family);
      if (typeof objection !== 'string' || !family.main) return objection;
      return isWrittenWithout(family.source, family.main.file, inquiry)
        ? { verdict: 'live', reason: objection }
        : objection;
    };
  };

/** A folder that may be a backup or an old build is cleaned only once a build has written to it without the source. */
export const keptCopy: Check =
  ({ show, stamps }) =>
  ({ mapping: { learned, destRoot }, source }) =>
    learned?.lastWrittenMs !== undefined && learned.lastWrittenMs <= leftByMs(source, stamps)
      ? { verdict: 'skipped', reason: `${show(destRoot)} may be a copy that is kept on purpose` }
      : undefined;
