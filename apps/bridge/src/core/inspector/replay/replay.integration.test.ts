import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  ask,
  call,
  callUpdate,
  fetchSignedIn,
  newSandbox,
  nodeCommand,
  programs,
  runCommand,
  SocketSession,
  startSession,
  update,
} from '@flybridge/driver/vitest';
import { METHODS } from '@flybridge/protocol/methods';
import { expect, test } from 'vitest';

const traceOf = async (sandbox, { sessionId }) =>
  (await fetchSignedIn(sandbox.link, `api/sessions/${sessionId}/export/trace`)).text();

/** As a page does with a file that is dropped on it. The replay is paused at its start. */
async function open(sandbox, trace, name = 'trace.jsonl') {
  const response = await fetchSignedIn(sandbox.link, `api/replays?name=${name}`, { method: 'POST', body: trace });
  const replay = await SocketSession.attach(sandbox, (await response.json()).replayId);
  await replay.request('replay.play', { playing: false });
  await replay.request('replay.seek', { to: 0 });
  return replay;
}

const playback = (replay) => replay.view.session.playback;
const toEnd = (replay) => replay.request('replay.seek', { to: playback(replay).duration });

/** What a reader sees of each entry, without its times, the turns' summaries and the ids of terminals. */
const shown = ({ view }) =>
  view.entries
    .filter(({ kind }) => kind !== 'turn')
    .map(({ kind, role, text, title, status, exit, lines, decisions, body, parent, terminalId }) => ({
      ...{ kind, role, text, title, status, exit, lines, parent },
      content: body?.content.map(({ terminalId: _, ...item }) => item),
      hasTerminal: terminalId !== undefined,
      decisions: decisions?.map(({ name, allowed }) => [name, allowed]),
    }));

async function terminalText(replay, { body }, expected) {
  const { terminalId } = body.content.find(({ type }) => type === 'terminal');
  await replay.request('terminal.attach', { terminalId, stream: 1, offset: 0 });
  await expect.poll(() => Buffer.concat(replay.client.frames.map(({ bytes }) => bytes)).toString()).toMatch(expected);
}

const WORK = [
  { say: 'Looking. ' },
  update('plan', { entries: [{ content: 'Edit', priority: 'high', status: 'in_progress' }] }),
  call('edit', { kind: 'edit', content: [{ type: 'diff', path: '$CWD/a.txt', oldText: 'a\n', newText: 'b\n' }] }),
  ask({ toolCallId: 'edit' }),
  { request: 'fs/write_text_file', params: { path: '$CWD/a.txt', content: 'b\n' } },
  callUpdate('edit', { status: 'completed' }),
  ...runCommand({ command: 'touch ran; echo made it; exit 3' }),
  { say: 'Done.' },
];

async function recorded() {
  const { sandbox, session } = await startSession({
    scenario: {
      initialize: { agentInfo: { name: 'scenario-agent', version: '1' }, agentCapabilities: { loadSession: true } },
      on: {
        work: WORK,
        wait: [{ say: 'One, ' }, call('slow', { status: 'in_progress' }), { until: 'cancel' }],
        fail: [{ error: { code: -32603, message: 'No model' } }],
        'session/load': [{ say: 'Old history' }],
        again: [{ say: 'Back.' }],
      },
    },
  });
  await session.turn('work');
  await session.answer('Allow');
  await session.untilStatus('idle');
  await session.prompt('wait');
  await session.until(({ entries }) => entries.at(-1).title === 'slow');
  await session.cancel();
  await session.untilStatus('idle');
  await session.turn('fail');
  return { sandbox, session };
}

test('a replay shows what its session showed, writes no file and runs no command', async () => {
  const { sandbox, session } = await recorded();
  await session.request('session.close', {});
  for (const name of ['a.txt', 'ran']) rmSync(join(sandbox.project, name));
  const replay = await open(sandbox, await traceOf(sandbox, session));
  expect(replay.view.entries).toEqual([]);

  await replay.request('replay.speed', { speed: 16 });
  await replay.request('replay.play', { playing: true });
  await replay.until(() => playback(replay).line === playback(replay).lastLine);
  expect(shown(replay)).toEqual(shown(session));
  expect(replay.lines).toEqual(expect.arrayContaining(['work', 'Done.', 'Stopped.']));
  expect(playback(replay)).toMatchObject({ playing: false, at: playback(replay).duration });
  await terminalText(replay, replay.entries('tool')[1], /^made it\n$/);
  expect(readdirSync(sandbox.project)).toEqual([]);
  expect(sandbox.liveProcesses()).toEqual([]);
});

