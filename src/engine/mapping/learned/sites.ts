import path from 'node:path';
import { groupBy, unique } from '../../support/collections';
import { childOf, folderOf, isWithin, nameOf, relativePath } from '../../support/paths';
import type { DiscoveredMapping, Project } from '../mapping';
import { PAGE_SOURCES } from '../names';
import { FOLDER_PAGE } from '../rules';
import type { Area } from './areas';
import { type Layout, layoutsOf, type Namesakes, rootsOf } from './layouts';
import { learnedMapping } from './mirror-mapping';
import type { Mirror } from './mirrors';
import { namesakeFinder } from './namesakes';
import { type LearnContext, type Tree, treeOf } from './trees';

/** `index.md` is the page of its folder, and a page may also be written without a folder of its own. */
const rulesFor = (sources: readonly string[]) =>
  sources.flatMap((source) =>
    [FOLDER_PAGE, ...(source === '.html' ? [] : ['.html'])].map((output) => ({ source, output })),
  );

/** One page shows a site only if most of the few that there are follow it. */
function isShown({ destRoot, sourceRoot, pairs }: Layout<Namesakes>, { root }: Area, sources: Tree): boolean {
  if (new Set(pairs.map(({ output }) => output)).size > 1) return true;
  const pages = (sources.get(sourceRoot) ?? []).filter((name) => PAGE_SOURCES.has(path.extname(name)));
  return destRoot === root && pages.filter((name) => !/^(index|404|[A-Z_]+)\./.test(name)).length <= 2;
}

function layoutsIn(area: Area, folders: readonly string[], sources: Tree): Layout<Namesakes>[] {
  const names = new Set(folders.map(nameOf));
  const namesakesOf = namesakeFinder(sources, (stem, ending) => PAGE_SOURCES.has(ending) && names.has(stem));
  const pairs = folders.flatMap((folder) =>
    namesakesOf(nameOf(folder), folderOf(folder)).map((source) => ({ source, output: childOf(folder, 'index.html') })),
  );
  // With the whole package as its input, a generator writes `notes/a.md` to `_site/notes/a/index.html`.
  const rootsFor = ({ output, source }: Namesakes): readonly [string, string] => {
    const [dest, from] = rootsOf(folderOf(folderOf(output)), folderOf(source), area.root);
    const isWhole = folderOf(dest) === area.root && from === childOf(area.home, nameOf(dest));
    return isWhole ? [area.root, area.home] : [dest, from];
  };
  return layoutsOf(pairs, rootsFor, (layout) => isShown(layout, area, sources));
}

/** The mappings of the sites in these areas, whose generator builds `a.md` into `a/index.html`. */
export async function siteMappings(
  areas: readonly Area[],
  { cwd }: Project,
  context: LearnContext & { readonly sourcesOf: (home: string) => Promise<Tree> },
): Promise<DiscoveredMapping[]> {
  const mappings: DiscoveredMapping[] = [];
  for (const area of areas.filter(({ kind }) => kind !== 'in-place')) {
    const { root, home } = area;
    const outputs = await treeOf(root, () => false, context);
    const folders = [...outputs].flatMap(([folder, names]) =>
      folder !== root && names.includes('index.html') ? folder : [],
    );
    if (folders.length === 0) continue;
    const sources = new Map([...(await context.sourcesOf(home))].filter(([folder]) => !isWithin(root, folder)));
    for (const { destRoot, sourceRoot, pairs } of layoutsIn(area, folders, sources)) {
      const [commonest = []] = [...groupBy(pairs, ({ source }) => path.extname(source)).values()].sort(
        (first, second) => second.length - first.length,
      );
      const [{ source, output } = { source: sourceRoot, output: destRoot }] = commonest;
      mappings.push(
        learnedMapping({
          origin: `matching page names, such as ${relativePath(cwd, source)} and ${relativePath(cwd, output)}`,
          home,
          destRoot,
          sourceRoot,
          // The last page in some template language may be the one that was deleted.
          rules: rulesFor(unique([path.extname(source), ...PAGE_SOURCES])),
          learned: { from: 'mirror', isCurrent: true, isSite: true },
        }),
      );
    }
  }
  return mappings;
}

/** In a site, every folder has an `index.html`. That makes none of them a mirror of the folder with the front page. */
export const isFolderOfPage = ({ destRoot, pairs }: Mirror, sites: readonly DiscoveredMapping[]): boolean =>
  pairs.every(({ output }) => output === destRoot + FOLDER_PAGE) &&
  sites.some((site) => site.destRoot !== destRoot && isWithin(site.destRoot, destRoot));
