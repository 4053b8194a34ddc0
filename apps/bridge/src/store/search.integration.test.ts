import { join } from 'node:path';
import { call, runCommand, SocketSession, startSession, textContent, update } from '@flybridge/driver/vitest';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, test } from 'vitest';

const everything = [
  update('agent_thought_chunk', { content: { type: 'text', text: 'A thoughtful pause' } }),
  { say: 'The **loginRedirect** of the Café\0 needs 設定 and "quotes" OR NEAR(x).' },
  update('plan', { entries: [{ content: 'Planned step', priority: 'high', status: 'pending' }] }),
  call('big', { status: 'completed', content: textContent(`${'filler '.repeat(5_000)}buried`) }),
  call('edit', {
    status: 'completed',
    content: [{ type: 'diff', path: '/till.ts', oldText: 'same\nwasHere', newText: 'same\nisHere' }],
  }),
  ...runCommand({ command: String.raw`printf '\033[31mEADDR\033[0m%s\n' INUSE` }),
];

function untilIndexed(sandbox) {
  return expect
    .poll(() => {
      const db = new DatabaseSync(join(sandbox.dataDir, 'flybridge.db'), { readOnly: true });
      const { stale } = db.prepare('SELECT count(*) AS stale FROM search_keys WHERE stale').get();
      db.close();
      return stale;
    })
    .toBe(0);
}
const search = async ({ client }, query) => (await client.request('sessions.search', { query })).hits;

test('all that a reader sees is found, before it is indexed and after', async () => {
  const { session, sandbox } = await startSession({ scenario: { on: { 'Mend it': everything } } });
  await session.turn('Mend it');
  const expected = {
    mend: 'user Mend',
    thoughtful: 'thought thoughtful',
    REDIRECT: 'agent Redirect',
    'cafe the': 'agent Café',
    '"the loginredirect of"': 'agent The loginRedirect of',
    設定: 'agent 設定',
    'OR NEAR(x)': 'agent NEAR(x)',
    'quotes"': 'agent quotes"',
    planned: 'plan Planned',
    buried: 'tool buried',
    'till.ts': 'tool till.ts',
    washere: 'tool wasHere',
    eaddrinuse: 'tool EADDRINUSE',
    same: '',
    'mend buried': '',
    '"of loginredirect"': '',
    '"buried filler"': '',
    ' * ': '',
  };
  const found = async () => {
    const pairs = Object.keys(expected).map(async (query) => {
      return [query, (await search(session, query)).map(({ source, excerpt }) => `${source} ${excerpt.match}`).join()];
    });
    return Object.fromEntries(await Promise.all(pairs));
  };
  expect(await found()).toEqual(expected);
  await untilIndexed(sandbox);
  expect(await found()).toEqual(expected);
});

test('a message is found while it streams, an entry only by what it says now, and a deleted session not at all', async () => {
  const go = [
    call('t', { title: 'earlier', status: 'completed' }),
    { say: 'stream' },
    { untilFile: '$CWD/indexed' },
    { say: 'ing' },
    update('tool_call_update', { toolCallId: 't', title: 'later' }),
    { until: 'cancel' },
  ];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.prompt('go');
  await session.until(() => session.lines.includes('stream'));
  await untilIndexed(sandbox);
  sandbox.write('indexed');
  await session.until(() => session.lines.includes('later'));
  const counts = () =>
    Promise.all(['streaming', 'later', 'earlier'].map(async (query) => (await search(session, query)).length));
  expect(await counts()).toEqual([1, 1, 0]);
  await untilIndexed(sandbox);
  expect(await counts()).toEqual([1, 1, 0]);

  await session.request('session.delete', {});
  const next = await SocketSession.draft(sandbox);
  await next.turn('hello');
  expect(await counts()).toEqual([0, 0, 0]);
});

test('a long session hides no other, and within it every occurrence is found', async () => {
  const go = Array.from({ length: 1_200 }, (_, at) =>
    call(`t${at}`, { title: `needle ${at % 400 ? '' : 'pin, pin'}`, status: 'completed' }),
  );
  const { session: older, sandbox } = await startSession({ scenario: { on: { go } } });
  await older.turn('needle pin');
  const long = await SocketSession.draft(sandbox);
  await long.turn('go');
  await untilIndexed(sandbox);
  const ids = (await search(long, 'needle')).map(({ sessionId }) => sessionId);
  expect(ids).toEqual([...Array(3).fill(long.sessionId), ...Array(2).fill(older.sessionId)]);

  for (const query of ['pin', 'pi']) {
    const { hits, more } = await long.request('session.find', { query });
    expect({ entries: hits.map(({ entryId }) => entryId), more }).toEqual({
      entries: [802, 802, 402, 402, 2, 2],
      more: false,
    });
  }
  expect(await long.request('session.find', { query: 'needle' })).toMatchObject({
    hits: { length: 1_000 },
    more: true,
  });
});

test('output that comes after its call has ended is found', async () => {
  const command = "until [ -e indexed ]; do sleep 0.05; done; printf 'late%s' comer";
  const [create, show] = runCommand({ command });
  const go = [create, show, update('tool_call_update', { toolCallId: '$TERMINAL', status: 'completed' })];
  const { session, sandbox } = await startSession({ scenario: { on: { go } } });
  await session.turn('go');
  await untilIndexed(sandbox);
  sandbox.write('indexed');
  await expect.poll(() => search(session, 'latecomer')).toHaveLength(1);
});
