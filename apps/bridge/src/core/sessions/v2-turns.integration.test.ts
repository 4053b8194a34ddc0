import {
  callUpdate,
  nodeCommand,
  programs,
  SocketReview,
  SocketSession,
  startSession,
  update,
  v2,
} from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const { accept, chunk, echo, idle, running, state, turn } = v2;
const wait = (name) => ({ untilFile: `$CWD/../${name}` });
const release = (sandbox, name) => sandbox.write(`../${name}`);
const said = (session, text) => session.until(() => session.lines.includes(text));
const OWN = 'The agent went on by itself.';
/** Its text shows that all before it has been handled. */
const signal = [{ request: '_test/ping' }, chunk('signal', 'So far')];

describe('a turn', () => {
  test.each([
    ['after the reply', turn(chunk('m', 'Done'))],
    ['before the reply', [echo, running, chunk('m', 'Done'), idle(), accept]],
    ['in one write with the reply', [{ together: [running, echo, accept, chunk('m', 'Done'), idle(), idle()] }]],
    ['without a stop reason', [accept, state('requires_action'), echo, chunk('m', 'Done'), state('idle')]],
  ])('ends with an idle that comes %s, and its echo is not shown', async (_, go) => {
    const { session } = await startSession(v2.agent({ go }));
    expect((await session.turn('go')).session).toMatchObject({ phase: { name: 'idle' }, unread: { finished: true } });
    expect(session.lines).toEqual(['go', 'Done']);
  });

  test.each([
    ['the reply', [accept, echo]],
    ['a repeated idle', [idle('refusal'), accept, echo, idle('refusal')]],
    ['the end of work from before its prompt was inserted', [running, idle('refusal'), echo, accept]],
    ['a state that is unknown', [accept, running, state('unknown'), state('_napping')]],
  ])('does not end with %s', async (_, first) => {
    const go = [...first, ...signal, wait('on'), running, chunk('m', 'Done'), idle()];
    const { session, sandbox } = await startSession(v2.agent({ go, next: turn() }));
    await session.prompt('go');
    await session.enqueue('next');
    await said(session, 'So far');
    release(sandbox, 'on');
    await said(session, 'next');
    expect(session.lines).toEqual(['go', 'So far', 'Done', 'next']);
  });

  test('says so while the agent cannot tell its state', async () => {
    const { session, sandbox } = await startSession(v2.agent({ go: turn(state('unknown'), wait('on')) }));
    await session.prompt('go');
    await session.until(({ session: { notices } }) => notices[0]?.title.includes('can’t tell'));
    release(sandbox, 'on');
    expect((await session.untilStatus('idle')).session.notices).toEqual([]);
  });

  test('fails with the stop reason `error`, and the agent takes the next prompt', async () => {
    const error = { code: -32603, message: 'Rate limit', data: 'Try later' };
    const go = [accept, running, callUpdate('t', { title: 'Open' }), idle('error', { error })];
    const { session, sandbox } = await startSession(v2.agent({ go, next: turn() }));
    expect((await session.turn('go')).session.phase.failure).toMatchObject({
      kind: 'prompt',
      message: expect.stringContaining('Rate limit'),
      detail: 'Try later',
    });
    expect(session.entries('tool')[0].status).toBe('unfinished');
    expect((await session.turn('next')).session.phase.name).toBe('idle');
    expect(sandbox.sent('initialize')).toHaveLength(1);
  });

  test('whose prompt is rejected fails once the work under way has ended', async () => {
    const go = [running, { error: { code: -32603, message: 'A hook said no' } }, ...signal, idle()];
    const { session } = await startSession(v2.agent({ go }));
    await session.turn('go');
    expect(session.lines).toEqual(['go', 'So far', expect.stringContaining('A hook said no')]);
  });

  test('fails when the agent exits after its reply', async () => {
    const { session } = await startSession(v2.agent({ go: [accept, running, { exit: 3 }] }));
    expect((await session.turn('go')).session.phase.failure.kind).toBe('crash');
  });

  test.each([
    ['at work', [running]],
    ['before its work has begun', []],
  ])('can be stopped %s', async (_, steps) => {
    const go = [accept, ...steps, v2.ask({}, true), { until: 'cancel' }, idle('cancelled')];
    const { session, sandbox } = await startSession(v2.agent({ go }));
    await session.turn('go');
    await session.cancel();
    await session.untilStatus('idle');
    expect(session.lines.at(-1)).toBe('Stopped.');
    expect(sandbox.answers('session/request_permission')).toEqual([{ result: { outcome: { outcome: 'cancelled' } } }]);
  });
});

