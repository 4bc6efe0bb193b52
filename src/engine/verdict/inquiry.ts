import type { Project } from '../mapping/mapping';
import type { Pacer } from '../support/pacer';
import type { Sources } from './sources';

/** What every judge and every kind of evidence may use, for the length of one plan. */
export interface Inquiry {
  readonly project: Project;
  readonly sources: Sources;
  readonly pacer: Pacer;
  /** A path as reasons spell it. */
  readonly show: (file: string) => string;
}
