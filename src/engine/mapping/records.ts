import { History } from '../history/history';
import { GitIgnores } from '../history/ignores';
import { Versions } from '../history/versions';
import type { ListingCache } from '../support/listing-cache';
import { isWithin } from '../support/paths';
import type { Project } from './mapping';
import { FolderMentions } from './writers/folder-mentions';
import { Writers } from './writers/writers';

/** What a project's repository and scripts can tell. Each part reads on first use, and remembers for one plan. */
export interface Records {
  readonly history: History;
  readonly versions: Versions;
  readonly ignores: GitIgnores;
  readonly writers: Writers;
  readonly mentions: FolderMentions;
}

export function recordsOf(project: Project, signal?: AbortSignal, listings?: ListingCache): Records {
  const { cwd, mappings, isTrusted } = project;
  const scope = new Set([cwd]);
  for (const { sourceRoots, destRoot } of mappings)
    for (const root of sourceRoots.concat(destRoot)) if (!isWithin(cwd, root)) scope.add(root);
  const history = new History({ scope: [...scope], isTrusted, signal });
  const writers = new Writers(project, listings);
  return {
    history,
    versions: new Versions(history),
    ignores: new GitIgnores(cwd, listings),
    writers,
    mentions: new FolderMentions(project, writers, listings),
  };
}
