import path from 'node:path';
import { realPath, textOf } from '../support/disk';
import { homeFolder } from '../support/home';
import { withForwardSlashes } from '../support/paths';
import { commonFolderOf } from './git-folder';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- only a conditional include needs it, and the answers are synchronous
const picomatch = () => require('picomatch') as typeof import('picomatch');

/** Git's own limit, which ends a circle of includes. */
const MAX_INCLUDE_DEPTH = 10;

/** A section's header, or a key with all that follows it on its line and on continued ones. */
const ENTRY =
  /[ \t]*(?:\[([\w.-]+)(?:[ \t]+"((?:[^"\\\n]|\\.)*)")?\]|([a-z][a-z\d-]*)[ \t]*(?:=((?:\\\r?\n|.)*))?|.*\s*)/giy;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', '\n': '' };

function unquoted(written: string): string {
  const beforeComment = /^(?:"(?:[^"\\]|\\[^])*"?|\\[^]|[^#;])*/.exec(written.replaceAll('\r', ''))?.[0] ?? '';
  return beforeComment
    .trim()
    .replace(/\\([^])|"/g, (_, letter = '') => ESCAPES[letter as string] ?? (letter as string));
}

/** Git for Windows prefers HOME too. */
const gitHome = () => (path.isAbsolute(process.env['HOME'] ?? '') ? process.env['HOME'] : homeFolder());

const withHome = (written: string) => written.replace(/^~(?=\/|$)/, (tilde) => gitHome() ?? tilde);

function inUserFolder(name: string): string {
  const folder = process.env['XDG_CONFIG_HOME'] ?? '';
  return path.join(folder === '' ? withHome('~/.config') : folder, 'git', name);
}

/** Whether the condition of an `includeIf` holds. One on the remotes is taken as false. */
function holds(condition: string, file: string, gitFolder: string): boolean {
  const [, kind, written = ''] = /^(gitdir|gitdir\/i|onbranch):(.+)/.exec(condition) ?? [];
  if (kind === undefined) return false;
  const matches = (pattern: string, name: string) =>
    picomatch().isMatch(name, pattern.replace(/\/$/, '/**'), {
      dot: true,
      nocase: kind === 'gitdir/i',
      nobrace: true,
      noext: true,
    });
  if (kind === 'onbranch') {
    const branch = /^ref: refs\/heads\/(.+)/.exec(textOf(path.join(gitFolder, 'HEAD')))?.[1];
    return branch !== undefined && matches(written, branch);
  }
  const pattern = withForwardSlashes(withHome(written).replace(/^\.(?=\/)/, () => path.dirname(file)));
  const anchored = path.isAbsolute(pattern) ? pattern : `**/${pattern}`;
  return [gitFolder, realPath(gitFolder)].some((folder) => matches(anchored, withForwardSlashes(folder)));
}

/** The keys of the `core` section, in lower case, from a file and those that it includes. */
function* coreEntries(file: string, gitFolder: string, depth = 0): Generator<[string, string]> {
  let section = '';
  let subsection: string | undefined;
  for (const [, header, quoted, name, written] of textOf(file)
    .replace(/^\uFEFF/, '')
    .matchAll(ENTRY)) {
    if (header !== undefined) [section, subsection] = [header.toLowerCase(), quoted?.replace(/\\(.)/g, '$1')];
    if (name === undefined) continue;
    const [key, value] = [name.toLowerCase(), written === undefined ? 'true' : unquoted(written)];
    if (section === 'core' && subsection === undefined) yield [key, value];
    if (key !== 'path' || depth >= MAX_INCLUDE_DEPTH) continue;
    if (section === 'include' || (section === 'includeif' && holds(subsection ?? '', file, gitFolder))) {
      yield* coreEntries(path.resolve(path.dirname(file), withHome(value)), gitFolder, depth + 1);
    }
  }
}

const isTrue = (value = '') => /^(true|yes|on|-?0*[1-9]\d*)$/i.test(value);

export interface IgnoreSettings {
  /** The files of patterns that hold for the whole working tree. A later one overrules an earlier one. */
  readonly files: readonly string[];
  readonly ignoresCase: boolean;
}

/** What git's configuration says about ignored files. It is read without git, which a clean tree does not run. */
export function ignoreSettingsOf(top: string, gitFolder: string): IgnoreSettings {
  const { GIT_CONFIG_NOSYSTEM, GIT_CONFIG_SYSTEM = '/etc/gitconfig', GIT_CONFIG_GLOBAL } = process.env;
  const common = commonFolderOf(gitFolder);
  const configs = [
    ...(isTrue(GIT_CONFIG_NOSYSTEM) ? [] : [GIT_CONFIG_SYSTEM]),
    ...(GIT_CONFIG_GLOBAL === undefined ? [inUserFolder('config'), withHome('~/.gitconfig')] : [GIT_CONFIG_GLOBAL]),
    path.join(common, 'config'),
    path.join(gitFolder, 'config.worktree'),
  ];
  const core = new Map(configs.flatMap((file) => [...coreEntries(file, gitFolder)]));
  const global = path.resolve(top, withHome(core.get('excludesfile') ?? inUserFolder('ignore')));
  return { files: [global, path.join(common, 'info/exclude')], ignoresCase: isTrue(core.get('ignorecase')) };
}
