/** Git is missing, failed or took too long. The message is git's own where it gave one. */
export class GitError extends Error {}
