import { bundled } from './bundled';
import { copied } from './copied';
import { type Evidence, unlessProved } from './evidence';
import { generatedSource } from './generated-source';
import { handWritten } from './hand-written';
import { mapElsewhere } from './map-elsewhere';
import { missingCompanion } from './missing-companion';
import { namedInBuildFile } from './named-in-build-file';
import { namedInPackage } from './named-in-package';
import { namesake } from './namesake';
import { nestedPackage } from './nested-package';
import { nothingLive } from './nothing-live';
import { otherCommand } from './other-command';
import { outsideProject } from './outside-project';
import { referredTo } from './referred-to';
import { secondBuild } from './second-build';
import { trackedByGit } from './tracked-by-git';

/** In the order of asking: the first doubt is the reason shown, and the costly kinds come last. */
export const EVIDENCE: readonly Evidence[] = [
  namedInPackage,
  generatedSource,
  mapElsewhere,
  missingCompanion,
  outsideProject,
  unlessProved(secondBuild),
  nothingLive,
  unlessProved(namesake),
  nestedPackage,
  unlessProved(bundled),
  unlessProved(namedInBuildFile),
  otherCommand,
  trackedByGit,
  handWritten,
  unlessProved(referredTo),
  unlessProved(copied),
];
