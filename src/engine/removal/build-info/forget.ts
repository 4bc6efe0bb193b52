import path from 'node:path';
import { isDeclaration } from '../../mapping/rules';
import type { PlanBasis } from '../../plan';
import { coveringMappings } from '../../scan/candidates';
import { unique } from '../../support/collections';
import { isFile } from '../../support/disk';
import { fold, isWithin, stemOf } from '../../support/paths';
import { causeOf, codeOf, isMissing, type Problem } from '../../support/problems';
import type { Finding } from '../../verdict/verdict';
import { tryEach } from '../retry';
import { type Edit, editBuildInfo, STILL_WRITTEN } from './edit';
import { type BuildInfoFile, buildInfoFiles } from './files';
import type { BuildInfo } from './format';

/** Added to an entry of `fileNames`. The entry cannot be dropped, since others refer to entries by position. */
const FORGOTTEN = '.removed-by-clean-dest';
/** A root file that no project has. `tsc -b` builds again when a root has gone. */
const LOST_ROOT = `./source${FORGOTTEN}`;

interface Removal {
  readonly findings: readonly Finding[];
  /** The folded stems of the outputs that go, and of their sources. */
  readonly stems: ReadonlySet<string>;
  readonly going: ReadonlySet<string>;
}

type Of<Kind> = Extract<BuildInfo, { kind: Kind }>;

function withoutLostSources({ json, program, fileNames }: Of<'incremental'>, file: string, { stems, going }: Removal) {
  const isLost = (name: string) => {
    if (name.endsWith(FORGOTTEN) || isDeclaration(name) || !stems.has(fold(stemOf(name)))) return false;
    const source = path.resolve(path.dirname(file), name);
    return going.has(source) || !isFile(source);
  };
  const lost = new Set(fileNames.flatMap((name, index) => (isLost(name) ? [index + 1] : [])));
  if (lost.size === 0) return undefined;
  program['fileNames'] = fileNames.map((name, index) =>
    lost.has(index + 1) ? `${name}.${index + 1}${FORGOTTEN}` : name,
  );
  // `tsc -b` looks only at the root files before it calls a project up to date, unless a change is pending.
  const { changeFileSet } = program;
  program['changeFileSet'] = unique([...(Array.isArray(changeFileSet) ? (changeFileSet as unknown[]) : []), ...lost]);
  return json;
}

/** A build that is not incremental checks the outputs of its roots by itself, but not those of what they import. */
function withLostRoot({ json, roots }: Of<'roots'>, { builds }: BuildInfoFile, { findings }: Removal) {
  const mayBeImported = ({ path: output, source }: Finding) =>
    builds.some(({ destRoot, inputs }) => isWithin(destRoot, output) && !(source && inputs.matches(source)));
  if (roots.includes(LOST_ROOT) || !findings.some(mayBeImported)) return undefined;
  return { ...json, root: [...roots, LOST_ROOT] };
}

const forgetting =
  (target: BuildInfoFile, removal: Removal): Edit =>
  (info) => {
    if (info.kind === 'incremental') return withoutLostSources(info, target.file, removal);
    if (info.kind === 'roots') return withLostRoot(info, target, removal);
    const names = info.kind === 'unknown' ? (info.text.match(/[^"/\\]{1,255}\.[cm]?[jt]sx?(?=")/g) ?? []) : [];
    return target.builds.length > 0 || names.some((name) => removal.stems.has(fold(stemOf(name))))
      ? 'delete'
      : undefined;
  };

function failure(file: string, error: unknown): Problem {
  const cure = codeOf(error) === STILL_WRITTEN ? 'Try again when the build is done.' : 'Make it writable or delete it.';
  const effect = 'Nothing was removed, because tsc would not rebuild the outputs if their source came back.';
  return { path: file, message: `could not be updated: ${causeOf(error)}. ${effect} ${cure}` };
}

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
  };
  const failures = await tryEach(await buildInfoFiles(basis, mappings), (target) =>
    editBuildInfo(target.file, forgetting(target, removal)),
  );
  return [...failures].filter(([, error]) => !isMissing(error)).map(([{ file }, error]) => failure(file, error));
}
