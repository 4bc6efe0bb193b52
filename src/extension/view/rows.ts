import { groupByReason } from '../../engine/summaries';
import { groupBy } from '../../engine/support/collections';
import { relativePath } from '../../engine/support/paths';
import type { Problem } from '../../engine/support/problems';
import type { Entry, Report, Snapshot } from '../model/snapshot';

/** A level with more rows than this is cut into pages, since VS Code fetches all of a level at once. */
const PAGE_SIZE = 200;

interface BaseRow {
  /** The same from one scan to the next, so that VS Code keeps the row's selection and folding. */
  readonly id: string;
  readonly label: string;
  readonly root: string;
  /** All the files at or below the row. */
  readonly entries: readonly Entry[];
}

/** A row of the view. Children are made when they are asked for. */
export type Row = BaseRow &
  (
    | { readonly kind: 'folder' | 'destination' | 'review' | 'page'; readonly children: () => Row[] }
    | { readonly kind: 'source'; readonly reason: string; readonly source?: string; readonly children: () => Row[] }
    | { readonly kind: 'file'; readonly entry: Entry }
    | { readonly kind: 'problem'; readonly problem: Problem }
  );

const idOf = (...parts: (string | number)[]) => JSON.stringify(parts);

function paged<T>(parent: string, items: readonly T[], rowOf: (item: T) => Row, entriesOf: (item: T) => Entry[]) {
  if (items.length <= PAGE_SIZE) return items.map(rowOf);
  return Array.from({ length: Math.ceil(items.length / PAGE_SIZE) }, (_, index): Row => {
    const page = items.slice(index * PAGE_SIZE, (index + 1) * PAGE_SIZE);
    const first = rowOf(page[0] as T);
    return {
      kind: 'page',
      id: idOf('page', parent, index),
      label: `${first.label} and on`,
      root: first.root,
      entries: page.flatMap(entriesOf),
      children: () => page.map(rowOf),
    };
  });
}

function fileRow(entry: Entry): Row {
  const { path, root } = entry;
  return { kind: 'file', id: idOf('file', path), label: relativePath(root, path), root, entries: [entry], entry };
}

const fileRows = (parent: string, entries: readonly Entry[]) => paged(parent, entries, fileRow, (entry) => [entry]);

function sourceRows(root: string, destination: string, orphans: readonly Entry[]): Row[] {
  const rowOf = ([reason, entries]: [string, Entry[]]): Row => {
    const id = idOf('source', root, destination, reason);
    const source = entries[0]?.source;
    const label = source === undefined ? reason : relativePath(root, source);
    return { kind: 'source', id, label, root, entries, reason, source, children: () => fileRows(id, entries) };
  };
  const groups = groupByReason(orphans) as [string, Entry[]][];
  return paged(idOf(root, destination), groups, rowOf, ([, entries]) => entries);
}

/** A level with one child is hidden. */
const withoutLoneParent = (rows: Row[]): Row[] =>
  rows.length === 1 && rows[0] && 'children' in rows[0] ? rows[0].children() : rows;

function folderContents({ root, entries, problems }: Report): Row[] {
  const problemRows = problems.map((problem, index): Row => ({
    kind: 'problem',
    id: idOf('problem', root, index),
    label: problem.path === undefined ? 'Error' : relativePath(root, problem.path),
    root,
    entries: [],
    problem,
  }));
  const orphans = entries.filter(({ isOrphan }) => isOrphan);
  const destinations = [...groupBy(orphans, ({ destination }) => destination)].map(([destination, inside]): Row => ({
    kind: 'destination',
    id: idOf('destination', root, destination),
    label: relativePath(root, destination),
    root,
    entries: inside,
    children: () => sourceRows(root, destination, inside),
  }));
  const unsure = entries.filter(({ isOrphan }) => !isOrphan);
  const id = idOf('review', root);
  const children = () => fileRows(id, unsure);
  const review: Row = { kind: 'review', id, label: 'Needs review', root, entries: unsure, children };
  return [...problemRows, ...withoutLoneParent(destinations), ...(unsure.length > 0 ? [review] : [])];
}

/** The top rows. With no file to list there are none, and the welcome content shows. */
export function topRows({ reports, entries }: Snapshot): Row[] {
  if (entries.size === 0) return [];
  const folders = reports
    .filter((report) => report.entries.length + report.problems.length > 0)
    .map((report): Row => ({
      kind: 'folder',
      id: idOf('folder', report.root),
      label: report.name,
      root: report.root,
      entries: report.entries,
      children: () => folderContents(report),
    }));
  return withoutLoneParent(folders);
}
