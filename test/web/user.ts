/** Does the same things by mouse, by keyboard alone, or by touch on a phone. */
import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { expect } from 'vitest';
import { FIELD_KEYS } from '../../app/web/fields.js';
import type { Field } from '../../src/label/fields.js';

export const INPUTS = ['mouse', 'keyboard', 'phone'] as const;
export type Input = (typeof INPUTS)[number];

/** The key that brings the focus nearer. It runs in the page. */
function keyTowards(target: Element) {
  const active = document.activeElement!;
  if (active === target) return undefined;
  const follows = active.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
  const [from, to] = [active, target].map((one) => one.closest('li > .card[tabindex]'));
  const isInList = from && to && from !== to && from.closest('ol') === to.closest('ol') && !from.matches('.editor');
  return isInList ? (follows ? 'ArrowDown' : 'ArrowUp') : follows ? 'Tab' : 'Shift+Tab';
}

export class User {
  readonly box: Locator;
  readonly editor: Locator;

  constructor(
    readonly page: Page,
    readonly input: Input,
  ) {
    this.box = page.locator('.source textarea');
    this.editor = page.locator('.editor');
  }

  card(text: string) {
    return this.page.locator('article.card:visible', { hasText: text }).first();
  }

  button(name: string | RegExp, within: Page | Locator = this.page) {
    return within.getByRole('button', { name, exact: true });
  }

  sees(text: string | RegExp, within: Page | Locator = this.page) {
    return within.getByText(text).filter({ visible: true }).first().waitFor();
  }

  /** The texts of the references that are shown and not removed. */
  texts() {
    return this.page.locator('.card:not(.removed):visible > .reference').allTextContents();
  }

  async keys(names: string) {
    for (const name of names.split(' ').filter(Boolean)) await this.page.keyboard.press(name);
  }

  async reach(target: Locator) {
    const element = (await target.elementHandle())!;
    for (let presses = 0, key; (key = await element.evaluate(keyTowards)); presses++) {
      expect(presses, `the keyboard does not reach ${target}`).toBeLessThan(120);
      await this.keys(key);
    }
  }

  /** A string or a pattern is a button's name. */
  async press(what: string | RegExp | Locator, within?: Locator) {
    const target = typeof what === 'string' || what instanceof RegExp ? this.button(what, within) : what;
    if (this.input !== 'keyboard') return this.input === 'phone' ? this.tap(target) : target.click();
    await target.waitFor();
    await this.reach(target);
    await this.keys((await target.getAttribute('type')) === 'checkbox' ? 'Space' : 'Enter');
  }

  private lastTap = 0;

  /** Two quick taps are a double tap, whose second the page drops if it meets another control. */
  private async tap(target: Locator) {
    await this.page.waitForTimeout(Math.max(0, this.lastTap + 450 - Date.now()));
    await target.tap();
    this.lastTap = Date.now();
  }

  goTo(tab: string) {
    return this.press(this.page.getByRole('link', { name: tab, exact: true }));
  }

  async type(target: Locator, text: string) {
    await (this.input === 'keyboard' ? this.reach(target) : this.press(target));
    await this.keys('ControlOrMeta+a Delete');
    if (text) await this.page.keyboard.insertText(text);
  }

  async paste(text: string) {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.keys('ControlOrMeta+v');
  }

  /** Pastes, and waits for the results. */
  async read(text: string) {
    await this.paste(text);
    await this.page.locator('.references, .blocks').first().waitFor();
  }

  /** Drops files and folders as the system does. */
  async drop(paths: string[]) {
    const session = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ['dragEnter', 'dragOver', 'drop'] as const) {
      await session.send('Input.dispatchDragEvent', { type, x: 200, y: 20, data });
    }
  }

  async edit(text: string) {
    await this.press(/^(?:Correct|Resume)$/, this.card(text));
    await this.editor.waitFor();
  }

  /** Labels the editor's words from `first` to `last`. */
  async label(first: string, last: string, field: Field) {
    const [from, to] = [first, last].map((word) => this.editor.locator('[data-word]').getByText(word, { exact: true }));
    if (this.input === 'keyboard') {
      const [start, end] = (await Promise.all([from, to].map((word) => word.getAttribute('data-word')))).map(Number);
      return this.keys(
        `Home ${'ArrowRight '.repeat(start)}${'Shift+ArrowRight '.repeat(end - start)}${FIELD_KEYS[field]}`,
      );
    }
    if (first === last || this.input === 'phone') await this.press(from);
    if (first !== last) await (this.input === 'phone' ? to.tap() : from.dragTo(to));
    await this.press(this.editor.locator(`.palette [data-field=${field}]`));
  }

  value(name: string) {
    return this.editor.getByLabel(name, { exact: true });
  }

  async choose(select: Locator, label: string) {
    if (this.input !== 'keyboard') return void (await select.selectOption({ label }));
    await this.reach(select);
    await this.page.keyboard.type(label);
  }

  async save() {
    await this.press(/^(?:Save|Mark as right)/, this.editor);
    await this.editor.waitFor({ state: 'detached' });
  }

  async download(name: string) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return { path: await download.path(), text: readFileSync(await download.path(), 'utf8') };
  }

  /** The records that the Extract tab exports. */
  async records() {
    await this.press('CSL-JSON');
    await this.page.evaluate(() => navigator.clipboard.writeText(''));
    await this.press('Copy for Zotero');
    await this.sees(/^Copied/);
    return JSON.parse(await this.page.evaluate(() => navigator.clipboard.readText()));
  }

  /** Holds back the next such request, until the function that it returns lets it pass or fail. */
  async delay(path: string) {
    let release!: (passes?: boolean) => void;
    const released = new Promise<boolean>((resolve) => (release = (passes = true) => resolve(passes)));
    await this.page.route(`**/api/${path}`, async (route) => ((await released) ? route.continue() : route.abort()), {
      times: 1,
    });
    return release;
  }
}
