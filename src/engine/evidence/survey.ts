import { modifiedMs, textOf } from '../support/disk';
import type { DiscoveredMapping } from '../mapping/mapping';
import { withoutSuffix } from '../mapping/rules';
import { once, remember } from '../support/collections';
import { LIMITS, THRESHOLDS } from '../support/limits';
import { below, childOf, isWithin, outermost } from '../support/paths';
import { isSearched, walk } from '../support/walk';
import type { Pacer } from '../support/pacer';
import type { Sources } from './sources';
import { headOf } from '../support/source-map';

export interface Sampled {
  readonly source: string;
  /** The source's path without its suffix. */
  readonly stem: string;
  /** Its outputs in this destination, and the suffix of each. */
  readonly outputs: readonly { readonly file: string; readonly suffix: string }[];
}

/** A sample of a mapping's present sources: what its live outputs look like. */
export interface Survey {
  readonly built: readonly Sampled[];
  /** Sources that the build is told to compile, and that have no output. */
  readonly unbuilt: readonly Sampled[];
  /** Whether the sample holds all the sources. */
  readonly isWhole: boolean;
  /** The starts of some live outputs, to compare a doubtful one with. They are read on first use. */
  readonly heads: () => readonly string[];
  /** When the newest of them was written. */
  readonly lastWrittenMs: () => number;
}

interface Context {
  readonly sources: Sources;
  readonly pacer: Pacer;
}

function sample(mapping: DiscoveredMapping, source: string, { sources }: Context): Sampled | undefined {
  const emit = mapping.emits.find((each) => source.endsWith(each.source));
  const roots = mapping.sourceRoots.filter((root) => isWithin(root, source));
  if (!emit || roots.length === 0) return undefined;
  const stem = withoutSuffix(source, emit.source);
  const outputs = roots.flatMap((root) =>
    mapping.rules
      .filter((rule) => rule.source === emit.source)
      .map(({ output: suffix }) => ({ file: childOf(mapping.destRoot, below(root, stem) + suffix), suffix })),
  );
  return { source, stem, outputs: outputs.filter(({ file }) => sources.spellings.has(file)) };
}

async function takeSurvey(mapping: DiscoveredMapping, context: Context): Promise<Survey> {
  const built: Sampled[] = [];
  const unbuilt: Sampled[] = [];
  const heads = once(() =>
    built.slice(0, THRESHOLDS.comparedOutputs).map(({ outputs }) => headOf(textOf(outputs[0]?.file ?? ''))),
  );
  const lastWrittenMs = once(() => Math.max(0, ...built.map(({ outputs }) => modifiedMs(outputs[0]?.file ?? '') ?? 0)));
  const enters = (folder: string, name: string) => isSearched(name) && folder !== mapping.destRoot;
  for (const root of outermost(mapping.inputs.folders)) {
    for await (const { folder, listing } of walk(root, { pacer: context.pacer, enters, followsLinks: true })) {
      for (const source of listing.files.map((name) => childOf(folder, name))) {
        const sampled = sample(mapping, source, context);
        if (sampled?.outputs.length) built.push(sampled);
        else if (sampled && unbuilt.length < LIMITS.surveyedSources && mapping.inputs.matches(source))
          unbuilt.push(sampled);
        if (built.length === LIMITS.surveyedSources) return { built, unbuilt, isWhole: false, heads, lastWrittenMs };
      }
    }
  }
  return { built, unbuilt, isWhole: true, heads, lastWrittenMs };
}

/** Surveys each mapping once, when a rule first needs it. */
export function surveyor(context: Context): (mapping: DiscoveredMapping) => Promise<Survey> {
  const surveys = new Map<DiscoveredMapping, Promise<Survey>>();
  return (mapping) => remember(surveys, mapping, () => takeSurvey(mapping, context));
}
