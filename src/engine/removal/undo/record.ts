import fs from 'node:fs';
import path from 'node:path';
import type { Rule } from '../../mapping/mapping';
import { isRecord } from '../../support/collections';
import { fold } from '../../support/paths';
import { causeOf, CleanDestError } from '../../support/problems';
import { writeWhole } from '../transfer';

const FORMAT = 1;

export interface RecordedFile {
  /** Where it stood, absolute. */
  readonly path: string;
  /** Its name in the run's `files` folder. */
  readonly held: number;
  readonly bytes: number;
  readonly modifiedMs: number;
  /** The source that it had lost, where one was known. */
  readonly source?: string;
  /** Set when the run did not remove the file, but changed its letter case. A release without this restores the copy. */
  readonly renamedTo?: string;
}

/** Enough of a mapping to tell whether a source has come back. */
export interface RecordedMapping {
  /** The destination's root. */
  readonly path: string;
  readonly sourceRoots: readonly string[];
  readonly rules: readonly Rule[];
}

/** What one run removed. docs/undo.md describes the format, which every later release must read. */
export interface UndoRecord {
  readonly project: string;
  readonly createdAt: string;
  readonly movedTo?: string;
  readonly destinations: readonly { readonly path: string; readonly real: string }[];
  readonly folders: readonly { readonly path: string; readonly mode: number }[];
  readonly files: readonly RecordedFile[];
  /** Absent in older records. */
  readonly mappings?: readonly RecordedMapping[];
}

const recordFile = (run: string): string => path.join(run, 'record.json');
export const heldFolder = (run: string): string => path.join(run, 'files');
export const heldFile = (run: string, { held }: RecordedFile): string => path.join(heldFolder(run), String(held));

export const writeRecord = (run: string, record: UndoRecord): Promise<void> =>
  writeWhole(recordFile(run), JSON.stringify({ format: FORMAT, ...record }));

/** Thrown for a record of a later release, which must be left as it is. */
export class NewerRecordError extends CleanDestError {}

const isPath = (value: unknown) => typeof value === 'string' && path.resolve(value) === value;
const isListOf = (value: unknown, fits: (entry: Record<string, unknown>) => boolean) =>
  Array.isArray(value) && value.every((entry) => isRecord(entry) && isPath(entry['path']) && fits(entry));

const isRule = (rule: unknown) =>
  isRecord(rule) && typeof rule['source'] === 'string' && typeof rule['output'] === 'string';
const isMapping = ({ sourceRoots, rules }: Record<string, unknown>) =>
  Array.isArray(sourceRoots) && sourceRoots.every(isPath) && Array.isArray(rules) && rules.every(isRule);
const isFileEntry = ({ held, bytes, modifiedMs, source, path: file, renamedTo }: Record<string, unknown>) =>
  [held, bytes, modifiedMs].every(Number.isFinite) &&
  (source === undefined || typeof source === 'string') &&
  (renamedTo === undefined || (typeof renamedTo === 'string' && fold(renamedTo) === fold(String(file))));

function isWhole(record: Record<string, unknown>): record is Record<string, unknown> & UndoRecord {
  return (
    record['format'] === FORMAT &&
    isPath(record['project']) &&
    !Number.isNaN(Date.parse(String(record['createdAt']))) &&
    (record['movedTo'] === undefined || isPath(record['movedTo'])) &&
    isListOf(record['destinations'], ({ real }) => isPath(real)) &&
    isListOf(record['folders'], ({ mode }) => Number.isInteger(mode)) &&
    isListOf(record['mappings'] ?? [], isMapping) &&
    isListOf(record['files'], isFileEntry)
  );
}

/** Throws, naming the file, when the record is damaged or of a later format. */
export function readRecord(run: string): UndoRecord {
  const place = { path: recordFile(run) };
  const damaged = (cause: string) =>
    new CleanDestError(
      `the undo record is damaged: ${cause}. The saved files are in ${heldFolder(run)}. Run undo again to go on to earlier runs.`,
      place,
    );
  let record: unknown;
  try {
    record = JSON.parse(fs.readFileSync(place.path, 'utf8'));
  } catch (error) {
    throw damaged(error instanceof SyntaxError ? 'it is not JSON' : causeOf(error));
  }
  if (isRecord(record) && typeof record['format'] === 'number' && record['format'] > FORMAT) {
    throw new NewerRecordError(
      'the undo record was written by a newer Clean Dest. Update Clean Dest to use it.',
      place,
    );
  }
  if (!isRecord(record) || !isWhole(record)) throw damaged('a field is missing or invalid');
  return record;
}
