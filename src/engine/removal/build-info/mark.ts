import path from 'node:path';
import { type BuildInfoOf, FORGOTTEN } from '../../support/build-info';
import { unique } from '../../support/collections';

/** A root file that no project has. `tsc -b` builds again when a root has gone. */
const LOST_ROOT = `./source${FORGOTTEN}`;

/**
 * Makes `tsc` take the chosen files for new ones, so that it compiles them and checks what imports them. An entry is
 * renamed and not dropped, since others refer to entries by position. Undefined when none is chosen.
 */
export function withoutFiles(
  { json, program, fileNames }: BuildInfoOf<'incremental'>,
  isChosen: (name: string) => boolean,
): Record<string, unknown> | undefined {
  const ids = new Set(
    fileNames.flatMap((name, index) => (!name.endsWith(FORGOTTEN) && isChosen(name) ? index + 1 : [])),
  );
  if (ids.size === 0) return undefined;
  program['fileNames'] = fileNames.map((name, index) =>
    ids.has(index + 1) ? `${name}.${index + 1}${FORGOTTEN}` : name,
  );
  // `tsc -b` looks only at the root files before it calls a project up to date, unless a change is pending.
  const { changeFileSet } = program;
  program['changeFileSet'] = unique([...(Array.isArray(changeFileSet) ? (changeFileSet as unknown[]) : []), ...ids]);
  return json;
}

/** Makes a `tsc -b` that is not incremental build again. Undefined when it already will. */
export const withLostRoot = ({ json, roots }: BuildInfoOf<'roots'>): Record<string, unknown> | undefined =>
  roots.includes(LOST_ROOT) ? undefined : { ...json, root: [...roots, LOST_ROOT] };

/** The file that an entry of a build info's lists names. */
export const entryPath = (buildInfo: string, name: string): string => path.resolve(path.dirname(buildInfo), name);
