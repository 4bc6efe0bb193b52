import type { MissingOutput } from '../../audit/faults';
import { groupBy } from '../../support/collections';
import { lstat } from '../../support/disk';
import { byText, fold } from '../../support/paths';
import { isMissing } from '../../support/problems';
import type { Outcome } from '../outcome';
import { tryEach } from '../retry';
import { editBuildInfo, editFailure } from './edit';
import { entryPath, withoutFiles } from './mark';

/** Tells the next build to compile the sources of these outputs again. Returns the outputs that it will write. */
export async function markMissing(missing: readonly MissingOutput[]): Promise<Pick<Outcome, 'marked' | 'errors'>> {
  const marked = new Map<string, readonly MissingOutput[]>();
  const failures = await tryEach([...groupBy(missing, ({ buildInfo }) => buildInfo)], ([file, outputs]) =>
    editBuildInfo(file, (info) => {
      // A compiler that is running may have written some since the plan.
      const absent = outputs.filter(({ path }) => !lstat(path));
      const sources = new Set(absent.map(({ source }) => fold(source)));
      marked.set(file, absent);
      return info.kind === 'incremental'
        ? withoutFiles(info, (name) => sources.has(fold(entryPath(file, name))))
        : undefined;
    }),
  );
  for (const [file] of failures.keys()) marked.delete(file);
  const paths = [...marked.values()].flat().map(({ path }) => path);
  return {
    ...(paths.length > 0 && { marked: paths.sort(byText) }),
    errors: [...failures]
      .filter(([, error]) => !isMissing(error))
      .map(([[file], error]) => editFailure(file, error, 'The next build will not write the missing outputs.')),
  };
}
