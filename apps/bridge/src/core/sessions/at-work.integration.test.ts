import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  call,
  callUpdate,
  newSandbox,
  SocketReview,
  SocketSession,
  startSession,
  update,
} from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const until = (name) => `until [ -e ../${name} ]; do sleep 0.05; done`;
const running = (id, command) => [
  call(id, { kind: 'execute', status: 'in_progress', rawInput: { command } }),
  { detach: command },
];
const runs = (sandbox, text) => sandbox.liveProcesses().some((line) => line.includes(text));
const listed = (session) =>
  session.view.session.background.map(({ kind, title, ended }) => [kind, title, Boolean(ended)]);
const ENDED = { reply: { stopReason: 'end_turn' } };
const STEERS = { _meta: { steering: { supported: true } } };

describe('Stop', () => {
  test('ends a command that the agent leaves running and that ignores SIGTERM, whatever the agent says of it', async () => {
    const command = `trap '' TERM; touch began; ${until('go')}; touch late`;
    const go = [...running('a', command), { until: 'cancel' }, callUpdate('a', { status: 'completed' })];
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.prompt('go');
    await expect.poll(() => existsSync(join(sandbox.project, 'began'))).toBe(true);
    await session.cancel();
    await session.untilStatus('idle');
    expect([runs(sandbox, '../go'), listed(session)]).toEqual([false, []]);
    expect(session.entries('tool')).toMatchObject([{ status: 'unfinished', stopped: true }]);
  });

  test('ends the command of an agent that does not answer', async () => {
    const go = [...running('a', 'sleep 981'), { until: 'forever' }];
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.prompt('go');
    await expect.poll(() => runs(sandbox, 'sleep 981')).toBe(true);
    await session.cancel();
    await expect.poll(() => runs(sandbox, 'sleep 981')).toBe(false);
  });

  test('spares what the agent has stopped waiting for, and lists a process in doubt', async () => {
    const go = [
      ...running('server', 'sleep 982'),
      { say: 'It runs.' },
      ...running('test', 'sleep 983'),
      { detach: 'exec sleep 984' },
      { until: 'cancel' },
    ];
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.prompt('go');
    await expect.poll(() => [983, 984].every((n) => runs(sandbox, `sleep ${n}`))).toBe(true);
    await session.cancel();
    await session.untilStatus('idle');
    expect([982, 983, 984].map((n) => runs(sandbox, `sleep ${n}`))).toEqual([true, false, true]);
    expect(session.entries('tool').map(({ status }) => status)).toEqual(['in_progress', 'unfinished']);
    expect(listed(session)).toEqual([
      ['command', 'sleep 982', false],
      ['process', 'sleep 984', false],
    ]);
    for (const { id } of session.view.session.background) await session.request('background.end', { workId: id });
    expect([runs(sandbox, 'sleep 98'), listed(session)]).toEqual([false, []]);
    expect(session.entries('tool').map(({ stopped }) => stopped)).toEqual([true, true]);
  });

  test('leaves a background subagent and its call open', async () => {
    const go = [
      update('subagent_update', {
        sessionId: 'kid',
        title: 'Audit',
        capabilities: { cancel: {} },
        state: { state: 'running' },
      }),
      { ...call('look', { status: 'in_progress' }), session: 'kid' },
      { say: 'Delegated.' },
      { until: 'cancel' },
    ];
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.prompt('go');
    await session.until(() => session.lines.includes('Delegated.'));
    await session.cancel();
    await session.untilStatus('idle');
    expect([...session.entries('subagent'), ...session.entries('tool')].map(({ status }) => status)).toEqual([
      'in_progress',
      'in_progress',
    ]);
    expect(listed(session)).toEqual([['subagent', 'Audit', false]]);
    await session.request('background.end', { workId: session.view.session.background[0].id });
    await expect.poll(() => sandbox.sent('session/cancel').at(-1).params.sessionId).toBe('kid');
  });
});

