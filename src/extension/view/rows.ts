import path from 'node:path';
import { groupBy, unique } from '../../engine/support/collections';
import { commonFolder } from '../../engine/support/paths';
import { type Entry, locate, type Report, type Snapshot } from '../model/snapshot';
import { byPackage, bySubfolder, folderItem, folderOf, type Item, sorted } from './by-folder';
import { fateOf } from './fate';
import { missingRow } from './missing-rows';
import { idOf, namesOf, type Row } from './row';

/** A level with more sources than this is grouped by folder. */
const MOST_SOURCES = 20;

function fileRow(entry: Entry, note?: string): Row {
  const { path: file, root, packageFolder = root } = entry;
  return { kind: 'file', id: idOf('file', file), ...namesOf(packageFolder, file), root, entries: [entry], entry, note };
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
      ...namesOf(folder, source),
      note: fateOf(source, entries),
      path: source,
      root,
      entries,
      children: () => entries.map((entry) => fileRow(entry)),
    });
    return { path: source, entries, rowIn };
  });
}

/** A chunk has no one source, and its name means little, so each folder of them is one row. */
function chunkRows(root: string, chunks: readonly Entry[], above: string): Row[] {
  return [...groupBy(chunks, (chunk) => path.dirname(chunk.path))].map(([folder, entries]) => ({
    kind: 'folder',
    id: idOf('chunks', root, folder),
    ...namesOf(above, folder),
    note: 'replaced chunks',
    path: folder,
    root,
    entries,
    children: () => entries.map((entry) => fileRow(entry, fateOf(entry.path, [entry]))),
  }));
}

function orphanRows(root: string, orphans: readonly Entry[], top: string): Row[] {
  function layout(items: readonly Item[], above: string): Row[] {
    if (items.length <= MOST_SOURCES) return sorted(items).map((item) => item.rowIn(above));
    const folder = folderOf(items);
    const grouped = bySubfolder(root, items, folder, layout);
    const staysLong = folder !== above && grouped.length > MOST_SOURCES;
    return (staysLong ? [folderItem(root, items, layout)] : grouped).map((item) => item.rowIn(above));
  }
  const isChunk = ({ proof }: Entry) => proof?.change === 'replaced';
  const others = orphans.filter((orphan) => !isChunk(orphan));
  const items = [...groupBy(others, ({ lostFolder }) => lostFolder)].flatMap(([lost, entries]) => {
    const sources = sourceItems(root, entries);
    if (lost === undefined || sources.length === 1) return sources;
    const item = folderItem(root, sources, layout, lost);
    const own = { id: idOf('lost', root, lost), note: fateOf(lost, entries) };
    return { ...item, rowIn: (above: string) => ({ ...item.rowIn(above), ...own }) };
  });
  return [...chunkRows(root, orphans.filter(isChunk), top), ...layout(items, top)];
}

/** Unsure files are always grouped by folder, since it is often a whole folder that is copied or generated. */
function reviewRow(root: string, unsure: readonly Entry[]): Row {
  const layout = (items: readonly Item[], folder: string, above = folder): Row[] =>
    bySubfolder(root, items, folder, layout).map((item) => {
      const reasons = unique(item.entries.map(({ reason }) => reason));
      return { ...item.rowIn(above), note: reasons.length === 1 ? reasons[0] : undefined };
    });
  const children = () =>
    byPackage(root, unsure, (entries, top) => {
      const destinations = unique(entries.map(({ destination }) => destination));
      return layout(entries.map(fileItem), destinations.reduce(commonFolder), top);
    });
  return { kind: 'review', id: idOf('review', root), label: 'Needs review', root, entries: unsure, children };
}

function problemRows({ root, problems, warnings }: Report, snapshot: Snapshot): Row[] {
  return [...problems, ...warnings].map((problem, index) => {
    const isError = index < problems.length;
    const { path: file = root } = problem;
    const names = file === root ? { label: isError ? 'Error' : 'Warning' } : namesOf(root, file);
    const located = locate(snapshot, root, problem);
    return { kind: 'problem', id: idOf('problem', root, index), ...names, root, entries: [], located, isError };
  });
}

function contentsOf(report: Report, snapshot: Snapshot): Row[] {
  const { root, entries, missing } = report;
  const orphans = entries.filter(({ isOrphan }) => isOrphan);
  const unsure = entries.filter(({ isOrphan }) => !isOrphan);
  return [
    ...problemRows(report, snapshot),
    ...byPackage(root, orphans, (inside, folder) => orphanRows(root, inside, folder)),
    ...(missing.length > 0 ? [missingRow(root, missing)] : []),
    ...(unsure.length > 0 ? [reviewRow(root, unsure)] : []),
  ];
}

/** The top rows. In a multi-root workspace they are its folders, even if only one has anything to show. */
export function topRows(snapshot: Snapshot): Row[] {
  const listed = snapshot.reports.filter(
    ({ entries, missing, problems, warnings }) =>
      entries.length + missing.length + problems.length + warnings.length > 0,
  );
  if (snapshot.reports.length === 1) return listed.flatMap((report) => contentsOf(report, snapshot));
  return listed.map((report) => ({
    kind: 'workspace',
    id: idOf('workspace', report.root),
    label: report.name,
    root: report.root,
    entries: report.entries,
    children: () => contentsOf(report, snapshot),
  }));
}
