import { join } from 'node:path';
import {
  ask,
  call,
  fetchSignedIn,
  newSandbox,
  programs,
  runCommand,
  startSession,
  update,
} from '@flybridge/driver/vitest';
import { LOG_PAGE_ROWS, MASK } from '@flybridge/protocol';
import { expect, test } from 'vitest';

const read = (session, filter = {}, place = undefined) => session.request('inspector.read', { filter, place });
const rowsOf = async (session, filter) => (await read(session, filter)).rows;
const brief = ({ from, to, kind, method }) => `${from}>${to} ${kind} ${method ?? ''}`.trim();
const briefly = async (session, filter) => (await rowsOf(session, filter)).map(brief);
const exchangeOf = (session, { seq }) => session.request('inspector.exchange', { seq });
const notices = ({ client }) => client.received.filter(({ method }) => method === 'inspector.read').length;

async function traceOf(sandbox, { sessionId }) {
  const response = await fetchSignedIn(sandbox.link, `api/sessions/${sessionId}/export/trace`);
  return (await response.text()).trimEnd().split('\n').map(JSON.parse);
}

/** The sandbox holds all that it traces to the schema, which a person's own requests need not follow. */
function withOwnRequests(scenario) {
  const sandbox = newSandbox();
  return startSession({ scenario, args: ['--trace-dir', join(sandbox.root, 'own-traces')] }, sandbox);
}

test('a draft has its handshake, and each request is paired with its reply although both sides count from 0', async () => {
  const { session } = await startSession({ scenario: { on: { go: [ask({ toolCallId: 't', title: 'Do it' })] } } });
  await session.untilStatus('idle');
  expect(await briefly(session)).toEqual([
    '0>0 start',
    '0>1 request initialize',
    '1>0 result initialize',
    '0>1 request session/new',
    '1>0 result session/new',
  ]);
  await session.turn('go');
  expect((await rowsOf(session)).slice(5).map(({ outcome }) => outcome)).toEqual(['open', 'open']);
  await session.answer('Allow');
  await session.untilStatus('idle');
  const [prompt, question, answer, end] = (await rowsOf(session)).slice(5);
  expect([prompt.partner, question.partner, answer.partner]).toEqual([end.seq, answer.seq, question.seq]);
  expect(prompt).toMatchObject({ outcome: 'answered', gist: 'go', latencyMs: end.latencyMs });
  expect(prompt.latencyMs).toBeGreaterThan(question.latencyMs);
});

test('each entry leads to its messages', async () => {
  const go = [
    { say: 'Word after word.\n\n', times: 500 },
    { say: 'More.' },
    call('t', { title: 'Do it' }),
    ask({ toolCallId: 't' }),
    ...runCommand({ command: 'true' }),
  ];
  const { session } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  await session.answer('Allow');
  await session.untilStatus('idle');
  await session.turn('again');
  const of = ({ id }) => briefly(session, { entryIds: [id] });
  const [prompt, said, part] = session.entries('message');
  const [asked, command] = session.entries('tool');
  const turn = ['0>1 request session/prompt', '1>0 result session/prompt'];
  expect(part.partOf).toBe(said.id);
  expect(await of(prompt)).toEqual(turn);
  expect(await of(session.entries('message').at(-2))).toEqual(turn);
  expect(await of(said)).toEqual(Array(2).fill('1>0 notification session/update'));
  expect(await of(asked)).toEqual([
    '1>0 notification session/update',
    '1>0 request session/request_permission',
    '0>1 result session/request_permission',
  ]);
  expect((await rowsOf(session, { entryIds: [command.id], only: 'requests' })).map(({ method }) => method)).toEqual(
    ['create', 'wait_for_exit', 'output', 'release'].flatMap((name) => Array(2).fill(`terminal/${name}`)),
  );
});

