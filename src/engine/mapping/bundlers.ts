import { listIfReadable } from '../support/disk';
import type { ListingCache } from '../support/listing-cache';
import { relativePath } from '../support/paths';
import type { OtherCommand, Project } from './mapping';
import { READERS, REMOVERS } from './names';

interface Bundler {
  readonly name: string;
  /** Matches the command line that makes it bundle. */
  readonly command: RegExp;
  /** Matches a config file that serves nothing but a bundle. Vite's does not count, since Vitest reads it too. */
  readonly config?: RegExp;
}

const BUNDLERS: readonly Bundler[] = [
  { name: 'Vite', command: /^vite (.* )?build / },
  { name: 'webpack', command: /^webpack(-cli)? /, config: /^webpack\.config\./ },
  { name: 'Webpack Encore', command: /^encore (prod|production|dev) / },
  { name: 'Rollup', command: /^rollup /, config: /^rollup\.config\./ },
  { name: 'Rolldown', command: /^rolldown /, config: /^rolldown\.config\./ },
  { name: 'Rspack', command: /^rspack /, config: /^rspack\.config\./ },
  { name: 'Rsbuild', command: /^rsbuild build /, config: /^rsbuild\.config\./ },
  { name: 'esbuild', command: /^esbuild (.* )?(--bundle(=true)?|\S*\[hash\]\S*) / },
  { name: 'Bun', command: /^bun build / },
  { name: 'Parcel', command: /^parcel build / },
  { name: 'tsup', command: /^tsup(-node)? (?!.*--no-bundle)/ },
  { name: 'tsdown', command: /^tsdown (?!.*--unbundle)/ },
  { name: 'unbuild', command: /^unbuild / },
  { name: 'Microbundle', command: /^microbundle / },
  { name: 'pkgroll', command: /^pkgroll / },
  { name: 'bunchee', command: /^bunchee / },
  { name: 'ncc', command: /^ncc build / },
  { name: 'Browserify', command: /^browserify / },
  { name: 'Next.js', command: /^next build /, config: /^next\.config\./ },
  { name: 'Nuxt', command: /^nux[ti] (build|generate) /, config: /^nuxt\.config\./ },
  { name: 'Astro', command: /^astro build /, config: /^astro\.config\./ },
  { name: 'Gatsby', command: /^gatsby build / },
  { name: 'Remix', command: /^remix (vite:)?build / },
  { name: 'React Router', command: /^react-router build / },
  { name: 'Create React App', command: /^(react-scripts|craco) build / },
  { name: 'Angular CLI', command: /^ng build / },
  { name: 'Vue CLI', command: /^vue-cli-service build / },
];

/** A bundled demo or site says nothing of how the project around it is built. */
const ASIDE = /(^|\/)(examples?|demos?|docs?|website|playgrounds?|benchmarks?|tests?|e2e)(\/|$)/;

/** The bundlers that have a config of their name or a package to call, by that name. */
const PACKAGES = new Map(
  ['Vite', 'webpack', 'Rspack', 'Rsbuild', 'esbuild', 'Rollup', 'Rolldown', 'tsup', 'tsdown'].map((name) => [
    name.toLowerCase(),
    name,
  ]),
);

const bundlerOfLine = (line: string) => BUNDLERS.find(({ command }) => command.test(`${line} `))?.name;

export const bundlerRunBy = ({ program, words }: OtherCommand): string | undefined =>
  bundlerOfLine([program, ...words].join(' '));

const RECIPES = /^(Makefile|[Jj]ustfile|Taskfile\.ya?ml)$|\.sh$/;

/** The lines of a Makefile or a shell script that run a bundler, from the bundler's name on. */
export function bundlerLinesIn(name: string, text: string): { bundler: string; line: string }[] {
  const steps = RECIPES.test(name) ? text.replace(/\\\r?\n/g, ' ').split(/&&|[;\r\n]/) : [];
  return steps.flatMap((step) => {
    const line = step.replace(/^[\s@-]*(\w+=\S*\s+)*(npx\s+|(pnpm|yarn)\s+(exec\s+)?|\S*\.bin\/)?/, '');
    const bundler = bundlerOfLine(line);
    return bundler === undefined ? [] : { bundler, line };
  });
}

/** The bundler that may read a file of this name, such as `vite.config.ts` or `webpack.prod.js`. */
export const bundlerWithConfig = (name: string): string | undefined =>
  PACKAGES.get(name.split('.', 1).join('')) ?? BUNDLERS.find(({ config }) => config?.test(name))?.name;

/** The bundler that a build script calls. */
export const bundlerImportedBy = (text: string): string | undefined =>
  [...text.matchAll(/(?:from|require\(|import\()\s*["']@?(\w+)(?:\/core)?["']/g)]
    .map(([, name = '']) => PACKAGES.get(name))
    .find(Boolean);

const bundlerIn = (commands: readonly OtherCommand[]) => commands.map(bundlerRunBy).find(Boolean);

/** The name of the bundler that builds the project, or else its packages. */
export function bundlerOf({ cwd, otherCommands }: Pick<Project, 'cwd' | 'otherCommands'>): string | undefined {
  const { files } = listIfReadable(cwd);
  return (
    bundlerIn(otherCommands.filter(({ folder }) => folder === cwd)) ??
    BUNDLERS.find(({ config }) => files.some((name) => config?.test(name)))?.name ??
    bundlerIn(otherCommands.filter(({ folder }) => !ASIDE.test(relativePath(cwd, folder))))
  );
}

/** Whether a bundler may be at work anywhere in the project. It reads no file, so a plain `tsc` project pays nothing. */
export function mayBundle({ otherCommands, searched, cwd }: Project, listings: ListingCache): boolean {
  const hasConfig = (home: string) =>
    (listings.peek(home) ?? listIfReadable(home)).files.some((name) => RECIPES.test(name) || bundlerWithConfig(name));
  return (
    otherCommands.some(({ program }) => !READERS.has(program) && !REMOVERS.has(program)) ||
    [cwd, ...(searched?.homes ?? [])].some(hasConfig)
  );
}
