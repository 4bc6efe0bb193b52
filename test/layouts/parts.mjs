import { FULL, modules, SRC_DIST, tsconfig } from '../support/files.mjs';

export const THREE = modules('src/index.ts', 'src/old.ts', 'src/util/text.ts');
export const JS = modules('src/index.js', 'src/old.js', 'src/util/text.js');
export const PLAIN = { 'tsconfig.json': tsconfig(SRC_DIST), ...THREE };
export const RICH = { 'tsconfig.json': tsconfig({ ...SRC_DIST, ...FULL }), ...THREE };
export const RENAME = 'mv src/old.ts src/new.ts';
export const viaScript = (build, more) => ({ name: 'demo', version: '1.0.0', scripts: { build }, ...more });

/** A layout on TypeScript 7, which is the quickest, built by its package's script if it has one. */
export function layout(name, files, change = RENAME, more = {}) {
  return { name, ts: 7, files, change, ...(files['package.json']?.scripts && { build: 'npm run -s build' }), ...more };
}

export const FIVE = { ...THREE, ...modules('src/util/date.ts', 'src/cli.ts') };
export const COMMIT = 'git add -A && git commit -qm change';
export const INIT = `git init -q -b main && ${COMMIT}`;
export const GIT_RENAME = `git mv src/old.ts src/new.ts && ${COMMIT}`;

/** A command that changes a JSON file, whose content is `json`. */
export const edit = (file, code) =>
  `node -e 'const json = require("./${file}"); ${code}; fs.writeFileSync("${file}", JSON.stringify(json))'`;

/** A command that adds a step to the build script. */
export const addStep = (step) => edit('package.json', `json.scripts.build += " && ${step}"`);

/** A healthy repository that ignores these paths, and is built by a script of its package. */
export function repository(name, script, ignored, files, change = GIT_RENAME, more = {}) {
  const { manifest, ...rest } = more;
  return {
    name,
    ts: 7,
    git: true,
    quiet: true,
    build: `eval "$(node -p 'require("./package.json").scripts.build')"`,
    files: { '.gitignore': ignored.replaceAll(' ', '\n'), 'package.json': viaScript(script, manifest), ...files },
    change,
    ...rest,
  };
}
