import { expect, test, vi } from 'vitest';
import * as z from 'zod';
import { command, nothing, repeatable } from './declare.ts';
import { Dispatcher } from './dispatcher.ts';

const signature = { result: nothing, access: 'device' };
const METHODS = {
  read: repeatable({ ...signature, params: z.strictObject({ limit: z.number().default(10) }) }),
  write: command({
    ...signature,
    params: z.strictObject({ sessionId: z.string(), text: z.string() }),
    outbox: 'hour',
    stale: ['all', ['one', 'sessionId']],
  }),
};
const PARAMS = { sessionId: 's', text: 'hi' };
const STALE = [{ method: 'all' }, { method: 'one', params: { sessionId: 's' } }];

function newDispatcher(onWrite) {
  const [read, write, stale] = [vi.fn(), vi.fn(onWrite), []];
  const dispatcher = new Dispatcher(METHODS, { read, write }, (message) => stale.push(message));
  return { read, write, stale, call: (name, params, id = 'id') => dispatcher.call(name, params, { id }) };
}

test.each(['future', 'constructor', '__proto__'])('the unknown method %s is refused by its name', async (name) => {
  await expect(newDispatcher().call(name, {})).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringContaining(`There is no method ${name}.`),
  });
});

test.each([
  [{ sessionId: 7 }, /^Invalid write request \(sessionId: .*; text: .*\)\.$/],
  [{ ...PARAMS, extra: 1 }, /params: .*extra/],
  [undefined, /params: /],
])('the parameters %j are refused with each problem, and nothing is done', async (params, message) => {
  const { call, write, stale } = newDispatcher();
  await expect(call('write', params)).rejects.toMatchObject({
    code: 'invalid',
    message: expect.stringMatching(message),
  });
  expect([write.mock.calls, stale]).toEqual([[], []]);
});

test('a handler begins at once with the parsed parameters and its caller, and no result is null', async () => {
  const { call, read } = newDispatcher();
  const result = call('read', {});
  expect(read.mock.calls).toEqual([[{ limit: 10 }, { id: 'id' }]]);
  expect(await result).toBeNull();
});

test('a repeatable method runs again for the same id, and makes nothing stale', async () => {
  const { call, read, stale } = newDispatcher();
  await call('read', {});
  await call('read', {});
  expect([read.mock.calls.length, stale]).toEqual([2, []]);
});

test('a command acts once for each id, whether it is resent while it runs or afterwards', async () => {
  let count = 0;
  const { call, stale } = newDispatcher(async () => ++count);
  expect(await Promise.all([call('write', PARAMS), call('write', PARAMS)])).toEqual([1, 1]);
  expect([await call('write', PARAMS), stale]).toEqual([1, STALE]);
  expect(await call('write', PARAMS, 'other')).toBe(2);
});

test('a command that failed gives its resend the same error, and has still made its answers stale', async () => {
  const { call, write, stale } = newDispatcher(() => {
    throw new Error('Half done');
  });
  await expect(call('write', PARAMS)).rejects.toThrow('Half done');
  await expect(call('write', PARAMS)).rejects.toThrow('Half done');
  expect([write.mock.calls.length, stale]).toEqual([1, STALE]);
});

test('answers go stale only when the command has ended, narrowed by the parameters that it declares', async () => {
  let finish = () => {};
  const { call, stale } = newDispatcher(() => new Promise((resolve) => (finish = resolve)));
  const result = call('write', PARAMS);
  await call('read', {});
  expect(stale).toEqual([]);
  finish();
  await result;
  expect(stale).toEqual(STALE);
});

test('the last thousand commands are remembered, and no more', async () => {
  let count = 0;
  const { call } = newDispatcher(() => count++);
  for (let id = 0; id <= 1_000; id++) await call('write', PARAMS, `id${id}`);
  expect([await call('write', PARAMS, 'id1'), await call('write', PARAMS, 'id0')]).toEqual([1, 1_001]);
});
