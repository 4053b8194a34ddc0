import { request } from 'node:http';
import {
  ask,
  call,
  callUpdate,
  fetchSignedIn,
  newSandbox,
  runCommand,
  SocketSession,
  signIn,
  startSession,
  textContent,
  update,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const PROMPT = 'Fix <b>this</b> *now*';
const initialize = { agentCapabilities: { loadSession: true } };
const steps = [
  update('agent_thought_chunk', { content: { type: 'text', text: 'Hmm.' } }),
  update('plan', { entries: [{ content: 'Mend', priority: 'high', status: 'completed' }] }),
  ask({
    toolCallId: 'e',
    title: 'Edit a.ts',
    kind: 'edit',
    content: [{ type: 'diff', path: 'a.ts', oldText: 'a\nb\n', newText: 'a\nc\n' }],
  }),
  callUpdate('e', { status: 'completed' }),
  call('Read', {
    status: 'completed',
    content: textContent('```\n# not a heading'),
    rawOutput: 'large\0\ud800'.repeat(2_000),
  }),
  ...runCommand({ command: 'echo out' }),
  update('agent_message_chunk', { content: { type: 'image', mimeType: 'image/png', data: PIXEL } }),
  { say: 'Cut off in\n\n```js\nlet a' },
];

async function exported(format) {
  const sandbox = newSandbox();
  const agents = { mine: { name: 'Mine', ...sandbox.scenarioAgent({ initialize, on: { [PROMPT]: steps } }) } };
  const { session } = await startSession({ agent: 'mine', config: { agents } }, sandbox);
  await session.prompt(PROMPT);
  await session.answer('Allow');
  await session.untilStatus('idle');
  await session.turn('Two\n# lines');
  return { session, sandbox, text: await exportOf(sandbox, session.sessionId, format) };
}
const exportOf = async (sandbox, id, format = 'json') =>
  (await fetchSignedIn(sandbox.link, `api/sessions/${id}/export/${format}`)).text();

async function importInto(sandbox, body) {
  const { client } = await SocketSession.draft(sandbox);
  const { agentId, folder } = await client.request('bridge.info', {});
  const query = new URLSearchParams({ agentId, folder });
  const { sessionId, error } = await (
    await fetchSignedIn(sandbox.link, `api/sessions/import?${query}`, { method: 'POST', body })
  ).json();
  if (error) throw new Error(error);
  return SocketSession.attach(sandbox, sessionId);
}

test('the Markdown has the whole conversation, and nothing in it breaks what follows', async () => {
  const { text, sandbox } = await exported('markdown');
  const steady = text.replace(/\d{4}-.* UTC/g, 'TIME').replace(sandbox.project, 'FOLDER');
  await expect(steady).toMatchFileSnapshot('expected-export.txt');
});

test('the Markdown calls a rejected call rejected, and puts no fence around a fence', async () => {
  const go = [
    ask({ toolCallId: 'rm', title: 'Remove' }),
    callUpdate('rm', { status: 'failed' }),
    call('Read', { status: 'completed', content: textContent('```\nhello\n```') }),
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.prompt('go');
  await session.answer('Reject');
  await session.untilStatus('idle');
  const text = await exportOf(sandbox, session.sessionId, 'markdown');
  expect.soft(text).toContain('**Remove** (rejected)');
  expect(text).toContain('**Read** (completed)\n\n```text\nhello\n```\n');
});

test('on another bridge the JSON gives the same conversation, with its bodies, output and attachments', async () => {
  const { text } = await exported('json');
  const { sandbox } = await startSession({ scenario: {} });
  const session = await importInto(sandbox, text);
  const [before, after] = [text, await exportOf(sandbox, session.sessionId)].map((json) => JSON.parse(json));
  expect(after.entries).toEqual([...before.entries, expect.objectContaining({ text: 'Imported from a file.' })]);
  expect(Object.values(after.terminals)).toEqual([{ offset: 0, bytes: Buffer.from('out\r\n').toString('base64') }]);
  expect(Object.values(after.attachments)).toEqual([PIXEL]);
  expect(after.entries.find(({ title }) => title === 'Read').body.rawOutput).toBe(
    JSON.stringify('large\0\ud800'.repeat(2_000)),
  );
  expect((await session.client.request('sessions.search', { query: 'heading' })).hits).toHaveLength(1);

  // Its agent and its folder are unknown here, so it goes on with the chosen ones and the transcript.
  expect(session.view.session).toMatchObject({ title: PROMPT, folder: sandbox.project, agentName: 'scenario-agent' });
  await session.turn('More');
  const [{ params }] = sandbox.sent('session/prompt');
  expect(params.prompt.map((block) => block.text)).toEqual([expect.stringContaining('Cut off in'), 'More']);
});

test('on its own bridge it gets the agent’s context back, unless another session has that', async () => {
  const { text, session, sandbox } = await exported('json');
  expect((await importInto(sandbox, text)).view.session).toMatchObject({
    agentSessionId: null,
    transcript: 'accepted',
  });
  const { agentSessionId } = session.view.session;
  await session.request('session.delete', {});
  await (await importInto(sandbox, text)).turn('More');
  expect(sandbox.sent('session/load')).toMatchObject([{ params: { sessionId: agentSessionId } }]);
});

test('a file is read however it was saved, and a bad one is refused with its fault and leaves nothing', async () => {
  const { text, session, sandbox } = await exported('json');
  const pretty = JSON.stringify(JSON.parse(text), null, '\t').replaceAll('\n', '\r\n');
  for (const saved of [`\ufeff${pretty}`, Buffer.from(`\ufeff${text}`, 'utf16le')])
    expect((await importInto(sandbox, saved)).lines.slice(0, -1)).toEqual(session.lines);

  const changed = (change) => {
    const file = JSON.parse(text);
    change(file);
    return JSON.stringify(file);
  };
  const bad = [
    ['', /not valid JSON/],
    ['# Markdown', /Only the JSON export/],
    [text.slice(0, 500), /cut off/],
    [Buffer.from(PIXEL, 'base64'), /not a text file/],
    ['[]', /not a session that Flybridge exported/],
    ['['.repeat(5_000_000), /nested more than 1000 levels/],
    [changed((file) => Object.assign(file, { version: 2 })), /version 2.*Update Flybridge/],
    [changed(({ entries }) => Object.assign(entries[1], { text: 7 })), /entries\.1\.text: expected string/],
    [changed(({ entries }) => entries.reverse()), /entries\.1: the ids do not count up/],
    [changed(({ entries }) => Object.assign(entries[0], { parent: 1 })), /entries\.0: it belongs to an entry after it/],
    [changed((file) => Object.assign(file, { attachments: {} })), /is not in the file/],
    [text.replace(PIXEL, 'AAAA'), /is damaged/],
  ];
  for (const [body, fault] of bad) await expect(importInto(sandbox, body)).rejects.toThrow(fault);
  expect(await session.client.sessions()).toHaveLength(3);
});

test('both routes need credentials, and a file past the limit is refused before it is sent', async () => {
  const { session, sandbox } = await startSession({ scenario: {} });
  const url = (path) => new URL(`api/sessions/${path}`, sandbox.link);
  expect((await fetch(url(`${session.sessionId}/export/json`))).status).toBe(401);
  expect((await fetch(url('import'), { method: 'POST', body: '{}' })).status).toBe(401);
  const { cookie, key } = await signIn(sandbox.link);
  const headers = { cookie, 'x-flybridge-key': key, 'content-length': 256 * 1024 * 1024 + 1 };
  const sent = request(url('import'), { method: 'POST', headers }).on('error', () => {});
  sent.flushHeaders();
  expect((await new Promise((resolve) => sent.on('response', resolve))).statusCode).toBe(413);
  sent.destroy();
});
