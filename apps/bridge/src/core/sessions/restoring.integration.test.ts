import { SocketSession, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const initialize = { agentCapabilities: { loadSession: true } };

test('a load that failed can be tried again, and then the context is back', async () => {
  const refusal = { unlessFile: '$CWD/mended', steps: [{ error: { code: -32603, message: 'Locked' } }] };
  const { session, sandbox } = await startSession({ scenario: { initialize, on: { 'session/load': [refusal] } } });
  const { agentSessionId } = (await session.turn('one')).session;
  await session.request('session.close', {});
  await session.prompt('two');
  expect((await session.untilStatus('failed')).session.phase.failure.kind).toBe('restore');
  sandbox.write('mended');
  await session.restart();
  await session.until(() => session.lines.includes('Echo: two'));
  expect(session.lines.join('|')).not.toContain('not restored');
  expect(sandbox.sent('session/load').map(({ params }) => params.sessionId)).toEqual([agentSessionId, agentSessionId]);
  expect(sandbox.sent('session/new')).toHaveLength(1);
});

test('an agent that ignores Stop is restarted with its session, and the queue is kept', async () => {
  const { session, sandbox } = await startSession({
    scenario: { initialize, on: { go: [{ say: 'Stuck' }, { until: 'forever' }] } },
  });
  await session.prompt('go');
  const { agentSessionId } = (await session.until(() => session.lines.includes('Stuck'))).session;
  await session.enqueue('later');
  await session.cancel();
  await session.restart();
  await expect.poll(() => sandbox.sent('session/load').map(({ params }) => params.sessionId)).toEqual([agentSessionId]);
  const { queue } = (await session.untilStatus('idle')).session;
  expect(queue).toMatchObject([{ preview: 'later' }]);
  expect(sandbox.prompts()).toEqual(['go']);
});

test('a line of 30 MB in the history of an imported session is shortened, and what follows it is read', async () => {
  const long = { sessionUpdate: 'tool_call_update', toolCallId: 'big', title: 'Big' };
  const content = [{ type: 'content', content: { type: 'text', text: '<TEXT>' } }];
  const params = { sessionId: '$SESSION', update: { ...long, content } };
  const [head, tail] = JSON.stringify({ jsonrpc: '2.0', method: 'session/update', params }).split('<TEXT>');
  const history = [{ raw: head }, { raw: 'x', times: 30_000_000 }, { raw: `${tail}\n` }, { say: 'After' }];
  const { session, sandbox } = await startSession({ scenario: { initialize, on: { 'session/load': history } } });
  const { agentId, folder } = await session.client.request('bridge.info', {});
  const theirs = { agentId, folder, agentSessionId: 'theirs', title: null };
  const imported = await SocketSession.attach(sandbox, await session.client.request('sessions.import', theirs));
  await imported.until(() => imported.lines.includes('After'));
  const { body } = await imported.request('entry.get', { entryId: imported.entries('tool')[0].id });
  expect(body.content[0].text).toMatch(/^x+\n\n… [\d,]+ characters are not shown …\n\nx+$/);
});
