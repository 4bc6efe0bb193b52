// The layouts that need no shell, set up as they are on Windows and cleaned on each platform.
import { describe } from 'vitest';
import groups from '../layouts/all.mjs';
import { checkLayout, isPortable, needsGit } from '../layouts/check-layout.mjs';
import { PLATFORMS } from './boxes.mjs';

const LAYOUTS = Object.values(groups)
  .flat()
  .filter((layout) => isPortable(layout) && !layout.needsCase);

for (const { name, test, isSkipped, hasGit, clockMs } of PLATFORMS) {
  describe.skipIf(isSkipped)(name, () => {
    // Those with no git run on Windows, which ignores case too.
    for (const layout of LAYOUTS.filter((each) => needsGit(each) === hasGit)) {
      test.concurrent(layout.name, ({ box, expect }) =>
        checkLayout({ box, expect }, layout, { hasShell: false, hasTrash: false, clockMs }),
      );
    }
  });
}