describe('work that the agent begins by itself', () => {
  test('shows as a turn, holds prompts back, and can be reverted', async () => {
    const edit = [
      callUpdate('e', { kind: 'edit', locations: [{ path: '$CWD/a.txt' }] }),
      { shell: 'echo two > a.txt' },
    ];
    const go = [
      ...turn(),
      wait('begin'),
      running,
      wait('edit'),
      ...edit,
      callUpdate('e', { status: 'completed' }),
      idle(),
    ];
    const { session, sandbox } = await startSession(v2.agent({ go, next: turn(chunk('n', 'Next done')) }));
    sandbox.write('a.txt', 'one\n');
    await session.turn('go');
    release(sandbox, 'begin');
    await session.untilStatus('working');
    const review = new SocketReview(session);
    expect(await review.lines()).toEqual([]);
    await session.enqueue('next');
    release(sandbox, 'edit');
    await said(session, 'Next done');
    await session.untilStatus('idle');
    expect(session.lines).toEqual(['go', OWN, '', 'next', 'Next done']);
    expect(await review.lines()).toEqual(['a.txt +1 -1']);
    await review.revert();
    expect(sandbox.read('a.txt')).toBe('one\n');
  });

  test('is listed for review even if it writes before its checkpoint', async () => {
    const go = [...turn(), wait('begin'), { shell: 'echo two > a.txt' }, running, idle()];
    const { session, sandbox } = await startSession(v2.agent({ go }));
    await session.turn('go');
    release(sandbox, 'begin');
    await session.until(({ session: { changes } }) => changes.files > 0);
    expect(await new SocketReview(session).files()).toMatchObject([{ path: 'a.txt', before: { unknown: 'late' } }]);
  });

  test('can be stopped, also when it follows a turn at once', async () => {
    const go = [accept, running, { together: [idle(), running] }, { until: 'cancel' }, idle('cancelled')];
    const { session, sandbox } = await startSession(v2.agent({ go }));
    await session.prompt('go');
    await session.until(({ session: { workedMs } }) => workedMs > 0);
    expect(session.view.session.phase.name).toBe('working');
    await session.cancel();
    await session.untilStatus('idle');
    expect(session.lines).toEqual(['go', OWN, 'Stopped.']);
    expect(sandbox.sent('session/cancel')).toHaveLength(1);
  });

  test('before the first prompt leaves the session a draft, until one is queued', async () => {
    const opening = [{ reply: { sessionId: '$SESSION' } }, running, wait('on'), idle()];
    const { session, sandbox } = await startSession(v2.agent({ 'session/new': opening, go: turn(chunk('m', 'Done')) }));
    expect((await session.untilStatus('working')).session.draft).toBe(true);
    await session.enqueue('go');
    expect((await session.until((view) => view.session.queue.length > 0)).session.draft).toBe(false);
    release(sandbox, 'on');
    await said(session, 'Done');
    expect(session.lines).toEqual([OWN, 'go', 'Done']);
  });

  test('is found in the snapshot of a resume', async () => {
    const resume = [running, chunk('m', 'Still at it'), { reply: {} }, wait('on'), idle()];
    const { session, sandbox } = await startSession(v2.agent({ go: turn(), 'session/resume': resume }));
    await session.turn('go');
    await session.restart();
    await session.untilStatus('working');
    release(sandbox, 'on');
    await session.untilStatus('idle');
    expect(session.lines).toEqual(['go', 'Still at it', OWN]);
  });
});

describe('a resume', () => {
  const history = [
    v2.message('user_message', 'u', 'Question'),
    chunk('m', 'Draft'),
    v2.message('agent_message', 'm', 'Answer'),
  ];

  test('asks for no replay, drops one that comes, and takes its snapshot for no end of a turn', async () => {
    const resume = [...history, idle('refusal')];
    const { session, sandbox } = await startSession(
      v2.agent({ go: turn(), next: turn(chunk('n', 'Done')), 'session/resume': resume }),
    );
    await session.turn('go');
    await session.request('session.close', {});
    await session.turn('next');
    expect(session.lines).toEqual(['go', 'next', 'Done']);
    expect(sandbox.sent('session/close')).toHaveLength(1);
    expect(sandbox.sent('session/resume')[0].params).not.toHaveProperty('replayFrom');
  });

  test('replays the history for an import, in which old states begin no turn', async () => {
    const resume = [running, ...history, idle('refusal'), update('replay_complete', {}), idle()];
    const { session, sandbox } = await startSession(v2.agent({ 'session/resume': resume }));
    const { agentId, folder } = session.view.session;
    const id = await session.client.request('sessions.import', {
      agentId,
      folder,
      agentSessionId: 'theirs',
      title: null,
    });
    const imported = await SocketSession.attach(sandbox, id);
    await imported.untilStatus('idle');
    expect(imported.lines).toEqual(['Question', 'Answer']);
    expect(sandbox.sent('session/resume')[0].params).toMatchObject({
      sessionId: 'theirs',
      replayFrom: { type: 'start' },
    });
  });
});

test('the history of an agent on the SDK’s v2 API is imported with its upserts, diff and terminal', async () => {
  const { session, sandbox } = await startSession({ agent: nodeCommand(programs.v2Agent), config: { acpV2: true } });
  sandbox.write('greeting.txt', 'Hello, v1\n');
  await session.prompt('go');
  await session.answer('Allow');
  await session.until(({ session: { questions } }) => questions[0]?.reason?.includes('Run a check?'));
  await session.answer('Allow');
  const { agentId, folder, agentSessionId } = (await session.untilStatus('idle')).session;
  const { lines } = session;
  await session.request('session.delete', {});

  const id = await session.client.request('sessions.import', { agentId, folder, agentSessionId, title: null });
  const imported = await SocketSession.attach(sandbox, id);
  await imported.untilStatus('idle');
  expect(imported.lines).toEqual(lines);
  expect(imported.entries('tool')).toMatchObject([
    { status: 'completed', lines: { added: 1, removed: 1 } },
    {
      status: 'completed',
      exit: { exitCode: 0 },
      body: { command: 'cat greeting.txt', content: [{ type: 'terminal' }] },
    },
  ]);
});

test('a turn that ends at a limit leaves the questions of the next one open', async () => {
  const options = [{ optionId: 'yes', name: 'Allow', kind: 'allow_once' }];
  const asking = { request: 'session/request_permission', params: { title: 'Go on?', options } };
  const { session, sandbox } = await startSession(
    v2.agent({ go: [accept, echo, running, idle('max_tokens'), running, asking, idle()] }),
  );
  await session.prompt('go');
  await session.until(({ entries }) => entries.some(({ tone }) => tone === 'warning'));
  await session.answer('Allow');
  await session.untilStatus('idle');
  expect(sandbox.answers('session/request_permission')).toEqual([
    { result: { outcome: { outcome: 'selected', optionId: 'yes' } } },
  ]);
});
