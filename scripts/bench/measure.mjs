import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import installCompilers, { COMPILERS } from '../../test/support/install-compilers.mjs';

export const here = (name) => fileURLToPath(new URL(name, import.meta.url));
export const CLI = here('../../dist/cli.js');

/** The `tsc` of this major version, from the compilers that the tests use. */
export function tscOf(major) {
  installCompilers();
  return `${COMPILERS}/node_modules/ts${major}/bin/tsc`;
}

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/**
 * Runs Node to its end and returns the wall time in milliseconds. The environment is bare, since a variable such as
 * NODE_EXTRA_CA_CERTS adds tens of milliseconds to every process and would flatter each ratio.
 */
export function run(args, { cwd, home, timeout }) {
  const env = { PATH: process.env.PATH, HOME: home, USERPROFILE: home, LOCALAPPDATA: home };
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(process.execPath, args, {
    cwd,
    env,
    timeout,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const milliseconds = performance.now() - start;
  if (error?.code === 'ETIMEDOUT') throw new Error(`over ${timeout / 1000} s`);
  if (status !== 0) throw new Error(`exit ${status}: ${stderr.trim().split('\n')[0]}`);
  return { milliseconds, stdout, stderr };
}

/** The peak resident memory of a run, in megabytes. */
export function peakMemory(args, place) {
  const { stderr } = run(['--require', here('report-memory.cjs'), ...args], place);
  return (Number(/peak-memory (\d+)/.exec(stderr)[1]) * 1024) / 1e6;
}

export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => (row[column] ?? '').length)));
  const pad = (cell, column) => (column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]));
  console.log(`\n${title}\n${rows.map((row) => `  ${row.map(pad).join('  ')}`).join('\n')}`);
}
