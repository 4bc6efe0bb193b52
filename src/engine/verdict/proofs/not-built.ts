import { learningOf } from '../../mapping/mapping';
import type { Prover } from './proof';

/** The source exists, but the configuration once wrote this file and no longer does, and the last build passed it over. */
export const notBuilt: Prover =
  ({ show }) =>
  ({ mapping, source }, { file }) => {
    const learned = learningOf(mapping);
    const outdated = learned?.outdated?.get(file);
    if (outdated?.source !== source) return undefined;
    const { builtAs } = outdated;
    return {
      proof: { from: learned?.from === 'former-root' ? 'layout' : 'git', change: 'not-built', builtAs },
      reason: builtAs
        ? `${show(source)} is now built as ${show(builtAs)}`
        : `the build no longer writes this file for ${show(source)}`,
    };
  };
