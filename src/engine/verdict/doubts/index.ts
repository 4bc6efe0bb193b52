import type { Check } from '../inquiry';
import { generatedSource, neverBuiltHere } from './absent-source';
import { changedLanguage } from './changed-language';
import { copied } from './copied';
import { mapElsewhere } from './map-elsewhere';
import { namedByScript } from './named-by-script';
import { namedInPackage } from './named-in-package';
import { otherCommand } from './other-command';
import { outsideProject } from './outside-project';
import { editedSince, ownedAmongSources, ownedInGit } from './owned';
import { keptCopy, settledByTime, writtenLater } from './written-later';

/** The third step of a verdict: all that outweighs a proof. The first to object gives the reason. */
export const DOUBTS: readonly Check[] = [
  // The source is absent, not deleted.
  generatedSource,
  neverBuiltHere,
  // Something else writes the file now.
  ...[mapElsewhere, changedLanguage, namedByScript, otherCommand, copied].map(settledByTime),
  writtenLater,
  outsideProject,
  // Somebody owns it.
  keptCopy,
  ownedInGit,
  editedSince,
  ownedAmongSources,
  // package.json names it as an entry point.
  namedInPackage,
];
