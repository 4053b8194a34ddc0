import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import {
  ask,
  callUpdate,
  newSandbox,
  programs,
  runCommand,
  SocketClient,
  SocketSession,
} from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { WebSocket } from 'ws';

const SESSIONS = 200;
const AT_ONCE = 4;
/** The classes of which a session or a page has instances. */
const OWNED = [
  'Session',
  'Journal',
  'Transcript',
  'AgentRun',
  'Peer',
  'AgentTerminals',
  'PageConnection',
  'ChildProcess',
];

/** The live objects of the bridge's main thread, after a collection: how many of each owned class, and the bytes of all data. */
async function heapOf(inspectorUrl) {
  const inspector = new WebSocket(inspectorUrl);
  await once(inspector, 'open');
  const chunks = [];
  inspector.send(JSON.stringify({ id: 1, method: 'HeapProfiler.takeHeapSnapshot' }));
  await new Promise((resolve) =>
    inspector.on('message', (data) => {
      const { id, params } = JSON.parse(data);
      if (id) resolve();
      else chunks.push(params.chunk ?? '');
    }),
  );
  inspector.close();
  await once(inspector, 'close');
  const { snapshot, nodes, strings } = JSON.parse(chunks.join(''));
  const {
    node_fields: fields,
    node_types: [types],
  } = snapshot.meta;
  const heap = { bytes: 0, owned: {} };
  for (let at = 0; at < nodes.length; at += fields.length) {
    const [type, name] = [types[nodes[at]], strings[nodes[at + 1]].replace(/^_|\d+$/g, '')];
    // Compiled code grows as the engine optimises, and is no session's.
    if (type !== 'code') heap.bytes += nodes[at + fields.indexOf('self_size')];
    if (type === 'object' && OWNED.includes(name)) heap.owned[name] = (heap.owned[name] ?? 0) + 1;
  }
  return heap;
}

test(`after ${SESSIONS} sessions, processes, descriptors and heap are back where they began`, {
  timeout: 600_000,
}, async () => {
  const sandbox = newSandbox();
  const go = [
    { say: 'Some words. ', times: 2_000 },
    ask({ toolCallId: 't' }),
    callUpdate('t', { status: 'completed' }),
    ...runCommand({ command: 'seq 1000' }),
  ];
  await sandbox.start({
    scenario: { on: { go, crash: [{ detach: 'sleep 600' }, { exit: 1 }] } },
    command: [process.execPath, '--inspect=127.0.0.1:0', programs.flybridge],
  });
  const inspectorUrl = /ws:\/\/\S+/.exec(sandbox.process.stderr)[0];
  const descriptors = () => readdirSync(`/proc/${sandbox.process.pid}/fd`).length;

  // Each way in which a session ends. One without a prompt goes with its page.
  const ENDS = [
    (session) => session.request('session.close', {}),
    (session) => session.request('session.archive', { archived: true }),
    (session) => session.request('session.delete', {}),
    (session) => session.turn('crash'),
    undefined,
  ];
  async function live(number, whileOpen) {
    const session = await SocketSession.draft(sandbox);
    const end = ENDS[number % ENDS.length];
    if (end) {
      await session.prompt('go');
      await session.answer('Allow');
    }
    await session.untilStatus('idle');
    await whileOpen?.();
    await end?.(session);
    session.client.socket.terminate();
  }
  async function cycle(count) {
    const lane = async (_, first) => {
      for (let number = first; number < count; number += AT_ONCE) await live(number);
    };
    await Promise.all(Array.from({ length: AT_ONCE }, lane));
    const client = await SocketClient.connect(sandbox.link);
    for (const { id } of await client.sessions()) await client.request('session.delete', { sessionId: id });
    client.socket.terminate();
    await expect.poll(() => sandbox.liveProcesses()).toEqual([]);
    await expect.poll(async () => (await heapOf(inspectorUrl)).owned, { interval: 500 }).toEqual({});
    return heapOf(inspectorUrl);
  }

  // This shows that the scan sees what it looks for.
  await live(0, async () => expect(Object.keys((await heapOf(inspectorUrl)).owned).sort()).toEqual(OWNED.toSorted()));
  // What is loaded or compiled on first use stays.
  const before = await cycle(20);
  const open = descriptors();
  const after = await cycle(SESSIONS);
  await expect.poll(descriptors).toBeLessThanOrEqual(open);

  // A session's text alone is 24 kB. What stays is the bounded memory of recent commands, by which a resend acts once.
  expect((after.bytes - before.bytes) / SESSIONS).toBeLessThan(2_000);
});
