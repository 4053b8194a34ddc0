import { fetchSignedIn, SocketSession, startSession, update } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const scenario = { on: { 'session/prompt': [update('session_info_update', { title: '$PROMPT' })] } };

test('a name survives an export, an import and the next prompt', async () => {
  const { session, sandbox } = await startSession({ scenario });
  await session.turn('one');
  await session.request('session.rename', { title: 'My name' });
  const body = await (await fetchSignedIn(sandbox.link, `api/sessions/${session.sessionId}/export/json`)).text();
  const { agentId, folder } = session.view.session;
  const path = `api/sessions/import?${new URLSearchParams({ agentId, folder })}`;
  const { sessionId } = await (await fetchSignedIn(sandbox.link, path, { method: 'POST', body })).json();
  const imported = await SocketSession.attach(sandbox, sessionId);
  expect((await imported.turn('two')).session.title).toBe('My name');
});

test('a name survives a hand-over and the next prompt', async () => {
  const { session, sandbox } = await startSession({ scenario });
  const { agentId } = (await session.turn('one')).session;
  await session.request('session.rename', { title: 'My name' });
  const next = await SocketSession.attach(sandbox, await session.request('rewind.branch', { entryId: null, agentId }));
  expect((await next.turn('two')).session.title).toBe('My name (handed over)');
});

test.each(['flybridge:transcript.md', '<project-instructions file="AGENTS.md"> Be brief', '<transcript> This is the'])(
  'an agent’s title that is made of what Flybridge added to a prompt is not taken: %s',
  async (title) => {
    const { session } = await startSession({ scenario });
    await session.turn('one');
    expect((await session.turn(title)).session.title).toBe('one');
  },
);

test('archiving stops a turn only if it is told to', async () => {
  const { session } = await startSession({ scenario: { on: { go: [{ until: 'cancel' }] } } });
  await session.prompt('go');
  await session.untilStatus('working');
  await expect(session.request('session.archive', { archived: true })).rejects.toThrow('still at work');
  expect(session.view.session).toMatchObject({ archived: false, phase: { name: 'working' } });
  await session.request('session.archive', { archived: true, stopTurn: true });
  expect(session.view.session).toMatchObject({ archived: true, phase: { name: 'stopped' } });
});
