// Packs the built extension as clean-dest.vsix.
import path from 'node:path';
import { createVSIX } from '@vscode/vsce';
import { ROOT } from './build/bundle.mjs';

await createVSIX({
  cwd: ROOT,
  packagePath: path.join(ROOT, 'clean-dest.vsix'),
  readmePath: 'src/extension/README.md',
  dependencies: false,
  allowMissingRepository: true,
});
