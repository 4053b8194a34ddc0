import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, nodeCommand, programs } from '@flybridge/driver';
import { ALLOW, allowToTheEnd, answer, GREETING, MCP_AT_ONCE, test } from './fixtures.ts';
import { ACPX, installFolder, nodeFor, prepare, REAL_AGENTS } from './real-agents.ts';

/** In a file that none of the four reads by itself. */
const RULE = 'Spell colour with a u.';

const heardRule = (model) => model.requests.some(({ body }) => body.includes(RULE));

for (const agent of REAL_AGENTS) {
  test(`${agent.name} runs the main job behind both shipped proxies, and calls the proxy’s tool`, async ({
    app,
    open,
    page,
    sandbox,
    model,
  }, info) => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);
    sandbox.write('greeting.txt', GREETING);
    sandbox.write('.rules', RULE);
    const config = { agents: { [agent.id]: { proxies: [{ use: 'instructions' }, { use: 'ask' }] } } };
    await open({ ...prepare(sandbox, agent, model.url, { env: { ...agent.env, ...MCP_AT_ONCE } }), config });
    await app.prompt('Change the greeting to goodbye.');
    await expect(app.diffs(app.permission)).toContainText('goodbye');
    await allowToTheEnd(app);
    await expect(app.terminals).toContainText(/five\s*goodbye\s*six/);
    expect(heardRule(model)).toBe(true);
    await expect(app.log).not.toContainText(RULE);

    await app.prompt('ASK me.');
    const form = page.getByRole('dialog').filter({ hasText: 'In your own words' });
    await expect(form.or(app.permission)).toBeVisible();
    if (await app.permission.isVisible()) await answer(app, ALLOW);
    await form.getByLabel('Quince').check();
    await page.screenshot({ path: info.outputPath('asked.png') });
    await form.locator(ALLOW).click();
    await app.expectState('idle');
    expect(model.requests.some(({ body }) => body.includes('The user answered: Quince'))).toBe(true);
  });
}

test('acpx completes a turn of a real agent through flybridge conduct', async ({ sandbox, model }) => {
  test.skip(!nodeFor(ACPX), `It needs Node ${ACPX.minNode} or later`);
  sandbox.write('greeting.txt', GREETING);
  sandbox.write('.rules', RULE);
  const { agent, env } = prepare(
    sandbox,
    REAL_AGENTS.find(({ id }) => id === 'opencode'),
    model.url,
  );
  const chain = nodeCommand(
    programs.flybridge,
    'conduct',
    '--proxy',
    'instructions',
    '--proxy',
    'ask',
    '--agent',
    agent,
  );
  const acpx = join(installFolder(ACPX), 'node_modules/.bin/acpx');
  const running = promisify(execFile)(
    nodeFor(ACPX),
    [acpx, '--approve-all', '--agent', chain, 'exec', 'Change the greeting to goodbye.'],
    {
      cwd: sandbox.project,
      env: { ...env, HOME: sandbox.home },
    },
  );
  running.child.stdin.end();
  expect((await running).stdout).toContain('That was the last step. DONE');
  expect(sandbox.read('greeting.txt')).toBe(GREETING.replace('hello', 'goodbye'));
  expect(heardRule(model)).toBe(true);
  await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
});
