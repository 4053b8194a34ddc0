import { randomBytes } from 'node:crypto';
import { PassThrough } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { Lanes, PIECE_BYTES } from './lanes.ts';

afterEach(() => vi.useRealTimers());

function end(input, output, maxBytes = 2 ** 24) {
  const side = { got: [], problem: undefined };
  side.lanes = new Lanes({
    input,
    output,
    maxBytes,
    silenceMs: 16_000,
    onMessage: (message) => side.got.push(Buffer.from(message)),
    onEnd: (problem) => {
      side.problem = problem;
    },
  });
  return side;
}

function frame(kind, lane, bytes, length = bytes.length) {
  const header = Buffer.alloc(9, kind);
  header.writeUInt32BE(lane, 1);
  header.writeUInt32BE(length, 5);
  return Buffer.concat([header, bytes]);
}

test('each lane’s messages arrive whole and in order, however the bytes are split', async () => {
  const size = fc.constantFrom(1, 100, PIECE_BYTES - 1, PIECE_BYTES, PIECE_BYTES + 1, 2 * PIECE_BYTES, 70_000);
  const sends = fc.array(fc.tuple(fc.nat(2), size), { maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(sends, fc.integer({ min: 500, max: 40_000 }), async (sizes, split) => {
      const [wire, there, back] = [new PassThrough(), new PassThrough(), new PassThrough()];
      wire.on('data', (chunk) => {
        for (let at = 0; at < chunk.length; at += split) there.write(chunk.subarray(at, at + split));
      });
      const [a, b] = [end(back, wire), end(there, back)];
      const sent = sizes.map(([lane, bytes]) => randomBytes(bytes).fill(lane, 0, 1));
      for (const message of sent) a.lanes.send(String(message[0]), message);
      while (b.got.length < sent.length && !b.problem) await tick();
      const byLane = (all) => all.toSorted((x, y) => x[0] - y[0]).map((message) => message.toString('base64'));
      expect(byLane(b.got)).toEqual(byLane(sent));
      for (const side of [a, b]) side.lanes.end('done');
    }),
    { numRuns: 30 },
  );
});

test('on a slow link, a key waits for few bytes of a large transfer', async () => {
  vi.useFakeTimers({ toFake: ['performance', 'setInterval', 'clearInterval'] });
  const [wire, there, back] = [new PassThrough(), new PassThrough(), new PassThrough()];
  let queued = Buffer.alloc(0);
  wire.on('data', (chunk) => {
    queued = Buffer.concat([queued, chunk]);
  });
  const [a, b] = [end(back, wire), end(there, back)];
  // 1 Mbit/s.
  const pass10Ms = async () => {
    vi.advanceTimersByTime(10);
    there.write(queued.subarray(0, 1_250));
    queued = queued.subarray(1_250);
    await tick();
  };
  a.lanes.send('file', Buffer.alloc(5_000_000));
  for (let step = 0; step < 1_000; step++) await pass10Ms();
  a.lanes.send('keys', Buffer.from('x'));
  for (let step = 0; step < 50; step++) await pass10Ms();
  expect(b.got.map(String)).toEqual(['x']);
});

test('a side that says nothing is given up, and one that is only idle is not', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const [there, back] = [new PassThrough(), new PassThrough()];
  const [idle, , alone] = [end(back, there), end(there, back), end(new PassThrough(), new PassThrough())];
  for (let beat = 0; beat < 10; beat++) {
    vi.advanceTimersByTime(4_000);
    await tick();
  }
  expect([idle.problem, alone.problem]).toEqual([undefined, 'Nothing has come for 16 s.']);
});

const piece = Buffer.alloc(PIECE_BYTES);
test.each([
  ['a frame is too long', frame(0, 0, Buffer.alloc(0), 2 ** 31)],
  ['a frame is of no known kind', frame(9, 0, Buffer.alloc(0))],
  ['a piece is too short', frame(1, 1, Buffer.alloc(1))],
  ['it confirms what was never sent', frame(3, 0, Buffer.alloc(0))],
  ['more than 1 MiB at once', Buffer.concat(Array(65).fill(frame(1, 1, piece)))],
])('the link ends when %s', async (problem, bytes) => {
  const input = new PassThrough();
  const side = end(input, new PassThrough(), 2 ** 20);
  input.write(bytes);
  await tick();
  expect([side.got, side.problem]).toEqual([[], expect.stringContaining(problem)]);
});
