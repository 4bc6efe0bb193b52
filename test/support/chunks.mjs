import fs from 'node:fs';

const DAY_MS = 86_400_000;

/** Writes files as a build did so many days ago. */
export function built(box, daysAgo, files) {
  box.write(files);
  const time = new Date(Date.now() - daysAgo * DAY_MS);
  for (const name of Object.keys(files)) fs.utimesSync(box.path(name), time, time);
}

export const ESBUILD_PROJECT = {
  '.gitignore': 'static\n',
  'package.json': { scripts: { build: 'esbuild web/app.js --bundle --splitting --format=esm --outdir=static' } },
  'web/app.js': 'import("./chart.js");\n',
  'web/chart.js': '',
};

export const [OLD, NEW] = ['static/chart-OLD2OLD2.js', 'static/chart-NEW3NEW3.js'];

/** A project whose build of 10 days ago replaced the chunk `OLD` with `NEW`. */
export function twoBuilds(box, more = {}) {
  box.write({ ...ESBUILD_PROJECT, ...more });
  built(box, 30, { [OLD]: 'bars' });
  built(box, 10, { [NEW]: 'lines', 'static/app.js': 'import("./chart-NEW3NEW3.js");' });
}