describe('what changes during background work', () => {
  const go = [
    { shell: 'echo agent > sure' },
    ...running('a', `${until('build')}; echo built > built; ${until('end')}`),
    callUpdate('a', { status: 'completed' }),
  ];
  const doubts = async (session) =>
    Object.fromEntries(
      (await session.request('changes.list', { scope: 'session' })).listed.map(({ path, doubts }) => [
        path,
        doubts.includes('background'),
      ]),
    );

  test('is listed as uncertain and left out of Revert all, and nothing is listed after its end', async () => {
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.turn('go');
    sandbox.write('mine', 'my edit');
    sandbox.write('../build');
    await expect.poll(() => doubts(session)).toEqual({ sure: false, mine: true, built: true });
    sandbox.write('../end');
    await session.until(({ session }) => session.background[0].ended);
    await doubts(session);
    sandbox.write('later', 'mine too');
    await new SocketReview(session).revert(undefined, undefined, 'exact');
    expect(['sure', 'mine', 'built'].map((path) => existsSync(join(sandbox.project, path)))).toEqual([
      false,
      true,
      true,
    ]);
    await session.turn('next');
    expect([await doubts(session), listed(session)]).toEqual([{ mine: true, built: true }, []]);
  });

  test('is left out of a worktree’s commit, unless it is asked for', async () => {
    const sandbox = newSandbox();
    sandbox.commit({ a: '' });
    await sandbox.start({ scenario: { on: { go } } });
    const session = await SocketSession.inWorktree(sandbox);
    await session.turn('go');
    const { root } = session.view.session.worktree;
    sandbox.write(join(root, 'mine'), 'my edit');
    const committed = async (params) => {
      await session.request('worktree.commit', { message: 'Work', ...params });
      return sandbox.shell('git show --format= --name-only', root);
    };
    expect([await committed({}), await committed({ withUncertain: true })]).toEqual(['sure\n', 'mine\n']);
  });

  test('is not listed any more after a crash of the bridge, which ends the work', async () => {
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.turn('go');
    expect(await session.client.sessions()).toMatchObject([{ background: 1 }]);
    await sandbox.restart('SIGKILL');
    sandbox.write('mine', 'my edit');
    const again = await session.again(sandbox);
    expect([runs(sandbox, '../build'), listed(again), await doubts(again)]).toEqual([false, [], { sure: false }]);
    expect(await again.client.sessions()).toMatchObject([{ background: 0 }]);
  });
});

test('a turn that a v1 agent begins has a marker, a checkpoint and an unread mark', async () => {
  const go = [
    ENDED,
    { untilFile: '../wake' },
    call('a', { kind: 'edit', status: 'in_progress', locations: [{ path: 'own' }] }),
    { untilFile: '../write' },
    { shell: 'echo x > own' },
    callUpdate('a', { status: 'completed' }),
    update('usage_update', { used: 1, size: 2, cost: { amount: 1, currency: 'USD' } }),
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  sandbox.write('../wake');
  expect((await session.untilStatus('working')).session.unread).toBeNull();
  sandbox.write('../write');
  expect((await session.untilStatus('idle')).session.unread).toMatchObject({ finished: true });
  expect(session.lines).toEqual(['go', 'The agent went on by itself.', 'a']);
  expect((await session.request('changes.list', { scope: 'turn' })).listed).toMatchObject([{ path: 'own' }]);
});

describe('a steered message', () => {
  const go = [call('a', { status: 'in_progress' }), { untilFile: '../go' }, callUpdate('a', { status: 'completed' })];
  async function steered(reply) {
    const scenario = { initialize: STEERS, on: { go, fix: [{ unlessFile: '../go', steps: [reply] }] } };
    const { session, sandbox } = await startSession({ scenario });
    await session.prompt('go');
    await session.until(() => session.lines.includes('a'));
    await session.request('session.prompt', { text: 'fix', steer: true });
    await expect.poll(() => sandbox.sent('_session/steering').length).toBeGreaterThan(0);
    return { session, sandbox };
  }

  test('that finds no turn follows as a prompt', async () => {
    const { session, sandbox } = await steered({ reply: { outcome: 'promptRequired' } });
    sandbox.write('../go');
    await expect.poll(() => sandbox.prompts()).toEqual(['go', 'fix']);
    await session.until(() => session.lines.includes('fix'));
    expect(session.entries('message').map(({ steered }) => steered)).toEqual([undefined, undefined]);
  });

  test('that the agent refuses waits in the queue, with the reason', async () => {
    const { session } = await steered({ error: { code: -32600, message: 'No pictures' } });
    const { queue, notices } = (await session.until(({ session }) => session.notices.length > 0)).session;
    expect([queue.map(({ step }) => step), notices[0].description]).toEqual([[undefined], 'No pictures']);
  });

  test('that the agent has can’t be edited or removed', async () => {
    const { session } = await steered({ reply: { outcome: 'injected' } });
    const [{ id: promptId }] = session.view.session.queue;
    for (const method of ['queue.remove', 'queue.edit'])
      await expect(session.request(method, { promptId })).rejects.toThrow('already has this message');
  });
});
