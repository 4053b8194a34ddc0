import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, SocketClient } from '@flybridge/driver';
import { ALLOW, allowToTheEnd, answer, GREETING, REJECT, test } from './fixtures.ts';
import { nodeFor, prepare, VARIANTS } from './real-agents.ts';

/** One script for every agent, and then the features that each has. Each step is a row of the manual's matrix. */

/** A command that goes on until the test makes the file `name`. */
const until = (name) => `until [ -e ${name} ]; do sleep 0.2; done`;
const tool = (name, input) => `>tool ${name} ${JSON.stringify(input)}`;

/** How each agent's model leaves a command running. */
const IN_BACKGROUND = {
  claude: (command) => tool('Bash', { command, run_in_background: true }),
  codex: (cmd) => tool('exec_command', { cmd, tty: true, yield_time_ms: 500 }),
  qwen: (command) => tool('run_shell_command', { command, is_background: true }),
  // Without `detach`, it holds its turn open for the command, and ends that on a cancel.
  copilot: (command) => tool('bash', { command, description: 'Serve', mode: 'async', detach: true }),
};
/** A shell in a PTY hangs up as it exits, which may be before `nohup` has started. */
const withAmpersand = (command) => `>run trap '' HUP; nohup sh -c '${command}' >/dev/null 2>&1 &`;

