import { History } from '../history/history';
import { GitIgnores } from '../history/ignores';
import { unique } from '../support/collections';
import { isWithin } from '../support/paths';
import type { Project } from './mapping';
import { Writers } from './writers/writers';

/** What a project's repository and scripts can tell. Each part reads on first use, and remembers for one plan. */
export interface Records {
  readonly history: History;
  readonly ignores: GitIgnores;
  readonly writers: Writers;
}

export function recordsOf(project: Project, signal?: AbortSignal): Records {
  const { cwd, mappings, isTrusted } = project;
  const roots = mappings.flatMap(({ sourceRoots, destRoot }) => [...sourceRoots, destRoot]);
  const scope = unique([cwd, ...roots.filter((root) => !isWithin(cwd, root))]);
  return {
    history: new History({ scope, isTrusted, signal }),
    ignores: new GitIgnores(cwd),
    writers: new Writers(project),
  };
}
