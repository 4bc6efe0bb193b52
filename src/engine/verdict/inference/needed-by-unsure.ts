import { groupBy } from '../../support/collections';
import type { Pacer } from '../../support/pacer';
import { References } from '../reading/references';
import type { Finding } from '../verdict';

/** An unsure file may be live, and then so is what it refers to. Returns those orphans, each with a file that needs it. */
export async function neededByUnsure(
  orphans: readonly Finding[],
  unsure: readonly Finding[],
  pacer: Pacer,
): Promise<Map<Finding, string>> {
  const references = new References();
  const needed = new Map<Finding, string>();
  const families = new Set(groupBy(orphans, ({ source }) => source).values());
  const unread = [...unsure];
  while (unread.length > 0 && families.size > 0) {
    for (const { path } of unread.splice(0)) {
      if (pacer.isDue()) await pacer.pause();
      references.read(path);
    }
    for (const family of families) {
      if (pacer.isDue()) await pacer.pause();
      const user = family.map(({ path, destination }) => references.to(path, destination)).find(Boolean);
      if (user === undefined) continue;
      families.delete(family);
      unread.push(...family);
      for (const member of family) needed.set(member, user);
    }
  }
  return needed;
}
