import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { editing, newId, newSandbox, SocketSession, startSession, update } from '@flybridge/driver/vitest';
import { describe, expect, test } from 'vitest';

const RESTORES = { agentCapabilities: { sessionCapabilities: { resume: {} } } };
const COUNTS = { on: { 'session/prompt': [...editing('echo x >> rounds', 'rounds'), { say: 'Tried' }] } };
const runs = (sandbox, text) => sandbox.liveProcesses().some((line) => line.includes(text));

async function send(session, task, text = 'fix it') {
  const taskId = newId();
  await session.client.request('session.prompt', { sessionId: session.sessionId, text, task }, taskId);
  const ask = () => session.request('task.result', { taskId });
  return { taskId, ask, result: () => expect.poll(ask).not.toBeNull().then(ask) };
}

describe('until it passes', () => {
  test('sends each failure back, stays at work between rounds, and lets the queue follow', async () => {
    const { session, sandbox } = await startSession({ scenario: COUNTS });
    const command = 'echo "CI=$CI, only $(wc -l < rounds)"; touch report; [ $(wc -l < rounds) = 3 ]';
    const { result } = await send(session, { until: { command, rounds: 5 } });
    await session.enqueue('afterwards');
    expect(await result()).toMatchObject({ check: 'passed', rounds: 3, text: 'Tried', changedFiles: ['rounds'] });
    await session.until(({ session: { phase, queue } }) => phase.name === 'idle' && queue.length === 0);
    expect(sandbox.prompts()).toEqual([
      'fix it',
      expect.stringMatching(/status 1.*CI=true, only 1/s),
      expect.stringContaining('only 2'),
      'afterwards',
    ]);
    expect(session.lines.filter((line) => /^Check|check passed/.test(line))).toEqual([
      ...[1, 2, 3].map((round) => `Check ${round} of 5: ${command}`),
      'The check passed after 3 rounds.',
    ]);
    const listed = session.client.received.flatMap(({ type, put }) => (type === 'sessions' ? put : []));
    const lastAtWork = listed.findLastIndex(({ status }) => status === 'working');
    expect(listed.slice(0, lastAtWork + 1).filter(({ unread }) => unread)).toEqual([]);
  });

  test.each([
    ['rounds', { rounds: 2 }],
    ['cost', { rounds: 5, cost: 1.5 }],
  ])('gives up at the limit of %s, holds the queue, and wants the user', async (limit, limits) => {
    const costs = (amount) => update('usage_update', { used: 1, size: 9, cost: { amount, currency: 'USD' } });
    const scenario = { on: { 'fix it': [{ untilFile: '../go' }, costs(1)], 'session/prompt': [costs(2)] } };
    const { session, sandbox } = await startSession({ scenario });
    const { result } = await send(session, { until: { command: 'false', ...limits } });
    await session.enqueue('afterwards');
    sandbox.write('../go');
    expect(await result()).toMatchObject({ check: 'failed', limit, rounds: 2, cost: { amount: 2 } });
    const [listed] = await session.client.sessions();
    expect(listed).toMatchObject({
      gaveUp: true,
      queueStuck: true,
      need: expect.stringContaining('still fails after 2 rounds'),
    });
    expect(sandbox.prompts()).toHaveLength(2);
  });

  test.each([
    ['Stop', undefined, null],
    ['the time limit', 12, 'time'],
  ])('%s ends a check that runs, with all it started, and no round follows', async (_, seconds, limit) => {
    const { session, sandbox } = await startSession({ scenario: COUNTS });
    // With its agent running and its folder scanned, the check begins soon after the prompt.
    await session.turn('first');
    const { result } = await send(session, { seconds, until: { command: 'sleep 977 & wait', rounds: 5 } });
    await expect.poll(() => runs(sandbox, 'sleep 977')).toBe(true);
    if (!seconds) await session.cancel();
    expect(await result()).toMatchObject({ outcome: { kind: 'stopped' }, check: null, limit, rounds: 1 });
    expect(runs(sandbox, 'sleep 977')).toBe(false);
    await session.turn('later');
    expect(session.entries('tool').at(-1)).toMatchObject({ status: 'completed' });
    expect(sandbox.prompts().filter((text) => text.includes('The check'))).toEqual([]);
  });

  test('a Stop that was sent in one round and arrives in the next still ends it', async () => {
    const { session } = await startSession({
      scenario: { on: { 'fix it': [], 'session/prompt': [{ until: 'cancel' }] } },
    });
    const { taskId, result } = await send(session, { until: { command: 'false', rounds: 5 } });
    await session.until((view) => view.session.task?.round === 2);
    await session.request('session.cancel', { lastPromptId: taskId });
    expect(await result()).toMatchObject({ outcome: { kind: 'stopped' }, rounds: 2 });
  });

  test('in a worktree, the result is the worktree’s check, and what the check writes is no part of the work', async () => {
    const sandbox = newSandbox();
    sandbox.commit({ a: 'a' });
    await sandbox.start({ scenario: COUNTS });
    const session = await SocketSession.inWorktree(sandbox);
    await (await send(session, { until: { command: 'touch report; [ $(wc -l < rounds) = 2 ]', rounds: 5 } })).result();
    const { pending, workId } = await session.request('worktree.status', {});
    expect(pending.listed.map(({ path }) => path)).toEqual(['rounds']);
    expect(session.view.session.check).toMatchObject({ exit: { exitCode: 0 }, tested: workId });
  });

  test('a crash of the bridge ends it as cut off, and nothing goes on unasked', async () => {
    const { session, sandbox } = await startSession({ scenario: COUNTS });
    const { taskId } = await send(session, { until: { command: 'sleep 976', rounds: 5 } });
    await session.until((view) => view.session.task?.isChecking);
    await sandbox.restart('SIGKILL');
    const again = await session.again(sandbox);
    expect(await again.request('task.result', { taskId })).toMatchObject({
      outcome: { kind: 'interrupted' },
      check: null,
    });
    expect([runs(sandbox, 'sleep 976'), sandbox.prompts()]).toEqual([false, ['fix it']]);
  });
});

