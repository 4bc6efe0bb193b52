import path from 'node:path';
import type { Based } from '../../config/resolve';
import { isStrings, remember } from '../../support/collections';
import { list } from '../../support/disk';
import { Pacer } from '../../support/pacer';
import { below, childOf, fold, isWithin, withForwardSlashes } from '../../support/paths';
import { causeOf, CleanDestError, type Problem, problemOf } from '../../support/problems';
import { walk } from '../../support/walk';
import type { DeclaredMapping, OutputIndex, Rule } from '../mapping';
import { withoutSuffix } from '../rules';
import { kindOf, type Mapper } from './file-map';

type Roots = Pick<DeclaredMapping, 'sourceRoots' | 'destRoot' | 'isSource'>;

function ask({ suffix, map }: Mapper, file: string, module: string | undefined): readonly string[] {
  const fail = (fault: string) =>
    new CleanDestError(`for "${file}" the mapping function ${fault}. It must return a path or a list of paths.`, {
      path: module,
    });
  let answer: unknown;
  try {
    answer = map(file);
  } catch (error) {
    throw fail(`threw "${causeOf(error)}"`);
  }
  if (answer instanceof Promise) answer.catch(() => undefined);
  // A function that is asked about every file may pass over some; one for a suffix has forgotten its `return`.
  if (answer === null || (answer === undefined && suffix === '')) return [];
  const outputs = typeof answer === 'string' ? [answer] : answer;
  if (!isStrings(outputs) || outputs.includes('')) throw fail(`returned ${kindOf(answer)}`);
  if (!file.includes('*') && outputs.some((output) => output.includes('*'))) throw fail('returned a glob');
  return outputs;
}

/** Runs the user's functions on every source. `written` is the destination as the user spelt it. */
export async function indexOutputs(
  { sourceRoots, destRoot, isSource }: Roots,
  mappers: readonly Mapper[],
  { written, module, signal }: { written: Based<string>; module?: string; signal?: AbortSignal },
): Promise<OutputIndex> {
  const outputs = new Map<string, { output: string; source: string }[]>();
  const rules = new Map<string, Rule>();
  const problems: Problem[] = [];
  const read = (folder: string) => {
    try {
      return list(folder);
    } catch (error) {
      problems.push(problemOf(error));
      return { files: [], folders: [], links: [] };
    }
  };
  const enters = (folder: string, name: string) => folder !== destRoot && name !== '.git' && name !== 'node_modules';
  // Whether a function had to give an answer: it named a path, or it is the one for every file.
  let isAnswerDue = false;
  for (const root of sourceRoots) {
    for await (const { folder, listing } of walk(root, {
      pacer: new Pacer(signal),
      enters,
      followsLinks: true,
      read,
    })) {
      for (const source of listing.files.map((name) => childOf(folder, name))) {
        if (isSource && !isSource(source)) continue;
        const file = path.posix.join(written.value.replaceAll('\\', '/'), withForwardSlashes(below(root, source)));
        for (const mapper of mappers.filter(({ suffix }) => source.endsWith(suffix))) {
          const answer = ask(mapper, file, module);
          isAnswerDue ||= answer.length > 0 || mapper.suffix === '';
          const suffix = mapper.suffix || path.extname(source);
          const stem = withoutSuffix(path.resolve(written.base, file), suffix);
          for (const output of answer.map((name) => path.resolve(written.base, name))) {
            if (!isWithin(destRoot, output)) continue;
            remember(outputs, fold(output), () => []).push({ output, source });
            const rule = { source: suffix, output: output.slice(stem.length) };
            if (output.startsWith(stem) && rules.size < 100) rules.set(`${rule.source}/${rule.output}`, rule);
          }
        }
      }
    }
  }
  if (isAnswerDue && outputs.size === 0) {
    throw new CleanDestError(
      `the mapping function returned no path inside "${written.value}". The paths it returns must start with that folder.`,
      {
        path: module,
      },
    );
  }
  return { outputs, rules: [...rules.values()], problems };
}