for (const { agent, title, acpV2 } of VARIANTS) {
  test.describe(title, () => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);
    const is = (...ids) => ids.includes(agent.id);
    const asks = !is('pi');
    const inBackground = IN_BACKGROUND[agent.id] ?? withAmpersand;

    /** With `mayWrite`, a command can write in the project. */
    async function begin({ open, sandbox, model, app }, { mayWrite = false, config = {} } = {}) {
      sandbox.write('greeting.txt', GREETING);
      const options = prepare(sandbox, agent, model.url);
      // Codex's sandbox is otherwise read-only.
      const env = { ...options.env, ...(mayWrite && is('codex') && { INITIAL_AGENT_MODE: 'workspace-write' }) };
      await open({ ...options, env, config: { acpV2, ...config } });
      await expect(app.agentPicker).toHaveText(agent.name);
      return {
        has: (file) => existsSync(join(sandbox.project, file)),
        runs: (text) => sandbox.liveProcesses().some((line) => line.includes(text)),
        /** Allows whatever is asked until `isDone`. */
        async allowUntil(isDone) {
          await expect(async () => {
            if (await app.permission.isVisible()) await answer(app, ALLOW);
            expect(await isDone()).toBe(true);
          }).toPass({ intervals: [100], timeout: 90_000 });
        },
      };
    }

    test('runs the common script', async ({ app, open, sandbox, model }) => {
      const { allowUntil } = await begin({ app, open, sandbox, model });

      if (asks)
        await test.step('Rejecting an edit leaves it undone', async () => {
          await app.prompt('>read greeting.txt\n>edit greeting.txt | hello | refused');
          await expect(app.diffs(app.permission)).toContainText('refused');
          await answer(app, REJECT);
          await allowToTheEnd(app);
          expect(sandbox.read('greeting.txt')).toBe(GREETING);
        });

      await test.step('Reads, edits and runs a command', async () => {
        await app.prompt('Change the greeting to goodbye.');
        await allowUntil(async () => sandbox.read('greeting.txt').includes('goodbye'));
        await allowToTheEnd(app);
        expect(sandbox.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));
        await expect(app.terminals.last()).toContainText(/five\s*goodbye\s*six/);
      });

      await test.step('Revert', async () => {
        await app.tab('Changes').click();
        const file = app.changedFile('greeting.txt');
        await file.getByRole('button', { name: 'Revert file' }).click();
        await expect(file).toBeHidden();
        expect(sandbox.read('greeting.txt')).toBe(GREETING);
      });

      await test.step('Restores its context after a restart', async () => {
        await sandbox.restart();
        await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
        await app.expectState('stopped');
        await app.turn('RECALL');
        await expect(app.log).toContainText(`User messages: ${asks ? 3 : 2}`);
      });

      if (asks)
        await test.step('A rule answers its request', async () => {
          const client = await SocketClient.connect(sandbox.link);
          const rule = { scope: { in: 'everywhere' }, effect: 'allow', toolKind: 'edit', path: '*.md' };
          await client.request('rules.save', { id: null, rule });
          await app.turn('>write ruled.md | fresh');
          await app.unfold();
          await expect(app.log.getByRole('img', { name: 'Allowed by a rule' })).toHaveCount(1);
          expect(sandbox.read('ruled.md')).toBe('fresh\n');
        });
    });

    test('is stopped', async ({ app, open, sandbox, model }) => {
      const { has, runs, allowUntil } = await begin({ app, open, sandbox, model }, { mayWrite: true });
      const list = app.page.getByRole('region', { name: 'Background work' }).getByRole('listitem');

      await test.step('Stop ends its command before a late write, and spares one in the background', async () => {
        await app.prompt(`${inBackground(until('never'))}\n>run touch began; ${until('go')}; touch late`);
        await allowUntil(() => has('began'));
        // Codex announces a call some time after its process has started.
        await expect(app.log.locator('.tool-call').last()).toContainText(
          is('copilot') ? 'Run the command' : 'touch began',
        );
        expect([runs('-e go'), runs('-e never')]).toEqual([true, true]);
        await app.button('Stop').click();
        await app.expectState('idle');
        expect([runs('-e go'), runs('-e never')]).toEqual([false, true]);
        await expect(app.log.locator('.tool-call').last()).toContainText('Stopped');
        sandbox.write('go');
        await app.turn('>say Still here');
        expect(has('late')).toBe(false);
      });

      await test.step('Background work is listed, and End ends it', async () => {
        await expect(list).toHaveText([/-e never/]);
        await list.getByRole('button', { name: 'End' }).click();
        await expect(list).toHaveCount(0);
        expect(runs('-e never')).toBe(false);
      });
    });

    test('works in the background', async ({ app, open, sandbox, model }, info) => {
      const { has, allowUntil } = await begin({ app, open, sandbox, model }, { mayWrite: true });
      const region = app.page.getByRole('region', { name: 'Background work' });

      await test.step('A background write is up for review, as uncertain', async () => {
        const command = `${until('../one')}; echo serving; echo x > built.txt; ${until('../two')}; exit 3`;
        await app.prompt(
          `${inBackground(command)}\n>when ${sandbox.home}/two\n>read greeting.txt\n>write own.md | mine`,
        );
        await allowToTheEnd(app);
        await expect(region).toContainText('built.txt');
        await expect(app.sessions).toContainText('1 in the background');
        sandbox.write('../one');
        await app.tab('Changes').click();
        await expect(app.changedFile('built.txt')).toContainText('Uncertain');
        await expect(app.button('Revert all')).toBeDisabled();
      });

      if (is('claude', 'codex', 'qwen'))
        await test.step('Background work shows its output', async () => {
          await region.getByRole('button', { name: 'Output' }).click();
          await expect(region).toContainText(/serving(?!;)/);
          await app.page.screenshot({ path: info.outputPath('background.png') });
        });

      sandbox.write('../two');
      await expect(region).toBeHidden();
      if (is('claude', 'codex'))
        await test.step('Background work shows its exit status', () =>
          expect(app.page.getByRole('list', { name: 'Ended in the background' })).toContainText('exit 3'));

      if (is('claude', 'qwen', 'copilot'))
        await test.step('A turn that it begins by itself is a turn', async () => {
          await expect(app.log).toContainText('The agent went on by itself.');
          await allowUntil(() => has('own.md'));
          await app.expectState('idle');
          await expect(app.changedFile('own.md')).toBeVisible();
          await expect(app.changedFile('own.md')).not.toContainText('Uncertain');
          await expect(app.log.getByText('The agent went on by itself.')).toHaveCount(1);
        });
    });

    if (is('codex'))
      test('pursues a goal', async ({ app, open, sandbox, model }) => {
        const { has, runs, allowUntil } = await begin({ app, open, sandbox, model }, { mayWrite: true });
        await test.step('A turn that it begins by itself is a turn', async () => {
          await app.turn(
            `>when ${sandbox.home}/go\n>read greeting.txt\n>write own.md | mine\n>run touch began; ${until('never')}`,
          );
          await app.prompt('/goal All tests pass');
          await expect(app.log.getByText('The agent went on by itself.').nth(1)).toBeAttached();
          sandbox.write('../go');
          await allowUntil(() => has('began'));
          await app.expectState('working');
          await app.tab('Changes').click();
          await expect(app.changedFile('own.md')).toBeVisible();
        });
        await test.step('Stop pauses its goal', async () => {
          await app.button('Stop').click();
          await app.expectState('idle');
          expect(runs('-e never')).toBe(false);
          await expect(app.page.getByText('The goal is paused.')).toBeVisible();
          // An active goal would go on after this turn, and its requests would come before the next one's.
          await app.turn('>say One');
          const before = model.requests.length;
          await app.turn('>say Two');
          expect(model.requests.length).toBe(before + 1);
        });
      });

    if (is('claude') && !acpV2)
      test('sets a wake-up', async ({ app, open, sandbox, model }) => {
        await begin({ app, open, sandbox, model }, { config: { idleStopMinutes: 0.02 } });
        await test.step('A wake-up keeps it from being stopped as idle', async () => {
          await app.turn(tool('ScheduleWakeup', { delaySeconds: 60, reason: 'CI', prompt: 'Wake\n>say Awake' }));
          await expect(app.page.getByText(/will go on by itself at/)).toBeVisible();
          await expect(app.log).toContainText(/went on by itself\.\s*Awake/, { timeout: 150_000 });
          await app.expectState('stopped');
        });
      });

    if (is('codex') || (is('claude') && !acpV2))
      test('is steered', async ({ app, open, sandbox, model }, info) => {
        const { has, allowUntil } = await begin({ app, open, sandbox, model }, { mayWrite: true });
        const timesTold = (text) => model.requests.at(-1).body.split(text).length - 1;
        const steer = async (text) => {
          await app.message.fill(text);
          await app.message.press('Control+Enter');
          await expect(app.queued).toContainText(['Steering']);
          await expect.poll(() => JSON.stringify(sandbox.sent('_session/steering'))).toContain(text);
        };
        await test.step('Steering', async () => {
          await app.prompt(`>run touch began; ${until('go')}\n>write wrong.md | no`);
          await allowUntil(() => has('began'));
          await steer('>write right.md | yes');
          await app.page.screenshot({ path: info.outputPath('steering.png') });
          sandbox.write('go');
          await allowUntil(() => has('right.md'));
          await app.expectState('idle');
          expect([has('wrong.md'), timesTold('right.md | yes')]).toEqual([false, 1]);
          await app.unfold();
          await expect(app.log).toContainText(/-e go.*Steered.*right\.md \| yes.*I will start/s);
          await app.page.screenshot({ path: info.outputPath('steered.png') });

          await app.prompt(`>run touch again; ${until('never')}`);
          await allowUntil(() => has('again'));
          await steer('>say Unread');
          await app.button('Stop').click();
          await app.expectState('idle');
          await app.button('Resume').click();
          await expect(app.log.getByText('Unread', { exact: true })).toBeVisible();
          expect(timesTold('say Unread')).toBe(1);
        });
      });

    if (is('claude', 'codex'))
      test('is forked', async ({ app, open, sandbox, model }) => {
        await begin({ app, open, sandbox, model });
        await test.step('Edit from here forks its own memory', async () => {
          await app.turn('>say Apricot');
          await sandbox.restart();
          await app.expectState('stopped');
          await app.turn('>say Banana');
          await app.turn('>say Cherry');
          await app.log.getByText('>say Banana').hover();
          await app.button('Edit from here').nth(1).click();
          await app.page.getByRole('dialog').locator(ALLOW).click();
          await expect(app.message).toHaveValue('>say Banana');
          await app.turn('RECALL');
          await expect(app.log).toContainText('User messages: 2');
          expect(sandbox.sent('session/fork')).toHaveLength(1);
          expect(model.requests.findLast(({ body }) => body.includes('RECALL')).body).not.toMatch(/Banana|Cherry/);
        });
      });
  });
}
