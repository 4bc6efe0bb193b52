import { isRecord } from '../../support/collections';

const CONDITIONS = new Set(['node', 'require', 'types', 'default']);

/** Unlike Node, TypeScript goes on to the next condition when a target is no config, so all that apply are listed. */
function targetsOf(entry: unknown): string[] {
  if (typeof entry === 'string') return [entry];
  if (Array.isArray(entry)) return entry.flatMap(targetsOf);
  if (!isRecord(entry)) return [];
  return Object.entries(entry).flatMap(([condition, target]) => (CONDITIONS.has(condition) ? targetsOf(target) : []));
}

/** The targets of a key such as `#base` or `./strict`, in a table of `imports` or `exports`. */
export function targetsIn(table: unknown, key: string): string[] {
  if (!isRecord(table)) return [];
  if (Object.hasOwn(table, key)) return targetsOf(table[key]);
  // A key that ends in a slash stands for all below it.
  const starred = (text: string) => text.replace(/\/$/, '/*');
  const [best] = Object.keys(table)
    .map((pattern) => ({ pattern, parts: starred(pattern).split('*') }))
    .flatMap(({ pattern, parts: [before = '', after] }) =>
      after !== undefined && key.startsWith(before) && key.slice(before.length).endsWith(after)
        ? { pattern, before, middle: key.slice(before.length, key.length - after.length) }
        : [],
    )
    .sort((first, second) => second.before.length - first.before.length || first.middle.length - second.middle.length);
  return best ? targetsOf(table[best.pattern]).map((target) => starred(target).split('*').join(best.middle)) : [];
}

/** `exports` may also be the target of the package's name, with no table around it. */
export function exportedTargets(exports: unknown, subpath: string): string[] {
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some((key) => key.startsWith('.'));
  return targetsIn(hasSubpaths ? exports : { '.': exports }, `.${subpath}`);
}
