import fs from 'node:fs';
import path from 'node:path';
import { isDeclaration } from '../mapping/rules';
import { coveringMappings } from '../scan/candidates';
import type { PlanBasis } from '../plan';
import type { Finding } from '../verdict/verdict';
import { isRecord, isStrings, unique } from '../support/collections';
import { isFile, realPath } from '../support/disk';
import { fold, stemOf } from '../support/paths';
import { causeOf, isMissing, type Problem } from '../support/problems';
import { buildInfoFiles } from './build-info-files';
import { tryEach } from './retry';
import { copyAttributes, writeWhole } from './transfer';

/** Added to an entry of `fileNames`. The entry cannot be dropped, since others refer to entries by position. */
const FORGOTTEN = '.removed-by-clean-dest';

/** All that the state of a build that is not incremental holds. */
const PLAIN_KEYS = new Set([
  'root',
  'version',
  'errors',
  'checkPending',
  'semanticErrors',
  'packageJsons',
  'missingPackageJsons',
]);

function parse(text: string): Record<string, unknown> {
  try {
    const state: unknown = JSON.parse(text);
    return isRecord(state) ? state : {};
  } catch {
    return {};
  }
}

interface Removal {
  /** The folded stems of the outputs that go. */
  readonly stems: ReadonlySet<string>;
  readonly going: ReadonlySet<string>;
}

async function forgetIn(file: string, isNamed: boolean, { stems, going }: Removal): Promise<void> {
  const stats = fs.statSync(file);
  const text = await fs.promises.readFile(file, 'utf8');
  const state = parse(text);
  const program = isRecord(state['program']) ? state['program'] : state;
  const { fileNames, changeFileSet } = program;

  if (!isStrings(fileNames)) {
    // A build that is not incremental records only its roots, and checks its outputs by itself.
    if (isStrings(state['root']) && Object.keys(state).every((key) => PLAIN_KEYS.has(key))) return;
    const listsSource = (text.match(/[^"/\\]{1,255}\.[cm]?[jt]sx?(?=")/g) ?? []).some((name) =>
      stems.has(fold(stemOf(name))),
    );
    if (isNamed || listsSource) await fs.promises.unlink(file);
    return;
  }

  const isLost = (name: string) => {
    if (name.endsWith(FORGOTTEN) || isDeclaration(name) || !stems.has(fold(stemOf(name)))) return false;
    const source = path.resolve(path.dirname(file), name);
    return going.has(source) || !isFile(source);
  };
  const lost = new Set(fileNames.flatMap((name, index) => (isLost(name) ? [index + 1] : [])));
  if (lost.size === 0) return;
  program['fileNames'] = fileNames.map((name, index) =>
    lost.has(index + 1) ? `${name}.${index + 1}${FORGOTTEN}` : name,
  );
  // `tsc -b` looks only at the root files before it calls a project up to date, unless a change is pending.
  program['changeFileSet'] = unique([...(Array.isArray(changeFileSet) ? (changeFileSet as unknown[]) : []), ...lost]);
  // `tsc -b` compares this file's time with the sources', so a new time would hide an edit from it.
  await writeWhole(realPath(file), JSON.stringify(state), (temporary) => copyAttributes(stats, temporary));
}

/**
 * Makes incremental `tsc` forget the sources of these outputs. It would otherwise take a source that returns
 * for one it has already built, and emit nothing.
 */
export async function forgetSources(basis: PlanBasis, findings: readonly Finding[]): Promise<Problem[]> {
  const destinations = unique(findings.map(({ destination }) => destination));
  const mappings = unique(destinations.flatMap((destination) => coveringMappings(basis.project.mappings, destination)));
  const removal = {
    stems: new Set(findings.map((finding) => fold(stemOf(finding.path)))),
    going: new Set(findings.map((finding) => finding.path)),
  };
  const failures = await tryEach(await buildInfoFiles(basis, mappings), ({ file, isNamed }) =>
    forgetIn(file, isNamed, removal),
  );
  return [...failures]
    .filter(([, error]) => !isMissing(error))
    .map(([{ file }, error]) => ({
      path: file,
      message: `could not be updated: ${causeOf(error)}. Nothing was removed, as tsc would not rebuild it. Mend or delete this file.`,
    }));
}
