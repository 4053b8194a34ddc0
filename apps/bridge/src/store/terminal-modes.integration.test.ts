import { runCommand, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

test('a page that comes after the start has been dropped gets the modes before the history', async () => {
  const command = String.raw`printf '\033[?1049h\033[?1000h\033[?2004h'; seq 1 500000`;
  const { session, sandbox } = await startSession({ scenario: { on: { go: runCommand({ command }) } } });
  await session.turn('go');
  await sandbox.restart();
  const later = await session.again(sandbox);
  const { terminalId } = later.entries('tool')[0].body.content[0];
  await later.request('terminal.attach', { terminalId, stream: 1, offset: 0 });
  const received = () => Buffer.concat(later.client.frames.map(({ bytes }) => bytes)).toString();
  await later.until(() => received().endsWith('\n500000\r\n'));
  expect(later.client.frames[0].offset).toBeGreaterThan(1_000_000);
  expect(received().replace(/[\d\r\n]+$/, '')).toBe('\x1b[?1049;1000;2004h');
});
