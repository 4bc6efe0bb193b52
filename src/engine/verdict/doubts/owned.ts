import path from 'node:path';
import { blobTest } from '../../history/blob-ids';
import { isAmongSources } from '../../mapping/mapping';
import { isDeclaration } from '../../mapping/rules';
import { remember } from '../../support/collections';
import { haveSameBytes } from '../../support/disk';
import { childOf } from '../../support/paths';
import { headOf } from '../../support/source-map';
import { codeIn } from '../inference/hand-written';
import { type Family, isMapped } from '../family';
import { mayBeBuiltFrom } from '../reading/exports';
import type { Check } from '../inquiry';

type Peers = Record<'arePeersIgnored' | 'isPeerTracked', boolean>;

/** In a destination whose live outputs git does not keep, a file that it does keep is somebody's own. */
export const ownedInGit: Check = ({ history, ignores, surveyOf }) => {
  const isVisible = (file: string) => history.isTracked(file) || ignores.ignoredPart(file) === undefined;

  /** Some projects commit their declarations and nothing else, so like is compared with like. */
  async function comparePeers({ mapping, isCopy }: Family, extension: string): Promise<Peers> {
    const outputs =
      mapping.learned?.samples ??
      (await surveyOf(mapping)).built.flatMap((each) => each.outputs.map(({ file }) => file));
    const alike = outputs.filter((file) => path.extname(file) === extension);
    const peers = isCopy && alike.length === 0 ? outputs : alike;
    return {
      arePeersIgnored: peers.filter(isVisible).length * 2 < peers.length,
      isPeerTracked: peers.some((file) => history.isTracked(file)),
    };
  }
  const compared = new Map<Family['mapping'], Map<string, Promise<Peers>>>();

  return async (family) => {
    const { mapping, members, isCopy } = family;
    const member = members.find((file) => history.isTracked(file)) ?? members.find(isVisible);
    if (member === undefined) return undefined;

    const extension = path.extname(member);
    const known = remember(compared, mapping, () => new Map<string, Promise<Peers>>());
    const { arePeersIgnored, isPeerTracked } = await remember(known, `${isCopy}${extension}`, () =>
      comparePeers(family, extension),
    );
    const name = path.basename(member);
    if (history.isTracked(member) && (arePeersIgnored || !isPeerTracked)) {
      const reason = `git tracks ${name} and not the live outputs, so it may be hand-written`;
      return family.proof ? { verdict: 'skipped', reason } : reason;
    }
    // Where a package or a destination has gone, the line in .gitignore may have gone with it.
    const isGivenUp = mapping.learned?.isCurrent === false && mapping.learned.from !== 'mirror';
    if (isMapped(family) || isGivenUp) return undefined;
    if (arePeersIgnored) return `git ignores the live outputs and not ${name}, so it may be hand-written`;
    // Where outputs are committed, only the build's own word tells them from hand-written files of the same names.
    const isTold = isAmongSources(mapping) ? !history.isTracked(member) : (mapping.learned?.isNamedOutput ?? true);
    return isTold ? undefined : `git does not ignore ${name}, and no source map shows that it is an output`;
  };
};

/** A committed output that has changed since its source left is kept up by hand, or by another tool. */
export const editedSince: Check =
  ({ versions }) =>
  ({ main, isCopy }) => {
    const lastBuilt = main && !isCopy ? versions.blobOf(main.file) : undefined;
    if (!main || lastBuilt === undefined || blobTest(main.file)([lastBuilt])) return undefined;
    return `${path.basename(main.file)} has changed since, so it may be maintained by hand now`;
  };

/** Among the sources, a script with a map may have come from elsewhere, and one without may be the source itself. */
export const ownedAmongSources: Check =
  ({ history, sources, surveyOf, show, versions }) =>
  async (family) => {
    const { mapping, stem, source, main } = family;
    if (!isAmongSources(mapping) || !main) return undefined;
    if (mapping.inputs.excludes?.(source)) return `${mapping.origin} excludes its source, so it may be vendored`;
    if (blobTest(main.file)(history.historyOf(source)?.blobs ?? [])) {
      // A source with no types in it may come out of the build unchanged, and then live ones show that too.
      const { built } = await surveyOf(mapping);
      const isUsual = built.some((each) => each.outputs.some(({ file }) => haveSameBytes(file, each.source)));
      if (!isUsual) return `it has the content that ${show(source)} had`;
    }
    if (!isMapped(family) && !mayBeBuiltFrom(versions.lastTextOf(source) ?? '', [main.file])) {
      return `it has none of the names that ${show(source)} exported, so it may be hand-written`;
    }
    const heads = isMapped(family) || isDeclaration(main.file) ? [] : (await surveyOf(mapping)).heads();
    const hasDirective = (text: string) => /^(#!.*\n)?["']use strict["'];/.test(text);
    const isForeign = (text: string) => mapping.foreignLayout.test(codeIn(headOf(text)));
    if (
      heads.length > 0 &&
      ((heads.every(hasDirective) && !hasDirective(main.text())) || (isForeign(main.text()) && !heads.some(isForeign)))
    ) {
      return 'it does not look like the live outputs, so it may be hand-written';
    }
    const declares = mapping.emits.some(({ outputs }) => outputs.some(({ suffix }) => isDeclaration(suffix)));
    const isVendored =
      mapping.compiler === 'tsc' && !declares && sources.spellings.has(childOf(mapping.destRoot, `${stem}.d.ts`));
    return isVendored ? 'it has a declaration, which this build does not write, so it may be vendored' : undefined;
  };
