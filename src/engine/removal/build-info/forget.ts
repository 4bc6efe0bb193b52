import { isDeclaration } from '../../mapping/rules';
import type { PlanBasis } from '../../plan';
import { coveringMappings } from '../../scan/candidates';
import type { BuildInfoOf } from '../../support/build-info';
import { unique } from '../../support/collections';
import { isFile } from '../../support/disk';
import { fold, isWithin, stemOf } from '../../support/paths';
import { isMissing, type Problem } from '../../support/problems';
import type { Finding } from '../../verdict/verdict';
import { tryEach } from '../retry';
import { type Edit, editBuildInfo, editFailure } from './edit';
import { type BuildInfoFile, buildInfoFiles } from './files';
import { entryPath, withLostRoot, withoutFiles } from './mark';

interface Removal {
  readonly findings: readonly Finding[];
  /** The folded stems of the outputs that go, and of their sources. */
  readonly stems: ReadonlySet<string>;
  readonly going: ReadonlySet<string>;
  /**
   * The folded sources that are still there and must be compiled again. A renamed script and its map hold each other's
   * old name, and an option that was turned off since the last build may be turned on again before the next.
   */
  readonly again: ReadonlySet<string>;
}

function withoutLostSources(info: BuildInfoOf<'incremental'>, file: string, { stems, going, again }: Removal) {
  return withoutFiles(info, (name) => {
    if (isDeclaration(name) || !stems.has(fold(stemOf(name)))) return false;
    const source = entryPath(file, name);
    return going.has(source) || again.has(fold(source)) || !isFile(source);
  });
}

/** A build that is not incremental checks the outputs of its roots by itself, but not those of what they import. */
function withoutLostImports(info: BuildInfoOf<'roots'>, { builds }: BuildInfoFile, { findings }: Removal) {
  const mayBeImported = ({ path: output, source }: Finding) =>
    builds.some(({ destRoot, inputs }) => isWithin(destRoot, output) && !(source && inputs.matches(source)));
  return findings.some(mayBeImported) ? withLostRoot(info) : undefined;
}

const isCompiledAgain = ({ renameTo, proof }: Finding) =>
  renameTo !== undefined || (proof?.from === 'build-info' && proof.change === 'not-built');

const forgetting =
  (target: BuildInfoFile, removal: Removal): Edit =>
  (info) => {
    if (info.kind === 'incremental') return withoutLostSources(info, target.file, removal);
    if (info.kind === 'roots') return withoutLostImports(info, target, removal);
    const names = info.kind === 'unknown' ? (info.text.match(/[^"/\\]{1,255}\.[cm]?[jt]sx?(?=")/g) ?? []) : [];
    return target.builds.length > 0 || names.some((name) => removal.stems.has(fold(stemOf(name))))
      ? 'delete'
      : undefined;
  };

/**
 * Makes `tsc` forget the sources of these outputs. It would otherwise take a source that returns
 * for one it has already built, and emit nothing.
 */
export async function forgetSources(basis: PlanBasis, findings: readonly Finding[]): Promise<Problem[]> {
  const destinations = unique(findings.map(({ destination }) => destination));
  const mappings = unique(destinations.flatMap((destination) => coveringMappings(basis.project.mappings, destination)));
  const removal = {
    findings,
    stems: new Set(
      findings.flatMap(({ path: file, source = file }) => [file, source].map((each) => fold(stemOf(each)))),
    ),
    going: new Set(findings.map((finding) => finding.path)),
    again: new Set(findings.filter(isCompiledAgain).map(({ source = '' }) => fold(source))),
  };
  const targets = (await buildInfoFiles(basis, mappings)).filter(({ file }) => !removal.going.has(file));
  const failures = await tryEach(targets, (target) => editBuildInfo(target.file, forgetting(target, removal)));
  const effect = 'Nothing was removed, because tsc would not rebuild the outputs if their source came back.';
  return [...failures]
    .filter(([, error]) => !isMissing(error))
    .map(([{ file }, error]) => editFailure(file, error, effect));
}
