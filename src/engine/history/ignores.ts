import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { remember } from '../support/collections';
import { childOf, isRoot, relativePath } from '../support/paths';

interface Rules {
  readonly folder: string;
  readonly patterns: Ignore;
}

function read(file: string): string {
  try {
    return fs.existsSync(file) ? fs.readFileSync(file, 'utf8') : '';
  } catch {
    return '';
  }
}

/** What the `.gitignore` files say. It runs nothing, so it serves a clean tree and an untrusted folder too. */
export class GitIgnores {
  readonly #rules = new Map<string, readonly Rules[]>();
  readonly #folders = new Map<string, string | undefined>();
  readonly #top: string;

  /** A repository that ignores the whole project, or lies in one that does, says nothing of it; so `top` is the limit. */
  constructor(top: string) {
    this.#top = top;
  }

  /** The outermost path that is ignored on the way to this file, which need not exist. */
  ignoredPart(file: string): string | undefined {
    return this.ignoredFolder(path.dirname(file)) ?? (this.#matches(file, '') ? file : undefined);
  }

  ignoredFolder(folder: string): string | undefined {
    if (folder === this.#top || isRoot(folder)) return undefined;
    return remember(
      this.#folders,
      folder,
      () => this.ignoredFolder(path.dirname(folder)) ?? (this.#matches(folder, '/') ? folder : undefined),
    );
  }

  #matches(file: string, ending: string): boolean {
    for (const { folder, patterns } of this.#rulesIn(path.dirname(file))) {
      const { ignored, unignored } = patterns.test(relativePath(folder, file) + ending);
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** Innermost first, as the innermost file has the last word. */
  #rulesIn(folder: string): readonly Rules[] {
    return remember(this.#rules, folder, () => {
      const isTop = isRoot(folder) || fs.existsSync(childOf(folder, '.git'));
      const texts = [isTop ? read(path.join(folder, '.git/info/exclude')) : '', read(childOf(folder, '.gitignore'))];
      const text = texts.join('\n').replace(/^#.*/gm, '').trim();
      const own = text && { folder, patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(text) };
      return [...(own ? [own] : []), ...(isTop ? [] : this.#rulesIn(path.dirname(folder)))];
    });
  }
}
