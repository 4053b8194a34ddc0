import type { SessionStatus } from '@flybridge/protocol';
import { expect, type Locator, type Page } from '@playwright/test';

/** The page, by the roles and names that are part of its public interface. */
export class FlybridgePage {
  readonly page: Page;
  readonly message: Locator;
  readonly log: Locator;
  readonly sessions: Locator;
  readonly agentPicker: Locator;
  readonly permission: Locator;
  readonly alert: Locator;
  /** The prompts that wait, in order. */
  readonly queued: Locator;
  readonly palette: Locator;

  constructor(page: Page) {
    this.page = page;
    this.message = page.getByRole('textbox', { name: 'Message' });
    this.log = page.getByRole('log', { name: 'Conversation' });
    this.sessions = page.getByRole('navigation', { name: 'Sessions' });
    this.agentPicker = page.getByRole('combobox', { name: 'Agent', exact: true });
    this.permission = page.getByRole('dialog', { name: 'Permission request' });
    this.queued = page.getByRole('region', { name: 'Queued messages' }).getByRole('listitem');
    this.palette = page.getByRole('dialog', { name: 'Command palette' });
    this.alert = page.getByRole('alert').filter({ hasText: /\S/ });
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.getByRole('tablist', { name: 'Side panel' }).getByRole('tab', { name });
  }

  /** Opens a tab of the side panel, which on a narrow screen is a sheet. */
  async show(name: string): Promise<void> {
    const opener = this.button('Show changes, files and terminal');
    await expect(opener.or(this.tab(name)).first()).toBeVisible();
    if (!(await this.tab(name).isVisible())) await opener.click();
    await this.tab(name).click();
  }

  /** A file in the Changes tab, by its relative path. */
  changedFile(path: string): Locator {
    return this.page.getByRole('tabpanel').getByRole('group', { name: path, exact: true });
  }

  /** The Monaco diffs in the conversation, or in `scope`. */
  diffs(scope = this.log): Locator {
    return scope.locator('.diff[data-state="shown"] .monaco-diff-editor');
  }

  /** The visible rows of each xterm in the conversation. */
  get terminals(): Locator {
    return this.log.locator('.xterm-rows');
  }

  /** The picker of a config option. */
  option(name: string): Locator {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  async pick(option: string, choice: string): Promise<void> {
    await this.option(option).click();
    await this.page.getByRole('option', { name: choice, exact: true }).click();
  }

  pickAgent(name: string): Promise<void> {
    return this.pick('Agent', name);
  }

  async sessionAction(name: string): Promise<void> {
    await this.button('Session actions').click();
    await this.page.getByRole('menuitem', { name, exact: true }).click();
  }

  /** Opens the command palette, types, and picks the first result whose name has `name` in it. */
  async command(query: string, name: string | RegExp = query): Promise<void> {
    await this.page.keyboard.press('ControlOrMeta+K');
    await this.palette.getByRole('combobox').fill(query);
    await this.palette.getByRole('option', { name }).first().click();
  }

  async prompt(text: string): Promise<void> {
    await this.message.fill(text);
    await this.message.press('Enter');
  }

  /** Sends a prompt, and waits for its turn's end. */
  async turn(text: string): Promise<void> {
    await this.prompt(text);
    await this.expectState('idle');
  }

  async expectState(state: SessionStatus, timeout?: number): Promise<void> {
    await expect(this.log).toHaveAttribute('data-state', state, { timeout });
  }

  async answer(option: string | RegExp): Promise<void> {
    await this.permission.getByRole('button', { name: option, exact: true }).click();
  }
}
