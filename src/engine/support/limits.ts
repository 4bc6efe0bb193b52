/** Where a search stops. One that reaches its limit has not found out, and never counts as having found nothing. */
export const LIMITS = {
  /** Files that are read to see what refers to an output. */
  referringFiles: 50_000,
  /** Folders that this search enters, since a link may lead to a tree of any size. */
  referringFolders: 20_000,
  /** Bytes that are read to see which hashed chunks are in use. */
  referringBytes: 4_000_000_000,
  /** The size of a compressed chunk once it is unpacked. */
  unpackedBytes: 64_000_000,
  /** Sources whose outputs stand for all the live ones. */
  surveyedSources: 200,
  /** Files of one name that are each tried as an output's source. */
  namesakes: 20,
};

/** What it takes for a sign to count. */
export const THRESHOLDS = {
  /** So many live outputs show how a build prints code. */
  comparedOutputs: 20,
  /** A step that follows the compiler writes later than it by at least this much, the time that a process takes to start. */
  laterStepMs: 25,
  /** A chunk is newer than another only by this much, as one build writes its files in any order. */
  laterWriteMs: 10,
  /** So long a pause between two writes to the chunk folders may be the end of a build. */
  pauseBetweenBuildsMs: 25,
  /** No bundler takes longer than this to write its files. */
  longestWriteMs: 60_000,
  /** A generator takes at least this long to start. Files that are closer in time were copied or checked out together. */
  generatorStartMs: 100,
  /** So many outputs of one pattern are read for a generator's mark. */
  generatorSamples: 3,
  /** Two pages that start with so many equal tags have one layout. */
  outlineTags: 4,
  /** An output is at most this much newer than the build info of the run that wrote it, even after an archive has rounded both. */
  sameBuildMs: 2000,
  /** A file that is older than the live outputs by this much was not written with them. */
  earlierBuildMs: 500,
  /** A line of this length, with many statements, is minified. */
  denseLineLength: 1000,
} as const;
