export const HELP = `Removes the build outputs whose source is gone, and nothing else.

Usage
  clean-dest [options]          find and remove orphans
  clean-dest explain <file>     the verdict on one file, and why
  clean-dest undo               put back what the last run in this folder removed

With no options it reads the project's tsconfig files and package.json scripts.

What to clean
  --project <tsconfig>          only this project; repeatable
  -s, --src-root <folder|glob>  declare the sources; repeatable, "!" negates
  -d, --dest-root <folder>      declare the output folder
  --base-pattern <glob>         the candidates (default: <dest-root>/**/*)
  --file-map <rules|module>     which outputs a source has
  -i, --ignore <globs>          files to keep; repeatable, or separated by ";"
  --config <file>               read options from this JSON file
  --force                       go on if the sources are empty or the roots look swapped

How
  -n, --dry-run                 change nothing
  --check                       change nothing; exit 1 if there are orphans
  --interactive                 pick from a checklist, unsure files included
  --watch                       clean again whenever the project changes
  -p, --permanent               delete for good (default: move to the trash)
  --move-to <folder>            move to this folder in place of the trash

Output
  -v, --verbose                 list the mappings, every file and every reason
  --json                        print the result as JSON
  -h, --help                    show this text
  --version                     show the version

Examples
  clean-dest --dry-run
  clean-dest --check
  clean-dest explain dist/old.js
  clean-dest -s src -d dist --ignore "dist/vendor/**"
  clean-dest -s src -d dist --file-map ".js;.ts:.js,.js.map,.d.ts"

Exit codes: 0 done, 1 --check found orphans, 2 bad usage, a refusal or a failure.
`;
