/** Where a search stops. One that reaches its limit has not found out, and never counts as having found nothing. */
export const LIMITS = {
  /** Files that are read to see what refers to an output. */
  referringFiles: 50_000,
  /** Folders that this search enters, since a link may lead to a tree of any size. */
  referringFolders: 20_000,
  /** Sources whose outputs stand for all the live ones. */
  surveyedSources: 200,
};

/** What it takes for a sign to count. */
export const THRESHOLDS = {
  /** So many live outputs show how a build prints code. */
  comparedOutputs: 20,
  /** A step that follows the compiler writes later than it by at least this much, the time that a process takes to start. */
  laterStepMs: 25,
  /** A line of this length, with many statements, is minified. */
  denseLineLength: 1000,
} as const;
