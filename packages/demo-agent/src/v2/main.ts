import { randomUUID } from 'node:crypto';
import { Readable, Writable } from 'node:stream';
import {
  agent,
  ndJsonStream,
  PROTOCOL_VERSION,
  RequestError,
  type SessionUpdate,
} from '@agentclientprotocol/sdk/experimental/v2';
import { historyOf, record } from './history.ts';
import { changeGreeting, type Turn } from './turn.ts';

/** A test agent on the SDK's own v2 runtime, which makes it an independent check of our v2 client. */

const folders = new Map<string, string>();

agent({ name: 'v2-agent' })
  .onRequest('initialize', () => ({
    protocolVersion: PROTOCOL_VERSION,
    info: { name: 'v2-agent', version: '1' },
    capabilities: { session: {} },
  }))
  .onRequest('session/new', ({ params }) => {
    const sessionId = randomUUID();
    folders.set(sessionId, params.cwd);
    return { sessionId };
  })
  .onRequest('session/resume', async ({ params: { sessionId, cwd, replayFrom }, client }) => {
    const history = historyOf(sessionId);
    if (!history) throw RequestError.resourceNotFound(sessionId);
    folders.set(sessionId, cwd);
    const updates: SessionUpdate[] = replayFrom ? [...history, { sessionUpdate: 'replay_complete' }] : [];
    updates.push({ sessionUpdate: 'state_update', state: 'idle', stopReason: 'end_turn' });
    for (const update of updates) await client.notify('session/update', { sessionId, update });
    return {};
  })
  .onRequest('session/close', ({ params }) => {
    folders.delete(params.sessionId);
    return {};
  })
  .onRequest('session/prompt', async ({ params: { sessionId, prompt }, client }) => {
    const folder = folders.get(sessionId);
    if (!folder) throw RequestError.resourceNotFound(sessionId);
    let end: SessionUpdate = { sessionUpdate: 'state_update', state: 'idle', stopReason: 'end_turn' };
    const send: Turn['send'] = (update) => {
      if (update.sessionUpdate !== 'state_update') record(sessionId, update);
      return client.notify('session/update', { sessionId, update });
    };
    const ask: Turn['ask'] = async (request) => {
      await send({ sessionUpdate: 'state_update', state: 'requires_action' });
      const { outcome } = await client.request('session/request_permission', {
        sessionId,
        ...request,
        options: [
          { optionId: 'yes', name: 'Allow', kind: 'allow_once' },
          { optionId: 'no', name: 'Reject', kind: 'reject_once' },
        ],
      });
      if (outcome.outcome === 'cancelled')
        end = { sessionUpdate: 'state_update', state: 'idle', stopReason: 'cancelled' };
      else await send({ sessionUpdate: 'state_update', state: 'running' });
      return outcome.outcome === 'selected' && outcome.optionId === 'yes';
    };
    const earlier = historyOf(sessionId)?.filter(({ sessionUpdate }) => sessionUpdate === 'user_message').length ?? 0;
    const content = [{ type: 'text' as const, text: `Earlier prompts that I remember: ${earlier}.` }];
    const messageId = randomUUID();
    await send({ sessionUpdate: 'user_message', messageId, content: prompt });
    await send({ sessionUpdate: 'state_update', state: 'running' });
    const work =
      earlier === 0
        ? changeGreeting({ folder, send, ask })
        : send({ sessionUpdate: 'agent_message', messageId: randomUUID(), content });
    void work.then(() => send(end));
    return { messageId };
  })
  .connect(ndJsonStream(Writable.toWeb(process.stdout), Readable.toWeb(process.stdin) as ReadableStream<Uint8Array>));
