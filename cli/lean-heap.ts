/** A clean tree is done before this. */
const LONG_RUN_MS = 200;

/**
 * V8 lets its heap grow to four times what is in use, which for 200,000 files is half a gigabyte. So a run that lasts
 * asks it to collect sooner, and to keep the evidence on each file young. Both are only hints.
 */
export function keepHeapLean(): void {
  const ask = async () => {
    const { setFlagsFromString } = await import('node:v8');
    for (const flag of ['--heap-growing-percent=25', '--no-allocation-site-pretenuring']) setFlagsFromString(flag);
  };
  setTimeout(() => void ask(), LONG_RUN_MS).unref();
}
