import path from 'node:path';
import { buildsSite } from '../../evidence/addresses';
import { latestDeletionTime } from '../../evidence/times';
import { PAGE_SOURCES, SITE_GENERATORS } from '../../mapping/names';
import { CODE_SOURCES, FOLDER_PAGE } from '../../mapping/rules';
import { mentions } from '../../mapping/writers/mentions';
import { groupBy, remember } from '../../support/collections';
import { listIfReadable, startOf, textOf } from '../../support/disk';
import { THRESHOLDS } from '../../support/limits';
import { below, childOf, folderOf, nameOf, relativePath, stemOf } from '../../support/paths';
import { rule, skipped } from '../rule';

export const frontPage = rule({
  name: 'front-page',
  kinds: ['declared', 'source-gone'],
  example: 'index.md was deleted, and the theme may write _site/index.html without it.',
  prepare({ coveringOf, sources }) {
    return ({ main = '', proof }) => {
      const site = main.endsWith('.html') ? coveringOf(main).findLast((each) => buildsSite(each, sources)) : undefined;
      if (!site || !['index.html', '404.html'].includes(below(site.destRoot, main))) return undefined;
      const reason = 'a site generator may write this page without a source';
      return proof ? reason : skipped(reason);
    };
  },
});

/** `about` for `about.en.md`, `01-about.md` and `about.jsx`. */
const bareName = (name: string) => name.replace(/^\d[\d._-]*[-_](?=\D)/, '').replace(/\..*/, '');

const mayBePage = (name: string) => PAGE_SOURCES.has(path.extname(name)) || CODE_SOURCES.includes(path.extname(name));

export const sameAddress = rule({
  name: 'same-address',
  kinds: ['source-gone'],
  example: 'about.md was renamed to about.en.md, which Hugo still builds as about/index.html.',
  prepare({ sources, show }) {
    const known = new Map<string, ReadonlyMap<string, string[]>>();
    return ({ mapping, source, main }) => {
      if (!mapping.learned?.isSite || !main?.endsWith(FOLDER_PAGE)) return undefined;
      const [folder, address] = [folderOf(source), folderOf(main)];
      const pages = remember(known, folder, () => groupBy(listIfReadable(folder).files.filter(mayBePage), bareName));
      const ownPageOf = (name: string) => childOf(folderOf(address), stemOf(name)) + FOLDER_PAGE;
      const heir = pages
        .get(nameOf(address))
        ?.find((name) => ownPageOf(name) === main || !sources.exists(ownPageOf(name)));
      return heir && `${show(childOf(folder, heir))} may have the same address`;
    };
  },
});

export const namedInSiteConfig = rule({
  name: 'named-in-site-config',
  kinds: ['source-gone'],
  example: 'about.md was renamed, and mkdocs.yml redirects its address to the new page.',
  prepare({ show }) {
    const known = new Map<string, { file: string; text: string }[]>();
    const configsIn = (home: string) =>
      listIfReadable(home)
        .files.filter((name) => SITE_GENERATORS.some(({ config }) => config.test(name)))
        .map((name) => ({ file: childOf(home, name), text: textOf(childOf(home, name)) }));
    return ({ mapping: { home, learned, sourceRoots }, source }) => {
      if (!learned?.isSite) return undefined;
      const name = relativePath(sourceRoots[0] ?? home, source);
      const config = remember(known, home, () => configsIn(home)).find(({ text }) => mentions(text, name));
      return config && `${show(config.file)} still names ${name}, and may keep its address`;
    };
  },
});

/** The first tags of a page, which come from its layout. */
const outlineOf = (text: string) => (text.match(/<[a-z]\w*/gi) ?? []).slice(0, THRESHOLDS.outlineTags).join('');

export const passedOverPage = rule({
  name: 'passed-over-page',
  kinds: ['old-page'],
  example: 'The last build wrote every page but _site/tags/plums/index.html. A time never removes a file.',
  prepare({ history, ignores, stamps, surveyOf }) {
    return async ({ mapping, source, main: file = '' }) => {
      const pages = (await surveyOf(mapping)).built.flatMap((each) =>
        each.outputs.slice(0, 1).map((output) => ({ ...each, ...output })),
      );
      const writtenMs = stamps.modifiedMs(file) ?? Infinity;
      const timesOf = (files: readonly string[]) => files.map((each) => stamps.modifiedMs(each) ?? 0);
      // Another step of the same build, such as one for API docs, is only a moment older, with no change between.
      const changes = [
        ...timesOf(pages.map((each) => each.source)),
        ...[source, ...pages.map((each) => each.source)].map((each) => latestDeletionTime(each, stamps)),
      ];
      const builds = timesOf(pages.map((each) => each.file)).sort((first, second) => first - second);
      const builtMs = builds[Math.floor(builds.length / 2)] ?? 0;
      const isPassedOver =
        writtenMs + THRESHOLDS.generatorStartMs < builtMs &&
        changes.some((time) => writtenMs < time && time <= builtMs);
      const isAlike = () =>
        pages
          .slice(0, THRESHOLDS.comparedOutputs)
          .some((each) => outlineOf(startOf(each.file)) === outlineOf(startOf(file)));
      return isPassedOver && ignores.ignoredPart(file) !== undefined && !history.isTracked(file) && isAlike()
        ? 'no page has this address, and the last build did not write it'
        : skipped('no source found; it may be generated from data or copied');
    };
  },
});
