import { ask, call, callUpdate, textContent, update, v2 } from '@flybridge/driver/vitest';
import { expect, test } from 'vitest';
import { testSession } from './test-session.ts';

const callsOf = (session) => session.entries('tool').map(({ title, status, body }) => [title, status, body.content]);
const done = (title, text) => [title, 'completed', [{ type: 'text', text }]];
const ending = (text) => callUpdate('call_0', { status: 'completed', content: textContent(text) });

test.each([
  ['announced', [call('call_0', { title: 'Second' }), ending('two')]],
  ['announced as finished', [call('call_0', { title: 'Second', status: 'completed', content: textContent('two') })]],
  ['only updated', [callUpdate('call_0', { title: 'Second', status: 'in_progress' }), ending('two')]],
])('a call with the id of a finished one is another call, if it is %s', async (_, second) => {
  const go = [call('call_0', { title: 'First' }), ending('one'), ...second];
  const { session } = await testSession({ scenario: { on: { go } } });
  await session.turn('go');
  expect(callsOf(session)).toEqual([done('First', 'one'), done('Second', 'two')]);
});

test('a request with the id of a finished call shows nothing of that call', async () => {
  const go = [call('call_0', { rawInput: { command: 'ls' } }), ending('one'), ask({ toolCallId: 'call_0' })];
  const { session } = await testSession({ scenario: { on: { go } } });
  const [question] = (await session.turn('go')).session.questions;
  expect(session.entries('tool').find(({ id }) => id === question.entryId).body).toEqual({ content: [] });
});

test('a late update to a finished call stays with it', async () => {
  const { session } = await testSession({ scenario: { on: { go: [call('call_0'), ending('one'), ending('two')] } } });
  await session.turn('go');
  expect(callsOf(session)).toEqual([done('call_0', 'two')]);
});

test('two calls of one turn with one terminal id each have their own output', async () => {
  const run = (data) => [
    call('call_0', { _meta: { terminal_info: { terminal_id: 'call_0' } } }),
    callUpdate('call_0', { status: 'completed', _meta: { terminal_output: { terminal_id: 'call_0', data } } }),
  ];
  const { session } = await testSession({ scenario: { on: { go: [...run('one'), ...run('two')] } } });
  await session.turn('go');
  expect(new Set(session.entries('tool').map(({ body }) => body.content[0].terminalId)).size).toBe(2);
});

test('a compaction or a relayed message with an earlier turn’s id leaves the earlier one alone', async () => {
  const content = [{ type: 'text', text: 'Of $PROMPT' }];
  const steps = [
    update('compaction_update', { compactionId: '0', status: 'in_progress' }),
    update('compaction_update', { compactionId: '0', status: 'completed', summary: content }),
    update('session_message', { messageId: '0', content }),
  ];
  const { session } = await testSession({ scenario: { on: { 'session/prompt': steps } } });
  await session.turn('one');
  await session.turn('two');
  expect(session.entries('note').map(({ text }) => text)).toEqual(['Of one', 'Of one', 'Of two', 'Of two']);
});

test('in v2, each turn keeps its messages, calls and terminals when their ids begin again', async () => {
  const steps = v2.turn(
    v2.chunk('msg_0', 'Answer to $PROMPT'),
    callUpdate('call_0', { title: 'For $PROMPT', status: 'in_progress' }),
    update('terminal_update', { terminalId: 'term_0', command: 'echo $PROMPT' }),
    callUpdate('call_0', { content: [{ type: 'terminal', terminalId: 'term_0' }] }),
    update('terminal_update', { terminalId: 'term_0', exitStatus: { exitCode: 0 } }),
    callUpdate('call_0', { status: 'completed' }),
    v2.message('agent_message', 'msg_1', 'End of $PROMPT'),
  );
  const { session } = await testSession(v2.agent({ 'session/prompt': steps }));
  await session.turn('one');
  await session.turn('two');
  expect(session.lines).toEqual(['one', 'two'].flatMap((n) => [n, `Answer to ${n}`, `For ${n}`, `End of ${n}`]));
  expect(new Set(session.entries('tool').map(({ body }) => body.content[0].terminalId)).size).toBe(2);
});