test('a step, a step back and a jump all come to the same state at a line', async () => {
  const { sandbox, session } = await recorded();
  const replay = await open(sandbox, await traceOf(sandbox, session));
  const now = () => {
    const { phase, questions, plan } = replay.view.session;
    return {
      line: playback(replay).line,
      entries: shown(replay),
      phase: phase.name,
      questions: questions.length,
      plan,
    };
  };
  const states = [];
  while (playback(replay).line < playback(replay).lastLine) {
    states.push({ at: playback(replay).at, state: now() });
    await replay.request('replay.step', { by: 1 });
  }
  expect(states.map(({ state }) => state.line)).toEqual(states.map((_, index) => index));
  expect(states.filter(({ state }) => state.questions === 1)).toHaveLength(1);
  for (const { state } of states.toReversed()) {
    await replay.request('replay.step', { by: -1 });
    expect(now()).toEqual(state);
  }
  const { at, state } = states.find((one) => one.state.questions === 1);
  await toEnd(replay);
  await replay.request('replay.seek', { to: at });
  expect(now()).toEqual(state);
  expect(replay.view.session.questions[0].recordedOptionId).toBe('yes');
});

test('it plays across a restart, and does not show a loaded history twice', async () => {
  const { sandbox, session } = await recorded();
  await session.restart();
  await session.untilStatus('idle');
  await session.turn('again');
  const trace = await traceOf(sandbox, session);
  const replay = await open(sandbox, trace);
  await toEnd(replay);
  expect(replay.lines).toEqual([
    ...session.lines.slice(0, -2),
    'The agent was restarted. The session is restored.',
    'again',
    'Back.',
  ]);

  const rows = trace.trimEnd().split('\n');
  const second = await open(sandbox, rows.slice(rows.findLastIndex((row) => row.includes('"initialize"'))).join('\n'));
  await toEnd(second);
  expect(second.lines).toEqual(['Old history', 'again', 'Back.']);
});

test('a trace that lacks its start, and ends in a cut-off line, plays what it has', async () => {
  const { sandbox, session } = await recorded();
  const trace = await traceOf(sandbox, session);
  const start = trace.lastIndexOf('\n', trace.indexOf('Done.')) + 1;
  const replay = await open(sandbox, trace.slice(start, trace.indexOf('session/cancel')));
  await toEnd(replay);
  expect(replay.lines).toEqual([
    'Done.',
    'wait',
    'One, ',
    'slow',
    'The recording ends in the middle of this turn.',
    'Line 6, the trace’s last, is cut off.',
  ]);
  expect(replay.entries('tool')[0].status).toBe('unfinished');
});

test('a recording of ACP v2 plays too', async () => {
  const { sandbox, session } = await startSession({ agent: nodeCommand(programs.v2Agent), config: { acpV2: true } });
  sandbox.write('greeting.txt', 'Hello\n');
  await session.turn('Hello');
  for (const count of [1, 2]) {
    await session.until(
      ({ entries, session: { questions } }) =>
        questions[0]?.entryId === entries.filter(({ kind }) => kind === 'tool')[count - 1]?.id && questions.length > 0,
    );
    await session.answer('Allow');
  }
  await session.untilStatus('idle');

  const replay = await open(sandbox, await traceOf(sandbox, session));
  await toEnd(replay);
  expect(shown(replay)).toEqual(shown(session));
  await terminalText(replay, replay.entries('tool')[1], /^Please wait.*Hello, v2\n$/s);
});

const row = (t, from, msg) => `${JSON.stringify({ t, from, msg })}\n`;
const updating = (t, fields) =>
  row(t, 'agent', { method: 'session/update', params: { sessionId: 's', update: fields } });
const opening = (cwd) =>
  row(0, 'client', { id: 'a', method: 'initialize', params: { protocolVersion: 1 } }) +
  row(1, 'agent', { id: 'a', result: { protocolVersion: 1 } }) +
  row(2, 'client', { id: 'b', method: 'session/new', params: { cwd } }) +
  row(3, 'agent', { id: 'b', result: { sessionId: 's' } }) +
  row(4, 'client', {
    id: 'c',
    method: 'session/prompt',
    params: { sessionId: 's', prompt: [{ type: 'text', text: 'Go' }] },
  });

