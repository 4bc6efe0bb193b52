import { groupByReason } from '../src/engine/summaries';
import { printable, size } from '../src/engine/support/format';
import { relativePath } from '../src/engine/support/paths';
import { CleanDestError } from '../src/engine/support/problems';
import type { ApplyOptions, Finding, Plan } from '../src/index';

async function choose({ cwd, orphans, unsure }: Plan): Promise<ApplyOptions> {
  if (orphans.length + unsure.length === 0) return {};
  const { multiselect } = await import('@clack/prompts');
  const rows = (findings: readonly Finding[], mark: string) =>
    groupByReason(findings).flatMap(([reason, group]) =>
      group.map(({ path, bytes }) => ({
        value: path,
        label: printable(relativePath(cwd, path)) + mark,
        hint: printable(`${size(bytes)}; ${reason}`),
      })),
    );
  const answer = await multiselect({
    message: 'Which files should go? Space ticks one, "a" ticks all, Enter confirms, Esc cancels.',
    options: [...rows(orphans, ''), ...rows(unsure, ' [unsure]')],
    initialValues: orphans.map(({ path }) => path),
    required: false,
    output: process.stderr,
  });
  const ticked = new Set(Array.isArray(answer) ? answer : []);
  const isTicked = ({ path }: Finding) => ticked.has(path);
  return { filter: isTicked, pick: isTicked };
}

/** Throws when there is no terminal to ask on. The list goes to standard error, so `--json` stays alone. */
export function openChecklist(): (plan: Plan) => Promise<ApplyOptions> {
  if (process.stdin.isTTY && process.stderr.isTTY) return choose;
  throw new CleanDestError('--interactive needs a terminal. Here, use --dry-run --verbose to see the files.');
}
