import { isCurrent, type Mapping, type Project } from '../mapping/mapping';
import { hasSuffix, sourceNames, withoutSuffix } from '../mapping/rules';
import { coveringMappings } from '../scan/candidates';
import { isFile } from '../support/disk';
import { below, childOf, folderOf, isWithin, nameOf, relativePath, stemOf } from '../support/paths';
import type { Finding } from '../verdict/verdict';
import type { Entry, Found } from './entry';
import type { BrokenEntry } from './faults';
import { laterStepsOf } from './later-steps';

interface Fault extends Pick<BrokenEntry, 'target' | 'state'> {
  /** Reads on from the file's name. */
  readonly what: string;
  /** The output that the entry should name. */
  readonly successor?: string;
  readonly cure?: string;
}

const suffixOf = (file: string) => nameOf(file).slice(stemOf(file).length);

/** The outputs that this source has on disk, under any root. */
function outputsOf(source: string, mappings: readonly Mapping[]): string[] {
  return mappings.filter(isCurrent).flatMap(({ sourceRoots, destRoot, rules }) =>
    sourceRoots
      .filter((root) => isWithin(root, source))
      .flatMap((root) =>
        rules
          .filter((rule) => hasSuffix(source, rule.source))
          .map((rule) => childOf(destRoot, withoutSuffix(below(root, source), rule.source) + rule.output)),
      )
      .filter(isFile),
  );
}

const outputLike = (target: string, outputs: readonly string[]) =>
  outputs.find((output) => output !== target && suffixOf(output) === suffixOf(target));

function staleFault({ path: target, proof, destination }: Finding, { mappings }: Project): Fault {
  const own = mappings.filter(({ destRoot }) => destRoot === destination);
  const renamed = proof?.renamedTo === undefined ? [] : outputsOf(proof.renamedTo, own);
  const successor = proof?.builtAs ?? outputLike(target, renamed);
  return { target, state: 'stale', what: proof ? 'is stale' : 'may be stale', successor };
}

/** An absent file is no fault while its source waits for a build, or while some other step may be what writes it. */
async function absentFault({ manifest, targets }: Entry, project: Project, found: Found): Promise<Fault | undefined> {
  const covering = coveringMappings(project.mappings, targets[0] ?? '').filter(isCurrent);
  const namesOf = (target: string) =>
    covering.flatMap(({ rules, destRoot, sourceRoots }) =>
      sourceNames(rules, below(destRoot, target)).flatMap((name) => sourceRoots.map((root) => childOf(root, name))),
    );
  const target = targets.find((each) => namesOf(each).length > 0);
  if (target === undefined || !covering.some(({ destRoot }) => found.built.has(destRoot))) return undefined;
  const sources = targets.flatMap(namesOf).filter(isFile);
  const outputs = sources.flatMap((source) => outputsOf(source, covering));
  if (sources.length > 0 && outputs.length === 0) return undefined;
  if (project.keeps.some(({ matches }) => matches(target))) return undefined;
  if ((await laterStepsOf(folderOf(manifest.path), project)).mayWrite(nameOf(target))) return undefined;
  const what = sources.length > 0 ? 'the build has not written' : 'does not exist and has no source';
  return { target, state: 'missing', what, successor: outputLike(target, outputs) };
}

async function faultOf(entry: Entry, project: Project, found: Found): Promise<Fault | undefined> {
  const missing = new Map(found.missing.map((output) => [output.path, output]));
  const target = entry.targets.find((each) => missing.has(each) || isFile(each));
  if (target === undefined) return absentFault(entry, project, found);
  const lost = missing.get(target);
  if (lost) {
    const cure = lost.isMarked ? 'Build again.' : 'Run clean-dest, then build again.';
    return { target, state: 'missing', what: 'is missing', cure };
  }
  const stale = found.stale.find(({ path }) => path === target);
  return stale && staleFault(stale, project);
}

/** Looks closer at entries that name a listed or absent file. */
export async function faultsOf(entries: readonly Entry[], project: Project, found: Found): Promise<BrokenEntry[]> {
  const broken: BrokenEntry[] = [];
  for (const entry of entries) {
    const fault = await faultOf(entry, project, found);
    if (!fault) continue;
    const { manifest, field, location, value } = entry;
    const { target, state, what, successor } = fault;
    const spelt = (file: string) => relativePath(folderOf(manifest.path), file);
    const replacement = successor && `${value.startsWith('./') ? './' : ''}${spelt(successor)}`;
    const cure =
      fault.cure ?? (replacement ? `Change it to ${replacement}.` : 'Point it at a file that the build writes.');
    const message = `"${field}" names ${spelt(target)}, which ${what}. ${cure}`;
    const { line = 1, column = 1 } = manifest.errorAt(location, message).problem;
    broken.push({ path: manifest.path, line, column, field, value, target, state, replacement, message });
  }
  return broken;
}
