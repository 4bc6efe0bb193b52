import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { plan } from '../../src/engine/plan';
import { reconcile } from '../../src/extension/model/reconcile';
import { Renames } from '../../src/extension/model/renames';
import { Project } from '../editor/harness/project.mjs';

/** Returns a function that makes projects in a folder which is gone after the test. */
export function scratch() {
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'clean-dest-model-')));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return (name = 'app') => new Project(path.join(folder, name));
}

export async function scanOf({ root }, options) {
  const planned = await plan({ ...options, cwd: root });
  return {
    root,
    name: path.basename(root),
    plan: planned,
    lastPlan: planned,
    problems: planned.errors,
    warnings: planned.warnings,
  };
}

export function memoryStorage() {
  const stored = new Map();
  return { get: (key, fallback) => stored.get(key) ?? fallback, update: (key, value) => stored.set(key, value) };
}

export const snapshotOf = (...scans) => reconcile(scans, new Renames(memoryStorage()), new AbortController().signal);
