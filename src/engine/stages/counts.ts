import { cleans, isAmongSources, type Mapping } from '../mapping/mapping';
import { coveringMappings } from '../scan/candidates';
import type { Scan } from '../scan/scan';
import { remember } from '../support/collections';
import { byText, folderOf, nearest } from '../support/paths';
import type { Decision, Unchecked } from '../verdict/verdict';

/** How many files got a verdict in each destination, and which got none. Among the sources, most files are no outputs and count as neither. */
export function countFiles(
  scanned: Pick<Scan, 'checked' | 'buildInfos'>,
  decisions: ReadonlyMap<string, Pick<Decision, 'verdict' | 'reason'>>,
  mappings: readonly Mapping[],
) {
  const checked = new Map(scanned.checked);
  const unchecked: Unchecked[] = [];
  const cleaningOf = new Map<string, Mapping[]>();
  function note(file: string, { verdict, reason }: Pick<Decision, 'verdict' | 'reason'>): void {
    const folder = folderOf(file);
    const cleaning = remember(cleaningOf, folder, () => coveringMappings(mappings, folder).filter(cleans));
    const isCounted = !cleaning.every(isAmongSources);
    if (isCounted !== (verdict === 'skipped')) return;
    const destination = (isCounted ? nearest(folder, scanned.checked) : cleaning[0]?.destRoot) ?? folder;
    checked.set(destination, (checked.get(destination) ?? 0) + (isCounted ? -1 : 1));
    if (isCounted) unchecked.push({ path: file, reason });
  }
  for (const file of scanned.buildInfos) note(file, { verdict: 'skipped', reason: 'it is build info' });
  for (const [file, decision] of decisions) note(file, decision);
  return {
    checked: [...checked]
      .filter(([, files]) => files > 0)
      .sort(([first], [second]) => byText(first, second))
      .map(([destination, files]) => ({ destination, files })),
    unchecked: unchecked.sort((first, second) => byText(first.path, second.path)),
  };
}
