import { possibleSourcesOf } from '../../evidence/possible-sources';
import path from 'node:path';
import { isScript, readImports } from '../../evidence/importers';
import { typesItsSource } from '../../mapping/learned/generated/endings';
import { isGenerator } from '../../mapping/mapping';
import { SCHEMAS } from '../../mapping/names';
import { once } from '../../support/collections';
import { rule, skipped, unknown } from '../rule';

export const stillImported = rule({
  name: 'still-imported',
  kinds: ['generated'],
  example: 'money.proto has moved to another repository, and src/cart.ts imports the committed money_pb.ts.',
  prepare(context) {
    const { coveringOf, history, ignores, live, show } = context;
    const imports = once(() => readImports(context));
    const generatorsOf = (file: string) =>
      coveringOf(file)
        .filter((each) => each.kind === 'discovered')
        .filter(isGenerator);
    const hasLostSource = (file: string) =>
      !live.isLive(file) && possibleSourcesOf(generatorsOf(file), file).some(({ source }) => history.historyOf(source));
    /** What git ignores is an old build, unless a generator writes it today. */
    const counts = (file: string) =>
      ignores.ignoredPart(file) === undefined || (generatorsOf(file).length > 0 && live.isLive(file));

    return async ({ source, proof, main: file = '' }) => {
      // An import of `./card.css` needs the style sheet, and the stale types only hide that it is gone.
      if (typesItsSource(file, source)) return undefined;
      const { importersOf, gap } = await imports();
      // Stale files import each other, so the search goes on through them.
      const stale = new Set([file]);
      for (const each of stale) {
        for (const importer of importersOf(each)) {
          if (hasLostSource(importer)) stale.add(importer);
          else if (counts(importer)) {
            const reason = `${show(importer)} still imports ${each === file ? 'it' : `${show(each)}, which needs it`}`;
            // In a shallow clone, that is all that is known of it.
            return proof ? reason : skipped(reason);
          }
        }
      }
      const schema = importersOf(source).find((each) => SCHEMAS.has(path.extname(each)) && counts(each));
      if (schema !== undefined) return `${show(schema)} still imports that, so it may come from a dependency now`;
      if (proof && history.isTracked(file) && !isScript(file.replace(/\.map$/, '')))
        return 'git tracks it, and code in its language may still import it';
      return gap && unknown(`the search for what imports it did not finish, because ${gap}`);
    };
  },
});
