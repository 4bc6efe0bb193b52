import type { CandidateFinder } from '../candidate';
import { declared } from './declared';
import { generated } from './generated';
import { oldPage } from './old-page';
import { proved } from './proved';
import { unproved } from './unproved';

/** The kinds of staleness. The first that takes a file has it, and the last takes any. */
export const FINDERS: readonly CandidateFinder[] = [declared, generated, proved, oldPage, unproved];
