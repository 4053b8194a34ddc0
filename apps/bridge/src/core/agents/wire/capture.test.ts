import { inspect } from 'node:util';
import { MASK } from '@flybridge/protocol';
import { expect, onTestFinished, test, vi } from 'vitest';
import { secretsIn } from '../../../platform/secrets.ts';
import { captureMessage, captureOutput, MAX_MESSAGE_CHARACTERS, MAX_OUTPUT_CHARACTERS } from './capture.ts';
import { Masker } from './masker.ts';
import { OutputLines } from './output-lines.ts';

const kept = (params, masker = new Masker([])) =>
  JSON.parse(captureMessage(JSON.stringify({ params }), masker, false).text).params;

test('a line without secrets is kept as it was written, and is not parsed', () => {
  const parse = vi.spyOn(JSON, 'parse');
  onTestFinished(() => parse.mockRestore());
  const line = '{ "method": "a", "params": {"text": "the \\"env\\": of it", "n": 1.0} }';
  expect(captureMessage(line, new Masker(['sk-12345678']), false)).toMatchObject({ text: line, masked: false });
  expect(parse).not.toHaveBeenCalled();
});

test('variables and headers lose their values in every form, and keep their names', () => {
  expect(kept({ env: [{ name: 'A', value: 'b' }, 'C=d'], deep: [{ headers: { Accept: 'e', Port: 80 } }] })).toEqual({
    env: [{ name: 'A', value: MASK }, MASK],
    deep: [{ headers: { Accept: MASK, Port: MASK } }],
  });
});

test('a key is masked wherever it appears later, however it is escaped', () => {
  const masker = new Masker(['pä/ss"word']);
  kept({ headers: [{ name: 'Authorization', value: 'Bearer tok-12345678' }] }, masker);
  expect(kept({ text: 'bad token tok-12345678!' }, masker)).toEqual({ text: `bad token ${MASK}!` });
  expect(captureMessage('{"result":"p\\u00e4\\/ss\\"word"}', masker, false).text).toBe(`{"result":"${MASK}"}`);
});

test('a key is masked as a member’s name, and inside a terminal’s base64', () => {
  const masker = new Masker(['sk-12345678']);
  const printed = (text) => ({ sessionUpdate: 'terminal_output_chunk', data: Buffer.from(text).toString('base64') });
  expect(kept({ 'sk-12345678': 1 }, masker)).toEqual({ [MASK]: 1 });
  expect(kept(printed('KEY=sk-12345678\n'), masker)).toEqual(printed(`KEY=${MASK}\n`));
});

test('the answers to a form are masked during a sign-in only', () => {
  const line = JSON.stringify({ id: 1, result: { action: 'accept', content: { code: '1234' } } });
  expect(captureMessage(line, new Masker([]), true).text).toBe(line.replace('1234', MASK));
  expect(captureMessage(line, new Masker([]), false).text).toBe(line);
});

test.each([
  ['values', { text: 'x'.repeat(1_000_000) }],
  ['values', { list: Array(100_000).fill('some words') }],
  ['whole', Object.fromEntries(Array.from({ length: 100_000 }, (_, at) => [`key${at}`, at]))],
])('a huge message is cut (%s), and keeps an id that stands at its end', (cut, result) => {
  const line = JSON.stringify({ result, id: 7 });
  const captured = captureMessage(line, new Masker([]), false);
  expect(captured).toMatchObject({ cut, size: line.length });
  expect(captured.text.length).toBeLessThanOrEqual(MAX_MESSAGE_CHARACTERS);
  expect(JSON.parse(captured.text).id).toBe(7);
});

test('standard error is masked across its pieces, and a line without an end is shown after a pause', () => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  const lines = [];
  const output = new OutputLines(new Masker(['sk-12345678']), (line) => lines.push(line));
  output.push('one\nkey sk-12');
  vi.runAllTimers();
  output.push('345678\nWaiting…');
  vi.runAllTimers();
  expect(lines.map(({ text }) => text)).toEqual(['one', `key ${MASK}`, 'Waiting…']);

  output.push(`${'x'.repeat(MAX_OUTPUT_CHARACTERS - 5)}sk-12345678${'y'.repeat(100_000)}\n`);
  expect(lines.at(-1)).toMatchObject({ cut: 'values', size: MAX_OUTPUT_CHARACTERS + 100_006 });
  expect(lines.at(-1).text.slice(-6)).toBe(`x${MASK}y`);
});

test.each([
  ['GH_PAT', 'hush-1234', MASK],
  ['DB_PASS', 'hush-1234', MASK],
  ['NPM_AUTH', 'hush-1234', MASK],
  ['MY_CREDENTIALS', 'hush-1234', MASK],
  ['DATABASE_URL', 'postgres://me:hush@1234@db/shop', `postgres://me:${MASK}@db/shop`],
  ['DATABASE_URL', 'postgres://admin:hush@db/shop', `postgres://${MASK}@db/shop`],
  ['PATH', 'node_modules/.bin'],
  ['GREP_PATTERN', 'some words'],
  ['GIT_AUTHOR_NAME', 'Zoë Smith'],
  ['AUTH_TYPE', 'oauth-personal'],
  ['SSH_AUTH_SOCK', '/tmp/ssh-abc/agent.1'],
  ['GOOGLE_APPLICATION_CREDENTIALS', 'C:\\keys\\mine.json'],
])('the variable %s=%s is masked as far as it is a secret', (name, value, shown = value) => {
  const told = new Masker([]);
  kept({ env: [{ name, value }] }, told);
  for (const masker of [told, new Masker(secretsIn({ [name]: value }))]) expect(kept([value], masker)).toEqual([shown]);
});

test('a long header is a secret whatever its name', () => {
  const masker = new Masker([]);
  const headers = {
    'X-Auth': 'hush-1234',
    'X-Tenant': 'hush-1234567890ab',
    'X-Mode': 'read-only',
    Accept: 'application/json',
  };
  kept({ headers }, masker);
  expect(kept(Object.values(headers), masker)).toEqual([MASK, MASK, 'read-only', 'application/json']);
});

test.each([
  ['JSON', (params) => `dbg ${JSON.stringify(params)}`],
  ['indented JSON', (params) => JSON.stringify(params, null, 2)],
  ['JSON in a string', (params) => JSON.stringify({ line: JSON.stringify(params) })],
  ['an object', (params) => inspect(params, { depth: null, breakLength: 30 })],
])('variables and headers that are printed as %s lose their values', (_, print) => {
  const params = (value, password) => ({
    servers: [{ env: [{ name: 'A', value }], headers: { B: value }, url: `https://me:${password}@host/` }],
    cwd: '/after',
  });
  const lines = [];
  new OutputLines(new Masker([]), ({ text }) => lines.push(text)).push(`${print(params(']} :', 'hush'))}\n`);
  expect(lines.join('\n')).toBe(print(params(MASK, MASK)));
});

test('printed JSON that breaks off is masked to its end, and no further', () => {
  const broken = '{"env":{"A":"hu\\"sh","B":"hu';
  const masked = `{"env":{"A":"${MASK}","B":"${MASK}"`;
  expect(captureOutput(broken, new Masker([]))).toMatchObject({ text: masked, masked: true });
  const lines = [];
  new OutputLines(new Masker([]), ({ text }) => lines.push(text)).push(`${broken}\nNext line\n`);
  expect(lines).toEqual([masked, 'Next line']);
});
