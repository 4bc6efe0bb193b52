import path from 'node:path';
import { groupBy, unique } from '../../engine/support/collections';
import { commonFolder, relativePath } from '../../engine/support/paths';
import type { Entry, Report, Snapshot } from '../model/snapshot';
import { bySubfolder, folderItem, folderOf, type Item, sorted } from './by-folder';
import { fateOf } from './fate';
import { idOf, type Row } from './row';

/** A level with more sources than this is grouped by folder. */
const MOST_SOURCES = 20;

function fileRow(entry: Entry, note?: string): Row {
  const { path: file, root } = entry;
  return { kind: 'file', id: idOf('file', file), label: path.basename(file), root, entries: [entry], entry, note };
}

/** A file with no source's row above it gives its own reason. */
const fileItem = (entry: Entry): Item => ({
  path: entry.path,
  entries: [entry],
  rowIn: () => fileRow(entry, entry.reason),
});

function sourceItems(root: string, orphans: readonly Entry[]): Item[] {
  return [...groupBy(orphans, ({ source }) => source)].flatMap(([source, entries]) => {
    if (source === undefined) return entries.map(fileItem);
    const rowIn = (folder: string): Row => ({
      kind: 'source',
      id: idOf('source', root, source),
      label: relativePath(folder, source),
      note: fateOf(source, entries),
      path: source,
      root,
      entries,
      children: () => entries.map((entry) => fileRow(entry)),
    });
    return { path: source, entries, rowIn };
  });
}

function orphanRows(root: string, orphans: readonly Entry[]): Row[] {
  function layout(items: readonly Item[], above: string): Row[] {
    if (items.length <= MOST_SOURCES) return sorted(items).map((item) => item.rowIn(above));
    const folder = folderOf(items);
    const grouped = bySubfolder(root, items, folder, layout);
    const staysLong = folder !== above && grouped.length > MOST_SOURCES;
    return (staysLong ? [folderItem(root, items, layout)] : grouped).map((item) => item.rowIn(above));
  }
  const items = [...groupBy(orphans, ({ lostFolder }) => lostFolder)].flatMap(([lost, entries]) => {
    const sources = sourceItems(root, entries);
    if (lost === undefined || sources.length === 1) return sources;
    const item = folderItem(root, sources, layout, lost);
    const own = { id: idOf('lost', root, lost), note: fateOf(lost, entries) };
    return { ...item, rowIn: (above: string) => ({ ...item.rowIn(above), ...own }) };
  });
  return layout(items, root);
}

/** Unsure files are always grouped by folder, since it is often a whole folder that is copied or generated. */
function reviewRow(root: string, unsure: readonly Entry[]): Row {
  const layout = (items: readonly Item[], folder: string, above = folder): Row[] =>
    bySubfolder(root, items, folder, layout).map((item) => {
      const reasons = unique(item.entries.map(({ reason }) => reason));
      return { ...item.rowIn(above), note: reasons.length === 1 ? reasons[0] : undefined };
    });
  const destinations = unique(unsure.map(({ destination }) => destination));
  const children = () => layout(unsure.map(fileItem), destinations.reduce(commonFolder), root);
  return { kind: 'review', id: idOf('review', root), label: 'Needs review', root, entries: unsure, children };
}

function contentsOf({ root, entries, problems }: Report): Row[] {
  const problemRows = problems.map((problem, index): Row => ({
    kind: 'problem',
    id: idOf('problem', root, index),
    label: problem.path === undefined ? 'Error' : relativePath(root, problem.path),
    root,
    entries: [],
    problem,
  }));
  const orphans = entries.filter(({ isOrphan }) => isOrphan);
  const unsure = entries.filter(({ isOrphan }) => !isOrphan);
  return [...problemRows, ...orphanRows(root, orphans), ...(unsure.length > 0 ? [reviewRow(root, unsure)] : [])];
}

/** The top rows. With no file to list there are none, and the view shows a message. */
export function topRows({ reports, entries }: Snapshot): Row[] {
  if (entries.size === 0) return [];
  const listed = reports.filter((report) => report.entries.length + report.problems.length > 0);
  if (listed.length === 1) return listed.flatMap(contentsOf);
  return listed.map((report) => ({
    kind: 'workspace',
    id: idOf('workspace', report.root),
    label: report.name,
    root: report.root,
    entries: report.entries,
    children: () => contentsOf(report),
  }));
}
