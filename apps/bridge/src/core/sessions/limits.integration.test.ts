import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { ask, SocketClient, startSession } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';

/** Takes the steps, and checks that the session goes on after them. */
async function pastTheLimit(steps, check, prepare) {
  const { session, sandbox } = await startSession({
    scenario: { on: { go: [...steps, { say: 'Still here' }, { until: 'cancel' }] } },
  });
  prepare?.(sandbox);
  await session.prompt('go');
  await session.until(() => session.lines.includes('Still here'));
  await check(session, sandbox);
  await session.cancel();
  await session.untilStatus('idle');
  await session.turn('hello');
  expect(session.lines.at(-1)).toBe('Echo: hello');
}

test('the 65th open question is refused', () =>
  pastTheLimit(
    Array.from({ length: 65 }, (_, at) => ask({ toolCallId: `t${at}` }, at < 64)),
    (session, sandbox) => {
      expect(session.view.session.questions).toHaveLength(64);
      expect(sandbox.answers('session/request_permission')).toMatchObject([
        { error: { message: expect.stringContaining('at most 64 open questions') } },
      ]);
    },
  ));

test('the 65th running command is refused', () =>
  pastTheLimit(
    [{ repeat: 65, steps: [{ request: 'terminal/create', params: { command: 'sleep', args: ['600'] } }] }],
    (session, sandbox) => {
      expect(session.view.session.running).toHaveLength(64);
      expect(sandbox.answers('terminal/create').at(-1).error.message).toMatch('at most 64 commands');
    },
  ));

test('a file past the limit is refused by its size', () =>
  pastTheLimit(
    [{ request: 'fs/read_text_file', params: { path: 'huge.log' } }],
    (_, sandbox) =>
      expect(sandbox.answers('fs/read_text_file')[0].error.message).toMatch(/huge\.log.*the limit is 33554432/),
    (sandbox) => truncateSync(sandbox.write('huge.log'), 2 ** 33),
  ));

test('a line of 60 million brackets is skipped without being parsed', () =>
  pastTheLimit([{ raw: '{"method":"x","params":' }, { raw: '[', times: 60_000_000 }, { raw: '\n' }], (session) =>
    expect(session.lines[1]).toBe(
      'The agent sent a message that is nested more than 1000 levels deep. It was skipped.',
    ),
  ));

test('a page’s message past the limit closes its socket, and no other', () =>
  pastTheLimit([], async (_, sandbox) => {
    const { socket } = await SocketClient.connect(sandbox.link);
    socket.on('error', () => {}).send('x'.repeat(8 * 1024 * 1024 + 1));
    expect((await once(socket, 'close'))[0]).toBe(1009);
  }));
