import { editing, fetchSignedIn, newSandbox, SocketSession, startSession, update } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

async function afterThreeTurns() {
  const sandbox = newSandbox();
  sandbox.write('old', 'one\ntwo\n');
  const on = {
    one: editing('echo 1 > a; rm old', 'a', 'old'),
    two: [{ say: 'Nothing' }],
    three: editing('echo 2 >> a', 'a'),
  };
  const { session } = await startSession({ scenario: { on } }, sandbox);
  for (const prompt of Object.keys(on)) await session.turn(prompt);
  await session.until(() => session.entries('turn')[2]?.changes);
  const prompts = session.entries('message').filter(({ role }) => role === 'user');
  return { sandbox, session, prompts: prompts.map(({ id }) => id) };
}

test('each turn’s summary has the files that this turn changed, and survives export and import', async () => {
  const { sandbox, session, prompts } = await afterThreeTurns();
  const added = { path: 'a', deleted: false, lines: { added: 1, removed: 0 } };
  const removed = { path: 'old', deleted: true, lines: { added: 0, removed: 2 } };
  expect(session.entries('turn').map(({ first, changes }) => [first, changes])).toEqual([
    [prompts[0], { files: 2, added: 1, removed: 2, listed: [added, removed] }],
    [prompts[1], undefined],
    [prompts[2], { files: 1, added: 1, removed: 0, listed: [added] }],
  ]);

  const body = await (await fetchSignedIn(sandbox.link, `api/sessions/${session.sessionId}/export/json`)).text();
  expect(JSON.parse(body).entries.map(({ kind }) => kind)).not.toContain('turn');
  const { agentId, folder } = await session.client.request('bridge.info', {});
  const path = `api/sessions/import?${new URLSearchParams({ agentId, folder })}`;
  const { sessionId } = await (await fetchSignedIn(sandbox.link, path, { method: 'POST', body })).json();
  expect((await SocketSession.attach(sandbox, sessionId)).entries('turn')).toEqual(session.entries('turn'));
});

test('the nearest prompt is found on either side of an entry', async () => {
  const { session, prompts } = await afterThreeTurns();
  const nearest = (side) => Promise.all(prompts.map((entryId) => session.request('entries.prompt', { side, entryId })));
  expect(await nearest('before')).toEqual([null, prompts[0], prompts[1]]);
  expect(await nearest('after')).toEqual([prompts[1], prompts[2], null]);
});

test('a summary has its own turn’s share of the cost, also when that is reported late', async () => {
  const total = (amount) => update('usage_update', { used: 1, size: 10, cost: { amount, currency: 'USD' } });
  const on = { one: [total(0.25)], two: [{ reply: { stopReason: 'end_turn' } }, { untilFile: '$CWD/late' }, total(1)] };
  const { session, sandbox } = await startSession({ scenario: { on } });
  for (const prompt of ['one', 'two']) await session.turn(prompt);
  const costs = () => session.entries('turn').map(({ cost }) => cost?.amount);
  expect(costs()).toEqual([0.25, undefined]);
  sandbox.write('late');
  await expect.poll(costs).toEqual([0.25, 0.75]);
});
