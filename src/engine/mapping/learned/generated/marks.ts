import path from 'node:path';
import { startOf } from '../../../support/disk';
import { headerOf, isMarkedGenerated } from '../../../support/header';
import { below, childOf, folderOf, nameOf } from '../../../support/paths';
import { isGeneratedName, isGeneratorFolder, SCHEMAS } from '../../names';
import type { Records } from '../../records';
import { toolEndingOf } from './endings';

/** What shows that a generator wrote a file: its `header`, its `name`, or that git has it `ignored`. */
export type Mark = 'header' | 'name' | 'ignored';

/** The files with this ending that the header names, as in `// source: shop/cart.proto`. */
export function namedInHeader(text: string, ending: string): string[] {
  const words = headerOf(text).flatMap((line) => line.match(/[\p{L}\d_.-]+/gu) ?? []);
  return words.map((word) => word.replace(/\.+$/, '')).filter((word) => path.extname(word) === ending);
}

/**
 * A pattern such as `*_pb.ts` ignores outputs, and so does an output folder. What is in an ignored `scratch` or
 * `uploads` is somebody's own, whatever its name.
 */
function isIgnoredOutput(file: string, source: string, home: string, { ignores, mentions }: Records): boolean {
  if (ignores.ignoredPart(file) === undefined) return false;
  const hasToolEnding = toolEndingOf(nameOf(file)) !== undefined;
  if (hasToolEnding && ignores.ignoredPart(childOf(folderOf(file), 'any-name')) === undefined) return true;
  const isInOutputFolder = () =>
    below(home, file).split(path.sep).some(isGeneratorFolder) || mentions.isInOutputFolder(home, file, source);
  return (hasToolEnding || SCHEMAS.has(path.extname(source))) && isInOutputFolder();
}

/** The best sign that the file was generated, if it came from `source`. A map has that of its base. */
export function markOf(file: string, source: string, home: string, records: Records): Mark | undefined {
  const text = startOf(file.replace(/\.map$/, ''));
  const namesSource = () => namedInHeader(text, path.extname(source)).includes(nameOf(source));
  if (isMarkedGenerated(text) || (toolEndingOf(nameOf(file)) && namesSource())) return 'header';
  if (isIgnoredOutput(file, source, home, records)) return 'ignored';
  return below(home, file).split(path.sep).some(isGeneratedName) ? 'name' : undefined;
}
