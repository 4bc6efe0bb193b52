import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { isFile } from '../../support/disk';
import { causeOf, CleanDestError, codeOf } from '../../support/problems';
import { unwrapDefault } from './file-map';

function locate(name: string, base: string, load: NodeJS.Require): string {
  const local = path.resolve(base, name);
  const plain = [local, ...['.js', '.cjs', '.mjs', '.json'].map((extension) => local + extension)].find(isFile);
  if (plain !== undefined) return fs.realpathSync(plain);
  for (const request of [local, name]) {
    try {
      return load.resolve(request);
    } catch {
      // The next spelling may be found; if none is, the error below says so.
    }
  }
  throw new CleanDestError(
    `the mapping module "${name}" was not found. Check the path, or give a mapping string such as ".ts:.js".`,
  );
}

/** Drops a module, and those of the user's own that it loaded, so that the next load reads them again. */
function unload(file: string, load: NodeJS.Require): void {
  const children = load.cache[file]?.children ?? [];
  Reflect.deleteProperty(load.cache, file);
  for (const { filename } of children) {
    if (!filename.includes('node_modules')) unload(filename, load);
  }
}

async function exportsOf(file: string, load: NodeJS.Require): Promise<unknown> {
  unload(file, load);
  try {
    const exported: unknown = load(file);
    // Node never reloads an ES module under the same address, not even through `require`.
    if (Object.prototype.toString.call(exported) !== '[object Module]') return exported;
  } catch (error) {
    if (!/^ERR_REQUIRE_(ESM|ASYNC_MODULE)$/.test(codeOf(error) ?? '')) throw error;
  }
  const { mtimeMs, size } = fs.statSync(file);
  return import(`${pathToFileURL(file).href}?version=${mtimeMs}-${size}`);
}

/** Loads a mapping module, CommonJS or ESM, afresh. */
export async function loadFileMapModule(name: string, base: string): Promise<{ file: string; fileMap: unknown }> {
  const load = createRequire(path.join(base, 'package.json'));
  const file = locate(name, base, load);
  try {
    return { file, fileMap: unwrapDefault(await exportsOf(file, load)) };
  } catch (error) {
    throw new CleanDestError(
      `the mapping module failed to load: ${causeOf(error).replace(/\.$/, '')}. Fix the module.`,
      { path: file },
    );
  }
}
