import type { SessionStatus } from '@flybridge/protocol';
import { expect, type Locator, type Page } from '@playwright/test';
import { FlybridgePage as PublicPage } from './public/flybridge-page.ts';
import { drawnDiffs, panelTab } from './public/locators.ts';

/** The public page model, with the parts of the page that only our own tests need. */
export class FlybridgePage extends PublicPage {
  readonly sessions: Locator;
  readonly agentPicker: Locator;
  /** The prompts that wait, in order. */
  readonly queued: Locator;
  readonly palette: Locator;

  constructor(page: Page) {
    super(page);
    this.sessions = page.getByRole('navigation', { name: 'Sessions' });
    this.agentPicker = this.option('Agent');
    this.queued = page.getByRole('region', { name: 'Queued messages' }).getByRole('listitem');
    this.palette = page.getByRole('dialog', { name: 'Command palette' });
  }

  tab(name: string): Locator {
    return panelTab(this.page, name);
  }

  /** The Monaco diffs in the conversation, or in `scope`. */
  diffs(scope = this.log): Locator {
    return drawnDiffs(scope);
  }

  /** The visible rows of each xterm in the conversation. */
  get terminals(): Locator {
    return this.log.locator('.xterm-rows');
  }

  /** The lines into which finished turns have folded their work. */
  get worked(): Locator {
    return this.log.getByRole('button', { name: /^Worked/ });
  }

  /** Unfolds the last turn's work, and then opens the calls of these names. */
  async unfold(...calls: (string | RegExp)[]): Promise<void> {
    await this.worked.last().click();
    for (const name of calls)
      await this.log.locator('.tool-call').getByRole('button', { name, expanded: false }).click();
  }

  async showSettings(page: string): Promise<void> {
    await this.page.getByRole('link', { name: 'Settings' }).click();
    await this.page.getByRole('navigation', { name: 'Settings' }).getByRole('link', { name: page }).click();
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

  async expectState(state: SessionStatus, timeout?: number): Promise<void> {
    await expect(this.log).toHaveAttribute('data-state', state, { timeout });
  }
}
