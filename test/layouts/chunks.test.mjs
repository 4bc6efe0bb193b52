import { beforeAll, describe } from 'vitest';
import { installBundlers } from '../support/bundlers.mjs';
import { test } from '../support/sandbox.mjs';
import { checkLayout } from './check-layout.mjs';
import layouts from './chunks.mjs';

// The layouts use GNU's sed and touch.
describe.runIf(process.platform === 'linux')('after a clean, the tree equals a fresh build', () => {
  beforeAll(installBundlers);

  for (const layout of layouts)
    test.concurrent(layout.name, ({ box, expect }) =>
      checkLayout({ box, expect }, layout, { hasShell: true, hasTrash: true }),
    );
});
