import path from 'node:path';
import { hashedName } from '../../evidence/chunks/hashed-name';
import { isDeclaration } from '../../mapping/rules';
import { isFile } from '../../support/disk';
import { THRESHOLDS } from '../../support/limits';
import { stemOf } from '../../support/paths';
import { headOf } from '../../support/source-map';
import { rule, skipped } from '../rule';

const RUNTIME = "a bundler's runtime";

/** What a bundler or a library's release leaves in the first lines of a file. */
const TRAITS: Readonly<Record<string, RegExp>> = {
  [RUNTIME]: /__webpack_|webpackChunk|parcelRequire|^\s*var __(defProp|create|getOwnPropNames) = /m,
  "a bundle's wrapper":
    /^(["']use strict["'];\s*)?(\(\(\) ?=> ?\{|!function ?\(|\(function ?\((global|root)?(, ?factory)?\) ?\{)/,
  "a library's banner": /^(["']use strict["'];\s*)?\/\*(!|\*[^]{0,300}@(license|preserve))/,
};

/** Where a bundler is known, the rules for chunks have the last word on such a file. `1712345678-init.js` is no chunk. */
const hasHashedName = (name: string) => /^chunk[-.][A-Z\d]+\./.test(name) || Boolean(hashedName(name)?.start);

export const bundled = rule({
  name: 'bundled',
  kinds: ['no-source', 'foreign'],
  example: "dist/browser.js starts with a bundler's runtime, unlike the live outputs.",
  namesOrigin: true,
  prepare({ stamps, surveyOf, show }) {
    return async ({ kind, mapping, stem, main, files }) => {
      // A bundler writes a declaration only for an entry point, which has a plain name and its source's stem.
      const isDeclared = files.length > 1 && files.some(isDeclaration);
      if (!isDeclared && hasHashedName(path.basename(files[0] ?? ''))) return skipped("it has a bundler's hashed name");
      if (kind === 'foreign') return undefined;
      const head = headOf(main ? stamps.textOf(main) : '');
      if (!isDeclared && /\.(min|bundle|umd|iife|chunk)$/.test(stem)) return "it has a bundle's kind of name";
      const entry = [...head.matchAll(/^\s*\/\/(?:#region)? (\S+\.\w+)$/gm)]
        .map(([, name = '']) => path.resolve(mapping.home, name))
        .find((file) => file !== main && isFile(file) && (!isDeclared || stemOf(file) === path.basename(stem)));
      if (entry !== undefined) return `a comment in it names ${show(entry)}, as a bundler's does`;
      // `tsc` never minifies; the others may.
      const isDense = (line: string) =>
        (line.length >= THRESHOLDS.denseLineLength && line.split(/[;{]\S/).length > 20) || /[;}]export\{/.test(line);
      if (mapping.compiler === 'tsc' && head.split('\n').some(isDense)) return 'it looks minified';

      const [trait, pattern] = Object.entries(TRAITS).find(([, each]) => each.test(head)) ?? [];
      if (!pattern || (isDeclared && trait !== RUNTIME)) return undefined;
      const { heads, isWhole } = await surveyOf(mapping);
      const isUsual =
        heads().length >= (isWhole ? 2 : THRESHOLDS.comparedOutputs) && heads().every((each) => pattern.test(each));
      return isUsual ? undefined : `it starts with ${trait}, unlike the live outputs`;
    };
  },
});
