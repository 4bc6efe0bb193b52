import { remember, unique } from '../support/collections';
import { FolderIndex } from '../support/folder-index';
import { salvageJson } from '../support/json-file';
import { childOf } from '../support/paths';
import type { Mapping, Project } from './mapping';

interface Rooted {
  readonly mapping: Mapping;
  readonly root: string;
}

const BY_DESTINATION = new WeakMap<readonly Mapping[], FolderIndex<Mapping>>();
const BY_SOURCE_ROOT = new WeakMap<readonly Mapping[], FolderIndex<Rooted>>();

/** The mappings by their destination. The list must not change afterwards, since the index is made once for it. */
export const byDestination = <M extends Mapping>(mappings: readonly M[]): FolderIndex<M> =>
  remember(
    BY_DESTINATION,
    mappings,
    () => new FolderIndex<Mapping>(mappings, ({ destRoot }) => destRoot),
  ) as unknown as FolderIndex<M>;

/** The same by each of their source roots. */
export const bySourceRoot = (mappings: readonly Mapping[]): FolderIndex<Rooted> =>
  remember(BY_SOURCE_ROOT, mappings, () => {
    const rooted = mappings.flatMap((mapping) => mapping.sourceRoots.map((root) => ({ mapping, root })));
    return new FolderIndex(rooted, ({ root }) => root);
  });

/** The mappings whose destination holds the folder, or lies in it. */
export const overlapping = <M extends Mapping>(mappings: readonly M[], folder: string): M[] =>
  unique([...byDestination(mappings).around(folder), ...byDestination(mappings).inside(folder)]);

/** What can be made out in a folder's package.json. */
export const manifestAt = ({ manifests }: Project, folder: string): Record<string, unknown> =>
  manifests.get(folder)?.value ?? salvageJson(childOf(folder, 'package.json'));
