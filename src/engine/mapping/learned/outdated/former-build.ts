import type { DiscoveredMapping, Learning, Outdated } from '../../mapping';

/** A build that the project once had, and the outputs that it left. */
export interface FormerBuild {
  readonly mapping: DiscoveredMapping;
  readonly outdated: ReadonlyMap<string, Outdated>;
  readonly from: Extract<Learning['from'], 'former-config' | 'former-root'>;
  /** The commit whose config it is. */
  readonly commit?: string;
}

export const isBuilt = ({ isIdle }: DiscoveredMapping): boolean => !isIdle;
