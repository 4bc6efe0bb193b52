import path from 'node:path';
import { isDeclaration } from '../../../mapping/rules';
import { isFile } from '../../../support/disk';
import { stemOf } from '../../../support/paths';
import { headOf } from '../../../support/source-map';
import type { Check } from '../../inquiry';

const RUNTIME = "a bundler's runtime";

/** What a bundler or a library's release leaves in the first lines of a file. */
const TRAITS: Readonly<Record<string, RegExp>> = {
  [RUNTIME]: /__webpack_|webpackChunk|parcelRequire|^\s*var __(defProp|create|getOwnPropNames) = /m,
  "a bundle's wrapper":
    /^(["']use strict["'];\s*)?(\(\(\) ?=> ?\{|!function ?\(|\(function ?\((global|root)?(, ?factory)?\) ?\{)/,
  "a library's banner": /^(["']use strict["'];\s*)?\/\*(!|\*[^]{0,300}@(license|preserve))/,
};

export function hasHashedName(stem: string): boolean {
  if (/^chunk[-.][A-Z\d]+$/.test(stem)) return true;
  if (/[.-](?=\d*[a-f])(?=[a-f]*\d)[\da-f]{8,}$/.test(stem)) return true;
  // Eight characters that do not read as words, unlike the end of `1712345678-AddUsers`.
  const tail = /[.-]([\w-]{8})$/.exec(stem)?.[1] ?? '';
  return /[A-Z]/.test(tail) && !/[a-z]{4}|^[A-Z][a-z]{2}.*[A-Z][a-z]{2}/.test(tail);
}

/** With no source map, a bundle or a library still shows by its name or its first lines. */
export const bundled: Check = ({ surveyOf, show }) => {
  return async ({ mapping, stem, main, members }) => {
    const head = headOf(main?.text() ?? '');
    // A bundler writes a declaration only for an entry point, which has a plain name and its source's stem.
    const isDeclared = members.length > 1 && members.some(isDeclaration);
    if (!isDeclared && /\.(min|bundle|umd|iife|chunk)$/.test(stem)) return "it has a bundle's kind of name";
    const entry = [...head.matchAll(/^\s*\/\/(?:#region)? (\S+\.\w+)$/gm)]
      .map(([, name = '']) => path.resolve(mapping.home, name))
      .find((file) => file !== main?.file && isFile(file) && (!isDeclared || stemOf(file) === path.basename(stem)));
    if (entry !== undefined) return `a comment in it names ${show(entry)}, as a bundler's does`;
    // `tsc` never minifies; the others may.
    const isDense = (line: string) =>
      (line.length >= 1000 && line.split(/[;{]\S/).length > 20) || /[;}]export\{/.test(line);
    if (mapping.compiler === 'tsc' && head.split('\n').some(isDense)) return 'it looks minified';

    const [trait, pattern] = Object.entries(TRAITS).find(([, each]) => each.test(head)) ?? [];
    if (!pattern || (isDeclared && trait !== RUNTIME)) return undefined;
    const heads = (await surveyOf(mapping)).heads();
    const isUsual = heads.length > 1 && heads.every((each) => pattern.test(each));
    return isUsual ? undefined : `it starts with ${trait}, unlike the live outputs`;
  };
};