test('the log of a start that failed outlives the agent, goes on with the next start, and ends with the session', async () => {
  const initialize = [{ raw: 'A banner\n' }, { stderr: 'No licence' }, { exit: 1 }];
  const { sandbox, session } = await startSession({ scenario: { on: { initialize } } });
  await session.untilStatus('failed');
  await expect.poll(() => briefly(session)).toContain('0>0 end');
  expect(await rowsOf(session, { only: 'problems' })).toMatchObject([
    { method: 'initialize', outcome: 'unanswered' },
    { kind: 'noise', gist: 'A banner' },
  ]);
  sandbox.setScenario({});
  await session.turn('hello');
  await session.request('session.close', {});
  await session.request('session.detach', {});
  const ends = async () => (await rowsOf(session)).filter(({ kind }) => kind === 'end').map(({ gist }) => gist);
  await expect.poll(ends).toEqual(['scenario-agent exited with code 1', 'stopped by Flybridge']);
  expect(await rowsOf(session, { query: 'LICENCE' })).toMatchObject([{ kind: 'stderr', gist: 'No licence' }]);
  expect(await briefly(session, { query: 'session/ -update -new' })).toEqual([
    '0>1 request session/prompt',
    '1>0 result session/prompt',
  ]);
  await session.request('session.delete', {});
  await expect(read(session)).rejects.toThrow('There is no such session');
});

test('violations are found in what is viewed, and in all of the log when problems are asked for', async () => {
  const go = [update('tool_call', { toolCallId: 't' }), { repeat: 2 * LOG_PAGE_ROWS, steps: [{ say: 'word ' }] }];
  const { session } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  await expect.poll(async () => (await rowsOf(session)).every(({ violations }) => violations === 0)).toBe(true);
  const problems = await rowsOf(session, { only: 'problems' });
  expect(problems).toMatchObject([{ gist: 'tool_call · t', violations: 1 }]);
  expect((await exchangeOf(session, problems[0])).lines[0].verdict).toEqual({
    stability: 'stable',
    version: 1,
    definition: 'SessionNotification',
    violations: [{ path: ['params', 'update', 'title'], problem: 'is required, but missing.' }],
  });
});

test('a reply is checked against the version that it settles on', async () => {
  const { session } = await startSession({ scenario: { initialize: { protocolVersion: 2 } } });
  await session.untilStatus('idle', 'failed');
  const { lines } = await exchangeOf(session, (await rowsOf(session))[2]);
  expect(lines[0].verdict).toMatchObject({ version: 2, violations: [{ path: ['result', 'info'] }] });
});

test('no secret reaches the log or its export, and the agent gets them all', async () => {
  const sandbox = newSandbox();
  const scenario = {
    initialize: {
      agentCapabilities: { mcpCapabilities: { http: true } },
      authMethods: [{ type: 'terminal', id: 'in', name: 'In', env: { REALM: 'hush-realm' } }],
    },
    on: {
      go: [
        { stderr: 'key $ENV{API_KEY}, token hush-header' },
        { say: 'It is $ENV{API_KEY}' },
        { request: 'terminal/create', params: { command: 'true', env: [{ name: 'PLAIN', value: 'hush' }] } },
      ],
    },
  };
  const config = {
    agents: { mine: { ...sandbox.scenarioAgent(scenario), env: { API_KEY: 'hush-agent-key' } } },
    mcpServers: {
      local: { command: 'true', env: { COLOUR: 'hush' } },
      remote: { type: 'http', url: 'https://mcp.example', headers: { Authorization: 'Bearer hush-header' } },
    },
  };
  const { session } = await startSession({ agent: 'mine', config }, sandbox);
  await session.turn('go');
  await expect.poll(() => rowsOf(session, { query: 'token' })).toMatchObject([{ gist: `key ${MASK}, token ${MASK}` }]);
  expect(await rowsOf(session, { query: 'hush' })).toEqual([]);
  const trace = JSON.stringify(await traceOf(sandbox, session));
  expect(trace).not.toContain('hush');
  for (const name of ['REALM', 'PLAIN', 'COLOUR', 'Authorization']) expect(trace).toContain(name);
  expect(await rowsOf(session, { only: 'problems' })).toEqual([]);
  expect(JSON.stringify(sandbox.received('session/new'))).toContain('Bearer hush-header');
});

