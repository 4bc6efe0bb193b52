import fs from 'node:fs';
import path from 'node:path';
import type { Ignore } from 'ignore';
import { remember } from '../support/collections';
import { textOf } from '../support/disk';
import type { ListingCache } from '../support/listing-cache';
import { childOf, folderOf, isRoot, nameOf, relativePath } from '../support/paths';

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

/** What the `.gitignore` files say. It runs nothing, so it serves a clean tree and an untrusted folder too. */
export class GitIgnores {
  readonly #rules = new Map<string, readonly Rules[]>();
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
    const lastStep = nameOf(file);
    for (const { folder, lastSteps, patternsFor } of this.#rulesIn(folderOf(file))) {
      if (!lastSteps.test(lastStep)) continue;
      const name = relativePath(folder, file) + ending;
      const { ignored = false, unignored } = patternsFor(name)?.test(name) ?? {};
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Innermost first, as the innermost file has the last word. */
  #rulesIn(folder: string): readonly Rules[] {
    return remember(this.#rules, folder, () => {
      const listing = this.#listings?.peek(folder);
      const has = (name: string) =>
        listing
          ? listing.files.includes(name) || listing.folders.includes(name) || listing.links.includes(name)
          : fs.existsSync(childOf(folder, name));
      const isTop = isRoot(folder) || has('.git');
      const outer = isTop ? [] : this.#rulesIn(folderOf(folder));
      const files = isTop ? ['.git/info/exclude'] : [];
      if (has('.gitignore')) files.push('.gitignore');
      if (files.length === 0) return outer;
      const texts = files.map((name) => textOf(path.join(folder, name)).replace(/^\uFEFF/, ''));
      return [...rulesFrom(folder, texts.join('\n')), ...outer];
    });
  }
}
