import path from 'node:path';
import { once, remember, unique } from '../../support/collections';
import { isFile } from '../../support/disk';
import { folderOf, isWithin, nameOf, withForwardSlashes } from '../../support/paths';
import type { Inputs } from '../mapping';
import { isDeclaration } from '../rules';
import type { Tsconfig } from './read';

const HIDDEN = String.raw`(?!\.|(?:node_modules|bower_components|jspm_packages)(?:/|$))`;

/** TypeScript's patterns know only `*`, `?` and `**`; brackets and braces are plain text. */
function expression(pattern: string, use: 'include' | 'exclude'): string {
  const guard = use === 'include' ? HIDDEN : '';
  const segments = withForwardSlashes(pattern).split('/');
  if (use === 'include' && !/[.*?]/.test(segments.at(-1) ?? '')) segments.push('**', '*');
  const parts = segments.map((segment, index) => {
    if (segment === '**') return `(?:/${guard}[^/]+)*`;
    const text = segment
      .replace(/[^\w*?\u0080-\uffff]/g, '\\$&')
      .replace(/\*+/g, '[^/]*')
      .replaceAll('?', '[^/]');
    return `${index === 0 ? '' : '/'}${/^[*?]/.test(segment) ? guard : ''}${text}`;
  });
  return parts.join('') + (use === 'include' ? '$' : '(?:/|$)');
}

const EXPRESSIONS = new Map<string, RegExp>();

function matcher(patterns: readonly string[], use: 'include' | 'exclude', folder: string): (file: string) => boolean {
  if (patterns.length === 0) return () => false;
  // Where the file system may ignore case, so may TypeScript. When in doubt, a file is not an input.
  const flags = use === 'exclude' ? 'i' : '';
  // Without their own folder, the packages of a monorepo have the same patterns.
  const prefix = patterns.every((pattern) => pattern.startsWith(folder + path.sep)) ? folder : '';
  const regex = once(() => {
    const own = patterns.map((pattern) => pattern.slice(prefix.length));
    const compile = () => new RegExp(`^(?:${own.map((pattern) => expression(pattern, use)).join('|')})`, flags);
    return remember(EXPRESSIONS, [use, ...own].join('\0'), compile);
  });
  return (file) => file.startsWith(prefix) && regex().test(withForwardSlashes(file.slice(prefix.length)));
}

function fixedFolder(pattern: string): string {
  const wildcard = pattern.search(/[*?]/);
  if (wildcard >= 0) return folderOf(pattern.slice(0, wildcard + 1));
  return path.extname(pattern) !== '' && isFile(pattern) ? folderOf(pattern) : pattern;
}

/** The sources that `files`, `include` and `exclude` select. */
export function inputsOf({ folder, options, files, include, exclude }: Tsconfig, suffixes: readonly string[]): Inputs {
  const patterns = include ?? (files ? [] : [path.join(folder, '**', '*')]);
  const folders = unique(patterns.map(fixedFolder).concat(files?.map(folderOf) ?? []));
  const outputFolders = [options.outDir, options.declarationDir].filter(
    (output): output is string => output !== undefined && !folders.some((input) => isWithin(output, input)),
  );
  const isIncluded = matcher(patterns, 'include', folder);
  const isLeftOut = matcher(exclude ?? [], 'exclude', folder);
  const isExcluded = (file: string) => outputFolders.some((output) => isWithin(output, file)) || isLeftOut(file);
  const named = new Set(files);
  return {
    folders,
    patterns: { files, include, exclude },
    excludes: isExcluded,
    excludedNames: exclude?.flatMap((pattern) => /([^*?/\\]+\.)[cm]?[jt]sx?$/.exec(pattern)?.[1] ?? []),
    enters: (child) => !isExcluded(child) && patterns.some((pattern) => mayReach(pattern, child)),
    matches: (file) =>
      suffixes.some((suffix) => file.endsWith(suffix)) &&
      !isDeclaration(file) &&
      (named.has(file) || (isIncluded(file) && !isExcluded(file))),
  };
}

/** Whether a pattern can match anything in a folder below its fixed part. */
function mayReach(pattern: string, folder: string): boolean {
  const isRecursive = pattern.includes('**') || !/[.*?]/.test(nameOf(pattern));
  const depthOf = (file: string) => file.split(path.sep).length;
  return isWithin(fixedFolder(pattern), folder) && (isRecursive || depthOf(folder) < depthOf(pattern));
}