test('a flood drops the oldest lines and says so, is read in pages, and still ends in a paired reply', async () => {
  const go = [
    { repeat: 1_200, steps: [{ say: 'word $COUNT ', times: 1_000 }] },
    { say: 'x', times: 400_000 },
  ];
  const { sandbox, session } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  const { rows, offset, matching, dropped } = await read(session);
  expect(dropped).toBeGreaterThan(0);
  expect([rows.length, offset + LOG_PAGE_ROWS, matching + dropped]).toEqual([LOG_PAGE_ROWS, matching, 1_208]);
  expect(rows.at(-1)).toMatchObject({ method: 'session/prompt', latencyMs: expect.any(Number), entryId: 1 });
  expect((await exchangeOf(session, rows.at(-2))).lines).toMatchObject([{ cut: true, verdict: { violations: [] } }]);

  const earlier = await read(session, {}, { seq: rows[0].seq, skip: -LOG_PAGE_ROWS / 2 });
  expect([earlier.offset, earlier.rows.at(-1).seq]).toEqual([offset - LOG_PAGE_ROWS, rows[0].seq - 1]);
  await expect(exchangeOf(session, { seq: rows.at(-1).seq - matching })).rejects.toThrow('no longer has');
  expect((await traceOf(sandbox, session))[0].msg).toContain(`had dropped ${dropped} lines`);
});

test('a page is told of a change once for each read, and of none before it reads or after it detaches', async () => {
  const { sandbox, session } = await startSession({ scenario: {} });
  await session.turn('one');
  const [stalled, closed, never] = await Promise.all([1, 2, 3].map(() => session.again(sandbox)));
  const filter = { only: 'output' };
  for (const page of [stalled, closed]) await read(page, filter);
  await closed.request('inspector.detach', {});
  for (const round of [1, 2, 3]) {
    await read(session, filter);
    await session.turn('more');
    await expect.poll(() => notices(session)).toBe(round);
  }
  expect([stalled, closed, never].map(notices)).toEqual([1, 0, 0]);
});

test('a hand-written request is answered in the log, and one that never is blocks nothing and can be cancelled', async () => {
  const { session } = await withOwnRequests({
    on: { '_mine/ping': [{ reply: { pong: true } }], '_mine/hang': [{ until: 'forever' }] },
  });
  await session.untilStatus('idle');
  const params = JSON.stringify({ sessionId: await session.request('inspector.target', {}) });
  const send = async (method) => ({ seq: await session.request('inspector.send', { method, params }) });
  const [hang, ping] = [await send('_mine/hang'), await send('_mine/ping')];
  await expect.poll(async () => (await exchangeOf(session, ping)).partner[0]?.text).toContain('"pong":true');
  await session.turn('hello');
  expect(session.lines).toEqual(['hello', 'Echo: hello']);

  for (let open = 1; open < 32; open++) await send('_mine/hang');
  await expect(send('_mine/ping')).rejects.toThrow('Cancel one first');
  await session.request('inspector.cancel', hang);
  const [{ row, verdict }] = (await exchangeOf(session, hang)).lines;
  expect([row.byHand, row.outcome, verdict.stability]).toEqual(['cancelled', 'open', 'extension']);
  expect((await rowsOf(session)).at(-1)).toMatchObject({ method: '$/cancel_request', gist: `{"requestId":${row.id}}` });
  await expect(session.request('inspector.send', { method: '_a', params: '{' })).rejects.toThrow('not JSON');
  await send('_mine/ping');

  await session.request('session.close', {});
  expect(await session.request('inspector.target', {})).toBeNull();
  await expect(send('_mine/ping')).rejects.toThrow('is not running');
});

