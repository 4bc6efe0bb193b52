import { setTimeout as delay } from 'node:timers/promises';

export const PATIENCE_MS = 60_000;

/** Waits until `check` stops throwing, and returns its result. The last failure is thrown when patience runs out. */
export async function until(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await delay(50);
  }
}
