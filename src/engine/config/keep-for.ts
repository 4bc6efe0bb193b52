import { CleanDestError } from '../support/problems';
import { findConfig } from './config-file';
import { type Duration, parseDuration } from './duration';

/** How long replaced chunks are kept, and whether the run itself was told so, and not a config file. */
export interface KeepFor extends Duration {
  readonly isGiven: boolean;
}

function keepForIn(folder: string): Duration[] {
  try {
    const duration = parseDuration(findConfig(folder)?.options.keepFor);
    return duration ? [duration] : [];
  } catch (error) {
    // Discovery has reported the broken config, and keeps what it has a say over.
    if (error instanceof CleanDestError) return [];
    throw error;
  }
}

/** What the run was told, or else the longest that a config in these folders asks for, so that it holds wherever a run starts. */
export function keepForWithin(folders: readonly string[], own: KeepFor | undefined): Duration | undefined {
  if (own?.isGiven) return own;
  return [...(own ? [own] : []), ...folders.flatMap(keepForIn)].sort((first, second) => second.ms - first.ms)[0];
}
