import fs from 'node:fs';
import { printable } from '../src/engine/support/format';
import { codeOf } from '../src/engine/support/problems';

const COLOURS = { bold: [1, 22], dim: [2, 22], red: [31, 39], green: [32, 39], yellow: [33, 39] } as const;

export type Style = keyof typeof COLOURS;

/** Text, or text with a style. Text never carries escape codes of its own. */
export type Span = string | readonly [Style, string];

/** On Windows, a handle that another program passed on may be good for writing and still fail `fstat`. */
function mayBeTerminal(descriptor: number): boolean {
  try {
    return fs.fstatSync(descriptor).isCharacterDevice();
  } catch {
    return false;
  }
}

/** Standard output or standard error. */
export class Output {
  readonly #descriptor: 1 | 2;
  readonly #terminal: NodeJS.WriteStream | undefined;
  readonly #isColoured: boolean;

  constructor(descriptor: 1 | 2, color: boolean | undefined) {
    this.#descriptor = descriptor;
    // Node takes milliseconds to set up a stream, and a pipe or a file needs none.
    const stream = mayBeTerminal(descriptor) && process[descriptor === 1 ? 'stdout' : 'stderr'];
    this.#terminal = stream && stream.isTTY && process.env['TERM'] !== 'dumb' ? stream : undefined;
    this.#isColoured = color ?? (this.isTerminal && !process.env['NO_COLOR']);
  }

  get isTerminal(): boolean {
    return this.#terminal !== undefined;
  }

  /** The spans as text, with their styles and with the control characters in them spelt out. */
  render(spans: readonly Span[]): string {
    const render = (span: Span) => {
      if (typeof span === 'string') return printable(span);
      const [open, close] = COLOURS[span[0]];
      return this.#isColoured && span[1] ? `\x1b[${open}m${printable(span[1])}\x1b[${close}m` : printable(span[1]);
    };
    return spans.map(render).join('');
  }

  line(...spans: readonly Span[]): void {
    // A CI runner obeys a line that starts with `::` or holds `##[`, and a file name could make one.
    const text = this.render(spans)
      .replace(/^(\s*):(?=:)/, '$1\\x3a')
      .replaceAll('##[', '##\\x5b');
    this.write(`${text}\n`);
  }

  /** Writes text as it is. It must hold no file name that has not been escaped. */
  write(text: string): void {
    if (this.#terminal) {
      this.#terminal.write(text);
      return;
    }
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length;) {
      try {
        written += fs.writeSync(this.#descriptor, bytes, written);
      } catch (error) {
        // The reader has left, as `head` does, or there never was one; or it is slow, and the pipe does not block.
        if (['EPIPE', 'EOF', 'EBADF'].includes(codeOf(error) ?? '')) return;
        if (codeOf(error) !== 'EAGAIN') throw error;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      }
    }
  }
}

export interface Terminal {
  readonly out: Output;
  readonly err: Output;
}

/** Without `color`, a terminal gets colours unless NO_COLOR is set. */
export const openTerminal = (color?: boolean): Terminal => ({ out: new Output(1, color), err: new Output(2, color) });

/** Sends what others print, such as a mapping module, to standard error. An `Output` that is already open stays. */
export function reserveStandardOutput(): void {
  Object.defineProperty(process, 'stdout', { get: () => process.stderr });
}