test('a call lasts as long as it did, a form gets its recorded answer, and the Inspector has the recorded lines', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const requestedSchema = { properties: { name: { type: 'string' } } };
  const trace =
    opening('/elsewhere') +
    updating(10, { sessionUpdate: 'tool_call', toolCallId: 't', title: 'Build', status: 'in_progress' }) +
    updating(90_010, { sessionUpdate: 'tool_call_update', toolCallId: 't', status: 'completed' }) +
    row(90_020, 'agent', {
      id: 7,
      method: 'elicitation/create',
      params: { sessionId: 's', message: 'Who?', requestedSchema },
    }) +
    row(90_030, 'client', { id: 7, result: { action: 'accept', content: { name: 'me' } } }) +
    row(90_040, 'agent', { id: 'c', result: { stopReason: 'end_turn' } });
  const replay = await open(sandbox, trace);
  await toEnd(replay);
  await replay.request('replay.seek', { to: 0 });
  await toEnd(replay);
  const [{ startedAt, endedAt }] = replay.entries('tool');
  expect(endedAt - startedAt).toBe(90_000);
  expect(replay.entries('marker')).toMatchObject([{ text: 'The user answered “Who?”', detail: 'name: me' }]);
  expect(await traceOf(sandbox, replay)).toBe(trace);
});

const request = (from, id, method, params) => row(0, from, { id, method, params });
const refusal = (from, id, message) => row(0, from, { id, error: { code: -32603, message } });
const saying = (sessionId, text) =>
  row(0, 'agent', {
    method: 'session/update',
    params: { sessionId, update: { sessionUpdate: 'agent_message_chunk', content: { type: 'text', text } } },
  });

test('what failed, was retried or was left running in a recording is shown as it was', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const played = async (...rows) => {
    const replay = await open(sandbox, rows.join(''));
    await toEnd(replay);
    return replay.view.entries.map(({ text, title, status }) => text ?? `${title}: ${status}`);
  };
  const hello = (protocolVersion) =>
    request('client', 0, 'initialize') +
    row(0, 'agent', `\ufeff${JSON.stringify({ id: 0, result: { protocolVersion, info: { name: 'A' } } })}`);

  expect(
    await played(
      hello(1),
      row(0, 'client', { id: null, error: { code: -32700, message: 'Parse error' } }),
      request('client', 1, 'session/load', { sessionId: 's' }),
      refusal('agent', 1, 'Busy'),
      request('client', 2, 'session/load', { sessionId: 's' }),
      saying('s', 'History'),
      row(0, 'agent', { id: 2, result: null }),
      request('agent', 0, 'fs/write_text_file', { sessionId: 's', path: '/a', content: '' }),
      refusal('client', 0, 'Denied'),
      request('agent', 1, 'terminal/create', { sessionId: 's', command: 'nothing' }),
      refusal('client', 1, 'Not found'),
      request('agent', 2, 'terminal/create', { sessionId: 's', command: 'serve' }),
      row(0, 'client', { id: 2, result: { terminalId: 't' } }),
    ),
  ).toEqual([
    expect.stringMatching(/^A .*: Busy$/),
    'History',
    'Write /a: failed',
    'nothing: failed',
    'serve: unfinished',
  ]);

  expect(await played(saying('one', 'First'), saying('two', 'Second'))).toEqual([
    'First',
    'Another session begins.',
    'Second',
  ]);

  expect(
    await played(
      hello(2),
      request('client', 1, 'session/new', {}),
      row(0, 'agent', { id: 1, result: { sessionId: 's' } }),
      updating(0, { sessionUpdate: 'state_update', state: 'running' }),
      request('client', 2, 'session/prompt', { sessionId: 's', prompt: [{ type: 'text', text: 'Also this' }] }),
      row(0, 'agent', { id: 2, result: {} }),
      updating(0, { sessionUpdate: 'state_update', state: 'idle', stopReason: 'end_turn' }),
    ),
  ).toEqual(['The agent went on by itself.', 'Also this']);
});

