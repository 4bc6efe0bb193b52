import type { Explained } from '../../evidence/live';
import { sourceNames } from '../../mapping/rules';
import { textOf } from '../../support/disk';
import { below, childOf } from '../../support/paths';
import { sourcesOfMap, sourcesPointedTo } from '../../support/source-map';
import type { Candidate } from '../candidate';

/** A file that differs only by letter case from a source's output, which is not there. */
export interface Misnamed extends Required<Omit<Explained, 'kind'>> {
  readonly file: string;
}

/** The sources in the map of the file, or of the script that it goes with. */
function mappedSources(file: string) {
  const script = file.replace(/\.map$/, '').replace(/\.d\.([cm]?)ts$/, '.$1js');
  const pointedTo = sourcesPointedTo(script, textOf(script));
  return pointedTo.length > 0 ? pointedTo : sourcesOfMap(`${script}.map`);
}

/** `dist/anchor.js` is the only output of `src/Anchor.ts`, so it is renamed and never removed. */
export function misnamed({ file, reason, mapping, source, output }: Misnamed): Candidate<'misnamed'> {
  const stem = below(mapping.destRoot, file);
  const place = { mapping, stem, isCopy: false, isEmitted: true };
  return {
    kind: 'misnamed',
    renameTo: output,
    reason,
    source,
    ...place,
    files: [file],
    main: file,
    missing: [],
    maps: [mappedSources(file)],
    // The source, as it would have been spelt when the build gave the file its name.
    possible: sourceNames(mapping.rules, stem).flatMap((name) =>
      mapping.sourceRoots.map((root) => ({ ...place, source: childOf(root, name) })),
    ),
  };
}
