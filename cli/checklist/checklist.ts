import type { GroupMultiSelectPrompt } from '@clack/core';
import { count, size } from '../../src/engine/support/format';
import { relativePath } from '../../src/engine/support/paths';
import { CleanDestError } from '../../src/engine/support/problems';
import type { ApplyOptions, Finding, Plan } from '../../src/index';
import type { Output, Span } from '../terminal';
import { groupsOf } from './groups';

const KEYS = 'Space selects a file or group, "a" selects all, Enter confirms, Esc cancels.';

/** The lines around the list, and some to spare for those that wrap. */
const MARGIN_LINES = 8;

interface Row {
  /** A file's path, or a group's title. */
  readonly value: string;
  readonly file?: Finding;
  readonly isUnsure?: boolean;
}

type Prompt = Omit<GroupMultiSelectPrompt<Row>, 'prompt'>;

function linesOf(prompt: Prompt, total: number, cwd: string): Span[][] {
  const selected = new Set(prompt.value);
  if (prompt.state === 'cancel') return [['Cancelled.']];
  if (prompt.state === 'submit') return [[`Selected ${count(selected.size, 'file')}.`]];
  const { options: rows, cursor } = prompt;
  const height = Math.max(3, (process.stderr.rows || 24) - MARGIN_LINES);
  const first = Math.max(0, Math.min(cursor - Math.floor(height / 2), rows.length - height));
  const boxOf = (members: readonly Row[]) => {
    const ticked = members.filter(({ value }) => selected.has(value)).length;
    return ticked === 0 ? '[ ] ' : ticked === members.length ? '[x] ' : '[-] ';
  };
  const lineOf = (row: Row, index: number): Span[] => {
    const pointer = first + index === cursor ? '> ' : '  ';
    if (!row.file) return [pointer, boxOf(prompt.getGroupItems(row.value)), ['bold', row.value]];
    const name = relativePath(cwd, row.value);
    const mark: Span = ['yellow', row.isUnsure ? ' [unsure]' : ''];
    return [pointer, '  ', boxOf([row]), name, mark, ['dim', `  ${size(row.file.bytes)}`]];
  };
  return [
    [['bold', 'Which files do you want to remove?'], ` ${selected.size} of ${total} selected`],
    [['dim', KEYS]],
    ...rows.slice(first, first + height).map(lineOf),
    [['dim', first + height < rows.length ? '  ... more below' : '']],
    [rows[cursor]?.file?.reason ?? ''],
  ];
}

async function choose(plan: Plan, err: Output, cwd: string): Promise<ApplyOptions> {
  const all = [...plan.orphans, ...plan.unsure].map(({ path }) => path);
  if (all.length === 0) return {};
  const unsure = new Set(plan.unsure);
  const rowOf = (file: Finding): Row => ({ value: file.path, file, isUnsure: unsure.has(file) });
  const clack = await import('@clack/core');
  const prompt = new clack.GroupMultiSelectPrompt<Row>({
    options: Object.fromEntries(groupsOf(plan, cwd).map(([title, files]) => [title, files.map(rowOf)])),
    initialValues: plan.orphans.map(({ path }) => path),
    output: process.stderr,
    render() {
      return linesOf(this, all.length, cwd)
        .map((spans) => err.render(spans))
        .join('\n');
    },
  });
  prompt.on('key', (key) => {
    if (key === 'a') prompt.value = prompt.value?.length === all.length ? [] : all;
  });
  const answer = await prompt.prompt();
  const selected = new Set(Array.isArray(answer) ? answer : []);
  const isSelected = ({ path }: Finding) => selected.has(path);
  const isConfirmed = () => Array.isArray(answer);
  return { filter: isSelected, pick: isSelected, rename: isConfirmed, mark: isConfirmed };
}

/** Throws when there is no terminal to ask on. The list goes to standard error, so `--json` stays alone. */
export function openChecklist(err: Output, cwd: string): (plan: Plan) => Promise<ApplyOptions> {
  if (process.stdin.isTTY && process.stderr.isTTY) return (plan) => choose(plan, err, cwd);
  throw new CleanDestError('--interactive needs a terminal. To list the files instead, use --dry-run --verbose.');
}
