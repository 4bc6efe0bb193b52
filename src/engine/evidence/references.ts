import fs from 'node:fs';
import path from 'node:path';
import { remember } from '../support/collections';
import { isFile } from '../support/disk';
import { childOf, relativePath, withForwardSlashes, withoutExtension } from '../support/paths';

const SCRIPT = /\.[cm]?[jt]sx?$/;
const PAGE = /\.(html?|astro|cshtml|ejs|erb|handlebars|hbs|liquid|njk|php|pug|svelte|twig|vue)$/;

const IMPORT = /\b(?:from|import|require|path=)\s*\(?\s*["'](\.\.?\/[^"'\n]+)["']/g;
/** `import x = require()` is checked by the compiler, and a plain call is not. */
const UNCHECKED_IMPORT = /\brequire(?<!\bimport\s[^=;]{1,100}=\s*require)\s*\(\s*["'](\.\.?\/[^"'\n]+)["']/g;
const LINK = /["'=]([^"'=\s<>:?#]+\.(?:[cm]?js|css))["'\s>?#]/g;

export const mayRefer = (file: string): boolean => SCRIPT.test(file) || PAGE.test(file);

/** What some scripts import and some pages link to. */
export class References {
  /** From a path without its extension to a script that imports it. */
  readonly #imports = new Map<string, string>();
  readonly #requires = new Map<string, string>();
  /** From a file's name to the pages that link to one of that name. */
  readonly #links = new Map<string, { page: string; address: string }[]>();

  readonly #isWanted: (target: string) => boolean;

  /** Only the imports of wanted paths are kept. */
  constructor(isWanted: (target: string) => boolean) {
    this.#isWanted = isWanted;
  }

  /** Throws when the file cannot be read. */
  read(file: string): void {
    if (!mayRefer(file) || !isFile(file)) return;
    const text = fs.readFileSync(file, 'utf8');
    const note = (importers: Map<string, string>, pattern: RegExp) => {
      for (const [, name = ''] of text.matchAll(pattern)) {
        const target = path.resolve(path.dirname(file), name);
        if (importers === this.#imports && !this.#isWanted(target)) continue;
        for (const meant of [target, childOf(target, 'index'), withoutExtension(target)]) importers.set(meant, file);
      }
    };
    note(this.#imports, IMPORT);
    if (/\.[cm]?tsx?$/.test(file)) note(this.#requires, UNCHECKED_IMPORT);
    for (const [, address = ''] of PAGE.test(file) ? text.matchAll(LINK) : []) {
      remember(this.#links, path.posix.basename(address), () => []).push({ page: file, address });
    }
  }

  /** A file that refers to this output, whose source would be `source`. */
  to(output: string, destRoot: string, source?: string): string | undefined {
    // A page's address depends on how it is served, so only its end can be compared.
    const inDestination = `/${relativePath(destRoot, output)}`;
    const link = this.#links.get(path.basename(output))?.find(({ page, address }) => {
      const beside = path.resolve(path.dirname(page), `./${address}`);
      if (isFile(beside)) return beside === output;
      const end = address.replace(/^(\.{0,2}\/)*/, '/');
      return (
        end.endsWith(`/${path.basename(destRoot)}${inDestination}`) ||
        (end.endsWith(inDestination) && withForwardSlashes(output).endsWith(end))
      );
    });
    // A source's `require` is run from the destination, where it finds what no source wrote.
    return (
      link?.page ??
      this.#imports.get(withoutExtension(output)) ??
      (source && this.#requires.get(withoutExtension(source)))
    );
  }
}
