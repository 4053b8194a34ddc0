import type { Locator, Page } from '@playwright/test';
import { type DiffLines, drawnChanges, setFullHeight, terminalText } from './drawn-text.ts';
import { handOn, slowHands } from './hand.ts';
import { drawnDiffs, panelTab } from './locators.ts';
import { until } from './until.ts';

/** A model can work for minutes, and an agent's first start can download it. A test's own limit comes first. */
const AGENT_TIMEOUT_MS = 10 * 60_000;

/** After a command's or a file's name, Enter would take a suggestion. */
const ENDS_IN_A_NAME = /(^\/|@)\S*$/;

export interface WaitOptions {
  /** In milliseconds. Default: ten minutes. */
  timeout?: number;
}

export interface TurnOptions extends WaitOptions {
  /** The option with which to answer each permission request. */
  answer?: string | RegExp;
}

/** Flybridge in a Playwright page. While the page is being recorded, it points and types as a person does. */
export class FlybridgePage {
  readonly page: Page;
  /** The prompt box. */
  readonly message: Locator;
  /** The conversation. Only the entries near the screen are in it. */
  readonly log: Locator;
  /** The open permission request. */
  readonly permission: Locator;
  /** The failures on screen. */
  readonly alert: Locator;

  constructor(page: Page) {
    this.page = page;
    this.message = page.getByRole('textbox', { name: 'Message' });
    this.log = page.getByRole('log', { name: 'Conversation' });
    this.permission = page.getByRole('dialog', { name: 'Permission request' });
    this.alert = page.getByRole('alert').filter({ hasText: /\S/ });
  }

