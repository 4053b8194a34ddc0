import type { AgentSession } from '@flybridge/protocol';
import type { AgentConnection } from '../agent-connection.ts';
import type { Adapter, SessionHost } from './adapter.ts';
import type { Handshake } from './handshake.ts';
import { listSessions } from './session-list.ts';

/** What a client asks of an agent outside a conversation, in one version of ACP. What the versions share is here. */
export abstract class AgentApi {
  protected readonly connection: AgentConnection;

  constructor(connection: AgentConnection) {
    this.connection = connection;
  }

  /** Throws a VersionMismatch if the agent speaks another version. */
  abstract initialize(clientVersion: string): Promise<Handshake>;
  abstract signIn(methodId: string): Promise<void>;
  abstract signOut(): Promise<void>;
  /** For the one conversation that this connection carries. */
  abstract adapterFor(host: SessionHost): Adapter;

  list(cwd: string): Promise<AgentSession[]> {
    return listSessions(this.connection, cwd);
  }

  async close(sessionId: string): Promise<void> {
    await this.connection.request('session/close', { sessionId });
  }

  async delete(sessionId: string): Promise<void> {
    await this.connection.request('session/delete', { sessionId });
  }

  rename(sessionId: string, title: string): Promise<void> {
    return this.connection.requestOther('session/set_title', { sessionId, title });
  }

  archive(sessionId: string, archived: boolean): Promise<void> {
    return this.connection.requestOther(archived ? 'session/archive' : 'session/unarchive', { sessionId });
  }
}
