import { describe } from 'vitest';
import { hasScratchTrash, isCaseSensitive, isPosix } from '../support/platform.mjs';
import { test } from '../support/sandbox.mjs';
import groups from './all.mjs';
import { checkLayout, isPortable } from './check-layout.mjs';

describe.each(Object.entries(groups))('%s', (_, layouts) => {
  for (const layout of layouts) {
    const canRun = (isPosix || isPortable(layout)) && (isCaseSensitive || !layout.needsCase);
    test
      .runIf(canRun)
      .concurrent(layout.name, ({ box, expect }) =>
        checkLayout({ box, expect }, layout, { hasShell: isPosix, hasTrash: hasScratchTrash }),
      );
  }
});
