import { call, callUpdate, SocketSession, startSession, update, v2 } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const OUTSIDE = 'The session went on outside Flybridge.';
const user = (text) => update('user_message_chunk', { content: { type: 'text', text } });
const turn = (text) => [user(text), { say: `Echo: ${text}` }];
const lines = (...prompts) => prompts.flatMap((text) => [text, `Echo: ${text}`]);

/** A session with these turns, whose agent has been closed. */
async function closedAfter(prompts, sessionCapabilities = {}) {
  const initialize = { agentCapabilities: { loadSession: true, sessionCapabilities } };
  const { session, sandbox } = await startSession({ scenario: { initialize } });
  for (const prompt of prompts) await session.turn(prompt);
  await session.request('session.close', {});
  const remember = (history, on = {}) => sandbox.setScenario({ initialize, on: { 'session/load': history, ...on } });
  return { session, sandbox, remember };
}

test('turns that were taken outside come before the next prompt, and only once', async () => {
  const { session, remember } = await closedAfter(['one', 'go on']);
  remember(['one', 'go on', 'go on', 'outside'].flatMap(turn));
  await session.turn('back');
  const expected = [...lines('one', 'go on'), OUTSIDE, ...lines('go on', 'outside', 'back')];
  expect(session.lines).toEqual(expected);

  remember(['one', 'go on', 'go on', 'outside', 'back'].flatMap(turn));
  await session.restart();
  await session.untilStatus('idle');
  expect(session.lines).toEqual(expected);
});

test('what an agent adds to its history, or leaves out of it, is not taken for a new turn', async () => {
  const { session, remember } = await closedAfter(['one', 'cancelled', '/status', 'two']);
  const before = session.lines;
  remember([
    user('<session_context>\nToday\n</session_context>'),
    ...turn('<project-instructions file="AGENTS.md">\nBe brief\n</project-instructions>\n\none'),
    user('two'),
    user('[@a.txt](file:///a.txt)'),
    { say: '[Function Call: read_file]' },
    user('[Function Response: read_file]'),
    { say: 'Echo: two' },
    user('[Request interrupted by user]'),
    { say: 'No response requested.' },
  ]);
  await session.restart();
  await session.untilStatus('idle');
  expect(session.lines).toEqual(before);
});

test('an agent that can resume is asked for its history only if its list shows later work', async () => {
  const { session, sandbox, remember } = await closedAfter(['one'], { resume: {}, list: {} });
  const { agentSessionId: sessionId } = session.view.session;
  const restartAt = async (time) => {
    const sessions = [{ sessionId, cwd: '$CWD', updatedAt: new Date(time).toISOString() }];
    remember(['one', 'outside'].flatMap(turn), { 'session/list': [{ reply: { sessions } }] });
    await session.restart();
    await session.untilStatus('idle');
  };
  await restartAt(0);
  expect([sandbox.sent('session/load'), session.lines]).toEqual([[], lines('one')]);
  await restartAt(Date.now() + 60_000);
  expect(session.lines).toEqual([...lines('one'), OUTSIDE, ...lines('outside')]);
});

test('importing a session again brings it up to date, though its agent is running', async () => {
  const { session, remember } = await closedAfter(['one'], { resume: {} });
  await session.turn('two');
  remember(['one', 'two', 'outside'].flatMap(turn));
  const { agentId, folder, agentSessionId } = session.view.session;
  const id = await session.client.request('sessions.import', { agentId, folder, agentSessionId, title: null });
  await session.untilStatus('idle');
  expect([id, session.lines]).toEqual([session.sessionId, [...lines('one', 'two'), OUTSIDE, ...lines('outside')]]);
});

test('a v2 session is brought up to date too', async () => {
  const history = ['one', 'outside'].flatMap((text) => [
    v2.message('user_message', `u ${text}`, text),
    v2.message('agent_message', `a ${text}`, `Echo: ${text}`),
  ]);
  const { session } = await startSession(v2.agent({ one: v2.turn(history[1]), 'session/resume': history }));
  await session.turn('one');
  await session.request('session.catchUp', {});
  await session.untilStatus('idle');
  expect(session.lines).toEqual([...lines('one'), OUTSIDE, ...lines('outside')]);
});

test('deleting here only leaves the agent’s own copy', async () => {
  const { session, sandbox } = await closedAfter(['one'], { delete: {} });
  await session.request('session.delete', { hereOnly: true });
  expect([await session.client.sessions(), sandbox.sent('session/delete')]).toEqual([[], []]);
});

test('an imported history has no durations, and only the user’s own words as prompts', async () => {
  const history = [
    user('<project-instructions file="AGENTS.md">\nBe brief\n</project-instructions>\n\n'),
    user('<reverted>\n- a.txt\n</reverted>\n\nFix <b>this</b>'),
    call('Build', { status: 'pending' }),
    { sleep: 20 },
    callUpdate('Build', { status: 'completed' }),
  ];
  const initialize = { agentCapabilities: { loadSession: true } };
  const { session: draft, sandbox } = await startSession({ scenario: { initialize, on: { 'session/load': history } } });
  const { agentId, folder } = draft.view.session;
  const id = await draft.client.request('sessions.import', { agentId, folder, agentSessionId: 'old', title: null });
  const session = await SocketSession.attach(sandbox, id);
  await session.untilStatus('idle');
  expect.soft(session.lines).toEqual(['Fix <b>this</b>', 'Build']);
  const [{ startedAt, endedAt }] = session.entries('tool');
  expect(endedAt).toBe(startedAt);
});