  /** Signs in with a bridge's link, and waits for its agent. Throws the page's reason if that doesn't start. */
  async open(link: string, { timeout = AGENT_TIMEOUT_MS }: WaitOptions = {}): Promise<void> {
    await this.page.goto(link);
    await this.log.waitFor();
    if ((await this.#stateOtherThan(['starting'], 'The agent is still starting', timeout)) === 'failed')
      throw new Error(`The agent did not start. ${await this.#failure()}`);
  }

  /** Sends a prompt. During a turn, it is queued. */
  async prompt(text: string): Promise<void> {
    this.#refuseInReplay('prompt');
    await this.#showConversation();
    await handOn(this.page).fill(this.message, text);
    if (text.trim() === '' && (await this.button('Send').isDisabled())) throw new Error('An empty prompt is not sent.');
    const enterSends = (await this.message.getAttribute('enterkeyhint')) === 'send';
    if (!enterSends || ENDS_IN_A_NAME.test(text)) await this.#click(this.button('Send'));
    else await this.message.press('Enter');
  }

  /** Waits until the turn has ended (`idle`) or has a question for the user (`waiting`). Throws if it fails. */
  async waitForTurn({ timeout = AGENT_TIMEOUT_MS }: WaitOptions = {}): Promise<'idle' | 'waiting'> {
    this.#refuseInReplay('waitForTurn');
    const held = this.page.locator('.composer[data-held]');
    await until(() => held.isHidden(), 'The prompt still waits to be sent, as it does for an attachment', timeout);
    // The page leaves `idle` within the very event that sends a prompt, so this can't be the previous turn's.
    const state = await this.#stateOtherThan(['starting', 'working'], 'The turn has not ended', timeout);
    if (state === 'failed') throw new Error(`The turn failed. ${await this.#failure()}`);
    const [refusal] = await this.page.locator('.composer-problem').allInnerTexts();
    if (refusal) throw new Error(`The page did not send the prompt. ${refusal}`);
    if (state === 'idle' || state === 'waiting') return state;
    throw new Error('The agent was stopped before the turn had ended.');
  }

  /** Sends a prompt, and waits for its turn's end. Throws if it fails, ends early, or asks something that `answer` doesn't cover. */
  async turn(text: string, { answer, timeout = AGENT_TIMEOUT_MS }: TurnOptions = {}): Promise<void> {
    const deadline = Date.now() + timeout;
    const rest = (): WaitOptions => ({ timeout: Math.max(1, deadline - Date.now()) });
    await this.prompt(text);
    while ((await this.waitForTurn(rest())) === 'waiting') {
      if (!(await this.permission.isVisible()))
        throw new Error('The agent waits for a form or a sign-in. Use prompt() and waitForTurn(), and fill it in.');
      if (answer === undefined)
        throw new Error(`The agent asks for permission. Give turn() an \`answer\`: ${await this.#answers()}.`);
      await this.answer(answer, rest());
    }
    const [reason] = await this.page
      .locator(
        '.conversation-row:is(:last-child, :has(+ [data-kind="summary"]:last-child)) .marker[data-tone="warning"]',
      )
      .allInnerTexts();
    if (reason) throw new Error(`The turn ended early. ${reason}`);
  }

  /** Waits until a replay has played to its end. */
  async waitForReplay({ timeout = AGENT_TIMEOUT_MS }: WaitOptions = {}): Promise<void> {
    await until(() => this.button('Play again').isVisible(), 'The replay has not ended', timeout);
  }

  /** Waits for a permission request, and answers it with the option of this name. */
  async answer(option: string | RegExp, { timeout = AGENT_TIMEOUT_MS }: WaitOptions = {}): Promise<void> {
    this.#refuseInReplay('answer');
    await this.#showConversation();
    const asked = async (): Promise<boolean> => {
      if ((await this.#state()) === 'failed') throw new Error(`The turn failed. ${await this.#failure()}`);
      return this.permission.isVisible();
    };
    await until(asked, 'No permission request has come', timeout);
    const button = this.permission.getByRole('button', { name: option, exact: true }).first();
    if ((await button.count()) === 0)
      throw new Error(`The permission request has no option ${option}, only ${await this.#answers()}.`);
    // Whoever watches a recording should see what is allowed.
    if (slowHands.has(this.page))
      await until(
        async () => (await this.permission.locator('.diff[data-state="loading"]').count()) === 0,
        'The diff is still loading',
      );
    const request = await this.permission.elementHandle();
    await this.#click(button);
    // Until this very request has gone, `waitForTurn` would take it for the next one.
    const outcomeSoFar = (): Promise<string | false> | undefined =>
      request?.evaluate((dialog) => {
        const said = dialog.querySelector('.request-state')?.textContent ?? '';
        return dialog.isConnected ? said !== '' && said !== 'Sending…' && said : 'gone';
      });
    const outcome = await until(async () => outcomeSoFar(), 'The answer has not been taken');
    await request?.dispose();
    // One that waits for the bridge goes when that is back.
    if (outcome !== 'gone' && !outcome.includes('not sent yet')) throw new Error(`The answer was refused. ${outcome}`);
  }

  /** The last diff in a `changedFile` or, by default, in the open permission request or else the conversation. */
  async readDiff(within?: Locator): Promise<DiffLines> {
    if (!within || within === this.log || within === this.permission) await this.#showLatest();
    const scope = within ?? ((await this.permission.isVisible()) ? this.permission : this.log);
    const frame = scope.locator('.diff').last();
    await until(() => frame.isVisible(), 'There is no open diff to read');
    await frame.scrollIntoViewIfNeeded();
    const editor = drawnDiffs(scope).last();
    const drawn = async (): Promise<DiffLines | false | undefined> =>
      (await frame.getAttribute('data-state')) === 'shown' && editor.evaluate(drawnChanges);
    // In a folded turn a diff is lower than usual, and would give fewer of its lines.
    await frame.evaluate(setFullHeight, true);
    return until(drawn, 'The diff shows no changed line').finally(() => frame.evaluate(setFullHeight, false));
  }

  /** What the last terminal in the conversation has printed so far, as plain text. */
  async readTerminal(): Promise<string> {
    await this.#showLatest();
    const terminal = this.log.locator('.terminal-view').last();
    await until(() => terminal.isVisible(), 'There is no open terminal to read');
    await terminal.scrollIntoViewIfNeeded();
    return until(() => terminal.evaluate(terminalText), 'The terminal has printed nothing');
  }

  /** Opens a tab of the side panel: Changes, Files, Terminal or Inspector. On a narrow screen, that is a sheet. */
  async show(name: string): Promise<void> {
    const [opener, tab] = [this.button('Show changes, files and terminal'), panelTab(this.page, name)];
    await opener.or(tab).first().waitFor();
    if (!(await tab.isVisible())) await this.#click(opener);
    await this.#click(tab);
  }

  /** The relative paths of the files that the session has changed, and that are neither kept nor reverted. */
  async changes(): Promise<string[]> {
    this.#refuseInReplay('changes');
    await this.#showChanges();
    const panel = this.page.getByRole('tabpanel');
    const more = panel.getByRole('button', { name: /^Show more/ });
    const listed = async (): Promise<string[] | false> => {
      const [problem] = await panel
        .locator('[data-problem]')
        .evaluateAll((all) => all.map((one) => one.getAttribute('data-problem')));
      if (problem) throw new Error(`Changes can't be followed. ${problem}`);
      if ((await panel.locator('.changes-list[aria-busy="true"]').count()) > 0) return false;
      if (await more.isVisible()) await more.click();
      const count = Number(/\d+/.exec(await panelTab(this.page, 'Changes').innerText())?.[0] ?? 0);
      const paths = await panel.locator('.file-section').evaluateAll((all) => all.map((one) => one.ariaLabel ?? ''));
      return paths.length === count && paths;
    };
    return until(listed, 'The Changes tab does not list as many files as it counts');
  }

  /** A file in the Changes tab, by its relative path. */
  changedFile(path: string): Locator {
    return this.page.getByRole('tabpanel').getByRole('group', { name: path, exact: true });
  }

  /** Accepts a file's changes, which takes it off the list. */
  keep(path: string): Promise<void> {
    return this.#decide(path, 'Keep file');
  }

  /** Puts a file back as it was, and resolves once that is on disk. Throws if the page asks first. */
  revert(path: string): Promise<void> {
    return this.#decide(path, 'Revert file');
  }

  button(name: string): Locator {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** The picker of a config option, by the name that the agent gives it. */
  option(name: string): Locator {
    return this.page.getByRole('combobox', { name, exact: true });
  }

  async pick(option: string, choice: string): Promise<void> {
    const more = this.button('More options');
    await this.option(option).or(more).first().waitFor();
    const isInMenu = !(await this.option(option).isVisible());
    if (isInMenu) await this.#click(more);
    await this.#click(this.option(option));
    await this.#click(this.page.getByRole('option', { name: choice, exact: true }));
    if (isInMenu && (await more.getAttribute('aria-expanded')) === 'true') await this.#click(more);
  }

  async #decide(path: string, button: string): Promise<void> {
    const paths = await this.changes();
    if (!paths.includes(path))
      throw new Error(`${path} is not among the changed files: ${paths.join(', ') || 'there are none'}.`);
    const file = this.changedFile(path);
    await this.#click(file.getByRole('button', { name: button }));
    const obstacle = this.page
      .locator('.restore-answers > p')
      .or(this.page.locator('.changes-notices').getByRole('alert'));
    const done = async (): Promise<boolean> => {
      const [reason] = await obstacle.allInnerTexts();
      if (reason) throw new Error(`"${button}" has not gone through for ${path}. The page says: ${reason}`);
      // A dialog that has opened since hides the list from a search by role, but not from this.
      return (await this.page.locator('.changes-list .file-section').count()) < paths.length;
    };
    await until(done, `${path} is still among the changed files`);
  }

  /** On a narrow screen, the side panel covers it. */
  async #showConversation(): Promise<void> {
    if ((await this.page.locator('.workbench-main[inert]').count()) > 0)
      await this.#click(this.button('Close the side panel'));
  }

  /** Only then is the last call that is drawn the last one there is. */
  async #showLatest(): Promise<void> {
    await this.#showConversation();
    const jump = this.button('Jump to latest');
    // It may go by itself, so it is not waited for as a click would.
    await jump.evaluateAll((all) => all.map((one) => (one as HTMLElement).click()));
    await jump.waitFor({ state: 'hidden' });
    await until(async () => (await this.log.locator('[data-loading]').count()) === 0, 'A tool call is still loading');
  }

  #refuseInReplay(method: string): void {
    if (/\/replays\/\w+$/.test(new URL(this.page.url()).pathname))
      throw new Error(`${method}() does not apply to a replay, which plays by itself. Use waitForReplay().`);
  }

  async #showChanges(): Promise<void> {
    const shown = this.page.getByRole('tabpanel', { name: /^Changes/ });
    if (!(await shown.isVisible())) await this.show('Changes');
  }

  #click(target: Locator): Promise<void> {
    return handOn(this.page).click(target);
  }

  /** An open dialog hides the conversation from a search by role. */
  #state(): Promise<string | null> {
    // A race's screen has requests, and no conversation.
    return this.page.evaluate(
      () => document.querySelector('[role="log"][data-state]')?.getAttribute('data-state') ?? null,
    );
  }

  #stateOtherThan(passing: readonly string[], problem: string, timeout: number): Promise<string> {
    const look = async (): Promise<string | false> => {
      const state = await this.#state();
      return state !== null && !passing.includes(state) && state;
    };
    return until(look, problem, timeout);
  }

  /** The alerts' text, without their buttons. */
  async #failure(): Promise<string> {
    return (await this.alert.locator('p, pre, code').allInnerTexts()).join('\n');
  }

  async #answers(): Promise<string> {
    const names = await this.permission.locator('footer > button:not([aria-haspopup])').allTextContents();
    return names.map((name) => `"${name}"`).join(', ');
  }
}
