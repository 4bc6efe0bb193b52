import { GitError } from './git-error';
import { startGit } from './git-program';

const TIME_LIMIT_MS = 10_000;

const noAnswer = () => new GitError(`no answer after ${TIME_LIMIT_MS / 1000} seconds`);

export interface GitCall {
  /** The top of the working tree. */
  readonly top: string;
  readonly args: readonly string[];
  readonly input?: string;
  readonly signal?: AbortSignal;
  /** Shared by the calls of one plan. The first to run out of time aborts it, which ends the others and all later ones. */
  readonly overtime?: AbortController;
}

/** Yields git's output as it comes. Leaving the loop ends git. A silent exit code 1 is an answer, and no failure. */
export async function* gitOutput(call: GitCall): AsyncGenerator<Buffer> {
  const { top, args, input, signal, overtime = new AbortController() } = call;
  signal?.throwIfAborted();
  if (overtime.signal.aborted) throw noAnswer();
  const child = startGit(top, args);
  let message = '';
  child.stderr.setEncoding('utf8').on('data', (text: string) => (message += text));
  // Git may exit before it has read its input, and then its exit code tells why.
  child.stdin.on('error', () => undefined).end(input);

  const stop = (error?: Error) => {
    child.kill();
    child.stdout.destroy(error);
    child.stderr.destroy();
  };
  const abort = () => stop(new GitError('stopped'));
  const giveUp = () => stop(noAnswer());
  const timer = setTimeout(() => overtime.abort(), TIME_LIMIT_MS);
  overtime.signal.addEventListener('abort', giveUp);
  signal?.addEventListener('abort', abort);
  const failure = new Promise<string | undefined>((resolve) => {
    child.on('error', (error: NodeJS.ErrnoException) =>
      resolve(error.code === 'ENOENT' ? 'git is not installed, or not on the PATH' : error.message),
    );
    child.on('close', (code) =>
      resolve(code === 0 || (code === 1 && message === '') ? undefined : message.trim() || `exit code ${code}`),
    );
  });
  try {
    yield* child.stdout as AsyncIterable<Buffer>;
    const cause = await failure;
    if (cause !== undefined) throw new GitError(cause.replace(/\s+/g, ' '));
  } finally {
    clearTimeout(timer);
    overtime.signal.removeEventListener('abort', giveUp);
    signal?.removeEventListener('abort', abort);
    stop();
    signal?.throwIfAborted();
  }
}

export async function gitBytes(call: GitCall): Promise<Buffer> {
  const chunks: Buffer[] = [];
  for await (const chunk of gitOutput(call)) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** Yields the fields of a `-z` output, as many at a time as have come. */
export async function* gitFields(call: GitCall): AsyncGenerator<string[]> {
  const decoder = new TextDecoder();
  let rest = '';
  for await (const chunk of gitOutput(call)) {
    const fields = (rest + decoder.decode(chunk, { stream: true })).split('\0');
    rest = fields.pop() ?? '';
    yield fields;
  }
}
