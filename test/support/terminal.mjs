import { spawnSync } from 'node:child_process';
import { CLI } from './sandbox.mjs';

/** `script` from util-linux gives a program a terminal. */
export const hasTerminal = process.platform === 'linux' && spawnSync('script', ['--version']).status === 0;

export function startInTerminal(box, args, { env, nodeArgs = '' } = {}) {
  const line = `stty cols 120 rows 40; exec '${process.execPath}' ${nodeArgs} '${CLI}' ${args}`;
  return box.start('script', ['-qec', line, '/dev/null'], { env: { TERM: 'xterm', ...env } });
}
