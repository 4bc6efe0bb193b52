import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { remember } from '../support/collections';
import { textOf } from '../support/disk';
import type { ListingCache } from '../support/listing-cache';
import { childOf, folderOf, isRoot, nameOf, relativePath } from '../support/paths';
import { ignoreSettingsOf } from './git-config';
import { gitFolderOf, isWorkTree } from './git-folder';

interface Rules {
  readonly folder: string;
  /** Most names fail this, and then no pattern can match the file itself. */
  readonly lastSteps: RegExp;
  /** The patterns that may match a path, if there are any. Compiling all would cost more than the whole search. */
  readonly patternsFor: (name: string) => Ignore | undefined;
}

function compile(patterns: string): Ignore {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a clean tree seldom needs it, and the answers are synchronous
  const ignore = require('ignore') as typeof import('ignore');
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
}

const longestOf = (words: readonly string[]) =>
  words.reduce((longest, word) => (word.length > longest.length ? word : longest), '');

/** Matches at least the names that the last step of one of these patterns does. */
function lastSteps(lines: readonly string[]): RegExp {
  const forms = lines.map((line) => {
    const step = /[[\\]/.test(line) ? '' : path.posix.basename(line.replace(/^!/, '').trimEnd());
    const text = longestOf(step.match(/[\w.-]+/g) ?? []);
    const form = text.replaceAll('.', '\\.');
    return text !== '' && text === step ? `^${form}$` : form;
  });
  return new RegExp(forms.join('|'));
}

function rulesFrom(folder: string, text: string): Rules[] {
  const lines = text.split(/\r?\n/).filter((line) => line.trim() !== '' && !line.startsWith('#'));
  const words = lines.map((line) => longestOf(line.replace(/\[.*\]/, '*').match(/[\w-]+/g) ?? []));
  const compiled = new Map<string, Ignore>();
  function patternsFor(name: string): Ignore | undefined {
    const chosen = lines.filter((_, at) => name.includes(words[at] ?? '')).join('\n');
    if (chosen === '') return undefined;
    return remember(compiled, chosen, () => compile(chosen));
  }
  return lines.length === 0 ? [] : [{ folder, lastSteps: lastSteps(lines), patternsFor }];
}

/** The rules that hold in a folder. Innermost first, as the innermost file has the last word. */
interface FolderRules {
  readonly rules: readonly Rules[];
  readonly ignoresCase: boolean;
}

const NO_RULES: FolderRules = { rules: [], ignoresCase: false };

function withFiles(outer: FolderRules, folder: string, files: readonly string[]): FolderRules {
  const text = files.map((file) => textOf(file).replace(/^\uFEFF/, '')).join('\n');
  return { ...outer, rules: [...rulesFrom(folder, outer.ignoresCase ? text.toLowerCase() : text), ...outer.rules] };
}

function repositoryRules(top: string): FolderRules {
  const { files, ignoresCase } = ignoreSettingsOf(top, gitFolderOf(top) ?? childOf(top, '.git'));
  return withFiles({ rules: [], ignoresCase }, top, files);
}

/** What the `.gitignore` files, `info/exclude` and the user's global file say. It runs nothing, so it serves a clean tree and an untrusted folder too. */
export class GitIgnores {
  readonly #rules = new Map<string, FolderRules>();
  readonly #folders = new Map<string, string | undefined>();
  readonly #top: string;
  readonly #listings: ListingCache | undefined;

  /** `top` and the folders above it never count as ignored, since a repository may ignore a whole project inside it. */
  constructor(top: string, listings?: ListingCache) {
    this.#listings = listings;
    this.#top = top;
  }

  /** The outermost path that is ignored on the way to this file, which need not exist. */
  ignoredPart(file: string): string | undefined {
    return this.ignoredFolder(folderOf(file)) ?? (this.#matches(file, '') ? file : undefined);
  }

  ignoredFolder(folder: string): string | undefined {
    if (folder === this.#top || isRoot(folder)) return undefined;
    return remember(
      this.#folders,
      folder,
      () => this.ignoredFolder(folderOf(folder)) ?? (this.#matches(folder, '/') ? folder : undefined),
    );
  }

  #matches(file: string, ending: string): boolean {
    const { rules, ignoresCase } = this.#rulesIn(folderOf(file));
    const spelt = (name: string) => (ignoresCase ? name.toLowerCase() : name);
    const lastStep = spelt(nameOf(file));
    for (const { folder, lastSteps, patternsFor } of rules) {
      if (!lastSteps.test(lastStep)) continue;
      const name = spelt(relativePath(folder, file)) + ending;
      const { ignored = false, unignored } = patternsFor(name)?.test(name) ?? {};
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  #rulesIn(folder: string): FolderRules {
    return remember(this.#rules, folder, () => {
      const listing = this.#listings?.peek(folder);
      const has = (name: string) =>
        listing
          ? listing.files.includes(name) || listing.folders.includes(name) || listing.links.includes(name)
          : fs.existsSync(childOf(folder, name));
      const inherited = () => (isRoot(folder) ? NO_RULES : this.#rulesIn(folderOf(folder)));
      const outer = has('.git') && isWorkTree(folder) ? repositoryRules(folder) : inherited();
      return has('.gitignore') ? withFiles(outer, folder, [childOf(folder, '.gitignore')]) : outer;
    });
  }
}
