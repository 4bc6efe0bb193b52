/** How we know that an output is stale. Paths are absolute. */
export interface Proof {
  /**
   * Where the record is. `watcher` is a running watch mode or editor, `layout` a newer output under another root, and
   * `references` the hashes that the project's files and outputs hold.
   */
  readonly from: 'git' | 'source-map' | 'build-info' | 'watcher' | 'layout' | 'references';
  /**
   * What became of the source. With `not-built` it still exists, and the build no longer writes this file for it.
   * `replaced` is a bundler's hashed file, which has no one source, and which a later build no longer uses.
   */
  readonly change: 'deleted' | 'renamed' | 'other-branch' | 'stashed' | 'not-built' | 'replaced';
  /** The full id of the commit that made the change. Absent when it is not committed, or git has no record. */
  readonly commit?: string;
  readonly renamedTo?: string;
  /** The branch that still has the source. */
  readonly branch?: string;
  /** The file that the build writes instead. */
  readonly builtAs?: string;
}

/** A proof, and the words for it. */
export interface Proved {
  readonly proof: Proof;
  readonly reason: string;
}

/** The orphans that other builds read as their sources, by path. They count as deleted. */
export type Gone = ReadonlyMap<string, Pick<Proved, 'reason'> & { readonly proof?: Proof }>;
