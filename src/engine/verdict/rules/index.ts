import type { Rule } from '../rule';
import { generatedSource, gitAnswers, gitHadSource, sourceExists } from './absent-source';
import { besideItsSource } from './beside-its-source';
import { builtToday, outsideProject } from './built-today';
import { bundled } from './bundled';
import { changedLanguage } from './changed-language';
import * as chunks from './chunks';
import { copied, knownCopy } from './copied';
import { mappingFits, notASource } from './declared';
import { droppedFormat } from './dropped-format';
import { handWritten, ownedAmongSources } from './hand-written';
import { leftBesideSource } from './left-beside-source';
import { keptBuildInfo, outputsStay } from './left-build-info';
import { loneFile, missingCompanion } from './lone-file';
import { mapElsewhere } from './map-elsewhere';
import { builtFromSource, notABundle } from './misnamed';
import { namedInBuildFile } from './named-in-build-file';
import { namedInPackage } from './named-in-package';
import { otherCommand } from './other-command';
import { frontPage, namedInSiteConfig, passedOverPage, sameAddress } from './pages';
import { referredTo, usedByUnsure } from './referred-to';
import { nestedPackage, secondBuild } from './second-build';
import { unconfirmed } from './unconfirmed';
import { unmappedSource } from './unmapped-source';
import { stillGenerated } from './still-generated';
import { stillImported } from './still-imported';
import { writtenByABuild } from './written-by-a-build';
import { writtenByAGenerator } from './written-by-a-generator';
import { fromOtherStep, writtenLater } from './written-later';

/** Every reason to keep a candidate, in the order in which they are asked. The first doubt is the one that is shown. */
export const RULES: readonly Rule[] = [
  // Is the source really gone?
  sourceExists,
  gitAnswers,
  generatedSource,
  droppedFormat,
  // Is the declared mapping the one that wrote it?
  mappingFits,
  notASource,
  unmappedSource,
  besideItsSource,
  // Did a build write it?
  writtenByABuild,
  writtenByAGenerator,
  gitHadSource,
  passedOverPage,
  builtToday,
  unconfirmed,
  // Does something else write it now? The costly rules come last.
  frontPage,
  sameAddress,
  namedInSiteConfig,
  stillGenerated,
  mapElsewhere,
  secondBuild,
  changedLanguage,
  nestedPackage,
  bundled,
  namedInBuildFile,
  otherCommand,
  copied,
  writtenLater,
  outsideProject,
  // Does anything still use it?
  namedInPackage,
  stillImported,
  referredTo,
  usedByUnsure,
  // Does it look like this build's work?
  fromOtherStep,
  knownCopy,
  ownedAmongSources,
  leftBesideSource,
  missingCompanion,
  handWritten,
  loneFile,
  // Did a build write this file from the source that has another letter case?
  notABundle,
  builtFromSource,
  // Is anything left of the project that wrote this build info?
  outputsStay,
  keptBuildInfo,
  // Did a bundler write this hashed file, and did a later build replace it?
  chunks.ignored,
  chunks.shaped,
  chunks.notAWord,
  chunks.untracked,
  chunks.buildUnderWay,
  chunks.usedByKept,
  chunks.wasReplaced,
  chunks.keptForAWhile,
  chunks.gitAnswers,
  chunks.searchFinished,
];
