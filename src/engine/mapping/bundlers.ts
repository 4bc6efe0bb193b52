import { listIfReadable } from '../support/disk';
import { relativePath } from '../support/paths';
import type { OtherCommand, Project } from './mapping';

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
  { name: 'Rollup', command: /^rollup /, config: /^rollup\.config\./ },
  { name: 'Rolldown', command: /^rolldown /, config: /^rolldown\.config\./ },
  { name: 'Rspack', command: /^rspack /, config: /^rspack\.config\./ },
  { name: 'Rsbuild', command: /^rsbuild build /, config: /^rsbuild\.config\./ },
  { name: 'esbuild', command: /^esbuild (.* )?--bundle(=true)? / },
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

function bundlerIn(commands: readonly OtherCommand[]): Bundler | undefined {
  const lines = commands.map(({ program, words }) => `${[program, ...words].join(' ')} `);
  return lines.flatMap((line) => BUNDLERS.filter(({ command }) => command.test(line)))[0];
}

/** The name of the bundler that builds the project, or else its packages. */
export function bundlerOf({ cwd, otherCommands }: Pick<Project, 'cwd' | 'otherCommands'>): string | undefined {
  const { files } = listIfReadable(cwd);
  const bundler =
    bundlerIn(otherCommands.filter(({ folder }) => folder === cwd)) ??
    BUNDLERS.find(({ config }) => files.some((name) => config?.test(name))) ??
    bundlerIn(otherCommands.filter(({ folder }) => !ASIDE.test(relativePath(cwd, folder))));
  return bundler?.name;
}