test('no method gives a replay an agent, or reaches its recorded folder', async () => {
  const sandbox = newSandbox();
  await sandbox.start();
  const folder = join(sandbox.root, 'recorded');
  sandbox.write(join(folder, 'a.txt'), 'mine');
  const replay = await open(sandbox, opening(folder));
  await toEnd(replay);
  expect(replay.view.session.folder).toBe(folder);

  for (const [method, params] of [
    ['session.prompt', { text: 'Hello', draft: { agentId: 'demo', folder } }],
    ['session.restart', { lastPromptId: null, context: 'none' }],
    ['changes.list', { scope: 'session' }],
    ['inspector.send', { method: 'x', params: '{}' }],
    ['file.read', { path: 'a.txt' }],
    ['file.list', { path: '.' }],
  ]) {
    expect(METHODS[method].params.safeParse({ sessionId: replay.sessionId, ...params }).error).toBeUndefined();
    await expect(replay.request(method, params)).rejects.toThrow(/It can only be watched|no such session/);
  }
  expect(await replay.client.request('folders.list', {})).toEqual([sandbox.project]);
  expect(await replay.client.sessions()).toEqual([]);
});

test('`flybridge replay` waits for a page, and its link works again after a crash', async () => {
  const sandbox = newSandbox();
  const file = sandbox.write('a trace.jsonl', opening('/elsewhere'));
  await sandbox.start({ args: ['replay', file] });
  const { link } = sandbox;
  const watch = async () => {
    const replay = await SocketSession.attach(sandbox, new URL(link).searchParams.get('replay'));
    const first = replay.client.received.find(({ type }) => type === 'view');
    expect(first.view.session.playback).toMatchObject({ playing: true, line: 0 });
    await replay.until(({ entries }) => entries[0]?.text === 'Go');
    return replay;
  };
  await watch();
  await sandbox.restart('SIGKILL');
  expect(sandbox.link).toBe(link);
  const replay = await watch();

  const piped = ['sh', '-c', `cat "$0" | ${nodeCommand(programs.flybridge)} "$@"`, file];
  const second = sandbox.run(['replay', '/dev/stdin'], { command: piped });
  const otherId = new URL(await second.link()).searchParams.get('replay');
  expect(await second.exited).toBe(0);
  await replay.request('replay.close', {});
  expect(await replay.client.request('replay.list', {})).toEqual([{ id: otherId, name: 'stdin' }]);
  await expect(replay.again(sandbox)).rejects.toThrow('This replay is no longer open.');
});

test('`flybridge replay` names a bad line or a missing file, and starts nothing', async () => {
  const sandbox = newSandbox();
  const bad = sandbox.run(['replay', sandbox.write('bad.jsonl', `${opening('/')}oops\n${opening('/')}`)]);
  const missing = sandbox.run(['replay', 'none.jsonl']);
  expect([await bad.exited, await missing.exited]).toEqual([1, 1]);
  expect(bad.stderr).toContain('bad.jsonl, line 6: it is not JSON');
  expect(missing.stderr).toContain('none.jsonl: there is no such file');
  expect(existsSync(sandbox.dataDir)).toBe(false);
});

test('a replay has each steered message where it took effect, and none that a Stop dropped', async () => {
  const waits = (name) => [call(name, { status: 'in_progress' }), { untilFile: `../${name}` }];
  const injected = [{ reply: { outcome: 'injected' } }];
  const { sandbox, session } = await startSession({
    scenario: {
      initialize: { _meta: { steering: { supported: true } } },
      on: {
        go: [...waits('a'), callUpdate('a', { status: 'completed' }), { say: 'Noted.' }, ...waits('b')],
        wait: [call('c', { status: 'in_progress' }), { until: 'cancel' }],
        again: [call('d', { status: 'completed' }), { say: 'Back.' }],
        ...{ early: injected, late: injected, dropped: injected },
      },
    },
  });
  const steerAt = async (title, text) => {
    const earlier = sandbox.sent('_session/steering').length;
    await session.until(() => session.lines.includes(title));
    await session.request('session.prompt', { text, steer: true });
    await expect.poll(async () => (await traceOf(sandbox, session)).split('injected').length - 1).toBe(earlier + 1);
    sandbox.write(`../${title}`);
  };
  await session.prompt('go');
  await steerAt('a', 'early');
  await steerAt('b', 'late');
  await session.untilStatus('idle');
  await session.prompt('wait');
  await steerAt('c', 'dropped');
  await session.cancel();
  await session.untilStatus('idle');
  await session.turn('again');
  await session.request('session.close', {});
  const replay = await open(sandbox, await traceOf(sandbox, session));
  await toEnd(replay);
  expect(session.lines.slice(0, 6)).toEqual(['go', 'a', 'early', 'Noted.', 'b', 'late']);
  expect(replay.lines).toEqual(session.lines);
});
