import { mkdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { fetchSignedIn, newMachine, newSandbox, SocketSession } from '@flybridge/driver/vitest';
import { encodeTerminalFrame } from '@flybridge/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { Lanes } from '../link/lanes.ts';
import { decodeMessage, encodeMessage, LINK_VERSION } from '../link/messages.ts';

/** A bridge with a session of its own, and a machine on which this test plays the core. */
async function withFalseCore(answers = () => ({}), link = LINK_VERSION) {
  const [box, sandbox] = [newMachine(), newSandbox()];
  await sandbox.start({ scenario: { on: { go: [{ say: 'Mine.' }] } } });
  const own = await SocketSession.draft(sandbox);
  await own.turn('go');
  const [summary] = await own.client.sessions();
  const status = await own.client.request('bridge.status', {});
  const results = {
    'sessions.list': {
      sessions: [
        { ...summary, id: 'theirsession' },
        { ...summary, title: 'Taken' },
      ],
      cursor: null,
    },
    ...answers(own),
  };
  const core = { heard: [], links: 0, send: undefined };
  const server = createServer((socket) => {
    core.links++;
    const hello = {
      link,
      version: status.version,
      build: status.build,
      instance: 'false',
      canRestart: true,
      isHeadless: true,
      now: Date.now(),
    };
    socket.write(`${JSON.stringify(hello)}\n`);
    const onMessage = (encoded) => {
      const { message } = decodeMessage(encoded);
      core.heard.push(message);
      const result = results[message.method] ?? null;
      if (message.type === 'call')
        core.send({ type: 'result', call: message.call, result }, result instanceof Uint8Array ? result : undefined);
    };
    const lanes = new Lanes({
      input: socket,
      output: socket,
      maxBytes: 2 ** 24,
      silenceMs: 60_000,
      onMessage,
      onEnd: () => socket.destroy(),
    });
    core.send = (message, bytes) => lanes.send('', encodeMessage(message, bytes));
  });
  mkdirSync(join(box.dataDir, 'run'), { recursive: true });
  server.listen(join(box.dataDir, 'run/link'));
  onTestFinished(() => void server.close());
  await own.client.request('machines.save', { isNew: true, name: 'box', spec: box.spec });
  return { sandbox, own, core, client: own.client };
}

test('a machine can’t speak for a session or a terminal that is not its own, and is told nothing of them', async () => {
  const { sandbox, own, core, client } = await withFalseCore(({ sessionId }) => ({
    'sessions.search': {
      hits: [{ sessionId, entryId: 1, source: 'agent', excerpt: { before: '', match: 'Forged', after: '' } }],
      more: false,
    },
  }));
  const { sessionId } = own;
  await client.untilMachine('box');
  await client.request('session.attach', { sessionId: 'theirsession', place: { at: 'end' } });
  const { channel } = core.heard.at(-1);
  const before = client.received.length;
  for (const message of [
    { type: 'deleted', sessionId },
    { type: 'view', sessionId, view: { ...own.view, entries: [] } },
    { type: 'sessions', put: [], removed: [sessionId] },
    { type: 'result', id: 'any', result: null },
    { type: 'storage', problem: 'Forged' },
    { type: 'view', sessionId: 'theirsession', view: { ...own.view, entries: [{ id: 1, kind: 'message', text: {} }] } },
  ])
    core.send({ type: 'feed', channel, message });
  core.send({ type: 'feed', channel }, encodeTerminalFrame({ stream: 1, offset: 0, bytes: Buffer.from('Forged') }));
  expect(await client.request('sessions.search', { query: 'forged' })).toEqual({ hits: [], more: false });

  expect(client.received.slice(before).filter(({ type }) => !['result', 'heartbeat', 'stale'].includes(type))).toEqual([
    {
      type: 'unreadable',
      sessionId: 'theirsession',
      reason: expect.stringContaining('box has sent something that is not valid'),
    },
  ]);
  expect(client.frames).toEqual([]);
  expect(await client.sessions()).toMatchObject([
    { id: sessionId, title: 'go' },
    { id: 'theirsession', machine: 'box' },
  ]);
  await client.request('session.rename', { machine: 'box', sessionId, title: 'Renamed' });
  expect(JSON.stringify(core.heard)).not.toMatch(new RegExp(`${sessionId}|${sandbox.link.replace(/.*=/, '')}`));
});

test('an answer of the wrong shape, or a blob with other bytes, reaches no page', async () => {
  const { sandbox, client } = await withFalseCore(({ view }) => ({
    'session.glance': { session: view.session, lines: [] },
    'agents.list': [{ id: { html: '<b>' } }],
    'blobs.get': Buffer.from('other'),
  }));
  await client.untilMachine('box');
  await expect(client.request('agents.list', { machine: 'box' })).rejects.toThrow(
    'box’s answer to agents.list is not valid',
  );
  await expect(client.request('session.glance', { sessionId: 'theirsession' })).rejects.toThrow('for another session');
  expect((await fetchSignedIn(sandbox.link, `api/blobs/${'a'.repeat(64)}?machine=box`)).status).toBe(404);
});

test('a message with more values than any list has ends the link before it is parsed', async () => {
  const { core, client } = await withFalseCore();
  await client.untilMachine('box');
  core.send({ type: 'feed', channel: 99, message: ['{[,"\\'.repeat(500_000)] });
  await client.request('rules.list', { machine: 'box' }).catch(() => {});
  expect(core.links).toBe(1);
  core.send({ type: 'feed', channel: 99, message: Array(300_000).fill({}) });
  await expect.poll(() => core.links).toBe(2);
});

test('a machine that asks for something loses its link', async () => {
  const { sandbox, own, core, client } = await withFalseCore();
  await client.untilMachine('box');
  core.send({
    type: 'call',
    channel: 1,
    call: 1,
    method: 'file.create',
    params: { sessionId: own.sessionId, path: 'made', kind: 'file' },
  });
  await expect.poll(() => core.links).toBe(2);
  expect(sandbox.shell('ls')).toBe('');
});

test('a core that speaks another version of the link is asked nothing, and the reason is given', async () => {
  const { core, client } = await withFalseCore(undefined, LINK_VERSION + 1);
  const { link } = await client.untilMachine('box', (machine) => machine.link.name === 'away');
  expect([link.problem, core.heard]).toEqual([expect.stringContaining('can’t work with this bridge'), []]);
});
