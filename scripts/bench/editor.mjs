// Measures the packaged extension in a real workbench. Usage: npm run bench:editor [-- --oldest] [activation] [scan] [view]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { openLab } from '../../test/editor/harness/lab.mjs';
import { until } from '../../test/editor/harness/until.mjs';
import { median } from './measure.mjs';
import { makeProject } from './trees.mjs';

const RUNS = 5;
const SETTLE_MS = 8000;
const SOURCES = 100_000;
const LOST_SOURCES = 3334;

/**
 * A second extension, in the same host as ours. It carries out the order in `order.json`, and answers with the
 * longest wait between two turns of the event loop meanwhile. It is serialised, so it may use nothing from outside.
 */
function probe(require, folder) {
  const vscode = require('vscode');
  const { existsSync, readFileSync, renameSync, unlinkSync, writeFileSync } = require('node:fs');
  let [last, longest, start] = [performance.now(), 0, 0];
  setInterval(() => {
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  }, 1);
  setInterval(async () => {
    if (!existsSync(`${folder}/order.json`)) return;
    const { command, activate, isStart } = JSON.parse(readFileSync(`${folder}/order.json`, 'utf8'));
    unlinkSync(`${folder}/order.json`);
    if (isStart) [longest, start] = [0, performance.now()];
    if (activate) await vscode.extensions.getExtension(activate).activate();
    if (command) await vscode.commands.executeCommand(command);
    const tookMs = performance.now() - start;
    await new Promise((resolve) => setTimeout(resolve, 5));
    writeFileSync(`${folder}/answer`, JSON.stringify({ heldMs: longest, tookMs }));
    renameSync(`${folder}/answer`, `${folder}/answer.json`);
  }, 50);
}

/** Opens the project, lets the workbench's own start-up die down, and only then activates our extension. */
async function openWithProbe(sandbox, project) {
  const extensions = sandbox.project('extensions');
  const installed = fs.readdirSync(sandbox.extensions).find((name) => name.startsWith('clean-dest'));
  fs.cpSync(path.join(sandbox.extensions, installed), extensions.path(installed), { recursive: true });
  const manifest = JSON.parse(extensions.read(`${installed}/package.json`));
  extensions.write({ [`${installed}/package.json`]: { ...manifest, activationEvents: [] } });
  const folder = sandbox.project('extensions/bench.probe-0.0.0').write({
    'package.json': {
      name: 'probe',
      publisher: 'bench',
      version: '0.0.0',
      engines: manifest.engines,
      main: 'main.js',
      activationEvents: ['*'],
    },
    'main.js': `exports.activate = () => (${probe})(require, __dirname);`,
  });
  async function order(what) {
    folder.write({ order: what });
    fs.renameSync(folder.path('order'), folder.path('order.json'));
    const answer = await until(() => JSON.parse(folder.read('answer.json')));
    folder.remove('answer.json');
    return answer;
  }
  const editor = await sandbox.open(project, { extensions: extensions.root, ready: () => order({}) });
  await editor.page.waitForTimeout(SETTLE_MS);
  const { tookMs } = await order({ isStart: true, activate: `${manifest.publisher}.${manifest.name}` });
  return { editor, order, activationMs: tookMs };
}

function smallProject(sandbox) {
  const project = sandbox.project();
  makeProject(project.root, { sources: 100, orphans: 10 });
  return project;
}

const activation = async (sandbox) => (await openWithProbe(sandbox, smallProject(sandbox))).activationMs;

/** VS Code's own figure, taken while the window and the other extensions compete for the processor. */
async function activationAtStartUp(sandbox) {
  const editor = await sandbox.open(smallProject(sandbox));
  await editor.run('Developer: Show Running Extensions');
  const row = editor.page.locator('.runtime-extensions-editor .monaco-list-row', { hasText: 'Clean Dest' });
  return Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())[1]);
}

async function scanning(sandbox) {
  const project = sandbox.project();
  makeProject(project.root, { sources: SOURCES, orphans: 100 });
  const { editor, order } = await openWithProbe(sandbox, project);
  await editor.logged(/Found 300 orphans/);
  const first = await order({});
  const runs = [];
  for (let run = 0; run < RUNS; run += 1) runs.push(await order({ isStart: true, command: 'cleanDest.refresh' }));
  return { first, runs };
}

async function openingView(sandbox) {
  const project = sandbox.project();
  makeProject(project.root, { sources: 1000, orphans: LOST_SOURCES });
  const { editor, order } = await openWithProbe(sandbox, project);
  await editor.logged(/Found 10,002 orphans/);
  const rows = editor.view.getByRole('treeitem');
  /** From the click to the frame that shows a row of this depth, by the page's own clock. */
  async function timed(target, depth) {
    await order({ isStart: true });
    const shownMs = await target.evaluate(async (element, level) => {
      const pane = element.closest('.pane');
      const start = performance.now();
      element.click();
      do await new Promise((resolve) => element.ownerDocument.defaultView.requestAnimationFrame(resolve));
      while (!pane.querySelector(`[role=treeitem][aria-level="${level}"]`));
      return performance.now() - start;
    }, depth);
    return { shownMs, ...(await order({})) };
  }
  const view = await timed(editor.header, 1);
  const folder = await timed(rows.first().locator('.monaco-tl-twistie'), 2);
  return { view, folder, scan: await order({ isStart: true, command: 'cleanDest.refresh' }) };
}

const ms = (value) => `${Math.round(value)} ms`;
const spread = (values) => `median ${ms(median(values))}, worst ${ms(Math.max(...values))} of ${values.length}`;

const lab = await openLab(process.argv.includes('--oldest') ? 'oldest' : 'current');
console.log(
  `VS Code ${lab.version}; ${os.cpus().length} x ${os.cpus()[0].model}; trees in ${path.resolve(os.tmpdir())}`,
);

const named = process.argv.slice(2).filter((word) => !word.startsWith('-'));
const isWanted = (part) => named.length === 0 || named.includes(part);

if (isWanted('activation')) {
  const activations = [];
  for (let run = 0; run < RUNS; run += 1) activations.push(await lab.inSandbox(activation));
  console.log(`Activation in an idle window: ${spread(activations)}`);
  console.log(`  during the window's start-up, as VS Code reports it: ${ms(await lab.inSandbox(activationAtStartUp))}`);
}

if (isWanted('scan')) {
  const { first, runs: scans } = await lab.inSandbox(scanning);
  console.log(`Scan of 100,000 sources: ${spread(scans.map(({ tookMs }) => tookMs))}`);
  console.log(`  longest hold of the extension host: ${spread(scans.map(({ heldMs }) => heldMs))}`);
  console.log(`  from activation to the end of the first scan: longest hold ${ms(first.heldMs)}`);
}

if (isWanted('view')) {
  const { view, folder, scan } = await lab.inSandbox(openingView);
  console.log(`View of 10,002 orphans: rows after ${ms(view.shownMs)}, longest hold ${ms(view.heldMs)}`);
  console.log(`  unfolding a folder in it: rows after ${ms(folder.shownMs)}, longest hold ${ms(folder.heldMs)}`);
  console.log(`  refreshing it: ${ms(scan.tookMs)}, longest hold ${ms(scan.heldMs)}`);
}
await lab.close();
