import path from 'node:path';
import type { Mapping } from '../mapping/mapping';
import { PAGE_SOURCES } from '../mapping/names';
import { FOLDER_PAGE } from '../mapping/rules';
import { remember } from '../support/collections';
import { followLinks, listIfReadable, realPath, startOf } from '../support/disk';
import { below, childOf, toNfc } from '../support/paths';
import { isSearched } from '../support/walk';
import type { Sources } from './sources';

const FRONT_MATTER = /^\uFEFF?(---|\+\+\+)(\w*)\r?\n([^]*?)(?:^\1|$(?![^]))/m;
/** A key that sets a page's address or adds one, with its value and the lines of a list below it. */
const ADDRESS =
  /^([ \t]*)["']?(permalink|url|path|slug|aliases|alias|redirect_from|save_as)["']?[ \t]*[:=](.*(?:\r?\n[ \t]*(?:- |["']).*)*)/gm;

/** The files that may serve an address, relative to the site's folder. */
function filesFor(address: string): string[] {
  const relative = path.posix.normalize(`/${address}`).slice(1);
  const bare = relative.replace(/\/$/, '');
  return [path.join(bare, 'index.html'), ...(relative === bare ? [path.join(bare), path.join(`${bare}.html`)] : [])];
}

/** The files that a page's front matter asks for. An address with a template in it could be any, and is left out. */
function filesAskedFor(text: string, folder: string): string[] {
  const [, , language, matter = ''] = (/^\uFEFF?(---|\+\+\+)/.test(text) ? FRONT_MATTER.exec(text) : null) ?? [];
  return [...matter.matchAll(ADDRESS)].flatMap(([, indent, key, value = '']) => {
    // In YAML, an indented `url` is a link, as in a menu.
    if (indent !== '' && language === '' && key !== 'permalink') return [];
    const words = /\{[{%]/.test(value) ? [] : [...value.matchAll(/"([^"]+)"|'([^']+)'|([^\s"',[\]-][^\s,\]]*)/g)];
    const addresses = words.map(([, double, single, bare]) => double ?? single ?? bare ?? '');
    const nearby = key === 'slug' ? addresses.map((slug) => `${folder.replaceAll(path.sep, '/')}/${slug}`) : [];
    return [...addresses, ...nearby].flatMap(filesFor);
  });
}

/** The files that a site generator writes for a page by its name, whatever the page's language. */
function filesNamedAfter(relative: string): string[] {
  const { dir, name } = path.parse(relative.replace(/\.11ty(?=\.)/, ''));
  if (/^(_?index|readme)$/i.test(name)) return [path.join(dir, 'index.html')];
  const stem = path.join(dir, name);
  return [stem + FOLDER_PAGE, ...(name === '404' ? [`${stem}.html`] : [])];
}

const isPage = (name: string) => PAGE_SOURCES.has(path.extname(name)) || /\.11ty\.[cm]?js$/.test(name);

function pagesBelow(folder: string, isSkipped: (folder: string) => boolean, entered = new Set<string>()): string[] {
  if (entered.has(realPath(folder))) return [];
  entered.add(realPath(folder));
  const { files, folders } = followLinks(folder, listIfReadable(folder));
  const inner = folders.filter(isSearched).map((name) => childOf(folder, name));
  return [
    ...files.filter(isPage).map((name) => childOf(folder, name)),
    ...inner.filter((each) => !isSkipped(each)).flatMap((each) => pagesBelow(each, isSkipped, entered)),
  ];
}

/** Whether the mapping gives each page a folder: `about.md` becomes `about/index.html`. */
export const buildsSite = (mapping: Mapping, sources: Sources): boolean =>
  sources.knownRules(mapping).some(({ output }) => output === FOLDER_PAGE);

/**
 * Makes the search for the present page that has a file's address, by its front matter or by a site's conventions.
 * It reads a mapping's pages when the first of its outputs turns out to have no source.
 */
export function pageFinder(sources: Sources): (mapping: Mapping, file: string) => string | undefined {
  const known = new Map<Mapping, ReadonlyMap<string, string>>();
  function addressesOf(mapping: Mapping): ReadonlyMap<string, string> {
    const { destRoot, sourceRoots } = mapping;
    const hasPages = sources.knownRules(mapping).some(({ output }) => output.endsWith('.html'));
    const isSite = buildsSite(mapping, sources);
    const addresses = new Map<string, string>();
    for (const root of hasPages ? sourceRoots : []) {
      for (const page of pagesBelow(root, (folder) => folder === destRoot)) {
        const relative = below(root, page);
        const files = [
          ...filesAskedFor(startOf(page), path.dirname(relative)),
          ...(isSite ? filesNamedAfter(relative) : []),
        ];
        for (const file of sources.isGone(page) ? [] : files) addresses.set(toNfc(file), page);
      }
    }
    return addresses;
  }
  return (mapping, file) => {
    const addresses = remember(known, mapping, () => addressesOf(mapping));
    if (addresses.size === 0) return undefined;
    // An address starts at the top of the site, which may lie above a mapping of one section.
    const steps = toNfc(file).split(path.sep);
    const depth = below(mapping.destRoot, file).split(path.sep).length;
    const tails = [depth, depth + 1, depth + 2].map((count) => steps.slice(-count).join(path.sep));
    return tails.map((tail) => addresses.get(tail)).find((page) => page !== undefined && page !== file);
  };
}