test('a chain shows each hop once, with both copies checked, and exports Flybridge’s own wire', async () => {
  const sandbox = newSandbox();
  const go = [
    ask({ toolCallId: 't', title: 'Do it' }),
    { stderr: 'Thinking' },
    { raw: 'A banner\n' },
    update('plan', {}),
    { say: 'Done' },
  ];
  const proxies = [
    { name: 'A', command: process.execPath, args: [programs.rawProxy, '_proxy'], env: { TAG: 'A' } },
    { use: 'ask' },
  ];
  const mine = { name: 'Mine', ...sandbox.scenarioAgent({ on: { 'session/prompt': go } }), proxies };
  const { session } = await startSession({ agent: 'mine', config: { agents: { mine } } }, sandbox);
  await session.turn('go');
  await session.answer('Allow');
  await session.untilStatus('idle');
  const along = (hops, what) => hops.map((hop) => `${hop} ${what}`);
  const [down, up] = [
    ['0>1', '1>2', '2>3'],
    ['3>2', '2>1', '1>0'],
  ];

  expect((await read(session)).parties).toEqual(['Flybridge', 'A', expect.any(String), 'Mine']);
  expect(await briefly(session, { query: 'initialize' })).toEqual([
    '0>1 request initialize',
    '1>0 error initialize',
    '0>1 request _proxy/initialize',
    ...along(down.slice(1), 'request initialize'),
    '3>2 result initialize',
    '2>1 result initialize',
    '1>0 result _proxy/initialize',
  ]);
  const [[prompt, done], [asked]] = [session.entries('message'), session.entries('tool')];
  expect(await briefly(session, { entryIds: [prompt.id] })).toEqual([
    ...along(down, 'request session/prompt'),
    ...along(up, 'result session/prompt'),
  ]);
  expect(await briefly(session, { entryIds: [asked.id], only: 'requests' })).toEqual([
    ...along(up, 'request session/request_permission'),
    ...along(down, 'result session/request_permission'),
  ]);
  expect(await briefly(session, { entryIds: [done.id] })).toEqual(along(up, 'notification session/update'));
  expect(await rowsOf(session, { entryIds: [done.id], deliveries: true })).toHaveLength(6);
  expect(await briefly(session, { entryIds: [done.id], party: 3 })).toEqual(['3>2 notification session/update']);

  const broken = await rowsOf(session, { only: 'problems', query: '-initialize -banner' });
  expect(broken.map(brief)).toEqual(along(up, 'notification session/update'));
  expect((await exchangeOf(session, broken[0])).lines).toMatchObject([
    { wrapped: false, verdict: { violations: [{ path: ['params', 'update', 'entries'] }] } },
    { wrapped: true, verdict: { violations: [{ path: ['params', 'params', 'update', 'entries'] }] } },
  ]);

  const trace = await traceOf(sandbox, session);
  for (const msg of ['Mine: Thinking', 'Mine: A banner'])
    expect(trace).toContainEqual({ t: expect.any(Number), from: 'stderr', msg });
  expect((await rowsOf(session)).filter(({ changed }) => changed).map(brief)).toEqual([
    '2>3 request session/new',
    '1>2 request session/prompt',
  ]);
  expect(trace.filter(({ from, msg }) => from === 'client' && msg.method).map(({ msg }) => msg)).toEqual(
    ['initialize', 'session/new', 'session/prompt'].flatMap((method) => sandbox.sent(method)),
  );
  expect(JSON.stringify(trace)).not.toContain('proxy/');
});

test('a notification is checked and sent by hand, and params that JSON-RPC forbids are pointed out', async () => {
  const { session } = await withOwnRequests({});
  await session.untilStatus('idle');
  const params = JSON.stringify({ sessionId: await session.request('inspector.target', {}) });
  const cancel = { method: 'session/cancel', params, notification: true };
  expect((await session.request('inspector.check', cancel)).violations).toEqual([]);
  const [{ row }] = (await exchangeOf(session, { seq: await session.request('inspector.send', cancel) })).lines;
  expect(row).toMatchObject({ kind: 'notification', method: 'session/cancel', byHand: 'sent' });

  expect((await session.request('inspector.check', { method: '_mine', params: '5' })).violations).toEqual([
    { path: ['params'], problem: 'is a number, but must be an object or an array.' },
  ]);
});

test('a row of mcp/message tells the method and the tool inside it', async () => {
  const { session } = await withOwnRequests({});
  await session.untilStatus('idle');
  const params = JSON.stringify({ serverId: 'a', method: 'tools/call', params: { name: 'now' } });
  const seq = await session.request('inspector.send', { method: 'mcp/message', params });
  expect((await exchangeOf(session, { seq })).lines[0].row.gist).toBe('tools/call · now');
});
