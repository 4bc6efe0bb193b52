import type { VerdictContext } from '../evidence/context';
import { isMap } from '../evidence/output-group';
import { isDiscovered, type Unmatched } from '../evidence/unmatched';
import { toolEndingOf, typesItsSource } from '../mapping/learned/generated/endings';
import { markOf } from '../mapping/learned/generated/marks';
import { isGenerator } from '../mapping/mapping';
import { isGeneratorConfig } from '../mapping/names';
import { mentions } from '../mapping/writers/mentions';
import { remember } from '../support/collections';
import { listIfReadable, textOf } from '../support/disk';
import { childOf, nameOf, relativePath } from '../support/paths';
import { sourcesOfMap } from '../support/source-map';
import { AMONG_SOURCES } from './verdict';

const STEPS = new WeakMap<VerdictContext, Map<string, ReturnType<typeof stepsOf>>>();

/** The text of a package's steps and generator configs, and what each is called. */
function stepsOf(home: string, { writers, show }: VerdictContext): { name: string; text: string }[] {
  const configs = listIfReadable(home).files.filter(isGeneratorConfig);
  return [
    ...configs.map((name) => ({ name: show(childOf(home, name)), text: textOf(childOf(home, name)) })),
    ...writers.buildFilesOf(home).map(({ file, text }) => ({ name: show(file), text })),
    ...writers.commandsOf(home).map(({ origin, words }) => ({ name: origin, text: words.join(' ') })),
  ];
}

/** The step or the config that gives the file by name, as `codegen.yml` does `src/schema.generated.ts`. */
function namingOf(file: string, home: string, context: VerdictContext): string | undefined {
  const byHome = remember(STEPS, context, () => new Map<string, ReturnType<typeof stepsOf>>());
  const steps = remember(byHome, home, () => stepsOf(home, context));
  return steps.find(({ text }) => mentions(text, relativePath(home, file)))?.name;
}

/** Why a file that only a generator could have written needs no question to git. Most of those are hand-written. */
export function whyNotGenerated({ file, possible }: Unmatched, context: VerdictContext): string | undefined {
  const [first] = possible.filter(isDiscovered);
  if (!first || !possible.every(({ mapping }) => isGenerator(mapping))) return undefined;
  const { home } = first.mapping;
  const isMarked = toolEndingOf(nameOf(file)) ?? markOf(file, first.source, home, context);
  if (!isMarked) return AMONG_SOURCES;
  // `styles.css.d.ts` may be compiled from `styles.css.ts`.
  const [mapped] = typesItsSource(file, first.source) ? sourcesOfMap(isMap(file) ? file : `${file}.map`) : [];
  if (mapped?.written.endsWith(`${nameOf(first.source)}.ts`)) return `its source map points to ${mapped.written}`;
  const naming = namingOf(file, home, context);
  return naming && `${naming} names it, and may write it`;
}
