import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  answering,
  ask,
  call,
  callUpdate,
  commitChanges,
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
const thread = (type) => update('session_info_update', { _meta: { codex: { threadStatus: { type } } } });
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

  test('ends the command of a goal that a restarted agent takes up before any prompt', async () => {
    const goesOn = [{ reply: {} }, thread('active'), { untilFile: '../run' }, ...running('a', 'sleep 985')];
    const scenario = {
      initialize: { agentCapabilities: { loadSession: true } },
      on: { 'session/load': [...goesOn, { until: 'forever' }] },
    };
    const { session, sandbox } = await startSession({ scenario });
    await session.turn('go');
    await session.request('session.restart', { lastPromptId: session.view.session.lastPromptId, context: 'restore' });
    await session.untilStatus('working');
    await session.request('changes.list', { scope: 'turn' });
    sandbox.write('../run');
    await expect.poll(() => runs(sandbox, 'sleep 985')).toBe(true);
    await session.cancel();
    await expect.poll(() => runs(sandbox, 'sleep 985')).toBe(false);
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

  test.each([
    ['ends', 'pending', false],
    ['spares', 'in_progress', true],
  ])('%s a command that is followed, a while later, by a call that is %s', async (_, status, isSpared) => {
    const go = [...running('a', 'sleep 986'), { shell: 'sleep 0.3' }, call('b', { status }), { until: 'cancel' }];
    const { session, sandbox } = await startSession({ scenario: { on: { go } } });
    await session.prompt('go');
    await session.until(() => session.lines.includes('b'));
    await session.cancel();
    await session.untilStatus('idle');
    expect([runs(sandbox, 'sleep 986'), listed(session).length > 0]).toEqual([isSpared, isSpared]);
  });

  test('leaves the request of a background subagent to the user', async () => {
    const request = ask({ toolCallId: 'look', title: 'Look' });
    const go = [
      update('subagent_update', { sessionId: 'kid', title: 'Audit', state: { state: 'running' } }),
      ENDED,
      { ...request, session: 'kid' },
    ];
    const { session, sandbox } = await startSession({
      scenario: { on: { go, more: [{ say: 'Busy' }, { until: 'cancel' }] } },
    });
    await session.prompt('go');
    await session.until(({ session }) => session.questions.length > 0 && session.phase.name === 'idle');
    await session.prompt('more');
    await session.until(() => session.lines.includes('Busy'));
    await session.cancel();
    await session.until(({ session }) => session.phase.name === 'idle');
    expect(session.view.session.questions).toHaveLength(1);
    await session.answer('Allow');
    await expect
      .poll(() => sandbox.answers('session/request_permission').map(({ result }) => result.outcome.outcome))
      .toEqual(['selected']);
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
      await commitChanges(session, params);
      return sandbox.shell('git show --format= --name-only', root);
    };
    expect([await committed({}), await committed({ all: true })]).toEqual(['sure\n', 'mine\n']);
  });

  test('stays through a rewind, even in a file that the agent changed too', async () => {
    const scenario = { on: { go: [{ shell: 'sed -i s/one/agent/ both' }, ...go] } };
    const { session, sandbox } = await startSession({ scenario });
    sandbox.write('both', 'one\ntwo\nthree\n');
    await session.turn('go');
    sandbox.write('mine', 'my edit');
    sandbox.write('both', 'agent\ntwo\nmine\n');
    await expect.poll(() => doubts(session)).toEqual({ sure: false, mine: true, both: true });
    const [{ id: entryId }] = session.entries('message');
    await answering('merged', (choices) => session.request('rewind.files', { entryId, choices }));
    expect(['sure', 'mine'].map((path) => existsSync(join(sandbox.project, path)))).toEqual([false, true]);
    expect(sandbox.read('both')).toBe('one\ntwo\nmine\n');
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

test('a queued /goal command gets between two turns of the goal, and the turn that outlasts it is followed', async () => {
  const go = [
    ENDED,
    thread('active'),
    { untilFile: '../next' },
    thread('idle'),
    thread('active'),
    { untilFile: '../last' },
    thread('idle'),
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go, '/goal clear': [{ say: 'Cleared' }] } } });
  await session.prompt('go');
  await session.until(() => session.lines.includes('The agent went on by itself.'));
  await session.enqueue('/goal clear');
  sandbox.write('../next');
  await expect.poll(() => session.lines.slice(-3)).toEqual(['/goal clear', 'Cleared', 'The agent went on by itself.']);
  await session.untilStatus('working');
  sandbox.write('../last');
  await session.untilStatus('idle');
});

test.each([
  ['pauses a goal that a prompt has interrupted', true],
  ['leaves a goal alone that had come to its end', false],
])('Stop %s', async (_, interrupts) => {
  const go = [
    update('available_commands_update', { availableCommands: [{ name: 'goal', description: 'Set a goal' }] }),
    ENDED,
    thread('active'),
    { untilFile: '../end' },
    thread('idle'),
  ];
  const { session, sandbox } = await startSession({
    scenario: { on: { go, fix: [{ say: 'Busy' }, { until: 'cancel' }] } },
  });
  await session.prompt('go');
  await session.until(() => session.lines.includes('The agent went on by itself.'));
  await session.enqueue('fix');
  const { queue, lastPromptId } = session.view.session;
  if (interrupts) await session.request('queue.sendNow', { promptId: queue[0].id, lastPromptId });
  sandbox.write('../end');
  await session.until(() => session.lines.includes('Busy'));
  await session.cancel();
  await session.untilStatus('idle');
  expect(sandbox.sent('_session/goal')).toHaveLength(interrupts ? 1 : 0);
});
