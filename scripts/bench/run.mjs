// Usage: npm run bench [-- --quick]. docs/performance.md describes the method.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { benchChunks } from './chunks.mjs';
import { benchGrowth } from './growth.mjs';
import { installPeers } from './peers.mjs';
import { benchRecipe } from './recipe.mjs';
import { benchRemoval } from './removing.mjs';
import { benchAssets, benchHistory, benchIncremental, benchMonorepo, benchProject } from './scanning.mjs';

const { quick } = parseArgs({ options: { quick: { type: 'boolean' } } }).values;

// Only on Linux does the trash follow HOME; elsewhere the benchmark would fill the real one.
if (process.platform !== 'linux' || /microsoft/i.test(os.release())) {
  console.error('The benchmark runs on Linux only, where it can have a trash of its own.');
  process.exit(2);
}

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'clean-dest-bench-')));
const home = path.join(scratch, 'home');
fs.mkdirSync(home);
try {
  console.log(`Node ${process.versions.node}, ${os.availableParallelism()} x ${os.cpus()[0].model}`);
  const peers = installPeers().filter(({ cap }) => !quick || cap === undefined);
  const sizes = quick
    ? [[1000, 7]]
    : [
        [1000, 101],
        [10_000, 41],
        [100_000, 11],
      ];
  for (const [sources, rounds] of sizes) benchProject({ sources, rounds, peers, scratch, home });
  if (!quick) benchIncremental({ sources: 10_000, rounds: 41, scratch, home });
  if (!quick) benchMonorepo({ rounds: 41, scratch, home });
  if (!quick) benchAssets({ rounds: 41, scratch, home });
  if (!quick) benchChunks({ rounds: 7, scratch, home });
  const histories = quick
    ? []
    : [
        [20_000, 20_000],
        [200_000, 20_000],
        [200_000, 200_000],
      ];
  for (const [commits, span] of histories) benchHistory({ commits, span, rounds: 7, scratch, home });
  for (const sources of quick ? [50] : [250, 2500]) benchRecipe({ sources, rounds: quick ? 1 : 7, scratch, home });
  if (!quick) benchGrowth({ rounds: 3, scratch, home });
  benchRemoval({ sizes: quick ? [1000] : [1000, 10_000, 30_000], rounds: quick ? 1 : 3, scratch });
} finally {
  fs.rmSync(scratch, { recursive: true, force: true });
}
