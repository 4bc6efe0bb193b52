import fs from 'node:fs';
import path from 'node:path';
import type { PlanBasis } from '../plan';
import { lstat } from '../support/disk';
import { causeOf, isMissing, type Problem } from '../support/problems';
import type { Finding } from '../verdict/verdict';
import { Recheck } from './recheck';
import type { Remover } from './removers/remover';
import { respell } from './respell';
import { tryEach } from './retry';

/** The state of one removal: what has become of each chosen file so far. */
export class Removal {
  readonly removed: Finding[] = [];
  readonly renamed: Finding[] = [];
  readonly kept: { path: string; reason: string }[] = [];
  readonly errors: Problem[] = [];
  readonly #recheck: Recheck;

  constructor(basis: PlanBasis, chosen: readonly Finding[]) {
    this.#recheck = new Recheck(basis, new Set(chosen.map((finding) => finding.path)));
  }

  /** The files that should still go. The others are accounted for. */
  async stillDue(findings: readonly Finding[]): Promise<Finding[]> {
    await this.#recheck.refresh(findings);
    return findings.filter((finding) => {
      try {
        const status = this.#recheck.statusOf(finding);
        if (status === 'gone' && finding.renameTo === undefined) this.removed.push(finding);
        if (typeof status === 'object') this.kept.push({ path: finding.path, reason: status.keptBecause });
        return status === 'removable';
      } catch (error) {
        this.errors.push({
          path: finding.path,
          message: `was kept, because the last check before removal failed: ${causeOf(error)}.`,
        });
        return false;
      }
    });
  }

  /** The files whose folder allows a removal. `trash` would blame the trash for the others, and leave litter in it. */
  writable(findings: readonly Finding[]): Finding[] {
    return findings.filter(({ path: file }) => {
      try {
        fs.accessSync(path.dirname(file), fs.constants.W_OK);
        return true;
      } catch (error) {
        if (isMissing(error)) return true;
        this.errors.push({ path: file, message: `could not be removed: ${causeOf(error)}. Make its folder writable.` });
        return false;
      }
    });
  }

  async rename(findings: readonly Finding[]): Promise<void> {
    const due = await this.stillDue(findings);
    const failures = await tryEach(due, ({ path: file, renameTo = file }) => respell(file, renameTo));
    for (const finding of due) {
      const error = failures.get(finding);
      if (error === undefined) this.renamed.push(finding);
      else this.errors.push({ path: finding.path, message: `could not be renamed: ${causeOf(error)}.` });
    }
  }

  async remove(batch: readonly Finding[], remover: Remover): Promise<void> {
    const due = await this.stillDue(batch);
    if (due.length === 0) return;
    const failures = await remover.remove(due.map((finding) => finding.path));
    for (const finding of due) {
      if (!lstat(finding.path)) this.removed.push(finding);
      else {
        const cause = failures.has(finding.path) ? causeOf(failures.get(finding.path)) : 'it is still there';
        this.errors.push({ path: finding.path, message: remover.failure(cause) });
      }
    }
  }
}
