import { randomUUID } from 'node:crypto';
import { Readable, Writable } from 'node:stream';
import { agent, ndJsonStream, PROTOCOL_VERSION, RequestError } from '@agentclientprotocol/sdk';
import { fixTheSample } from './script.ts';
import { Stage } from './stage.ts';

/** The demo agent. It is built on the SDK's own runtime, which makes it an independent check of our client. */

const sessions = new Map<string, { folder: string; turn?: AbortController }>();

agent({ name: 'flybridge-demo' })
  .onRequest('initialize', () => ({
    protocolVersion: PROTOCOL_VERSION,
    agentInfo: { name: 'flybridge-demo', title: 'Demo agent (scripted)', version: '1' },
    // All that it remembers is the state of the sample's files.
    agentCapabilities: { sessionCapabilities: { resume: {} } },
  }))
  .onRequest('session/new', ({ params }) => {
    const sessionId = randomUUID();
    sessions.set(sessionId, { folder: params.cwd });
    return { sessionId };
  })
  .onRequest('session/resume', ({ params }) => {
    sessions.set(params.sessionId, { folder: params.cwd });
    return {};
  })
  .onRequest('session/prompt', async ({ params: { sessionId }, client }) => {
    const session = sessions.get(sessionId);
    if (!session) throw RequestError.resourceNotFound(sessionId);
    session.turn = new AbortController();
    const { signal } = session.turn;
    try {
      await fixTheSample(new Stage(client, sessionId, session.folder, signal));
    } catch (error) {
      if (!signal.aborted) throw error;
    }
    return { stopReason: signal.aborted ? 'cancelled' : 'end_turn' };
  })
  .onNotification('session/cancel', ({ params }) => sessions.get(params.sessionId)?.turn?.abort())
  .connect(ndJsonStream(Writable.toWeb(process.stdout), Readable.toWeb(process.stdin) as ReadableStream<Uint8Array>));
