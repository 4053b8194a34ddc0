import { expect, SocketClient } from '@flybridge/driver';
import { allowToTheEnd, GREETING, test } from './fixtures.ts';
import { nodeFor, prepare, VARIANTS } from './real-agents.ts';

/** What the scripted model reports for each call. */
const CALL_TOKENS = 110;
/** What Claude's adapter charges for that. */
const CALL_DOLLARS = 0.0006;

for (const { agent, title, acpV2 } of VARIANTS) {
  test(`${title}: each turn’s usage is counted once, also after a restart`, async ({ app, open, sandbox, model }) => {
    test.skip(!nodeFor(agent), `It needs Node ${agent.minNode} or later`);
    sandbox.write('greeting.txt', GREETING);
    await open({ ...prepare(sandbox, agent, model.url), config: { acpV2 } });
    const boundaries = [0];
    for (const prompt of ['>read greeting.txt', '>say Two', '>say Three']) {
      if (prompt.endsWith('Three')) {
        await sandbox.restart();
        await app.expectState('stopped');
      }
      await app.prompt(prompt);
      await allowToTheEnd(app);
      boundaries.push(Date.now());
    }
    const turns = await (await SocketClient.connect(sandbox.link)).request('usage.report', { boundaries });
    expect(turns.map(({ period, turns }) => [period, turns])).toEqual([
      [0, 1],
      [1, 1],
      [2, 1],
    ]);
    // With a provider of the user's own, Copilot names no model.
    const named = agent.id === 'copilot' ? null : expect.any(String);
    for (const turn of turns) expect(turn).toMatchObject({ agent: agent.name, model: named });

    const calls = turns.map(({ tokens }) => tokens.value && tokens.value / CALL_TOKENS);
    // Claude makes one more call for the title. OpenCode reports only a turn's last call, and pi none.
    const expected = { claude: [3, 1, 1], opencode: [1, 1, 1], pi: [null, null, null] }[agent.id] ?? [2, 1, 1];
    expect(calls).toEqual(expected);
    expect(turns.every(({ tokens }) => tokens.turns === 1)).toBe(agent.id !== 'opencode' && agent.id !== 'pi');

    // OpenCode has no price for the scripted model, and says that it is free.
    const price = { claude: CALL_DOLLARS, opencode: 0 }[agent.id];
    expect(turns.map(({ cost }) => cost.value)).toEqual(
      calls.map((count) => (price === undefined ? null : expect.closeTo(count * price, 8))),
    );
  });
}
