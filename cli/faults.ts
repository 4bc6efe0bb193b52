import type { Plan } from '../src/index';

/** One thing that fails a check. */
export interface Fault {
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
  readonly bytes?: number;
  readonly reason: string;
}

/** Faults of one kind that have one cure. */
export interface FaultGroup {
  /** What one of them is called, as a heading and as a noun to count. */
  readonly title: string;
  readonly noun: string;
  readonly faults: readonly Fault[];
  /** Absent when each reason holds its own. */
  readonly cure?: string;
}

/** What fails `--check`, and what fails it with `--strict`. No group is empty. */
export function faultsOf({ orphans, unsure, missing, brokenEntries }: Plan, isStrict: boolean): FaultGroup[] {
  const orphaned = { title: 'Orphaned output', noun: 'orphan', faults: orphans };
  const lost = { title: 'Missing output', noun: 'missing output' };
  const groups: FaultGroup[] = [
    {
      title: 'Broken entry point',
      noun: 'broken entry point',
      faults: brokenEntries.map(({ path, line, column, message }) => ({ path, line, column, reason: message })),
    },
    { ...orphaned, cure: 'Run clean-dest to remove the orphans.' },
    {
      title: 'Misnamed output',
      noun: 'misnamed output',
      faults: unsure.filter(({ renameTo }) => renameTo !== undefined),
      cure: "Run clean-dest to give an output its source's letter case.",
    },
    {
      title: 'Unsure file',
      noun: 'unsure file',
      faults: unsure.filter(({ renameTo }) => renameTo === undefined),
      cure: 'Remove an unsure file with "clean-dest --interactive", or keep it with "ignore" in clean-dest.json.',
    },
    {
      ...lost,
      faults: missing.filter(({ isMarked }) => !isMarked),
      cure: 'Run clean-dest, then build again. If a build step removes an output on purpose, add it to "ignore".',
    },
    { ...lost, faults: missing.filter(({ isMarked }) => isMarked), cure: 'Build again to write the missing outputs.' },
  ];
  return (isStrict ? groups : [orphaned]).filter(({ faults }) => faults.length > 0);
}
