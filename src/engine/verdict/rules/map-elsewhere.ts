import { isFile } from '../../support/disk';
import { isWithin, stemOf, withForwardSlashes } from '../../support/paths';
import { isBareName } from '../../evidence/bare-names';
import type { VerdictContext } from '../../evidence/context';
import { isMapped } from '../../evidence/output-group';
import { isWrittenAfterDeletion } from '../../evidence/times';
import type { Discovered } from '../candidate';
import { rule } from '../rule';
import type { MappedSource } from '../../support/source-map';

/** Whether a map's source lay among this build's own, under the output's name. */
export function isOwnSource({ mapping, source }: Discovered, { paths }: MappedSource): boolean {
  const isOwn = (file: string) =>
    mapping.sourceRoots.some((root) => isWithin(root, file)) && !isWithin(mapping.destRoot, file);
  return paths.some((file) => file === source || (stemOf(file) === stemOf(source) && isOwn(file)));
}

const partialName = (name: string) => stemOf(name).replace(/^_/, '');

/** A `main.less` of nothing but imports adds no line to `main.css`, so the map lists only what it imported. */
function listsOnlyImports({ source, main, maps }: Discovered, context: VerdictContext): boolean {
  if (!main?.endsWith('.css') || isWrittenAfterDeletion(main, source, context)) return false;
  const imports = context.versions.lastTextOf(source)?.matchAll(/@(?:import|use|forward|require)\b([^;\n]*)/g) ?? [];
  const names = new Set([...imports].flatMap(([, line = '']) => line.split(/['"(),\s/]+/)).map(partialName));
  // `@use 'theme'` may load theme/_index.scss, and through it all of that folder.
  const isImported = ({ written }: MappedSource) =>
    written
      .split('/')
      .slice(-2)
      .some((name) => /^\w/.test(name) && names.has(partialName(name)));
  return maps.flat().some(isImported);
}

export const mapElsewhere = rule({
  name: 'map-elsewhere',
  kinds: ['source-gone', 'no-source'],
  example: "The map of dist/cli.js lists bin/main.ts, which exists, or several sources, as a bundle's does.",
  namesOrigin: true,
  prepare(context) {
    return (candidate) => {
      const { show, sources } = context;
      const { mapping, stem, proof } = candidate;
      // A style sheet's map lists all that it loads, and a lost entry point's bundle all that it imported.
      if (isMapped(candidate) && (mapping.isPartial ?? proof?.from === 'git')) return undefined;
      if (listsOnlyImports(candidate, context)) return undefined;
      for (const map of candidate.maps) {
        const [first, ...others] = map.filter(({ written }) => !mapping.isPartial?.(written));
        if (!first) continue;
        if (others.length > 0) return `its source map lists ${others.length + 1} sources, so it may be a bundle`;
        const existing = first.paths.find(
          (file) => isFile(file) && !sources.isGone(file) && !candidate.files.includes(file),
        );
        if (existing !== undefined) return `its source map points to ${show(existing)}, which exists`;
        // With `sourceRoot` or `mapRoot` the address leads nowhere on this disk, but it still ends in the output's path.
        const endsAlike =
          !isBareName(first) && `/${first.written}`.replace(/\.[^./]+$/, '').endsWith(`/${withForwardSlashes(stem)}`);
        if (!proof && !endsAlike && !isOwnSource(candidate, first)) {
          return `its source map points to ${first.written}, which is not part of this build`;
        }
      }
      return undefined;
    };
  },
});