describe('the limit on agents at work', () => {
  async function crowded(count) {
    const sandbox = newSandbox();
    const scenario = { initialize: RESTORES, on: { 'session/prompt': [{ untilFile: '../go-$PROMPT' }] } };
    const { session } = await startSession({ scenario, config: { maxWorkingAgents: 1 } }, sandbox);
    const { client } = session;
    const { agentId, folder } = session.view.session;
    await session.request('session.detach', {});
    const ids = Array.from({ length: count }, () => newId());
    for (const [at, id] of ids.entries())
      await client.request(
        'session.prompt',
        { sessionId: id, text: `${at}`, draft: { agentId, folder }, task: { by: 'script' } },
        id,
      );
    const agents = () =>
      sandbox.liveProcesses().filter((line) => line.includes('scenario-agent') && !line.includes('--agent')).length;
    const resultOf = (at) => client.request('task.result', { sessionId: ids[at], taskId: ids[at] });
    return { sandbox, client, ids, agents, resultOf };
  }

  test('those that wait have no agent, go in order, and leave none behind for the next', async () => {
    const { sandbox, client, agents, resultOf } = await crowded(4);
    await expect.poll(() => [sandbox.prompts(), agents()]).toEqual([['0'], 1]);
    expect((await client.sessions()).filter(({ waitsFor }) => waitsFor === 'slot')).toHaveLength(3);
    for (const at of [0, 1, 2]) {
      sandbox.write(`../go-${at}`);
      await expect.poll(() => sandbox.prompts().sort()).toEqual(['0', '1', '2', '3'].slice(0, at + 2));
      expect(await resultOf(at)).toMatchObject({ outcome: { kind: 'finished' } });
    }
    await expect.poll(agents).toBe(1);
  });

  test('Send now goes ahead, Stop and cancel take one out of the line, and a crash holds the rest', async () => {
    const { sandbox, client, ids, resultOf } = await crowded(5);
    await client.request('queue.sendNow', { sessionId: ids[1], promptId: ids[1], lastPromptId: null });
    await client.request('session.cancel', { sessionId: ids[2], lastPromptId: null });
    await client.request('queue.edit', { sessionId: ids[4], promptId: ids[4] });
    await client.request('queue.move', { sessionId: ids[4], promptId: ids[4], before: null });
    expect(await resultOf(4)).toBeNull();
    await client.request('queue.save', { sessionId: ids[4], promptId: ids[4] });
    await client.request('task.cancel', { sessionId: ids[3], taskId: ids[3] });
    await expect.poll(() => sandbox.prompts().sort()).toEqual(['0', '1']);
    expect(await Promise.all([1, 2, 3, 4].map(async (at) => (await resultOf(at))?.outcome.kind))).toEqual([
      undefined,
      'not-sent',
      'not-sent',
      undefined,
    ]);
    await sandbox.restart('SIGKILL');
    const last = await SocketSession.attach(sandbox, ids[4]);
    expect(last.view.session).toMatchObject({ waitsFor: null, queueHeld: true, queue: [{ preview: '4' }] });
    expect(sandbox.prompts()).toHaveLength(2);
  });
});

