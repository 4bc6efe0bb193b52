import { suggestion } from '../support/format';
import { CleanDestError } from '../support/problems';
import { OPTION_KINDS } from './options';

/** Every option of `plan`, `apply` and `undo`, so that one object can serve them all. */
const KNOWN = [
  ...Object.keys(OPTION_KINDS),
  ...[
    'config',
    'cwd',
    'filter',
    'mappings',
    'mark',
    'onProgress',
    'pick',
    'relativeTo',
    'rename',
    'runId',
    'seen',
    'signal',
    'trusted',
  ],
];

/** A caller without types who writes `dryrun` must not get a real run. */
export function refuseUnknownOptions(options: object): void {
  const unknown = Object.keys(options).find((name) => !KNOWN.includes(name));
  if (unknown !== undefined) throw new CleanDestError(`unknown option "${unknown}".${suggestion(unknown, KNOWN)}`);
}
