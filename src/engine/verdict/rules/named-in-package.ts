import path from 'node:path';
import { manifestAt } from '../../mapping/lookup';
import { remember, stringsIn, unique } from '../../support/collections';
import { isFolder } from '../../support/disk';
import { childOf, toNfc, folderOf, isWithin, ancestors, relativePath } from '../../support/paths';
import { REMOVABLE } from '../candidate';
import { rule, skipped } from '../rule';
import { mentions } from '../../mapping/writers/mentions';

/** The fields whose paths go through Node's module resolution. */
const RESOLVED = new Set(['main', 'module', 'browser', 'scripts']);

/** Each field's strings as one text, and `all` of those. `main` may name a file without its extension, or a folder. */
function textsOf(manifest: Record<string, unknown>) {
  const fields = Object.entries(manifest).map(([field, value]): [field: string, text: string] => {
    const strings = stringsIn(value);
    const indexes =
      field === 'main' ? strings.flatMap((main) => [`${main}.js`, path.posix.join(main, 'index.js')]) : [];
    return [field, [...strings, ...indexes].join('\n').replaceAll('\\', '/').normalize()];
  });
  return { fields, all: fields.map(([, text]) => text).join('\n') };
}

export const namedInPackage = rule({
  name: 'named-in-package',
  kinds: [...REMOVABLE, 'generated'],
  example: '"main" in package.json is dist/entry.js, which a step that we do not know may write.',
  prepare({ project, history, sources, writers, show }) {
    const manifests = new Map<string, ReturnType<typeof textsOf>>();
    const isRelevant = (folder: string, home: string) => isWithin(project.cwd, folder) || isWithin(folder, home);
    const around = new Map<string, string[]>();
    const manifestsAround = (folder: string, home: string) =>
      remember(around, `${folder}\0${home}`, () =>
        unique([home, project.cwd, ...ancestors(folder)])
          .filter((each) => isRelevant(each, home))
          .map((each) => childOf(each, 'package.json'))
          .filter((manifest) => sources.spellings.has(manifest)),
      );
    return ({ mapping: { home, learned }, files, source, proof }) => {
      for (const file of files) {
        for (const manifest of manifestsAround(folderOf(file), home)) {
          const name = toNfc(relativePath(folderOf(manifest), file));
          const start = name.replace(/\.js$/, '');
          const { fields, all } = remember(manifests, manifest, () => textsOf(manifestAt(project, folderOf(manifest))));
          if (!all.includes(start)) continue;
          // Node adds the extension, unless a folder has the name.
          const isBare = file.endsWith('.js') && name.includes('/') && !isFolder(file.slice(0, -'.js'.length));
          const namesIn = (field: string) =>
            isBare && RESOLVED.has(field) ? [name, name.slice(0, -'.js'.length)] : [name];
          const [field] = fields.find(([key, text]) => namesIn(key).some((each) => mentions(text, each))) ?? [];
          if (field === undefined) continue;
          const naming = `"${field}" in ${show(manifest)}`;
          if (!proof) {
            const reason = `${naming} names ${name}; update it if that is out of date`;
            const reach = history.reach(source);
            // It is generated if git never had a source. With less history, it takes a step that could write it.
            const isGenerated =
              reach === 'whole' || (reach !== 'outside-git' && files.length === 1 && writers.existFor(home));
            return isGenerated ? skipped(reason) : reason;
          }
          const builtAs = learned?.outdated?.get(file)?.builtAs;
          if (builtAs === undefined) return `${naming} still names ${name}; update it, then clean again`;
          return `${naming} still names ${name}, so old code runs; change it to ${relativePath(folderOf(manifest), builtAs)}`;
        }
      }
      return undefined;
    };
  },
});
