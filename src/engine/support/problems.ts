/** Something that went wrong, told so that a person can act on it. */
export interface Problem {
  /** The file or folder at fault, absolute. */
  readonly path?: string;
  /** The cause and the remedy. It does not repeat `path`. */
  readonly message: string;
  /** One-based place in `path`. */
  readonly line?: number;
  readonly column?: number;
}

/** `file:line:column: message`, with the file spelt by `show`. */
export function describeProblem({ path, line, column, message }: Problem, show = (file: string) => file): string {
  if (path === undefined) return message;
  const place = line === undefined ? '' : `:${line}:${column ?? 1}`;
  return `${show(path)}${place}: ${message}`;
}

/** Bad input or a refusal. Nothing on disk was changed. */
export class CleanDestError extends Error {
  override readonly name = 'CleanDestError';
  readonly problem: Problem;
  /** `nothing-found` when discovery saw no build; otherwise `refused`. */
  readonly code: 'refused' | 'nothing-found';
  /** With `nothing-found`, the bundler that writes all of the project's output. Such a project is healthy. */
  readonly bundler: string | undefined;

  constructor(
    message: string,
    place: Omit<Problem, 'message'> = {},
    code: CleanDestError['code'] = 'refused',
    bundler?: string,
  ) {
    const problem = { ...place, message };
    super(describeProblem(problem));
    this.problem = problem;
    this.code = code;
    this.bundler = bundler;
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

/** Whether the error says that the path, or a folder on the way to it, does not exist. */
export function isMissing(error: unknown): boolean {
  const code = codeOf(error);
  return code === 'ENOENT' || code === 'ENOTDIR';
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EBUSY: 'in use by another program',
  EDQUOT: 'disk quota exceeded',
  EEXIST: 'a file with that name already exists',
  EISDIR: 'it is a folder',
  ELOOP: 'too many levels of symbolic links',
  EMFILE: 'too many open files',
  ENAMETOOLONG: 'the name is too long',
  ENFILE: 'too many open files',
  ENOENT: 'no such file or folder',
  ENOSPC: 'no space left on the disk',
  ENOTDIR: 'part of the path is a file, not a folder',
  EPERM: 'operation not permitted',
  EROFS: 'the file system is read-only',
};

/** The cause of any thrown value, on one line. */
export function causeOf(error: unknown): string {
  if (error instanceof CleanDestError) return error.problem.message;
  const code = codeOf(error);
  const cause = code === undefined ? undefined : CAUSES[code];
  if (cause !== undefined) return `${cause} (${code})`;
  return (error instanceof Error ? error.message : String(error)).split('\n', 1).join('');
}

/** Any thrown value as a problem. */
export function problemOf(error: unknown): Problem {
  if (error instanceof CleanDestError) return error.problem;
  const path = (error as { path?: unknown } | null | undefined)?.path;
  return { ...(typeof path === 'string' && { path }), message: causeOf(error) };
}
