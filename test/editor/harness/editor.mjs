import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { until } from './until.mjs';

/** A pattern for exactly this text, in which the extension may have put a zero-width space before a parenthesis. */
const exactly = (text) => new RegExp(`^${text.replace(/[^\w\s]/g, '\\$&').replaceAll('\\(', '\u200b?\\(')}$`);

/** The text as a person sees it. */
export const visible = (text) => text.replaceAll('\u200b', '').replaceAll('\u00a0', ' ');

/** The workbench in a browser page, driven as a person would drive it. */
export class Editor {
  #home;
  #pictures;

  constructor(page, home, pictures) {
    this.page = page;
    this.#home = home;
    this.#pictures = pictures;
    this.header = page.locator('.pane-header[aria-label^="Orphaned Files"]');
    this.view = page.locator('.pane', { has: this.header });
    this.explorer = page.locator('.explorer-folders-view');
    this.dialog = page.locator('.monaco-dialog-box');
    this.toasts = page.locator('.notification-toast');
    this.problems = page.locator('.markers-panel');
    this.statusBar = page.locator('.part.statusbar');
  }

  /** Resolves when the extension has made its first scan. */
  async ready() {
    await this.header.waitFor();
    await this.logged(/: (Found|Could not be checked|Nothing to clean)/);
  }

