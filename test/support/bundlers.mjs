import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { installOnce } from './install-compilers.mjs';

const BUNDLERS = fileURLToPath(new URL('../bundlers', import.meta.url));

export const installBundlers = () => installOnce(BUNDLERS);

/** A shell line that gives a project the real bundlers, and their plugins, as its own packages. */
export const LINK_BUNDLERS = `ln -s '${path.join(BUNDLERS, 'node_modules')}' node_modules`;
