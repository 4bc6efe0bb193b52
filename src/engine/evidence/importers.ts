import fs from 'node:fs';
import path from 'node:path';
import { isAmongSources } from '../mapping/mapping';
import { SCHEMAS } from '../mapping/names';
import { remember } from '../support/collections';
import { list } from '../support/disk';
import { LIMITS } from '../support/limits';
import { below, childOf, folderOf, nameOf, withForwardSlashes } from '../support/paths';
import { causeOf, codeOf } from '../support/problems';
import { isSearched, isTest, walk } from '../support/walk';
import type { VerdictContext } from './context';

const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/;
const IMPORT = /\b(?:from|import|require|include|part)(?: public| weak)?\s*\(?\s*["']([^"'\n]+)["']/g;

/** Whether what imports the file would be found. */
export const isScript = (file: string): boolean => SCRIPT.test(file);

const withoutScriptEnding = (name: string) => name.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');

/** An alias such as `@/gen/a_pb` or `@shop/api/a_pb` is set up elsewhere, so only the end of the path can be compared. */
function leadsTo(target: string, specifier: string, importer: string): boolean {
  if (specifier.startsWith('.')) return path.resolve(folderOf(importer), specifier) === target;
  const tail = specifier.replace(/^@[\w-]+\/[\w-]+\/|^[@~#$][\w-]*\//, '');
  const isPackage = !specifier.includes('/') && SCRIPT.test(importer);
  return !isPackage && withForwardSlashes(target).endsWith(`/${tail}`);
}

/** What the project's scripts and schemas import, and why the search did not finish, if it did not. Tests do not count. */
export async function readImports({ project, pacer }: VerdictContext) {
  const byName = new Map<string, { importer: string; specifier: string }[]>();
  const outputFolders = new Set(project.mappings.filter((each) => !isAmongSources(each)).map((each) => each.destRoot));
  const enters = (folder: string, name: string) => isSearched(name) && !outputFolders.has(folder);
  const mayImport = (file: string) =>
    (SCRIPT.test(file) || SCHEMAS.has(path.extname(file))) && !isTest(below(project.cwd, file));
  function read(importer: string): void {
    for (const [, written = ''] of fs.readFileSync(importer, 'utf8').matchAll(IMPORT)) {
      const specifier = withoutScriptEnding(written);
      remember(byName, path.posix.basename(specifier), () => []).push({ importer, specifier });
    }
  }
  function importersOf(file: string): string[] {
    const target = withoutScriptEnding(file);
    const imports = byName.get(nameOf(target)) ?? [];
    return imports
      .filter(({ importer, specifier }) => leadsTo(target, specifier, importer))
      .map((each) => each.importer);
  }

  let count = 0;
  try {
    for await (const { folder, listing } of walk(project.cwd, { pacer, enters, followsLinks: false, read: list })) {
      const files = listing.files.map((name) => childOf(folder, name)).filter(mayImport);
      count += files.length;
      if (count > LIMITS.referringFiles) return { importersOf, gap: 'the project has too many files' };
      await pacer.map(files, read);
    }
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return { importersOf, gap: `a file cannot be read: ${causeOf(error)}` };
  }
  return { importersOf };
}
