import { gzipSync } from 'node:zlib';
import { MAX_TRACE_BYTES } from '@flybridge/protocol';
import { expect, test } from 'vitest';
import { readRecording } from './recording.ts';
import { timelineOf } from './timeline.ts';

const row = (t, from, msg) => JSON.stringify({ t, from, msg });
const chunk = (text) => ({
  method: 'session/update',
  params: { sessionId: 's', update: { sessionUpdate: 'agent_message_chunk', content: { type: 'text', text } } },
});
const ROWS = [
  row(5, 'client', { id: 0, method: 'initialize' }),
  row(9, 'stderr', 'warming up'),
  row(20, 'agent', { id: 0, result: {} }),
  row(30, 'agent', chunk('Grüße\u2028😀')),
];
const read = (content) => readRecording('t.jsonl', Buffer.from(content));
const brief = ({ lines }) => lines.map(({ time, from, text, gist }) => [time, from, text, gist]);

test('each line is told by its method, its kind of update, or the request that it answers', async () => {
  const { lines, cutOff } = await read(`${ROWS.join('\n')}\n`);
  expect(lines.map(({ gist }) => gist)).toEqual(['initialize', 'stderr', 'reply to initialize', 'agent_message_chunk']);
  expect(lines[0].reply).toBe(lines[2]);
  expect(cutOff).toBeUndefined();
});

test.each([
  ['CRLF', ROWS.join('\r\n')],
  ['CR', ROWS.join('\r')],
  ['a byte order mark', `\ufeff${ROWS.join('\n')}`],
  ['blank lines', `\n${ROWS.join('\n \n')}\n\n`],
  ['UTF-16', Buffer.from(`\ufeff${ROWS.join('\r\n')}\r\n`, 'utf16le')],
])('a trace with %s is read the same', async (_, content) => {
  expect(brief(await read(content))).toEqual(brief(await read(ROWS.join('\n'))));
});

test('the last line may be cut off at any byte, also inside a character', async () => {
  const whole = Buffer.from(`${ROWS.join('\n')}\n`);
  const last = Buffer.from(ROWS[3]);
  for (let length = 1; length < last.length; length++) {
    const recording = await read(Buffer.concat([whole, last.subarray(0, length)]));
    expect([recording.cutOff, recording.lines.at(-1).text]).toEqual([5, JSON.stringify(chunk('Grüße\u2028😀'))]);
  }
});

test.each([',', ']', ROWS[3]])('a whole last line with %.9s after it is bad, and not cut off', async (rest) => {
  await expect(read(ROWS.join('\n') + rest)).rejects.toThrow('t.jsonl, line 4: it is not JSON');
});

test('a brace in the text of a line that is cut off closes nothing', async () => {
  const cut = row(40, 'agent', chunk('"}}}}}} and more')).slice(0, -10);
  expect((await read([...ROWS, cut].join('\n'))).cutOff).toBe(5);
});

test.each([
  ['{"t":1,"from":"ag', 'it is not JSON'],
  ['[1]', 'it is not an object with "t", "from" and "msg"'],
  ['{"t":"1","from":"agent","msg":{}}', '"t" is not a number'],
  ['{"t":-1,"from":"agent","msg":{}}', '"t" is not a number'],
  ['{"t":1,"from":"server","msg":{}}', '"from" is not "agent", "client" or "stderr"'],
  ['{"t":1,"from":"agent"}', 'it has no "msg"'],
  ['{"t":1,"from":"client","msg":"hello"}', 'the client’s "msg" is not a JSON-RPC message'],
  ['['.repeat(5_000), 'it is nested more than'],
])('the bad line %.40s is named by its number', async (bad, cause) => {
  await expect(read([ROWS[0], '', bad, ROWS[1]].join('\n'))).rejects.toThrow(`t.jsonl, line 3: ${cause}`);
});

test('what is no trace is refused with the cause', async () => {
  await expect(read('')).rejects.toThrow('t.jsonl has no ACP message to play.');
  await expect(read(ROWS[1])).rejects.toThrow('t.jsonl has no ACP message to play.');
  await expect(read('{"t":')).rejects.toThrow('line 1: it is not JSON');
  await expect(read(gzipSync(ROWS.join('\n')))).rejects.toThrow('unpack it if it is compressed');
  await expect(read(Buffer.alloc(MAX_TRACE_BYTES + 1))).rejects.toThrow('larger than the limit of 64 MiB');
});

test('a restart begins the ids and the clock anew', async () => {
  const { lines } = await read([ROWS[0], row(900, 'agent', chunk('a')), ...ROWS].join('\n'));
  expect(lines.map(({ time }) => time)).toEqual([0, 895, 895, 899, 910, 920]);
  expect([lines[0].reply, lines[2].reply]).toEqual([undefined, lines[4]]);
});

test('long waits are shortened, short ones kept, and a question stays long enough to be read', async () => {
  const { lines } = await read(
    [
      row(0, 'client', { id: 0, method: 'initialize' }),
      row(90_000, 'agent', { id: 0, result: {} }),
      row(95_000, 'client', { id: 1, method: 'session/prompt' }),
      row(95_300, 'agent', chunk('a')),
      row(700_000, 'agent', { id: 0, method: 'session/request_permission' }),
      row(700_001, 'client', { id: 0, result: {} }),
    ].join('\n'),
  );
  const timeline = timelineOf(lines);
  expect(timeline.slice(1).map((at, index) => at - timeline[index])).toEqual([60, 0, 300, 1_500, 1_500]);
});
