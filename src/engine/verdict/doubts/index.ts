import { remember } from '../../support/collections';
import type { Family } from '../family';
import { type Check, firstOf, type Inquiry } from '../inquiry';
import type { Verdict } from '../verdict';
import { generatedSource, neverBuiltHere } from './absent-source';
import { changedLanguage } from './changed-language';
import { copied } from './copied';
import { mapElsewhere } from './map-elsewhere';
import { namedByScript } from './named-by-script';
import { namedInPackage } from './named-in-package';
import { otherCommand } from './other-command';
import { outsideProject } from './outside-project';
import { editedSince, ownedAmongSources, ownedInGit } from './owned';
import { isWrittenWithout, keptCopy, settledByTime, writtenLater } from './written-later';

/** All that outweighs a proof. */
const DOUBTS: readonly Check[] = [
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

/** The third step of a verdict. The checks are asked once for a whole family. */
export function doubter(inquiry: Inquiry): (family: Family, file: string) => Promise<Verdict | undefined> {
  const firstDoubt = firstOf(DOUBTS, inquiry);
  const doubts = new Map<string, Promise<Verdict | undefined>>();
  return async (family, file) => {
    const { source, members, main } = family;
    const doubt = await remember(doubts, [source, ...members].join('\0'), () => firstDoubt(family));
    if (doubt?.verdict !== 'live' || !main || file === main.file) return doubt;
    // Whatever took the script's name over may not write its companions.
    const isLeftBehind = isWrittenWithout(source, main.file, inquiry) && !isWrittenWithout(source, file, inquiry);
    return isLeftBehind
      ? { ...doubt, verdict: 'unsure', reason: `something else writes ${inquiry.show(main.file)} now` }
      : doubt;
  };
}
