import path from 'node:path';
import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { childOf, stemOf } from '../../support/paths';
import { generatedSource, neverBuiltHere } from '../doubts/absent-source';
import { changedLanguage } from '../doubts/changed-language';
import { copied } from '../doubts/copied';
import { mapElsewhere } from '../doubts/map-elsewhere';
import { namedInPackage } from '../doubts/named-in-package';
import { otherCommand } from '../doubts/other-command';
import { outsideProject } from '../doubts/outside-project';
import { ownedInGit } from '../doubts/owned';
import { isFromLaterStep, isWrittenWithout } from '../doubts/written-later';
import type { Family } from '../family';
import { firstOf, type Inquiry } from '../inquiry';
import type { Lead } from '../leads';
import { AMONG_SOURCES, type Suspect } from '../suspect';
import { noSource, type Verdict } from '../verdict';
import { handWritten } from './hand-written';
import { loneFile } from './lone-file';
import { missingCompanion } from './missing-companion';
import { bundled, hasHashedName } from './origins/bundled';
import { namedInBuildFile } from './origins/named-in-build-file';
import { nestedPackage } from './origins/nested-package';
import { referredTo } from './origins/referred-to';
import { secondBuild } from './origins/second-build';

/** Signs of where else the file came from. The costly ones come last. */
const ORIGINS = [
  generatedSource,
  namedInPackage,
  mapElsewhere,
  secondBuild,
  changedLanguage,
  nestedPackage,
  bundled,
  namedInBuildFile,
  otherCommand,
  copied,
  referredTo,
];

/** Signs that this build did not write it. */
const CAUTIONS = [missingCompanion, outsideProject, neverBuiltHere, ownedInGit, handWritten, loneFile];

/** The fourth step of a verdict: what can be said of a file with no proof. Only a known compiler's can be an orphan. */
export function inference(inquiry: Inquiry, familyOf: (lead: Lead, file: string) => Family) {
  const { history, sources, writers, show } = inquiry;
  const originOf = firstOf(ORIGINS, inquiry);
  const cautionOn = firstOf(CAUTIONS, inquiry);
  const originalOf = firstOf([copied], inquiry);

  /** Some other step writes it if it is newer than its source or the compiler's work could be, or is named after a live output, as `ui.red.css` is. */
  async function isFromOtherStep(family: Family): Promise<boolean> {
    const { mapping, source, stem, main } = family;
    if (!main || !writers.existFor(mapping.home)) return false;
    const base = main.file.replace(path.basename(stem), path.basename(stem).split('.', 1).join(''));
    const isVariant =
      base !== main.file &&
      sources.find(mapping, childOf(path.dirname(main.file), path.basename(base)))?.kind === 'exact';
    return isVariant || isWrittenWithout(source, main.file, inquiry) || isFromLaterStep(family, inquiry);
  }

  /** A kind of file that the compiler does not write. */
  async function foreign(family: Family, file: string): Promise<Verdict> {
    const { mapping, source } = family;
    const original = await originalOf(family);
    if (original) return original;
    const hadOriginal = history.historyOf(source) !== undefined || inquiry.seen?.has(source) === true;
    if (hadOriginal && !isWrittenWithout(source, file, inquiry)) {
      const reason = `${show(source)} no longer exists, but this is not a known version of it`;
      return { verdict: 'unsure', reason, mapping };
    }
    const reason = 'no source found; it may be copied or generated';
    return { verdict: history.isComplete(source) || mapping.learned ? 'skipped' : 'unsure', reason, mapping };
  }

  return async ({ file, leads, discovered }: Suspect): Promise<Verdict> => {
    // With no history, a stale folder cannot be told from a second build of the folder that its sources moved to.
    const mayBeMoved = discovered.some(({ learned }) => !learned) && !history.isComplete(file);
    const present = leads.find(
      ({ source, mapping: { learned } }) =>
        learned && !(learned.from === 'mirror' && mayBeMoved) && sources.exists(source),
    );
    if (present)
      return {
        verdict: 'live',
        reason: `${show(present.source)} exists`,
        source: present.source,
        mapping: present.mapping,
      };
    const plain = leads.filter(({ mapping }) => !isAmongSources(mapping));
    const known = plain.filter(({ mapping, isEmitted }) => isEmitted && !mapping.learned);
    const [family] = known
      .filter(({ mapping }) => mapping.destRoot === known[0]?.mapping.destRoot)
      .map((lead) => familyOf(lead, file))
      .sort((first, second) => first.missing.length - second.missing.length);
    const copy = plain.find(({ isCopy }) => isCopy);
    if (!copy) return { verdict: 'skipped', reason: AMONG_SOURCES, mapping: discovered[0] };

    const { mapping, source } = family ?? copy;
    const hasHistory = history.isComplete(source);
    const unlisted = (reason: string): Verdict => ({ verdict: 'skipped', reason, mapping });
    // A bundler writes a declaration only for an entry point, which has a plain name.
    const isDeclared = family !== undefined && family.members.length > 1 && family.members.some(isDeclaration);
    if (!isDeclared && hasHashedName(stemOf(file))) return unlisted("it has a bundler's hashed name");
    if (hasHistory && history.isTracked(file)) return unlisted(`git tracks it, and never had ${show(source)}`);
    if (!family) return foreign(familyOf(copy, file), file);

    // Where git never saw a source, a file that something else accounts for is not worth a look.
    const origin = await originOf(family);
    if (origin) return hasHistory && origin.verdict === 'unsure' ? unlisted(origin.reason) : origin;
    if (hasHistory && (await isFromOtherStep(family)))
      return unlisted(`git never had ${show(source)}, so another build step writes it`);
    const caution = await cautionOn(family);
    return caution ?? { verdict: 'orphan', reason: noSource(show(source)), source, mapping, isInferred: true };
  };
}
