import { pathText } from '@flybridge/protocol';
import { expect, test } from 'vitest';
import { verdictOn } from './check.ts';

const verdict = (message, about = {}) =>
  verdictOn({ text: JSON.stringify({ jsonrpc: '2.0', ...message }), version: 1, toAgent: false, ...about });
const said = (message, about) =>
  verdict(message, about).violations.map(({ path, problem }) => `${pathText(path)} ${problem}`);
const update = (fields) => ({ method: 'session/update', params: { sessionId: 's', update: fields } });
const chunk = (content) => update({ sessionUpdate: 'agent_message_chunk', content });
const withServer = (server) => ({ id: 1, method: 'session/new', params: { cwd: '/', mcpServers: [server] } });
const TO_AGENT = { toAgent: true };

test.each([
  [chunk({ type: 'text', text: 5 }), 'params.update.content.text is the number 5, but must be a string.'],
  [chunk('Hello'), 'params.update.content is the string "Hello", but must be an object.'],
  [
    chunk({ type: 'image', data: '', mime_type: 'image/png' }),
    'params.update.content.mimeType is required, but missing. Is "mime_type" meant to be it?',
  ],
  [
    chunk({ text: 'Hello' }),
    'params.update.content.type is missing. It must be one of "text", "image", "audio", "resource_link" or "resource".',
  ],
  [
    chunk({ type: 'resource', resource: { uri: 'a', blob: 1 } }),
    'params.update.content.resource.blob is the number 1, but must be a string.',
  ],
  [
    update({ sessionUpdate: 'tool_cal' }),
    'params.update.sessionUpdate is "tool_cal", which is unknown. Is "tool_call" meant?',
  ],
  [
    update({ sessionUpdate: 'tool_call_update', toolCallId: 't', status: 'done' }),
    'params.update.status is "done", but must be one of "pending", "in_progress", "completed" or "failed".',
  ],
  [
    update({ sessionUpdate: 'tool_call', toolCallId: 't', title: 'T', locations: [{ path: '/a', line: -1 }] }),
    'params.update.locations[0].line must be at least 0.',
  ],
  [
    withServer({ name: 'a', command: 'a', args: [], env: { A: 'b' } }),
    'params.mcpServers[0].env is an object, but must be an array.',
    TO_AGENT,
  ],
  [
    withServer({ type: 'http', name: 'a', url: 'u' }),
    'params.mcpServers[0].headers is required, but missing.',
    TO_AGENT,
  ],
  [{ id: 1, result: null }, 'result is null, but must be an object.', { answers: 'session/prompt' }],
  [{ id: 1, error: { code: 1 } }, 'error.message is required, but missing.', { answers: '_any' }],
  [{ id: 1, result: {} }, 'id is that of no request that awaits a reply.'],
  [{ method: '_note', jsonrpc: undefined }, 'jsonrpc must be "2.0".'],
  [{ method: 'my/note' }, 'method is not a method of ACP v1. The name of an extension must begin with an underscore.'],
  [{ id: 1, method: 'session/new' }, 'method is one that the agent handles, but was sent to the client.'],
  [{ id: 1, ...chunk({ type: 'text', text: '' }) }, 'method is a notification, so the message must have no id.'],
  [{ id: 1, method: 'fs/read_text_file' }, 'method belongs to ACP v1, and this connection speaks v2.', { version: 2 }],
  [
    update({ sessionUpdate: 'agent_message_chunk', messageId: 'm', content: { type: 'text' } }),
    'params.update.content.text is required, but missing.',
    { version: 2 },
  ],
])('one fault is one sentence: %j', (message, sentence, about = {}) => {
  expect(said(message, about)).toEqual([sentence]);
});

test.each([
  ['stable', chunk({ type: 'text', text: 'Hello' })],
  ['stable', { id: 1, result: { stopReason: 'end_turn' } }, { answers: 'session/prompt' }],
  ['stable', { method: '$/cancel_request', params: { requestId: 1 } }],
  ['stable', { id: 1, result: { messageId: 'm' } }, { answers: 'session/prompt', version: 2 }],
  ['unstable', { id: 1, method: 'session/archive', params: { sessionId: 's' } }, TO_AGENT],
  ['unstable', update({ sessionUpdate: 'cursor_update', cursorId: 'c' })],
  ['extension', { id: 1, method: '_mine/ask', params: [5] }],
  ['older', { id: 1, method: 'session/set_model', params: {} }, TO_AGENT],
  ['older', { id: 1, method: '_proxy/initialize', params: { protocolVersion: 1 } }, TO_AGENT],
  ['older', { id: 1, result: { tools: [] } }, { answers: 'mcp/message', byConnection: true }],
  ['unchecked', { method: 'session/update', params: {} }, { envelopeOnly: true }],
])('it is %s: %j', (stability, message, about = {}) => {
  expect(verdict(message, about)).toMatchObject({ stability, violations: [] });
});

test.each(['proxy/successor', '_proxy/successor'])(
  'the envelope %s and the message in it are both checked',
  (method) => {
    expect(said({ method, params: chunk({ type: 'text' }) })).toEqual([
      'params.params.update.content.text is required, but missing.',
    ]);
    expect(said({ method, params: { params: {} } })).toEqual(['params.method is required, but missing.']);
  },
);

test('a long list of bad items gives a short list of violations', () => {
  expect(said(update({ sessionUpdate: 'plan', entries: Array(5_000).fill({}) }))).toHaveLength(20);
});
