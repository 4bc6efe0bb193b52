import { groupBy, remember } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { childOf, folderOf, nameOf } from '../../support/paths';
import type { Tree } from './trees';

/**
 * Makes a search for the files of a tree by their name without its last extension. A name as common as `index` is only
 * looked for in folders that are named like the one given, and near the top.
 */
export function namesakeFinder(tree: Tree, isWanted: (stem: string, ending: string) => boolean) {
  const byStem = new Map<string, string[]>();
  for (const [folder, names] of tree) {
    for (const name of names) {
      const dot = name.lastIndexOf('.');
      const stem = name.slice(0, Math.max(dot, 0));
      if (isWanted(stem, name.slice(dot))) remember(byStem, stem, () => []).push(childOf(folder, name));
    }
  }
  const byParent = new Map<string, Map<string, string[]>>();
  return (stem: string, folder: string): readonly string[] => {
    const all = byStem.get(stem) ?? [];
    if (all.length <= LIMITS.namesakes) return all;
    const alike = remember(byParent, stem, () => groupBy(all, (file) => nameOf(folderOf(file)))).get(nameOf(folder));
    return [...new Set([...(alike ?? []).slice(0, LIMITS.namesakes), ...all.slice(0, 3)])];
  };
}
