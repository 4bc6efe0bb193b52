import copies from './copies.mjs';
import declared from './declared.mjs';
import falseDoubts from './false-doubts.mjs';
import doubts from './doubts.mjs';
import foreignFiles from './foreign-files.mjs';
import generated from './generated.mjs';
import handWritten from './hand-written.mjs';
import hiddenWriters from './hidden-writers.mjs';
import learned from './learned.mjs';
import leftBehind from './left-behind.mjs';
import outdated from './outdated.mjs';
import projects from './projects.mjs';
import proofs from './proofs.mjs';
import scripts from './scripts.mjs';
import sourceMaps from './source-maps.mjs';
import tsconfig from './tsconfig.mjs';

/** The layouts by group. check-layout.mjs describes their fields. */
export default {
  tsconfig,
  projects,
  scripts,
  foreignFiles,
  handWritten,
  hiddenWriters,
  falseDoubts,
  declared,
  proofs,
  sourceMaps,
  doubts,
  learned,
  outdated,
  generated,
  copies,
  leftBehind,
};
