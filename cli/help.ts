export const HELP = `Removes the build outputs whose source is gone, and nothing else.

Usage
  clean-dest [folder] [options]   move the orphans to the trash
  clean-dest explain <path>       say why a file is kept or removed
  clean-dest undo [run | folder]  restore the files of the last run, or this one
  clean-dest undo --list          list the runs that can be undone

An orphan is an output whose source is gone. Builds are found in tsconfig files
and package.json scripts, from any folder of the project.

What to clean
  --project <tsconfig>            only this tsconfig's outputs; repeatable
  -i, --ignore <globs>            files to keep; repeatable, or separated by ";"
  --config <file>                 read options from this JSON file

A build that is not found (every file with no source counts as an orphan)
  -s, --src-root <folder|glob>    the sources; repeatable, and "!" excludes
  -d, --dest-root <folder>        the output folder
  --base-pattern <glob>           check only these files in the output folder
  --file-map <rules|module>       which outputs each source has
  --discover                      also clean the builds that are found
  --force                         go on even if no output has a source

How
  -n, --dry-run                   list the orphans, and change nothing
  --check                         the same, and exit 1 if there are any
  --strict                        with --check: also fail on unsure files,
                                  missing outputs and broken entry points
  --if-present                    exit 0 in silence if there is no build
  --interactive                   choose from a list, unsure files included
  -w, --watch                     clean again whenever the project changes
  --keep-for <duration>           keep a replaced chunk this long, as in 7d
  -p, --permanent                 delete permanently, with no undo
  --move-to <folder>              move to this folder instead of the trash

Output
  -v, --verbose                   list every mapping, file and reason
  -q, --quiet                     print only errors
  --json                          print the result as JSON
  --color, --no-color             turn colors on or off
  -h, --help                      show this help
  --version                       show the version

Examples
  clean-dest --dry-run
  clean-dest packages/app
  clean-dest explain dist/old.js
  clean-dest --ignore "dist/vendor/**"
  clean-dest -s pages -d site --file-map ".md:.html" --dry-run

Exit codes: 0 success, 1 --check failed, 2 an error.
`;
