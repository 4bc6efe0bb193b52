// Runs the scenarios in a real workbench, against clean-dest.vsix.
//   node test/editor/run.mjs [--oldest] [--pictures <folder>] [words of a scenario's name...]
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { openLab } from './harness/lab.mjs';

const options = { oldest: { type: 'boolean' }, pictures: { type: 'string' } };
const { values, positionals } = parseArgs({ options, allowPositionals: true });

const scenarios = [];
for (const file of fs.readdirSync(new URL('scenarios', import.meta.url)).sort()) {
  const { default: named } = await import(`./scenarios/${file}`);
  scenarios.push(...Object.entries(named).map(([name, run]) => ({ name: `${path.parse(file).name}: ${name}`, run })));
}
const chosen = scenarios.filter(
  ({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)),
);

const lab = await openLab(values.oldest ? 'oldest' : 'current', { pictures: values.pictures });
console.log(`VS Code ${lab.version}`);
let failed = 0;
for (const { name, run } of chosen) {
  const start = Date.now();
  try {
    await lab.inSandbox(run);
    console.log(`ok      ${name} (${Math.round((Date.now() - start) / 1000)} s)`);
  } catch (error) {
    failed += 1;
    console.log(`FAILED  ${name}\n`, error);
  }
}
await lab.close();
console.log(`${chosen.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || chosen.length === 0 ? 1 : 0;
