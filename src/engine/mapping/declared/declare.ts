import fs from 'node:fs';
import path from 'node:path';
import type { FileMap } from '../../config/options';
import type { Based, Declaration } from '../../config/resolve';
import { unique } from '../../support/collections';
import { isFile, locate, realPath } from '../../support/disk';
import { compileGlob } from '../../support/globs';
import type { Pacer } from '../../support/pacer';
import { isWithin } from '../../support/paths';
import { CleanDestError, problemOf } from '../../support/problems';
import type { DeclaredMapping, Rule } from '../mapping';
import { usualRules } from '../rules';
import { type CompiledFileMap, compileFileMap, isMappingString } from './file-map';
import { loadFileMapModule } from './file-map-module';
import { indexOutputs } from './output-index';
import { refuseBadRoots } from './refusals';

export interface DeclareContext {
  readonly cwd: string;
  readonly isTrusted: boolean;
  readonly pacer: Pacer;
  /** Collects the mapping modules that were read. */
  readonly configFiles: Set<string>;
}

async function sourcesOf({ value, base, file }: Based<readonly string[]>) {
  const isNegation = (pattern: string) => pattern.startsWith('!') && !fs.existsSync(path.resolve(base, pattern));
  const compile = (patterns: string[]) =>
    Promise.all(patterns.map((pattern) => compileGlob(pattern, base, { generous: true, floats: true })));
  const included = await compile(value.filter((pattern) => !isNegation(pattern)));
  const excluded = await compile(value.filter(isNegation).map((pattern) => pattern.slice(1)));
  if (included.length === 0 || value.includes('')) {
    throw new CleanDestError('no source folder is given. Name one, such as "src".', { path: file });
  }
  const isPlain = excluded.length === 0 && included.every(({ root, isLiteral }) => isLiteral && !isFile(root));
  const isSource = (source: string) =>
    included.some((glob) => glob.matches(source)) && !excluded.some((glob) => glob.matches(source));
  return {
    sourceRoots: unique(included.map(({ root }) => (isFile(root) ? path.dirname(root) : root))),
    isSource: isPlain ? undefined : isSource,
  };
}

async function candidatesOf({ value, base, file }: Based<string>, destRoot: string) {
  const { root, matches } = await compileGlob(value, base, { generous: false });
  if (!isWithin(root, destRoot) && !isWithin(destRoot, root)) {
    throw new CleanDestError(
      `the base pattern "${value}" matches nothing in the output folder. Start it with that folder.`,
      {
        path: file,
      },
    );
  }
  const dottedPart = path.relative(destRoot, path.resolve(base, value)).replaceAll('..', '');
  return { matches, namesDotFiles: /(^|[/\\{,(|])\./.test(dottedPart) };
}

async function fileMapOf(
  { value, base, file }: Based<FileMap>,
  { isTrusted, configFiles }: DeclareContext,
): Promise<CompiledFileMap & { module?: string }> {
  let module: string | undefined;
  let fileMap: unknown = value;
  if (typeof value === 'string' && !isMappingString(value)) {
    if (!isTrusted) {
      throw new CleanDestError(`the mapping module "${value}" is not run until the folder is trusted.`, { path: file });
    }
    ({ file: module, fileMap } = await loadFileMapModule(value, base));
    configFiles.add(module);
  }
  try {
    return { ...compileFileMap(fileMap), module };
  } catch (error) {
    throw new CleanDestError(problemOf(error).message, { path: module ?? file });
  }
}

function destRootOf({ destRoot: { value, base } }: Declaration): string {
  const literal = path.resolve(base, value);
  if (fs.existsSync(literal)) return literal;
  if (!value.includes('*')) return locate(base, value);
  throw new CleanDestError(`the output folder "${value}" is a glob. Name a folder, and narrow it with --base-pattern.`);
}

/** A site that builds `about.md` into `about/index.html` leaves these two pages where they are. */
const pageRules = (rules: readonly Rule[]): Rule[] =>
  rules
    .filter(({ output }) => output === `${path.sep}index.html`)
    .flatMap(({ source }) => ['index', '404'].map((name) => ({ source: name + source, output: `${name}.html` })));

/** Turns the user's word into a mapping, or refuses it. */
export async function declare(declaration: Declaration, origin: string, context: DeclareContext) {
  const destRoot = destRootOf(declaration);
  const roots = { ...(await sourcesOf(declaration.srcRoot)), destRoot };
  const { rules, mappers, module } = declaration.fileMap
    ? await fileMapOf(declaration.fileMap, context)
    : { rules: usualRules(), mappers: [], module: undefined };
  const written = declaration.destRoot;
  // Beside the sources, only an ending tells an output. A file cannot be its own, and a function declares none.
  const distinct = rules.filter(({ source, output }) => source !== output);
  const isAmongSources =
    declaration.fileMap !== undefined &&
    mappers.length === 0 &&
    distinct.length > 0 &&
    roots.sourceRoots.some((root) => realPath(root) === realPath(destRoot));
  const mapping: DeclaredMapping = {
    kind: 'declared',
    origin,
    ...roots,
    rules: [...(isAmongSources ? distinct : rules), ...pageRules(rules)],
    isAmongSources,
    candidates: declaration.basePattern && (await candidatesOf(declaration.basePattern, destRoot)),
    indexOutputs:
      mappers.length > 0 ? (signal) => indexOutputs(roots, mappers, { written, module, signal }) : undefined,
    force: declaration.force,
    hasFileMap: declaration.fileMap !== undefined,
  };
  await refuseBadRoots(mapping, [context.cwd, written.base], context.pacer);
  return mapping;
}
