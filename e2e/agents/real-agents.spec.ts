import { test as base, expect } from '@flybridge/driver';
import { startModelServer } from './model-server/server.ts';
import { nodeFor, prepare, REAL_AGENTS } from './real-agents.ts';

const GREETING = 'one\ntwo\nthree\nfour\nfive\nhello\nsix\nseven\neight\nnine\nten\n';

const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  model: async ({}, use) => {
    const model = await startModelServer();
    await use(model);
    model.close();
  },
});

const ALLOW = '[data-look="primary"]';
const REJECT = '[aria-keyshortcuts$="+N"]';

/** Answers the open request, and waits until it has gone. */
async function answer(app, which) {
  const id = await app.permission.getAttribute('aria-describedby');
  await app.permission.locator(which).click();
  await expect(app.page.locator(`[id="${id}"]`)).toHaveCount(0);
}

/** Allows whatever is asked until the turn has ended. */
async function allowToTheEnd(app) {
  for (;;) {
    await expect(app.log).toHaveAttribute('data-state', /waiting|idle|failed/);
    if ((await app.log.getAttribute('data-state')) !== 'waiting') return app.expectState('idle');
    await answer(app, ALLOW);
  }
}

for (const agent of REAL_AGENTS) {
  test.describe(agent.name, () => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);

    test('edits a file and runs a command, and goes on after a restart of the bridge', async ({
      app,
      open,
      sandbox,
      model,
    }, info) => {
      sandbox.write('greeting.txt', GREETING);
      await open(prepare(sandbox, agent, model.url));
      await expect(app.agentPicker).toHaveText(agent.name);
      await app.prompt('Change the greeting to goodbye.');

      await expect(app.diffs(app.permission)).toContainText('goodbye');
      await expect(app.diffs(app.permission)).toContainText('hello');
      await expect(app.log).toContainText('I will start with the file.');
      expect(sandbox.read('greeting.txt')).toBe(GREETING);
      await app.page.screenshot({ path: info.outputPath('asking.png') });
      await allowToTheEnd(app);

      const expectTheWork = async () => {
        await expect(app.log).toContainText('That was the last step. DONE');
        await expect(app.diffs()).toContainText('goodbye');
        await expect(app.diffs()).toBeInViewport();
        await expect(app.terminals).toContainText(/five\s*goodbye\s*six/);
        await expect(app.terminals).toBeInViewport();
      };
      await expectTheWork();
      expect(sandbox.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));
      await app.page.screenshot({ path: info.outputPath('done.png') });

      await sandbox.restart();
      await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
      await app.page.reload();
      await app.expectState('stopped');
      await expectTheWork();
      await app.turn('RECALL');
      await expect(app.log).toContainText('User messages: 2');
      await expect(app.log.getByText('I will start with the file.')).toHaveCount(1);
    });

    test('leaves a rejected edit undone, creates a file, and stops when told to', async ({
      app,
      open,
      sandbox,
      model,
    }) => {
      sandbox.write('greeting.txt', GREETING);
      await open(prepare(sandbox, agent, model.url));
      await app.prompt('Change the greeting to goodbye.');
      await expect(app.diffs(app.permission)).toContainText('goodbye');
      await answer(app, REJECT);
      await allowToTheEnd(app);
      await expect(app.log).toContainText('Rejected');
      expect(sandbox.read('greeting.txt')).toBe(GREETING);

      await app.prompt('CREATE a file.');
      await allowToTheEnd(app);
      expect(sandbox.read('new.txt')).toBe('fresh\n');

      await app.prompt('Count, SLOW.');
      await expect(app.log).toContainText('tick tick');
      await app.button('Stop').click();
      await app.expectState('idle');
      await expect(app.log).toContainText(/tick\s*Stopped\./);
    });
  });
}
