import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from 'vitest';
import { listenersOf, parseLsof, parseSocketTable, stillListens } from './listeners.ts';
import { worktreePort } from './worktree-port.ts';

test('a listener is found by its process, and is told from a later one on its port', async () => {
  const server = createServer();
  // A port that the system has chosen may go to another test as soon as it is free.
  const port = await worktreePort({ root: randomUUID() });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  const found = (await listenersOf([process.pid])).find((one) => one.port === port);
  expect([found.addresses, await stillListens(found)]).toEqual([['127.0.0.1'], true]);
  await once(server.close(), 'close');
  await once(server.listen(port, '127.0.0.1'), 'listening');
  expect(await stillListens(found)).toBe(false);
  server.close();
});

test('only sockets that listen on loopback, or on every address, are kept', () => {
  const row = (local, state = '0A') => `0: ${local} 00000000:0000 ${state} 0:0 00:0 0 1000 0 7 1`;
  const any6 = '0'.repeat(32);
  const table = [
    row('0100007F:0001'),
    row('00000000:0002'),
    row('0500000A:0003'),
    row('0100007F:0004', '01'),
    row(`${'0'.repeat(24)}01000000:0005`),
    row(`${any6}:0006`),
    row(`${any6}:0001`),
    row(`${'0'.repeat(16)}FFFF00000100007F:0007`),
  ];
  expect(parseSocketTable(table.join('\n')).map(({ port, addresses }) => `${port} ${addresses}`)).toEqual([
    '1 127.0.0.1',
    '2 127.0.0.1',
    '5 ::1',
    '6 ::1,127.0.0.1',
    '1 ::1',
    '7 127.0.0.1',
  ]);
});

test('the same is read from lsof', () => {
  const printed = 'p7\nf3\ntIPv6\nn*:80\nf4\ntIPv4\nn10.0.0.5:81\np8\ntIPv4\nn*:82\ntIPv6\nn[::1]:83\n';
  expect(parseLsof(printed).map(({ pid, port, addresses }) => `${pid} ${port} ${addresses}`)).toEqual([
    '7 80 ::1',
    '8 82 127.0.0.1',
    '8 83 ::1',
  ]);
});