  /** Saves the window in a dark and a light theme, if the run asked for pictures. */
  async capture(name) {
    if (this.#pictures === undefined) return;
    await this.page.mouse.move(0, 0);
    for (const [colorScheme, theme] of Object.entries({ dark: 'vs-dark', light: 'vs' })) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.locator(`.monaco-workbench.${theme}`).waitFor();
      // Colors fade, and an editor repaints its text a moment later.
      await this.page.waitForTimeout(700);
      await this.page.screenshot({ path: path.join(this.#pictures, `${name}-${colorScheme}.png`) });
    }
  }

  /** Closes the window as a person would, so that its state is stored, and opens it again. */
  async reload() {
    const loaded = this.page.waitForEvent('load');
    await this.run('Developer: Reload Window');
    await loaded;
    await this.ready();
  }

  /** The log channel's text, from its file. */
  log() {
    const logs = path.join(this.#home, 'data/logs');
    const files = fs.readdirSync(logs, { recursive: true }).filter((name) => name.endsWith('Clean Dest.log'));
    return files.map((name) => fs.readFileSync(path.join(logs, name), 'utf8')).join('');
  }

  logged(pattern) {
    return until(() => assert.match(this.log(), pattern));
  }

  /** VS Code starts its file watcher some time after the window. This resolves when it reports changes in the project. */
  async watching(project) {
    const probe = this.explorer.getByRole('treeitem', { name: 'watched.txt' });
    await until(async () => {
      // The Explorer gathers events for half a second, so each try is given time.
      project.write({ 'watched.txt': '' });
      await probe
        .first()
        .waitFor({ timeout: 1500 })
        .catch((error) => {
          project.remove('watched.txt');
          throw error;
        });
    });
    project.remove('watched.txt');
    await probe.waitFor({ state: 'detached' });
  }

  /** Picks the row with exactly this label in the quick pick that is open. */
  async pick(label) {
    const name = this.page.locator('.label-name', { hasText: exactly(label) });
    await this.page.locator('.quick-input-list .monaco-list-row', { has: name }).first().click();
  }

  /** Runs the command with exactly this title from the palette. */
  async run(title) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input').fill(`>${title}`);
    await this.pick(title);
  }

  /** Answers the dialog that asks for the source or the output folder with a child of the workspace folder. */
  async chooseFolder(role, name) {
    const button = this.page.locator('.quick-input-widget').getByRole('button', { name: `Use as ${role} Folder` });
    await button.waitFor();
    await this.pick(name);
    await this.page.locator('.quick-input-list .label-name', { hasText: exactly(name) }).waitFor({ state: 'detached' });
    await button.click();
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 5 });
    await this.page.mouse.up();
  }

  /** Unfolds the view and pulls its top edge up to `top`, since rows out of sight are not in the page. */
  async openView(top = 600) {
    if ((await this.header.getAttribute('aria-expanded')) !== 'true')
      await this.header.locator('.twisty-container').click();
    await until(async () => {
      // The view slides open, and its edge cannot be caught until it is at rest.
      await this.header.hover();
      const { x, y } = await this.view.boundingBox();
      if (Math.abs(y - top) < 5) return;
      await this.drag([x + 100, y], [x + 100, top]);
      assert.fail(`the view starts at ${y}, not at ${top}`);
    });
  }

  row(label) {
    return this.view
      .getByRole('treeitem')
      .filter({ has: this.page.locator('.label-name', { hasText: exactly(label) }) });
  }

  /** Waits until the view holds just these rows. Each is indented by its depth, and has its box: `  [x] old.js`. */
  async shows(expected) {
    const lineOf = (rows) =>
      rows
        .sort((first, second) => first.dataset.index - second.dataset.index)
        .map((row) => {
          const box = row.querySelector('[role=checkbox]')?.getAttribute('aria-checked');
          const mark = box === undefined ? '' : box === 'true' ? '[x] ' : '[ ] ';
          return '  '.repeat(row.getAttribute('aria-level') - 1) + mark + row.querySelector('.label-name').textContent;
        });
    await until(async () => {
      assert.deepEqual((await this.view.getByRole('treeitem').evaluateAll(lineOf)).map(visible), expected);
    });
  }

  /** Waits until the text above the rows matches. */
  async says(pattern) {
    await until(async () => assert.match(visible(await this.view.locator('.message').innerText()), pattern));
  }

  /** Waits until the text beside a row's label starts like this. */
  async describes(label, start) {
    await until(async () => {
      const text = visible(await this.row(label).locator('.label-description').innerText());
      assert.equal(text.slice(0, start.length), start);
    });
  }

  /** Shows a row's tooltip. A row that is redrawn, as when its badge arrives, forgets that the mouse is on it. */
  async tooltip(label) {
    const tooltip = this.page.locator('.monaco-hover', { hasText: /Orphan:|Unsure:/ });
    await until(async () => {
      await this.page.mouse.move(0, 0);
      await this.row(label).locator('.label-name').hover();
      await tooltip.waitFor({ timeout: 10_000 });
    });
    return tooltip;
  }

  async unfold(label) {
    await this.row(label).locator('.monaco-tl-twistie').click();
  }

  /** Flips a row's box. The extension has heard of it once the row of its `group` reads as given. */
  async toggle(label, [group, description]) {
    await this.row(label).getByRole('checkbox').click();
    await this.row(group).filter({ hasText: description }).waitFor();
  }

  /** Chooses from a row's context menu. */
  async choose(label, action) {
    await this.row(label).click({ button: 'right' });
    await this.chooseFromMenu(action);
  }

  /** Opens the context menu of a file or folder in the Explorer, and returns its items. */
  async explorerMenu(name) {
    await this.explorer.getByRole('treeitem', { name, exact: true }).click({ button: 'right' });
    const items = this.page.locator('.monaco-menu .action-label');
    await items.first().waitFor();
    return items.allInnerTexts();
  }

  /** Opens the quick fixes for the first line of the active editor, and returns their titles. */
  async quickFixes() {
    const titles = this.page.locator('.action-widget .monaco-list-row.action .title');
    await this.page.locator('.editor-instance .squiggly-warning').first().waitFor();
    await until(async () => {
      await this.page.keyboard.press('Escape');
      await this.page.locator('.editor-instance .view-lines').click({ timeout: 10_000 });
      await this.page.keyboard.press('Control+Home');
      await this.page.keyboard.press('Control+.');
      await titles.first().waitFor({ timeout: 10_000 });
    });
    return (await titles.allInnerTexts()).map(visible);
  }

  async chooseQuickFix(title) {
    const row = this.page.locator('.action-widget .monaco-list-row.focused');
    await until(async () => {
      if (visible(await row.locator('.title').innerText()) === title) return;
      await this.page.keyboard.press('ArrowDown');
      assert.fail(`no quick fix is called "${title}"`);
    });
    await this.page.keyboard.press('Enter');
  }

  async chooseFromMenu(action) {
    // A menu ignores the mouse for its first moments, and the keyboard never.
    const label = this.page.locator('.action-label', { hasText: exactly(action) });
    const item = this.page.locator('.monaco-menu .action-item', { has: label });
    await item.hover();
    await item.and(this.page.locator('.focused')).waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** Presses a button of the modal dialog, and returns the dialog's text. */
  async answer(button) {
    const text = await this.dialog.innerText();
    await this.dialog.getByRole('button', { name: button, exact: true }).click();
    await this.dialog.waitFor({ state: 'detached' });
    return visible(text);
  }

  /** Waits for a toast with this text. */
  async toast(text) {
    const toast = this.toasts.filter({ hasText: text }).first();
    await toast.waitFor();
    // VS Code drops a fourth toast within 800 ms, and a scenario on a fast machine can be that quick.
    await this.page.waitForTimeout(300);
    return toast;
  }

  async tabIsActive(name) {
    await this.page.locator(`.tab.active[data-resource-name="${name}"]`).waitFor();
  }

  async openFile(file) {
    await this.page.keyboard.press('F1');
    await this.page.locator('.quick-input-widget input').fill(file);
    await this.pick(path.basename(file));
    await this.tabIsActive(path.basename(file));
  }

  /** Follows the last word of a file until the language server, which starts slowly, leads to the tab `target`. */
  async goToDefinition(file, target) {
    await this.openFile(file);
    const tab = this.page.locator(`.tab.active[data-resource-name="${target}"]`);
    await until(async () => {
      if (await tab.isVisible()) return;
      await this.page.keyboard.press('Control+End');
      await this.page.keyboard.press('F12');
      await tab.waitFor({ timeout: 10_000 });
    });
  }

  /** Opens a file by its path and types at its end, leaving the edit unsaved. */
  async edit(file, text = ' ') {
    await this.openFile(file);
    await this.page.locator(`.monaco-editor[data-uri$="/${path.basename(file)}"] .view-lines`).click();
    await this.page.keyboard.press('Control+End');
    await this.page.keyboard.insertText(text);
    await this.page.locator('.tab.active.dirty').waitFor();
  }

  async editAndSave(file) {
    await this.edit(file);
    await this.page.keyboard.press('Control+S');
    await this.page.locator('.tab.active.dirty').waitFor({ state: 'detached' });
  }

  /**
   * Resolves when a clean that an earlier save started would be over. Each round adds a stray output and waits for the
   * scan that lists it, which comes only after a quiet time.
   */
  async settled(project, destination = 'dist') {
    const scans = () => this.log().split(': Found ').length;
    for (const step of ['write', 'remove', 'write', 'remove']) {
      const before = scans();
      if (step === 'write') project.write({ [`${destination}/stray.txt`]: '' });
      else project.remove(`${destination}/stray.txt`);
      await until(() => assert.ok(scans() > before, 'no scan followed the change'));
    }
  }
}