describe('a scheduled run', () => {
  async function scheduled(on) {
    const sandbox = newSandbox();
    sandbox.commit({ a: 'a' });
    sandbox.write('uncommitted', 'mine');
    const { session } = await startSession({ scenario: { on } }, sandbox);
    const { agentId, folder } = session.view.session;
    const box = { sandbox, session };
    const list = async () => (await box.session.client.request('schedules.list', {}))[0];
    box.run = async (prompt) => {
      const schedule = {
        name: 'Nightly',
        prompt,
        agentId,
        folder,
        inWorktree: true,
        cron: '0 3 29 2 *',
        timeZone: 'UTC',
      };
      await session.client.request('schedules.save', { id: 'schedule1', schedule });
      await session.client.request('schedules.run', { id: 'schedule1' });
    };
    box.ended = async () => {
      await expect.poll(async () => (await list()).runs[0].status).not.toBe('running');
      const [run] = (await list()).runs;
      return { run, listed: (await box.session.client.sessions()).find(({ id }) => id === run.id) };
    };
    return box;
  }

  test('is a session in a worktree, which goes with its branch if nothing has changed', async () => {
    const { sandbox, run, ended } = await scheduled({
      edit: editing('echo b > a', 'a'),
      look: [{ say: 'All is well' }],
    });
    await run('look');
    const idle = await ended();
    expect(idle).toMatchObject({
      run: { status: 'succeeded', changedFiles: 0 },
      listed: { title: 'Nightly', unread: { finished: true } },
    });
    expect([existsSync(idle.listed.worktree.root), sandbox.shell('git branch')]).toEqual([false, '* main\n']);
    await run('edit');
    const busy = await ended();
    expect([busy.run.changedFiles, sandbox.read(join(busy.listed.folder, 'a')), sandbox.read('a')]).toEqual([
      1,
      'b\n',
      'a',
    ]);
  });

  test('that can’t begin, or whose agent fails, raises a notification', async () => {
    const { sandbox, session, run, ended } = await scheduled({ crash: [{ exit: 1 }] });
    await run('crash');
    expect((await ended()).run.status).toBe('failed');
    sandbox.shell('mv .git ../moved');
    await session.client.request('schedules.run', { id: 'schedule1' });
    expect(await ended()).toMatchObject({
      run: { status: 'failed' },
      listed: { need: expect.stringContaining('could not begin') },
    });
    const titles = async () => (await session.client.request('notifications.list', {})).map(({ title }) => title);
    await expect.poll(titles).toEqual(['Failed: Nightly', 'Failed: Nightly']);
  });

  test('that a crash cuts off is recorded as failed, and its prompt is not sent again', async () => {
    const box = await scheduled({ long: [{ until: 'forever' }] });
    await box.run('long');
    await expect.poll(() => box.sandbox.prompts()).toEqual(['long']);
    await box.sandbox.restart('SIGKILL');
    box.session = await SocketSession.draft(box.sandbox);
    expect((await box.ended()).run).toMatchObject({ status: 'failed', summary: expect.stringContaining('cut off') });
    expect(box.sandbox.prompts()).toEqual(['long']);
  });
});
