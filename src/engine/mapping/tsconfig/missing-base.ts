import path from 'node:path';
import { isFolder, locate } from '../../support/disk';
import type { JsonFile } from '../../support/json-file';
import { CleanDestError } from '../../support/problems';
import { packageFolders, splitSpecifier } from '../packages/package-folders';
import { isPathEntry } from './extends';

const NOT_INSTALLED = "which is not installed. Install the project's dependencies.";

/** The commands that write a base config, by the folder that they write it to. */
const GENERATORS = new Map([
  ['.svelte-kit', 'svelte-kit sync'],
  ['.nuxt', 'nuxt prepare'],
  ['.wxt', 'wxt prepare'],
]);

function adviceOn(written: string, from: string, project: string): string {
  const name = written.replaceAll('\\', '/');
  if (name.startsWith('#'))
    return `which the "imports" of package.json do not lead to. Check them, or install the project's dependencies.`;
  if (name !== '.' && name !== '..' && !isPathEntry(name)) {
    const [installed] = packageFolders(splitSpecifier(name)[0], from, project);
    return installed ? 'which that package does not provide. Check the name, or update the package.' : NOT_INSTALLED;
  }
  const segments = name.split('/');
  if (segments.includes('node_modules') && !isFolder(path.dirname(locate(from, name)))) return NOT_INSTALLED;
  const generator = segments.map((segment) => GENERATORS.get(segment)).find(Boolean);
  return generator === undefined
    ? 'which does not exist. If a tool generates it, run that tool first; otherwise correct the path.'
    : `which has not been generated yet. Run "${generator}".`;
}

/** A base config that is not there, as in a fresh clone. The file that names it may be sound. */
export class MissingBaseError extends CleanDestError {
  /** Equal for the errors that one action cures. */
  readonly remedy: string;

  constructor(written: string, json: JsonFile, project: string) {
    const advice = adviceOn(written, path.dirname(json.path), project);
    const { message, ...place } = json.errorAt(['extends'], `extends "${written}", ${advice}`).problem;
    super(message, place);
    this.remedy = advice === NOT_INSTALLED ? advice : message;
  }
}
