import type { Account, AgentSession, LimitPool } from '@flybridge/protocol';
import type { AgentConnection } from '../agent-connection.ts';
import { authStatus, quotaStatus } from './account-status.ts';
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

  async accounts(): Promise<Account[]> {
    return authStatus.parse(await this.connection.request('auth/status', {}));
  }

  async limits(): Promise<LimitPool[]> {
    return quotaStatus.parse(await this.connection.requestAny('quota/status', {}));
  }

  list(cwd: string): Promise<AgentSession[]> {
    return listSessions(this.connection, cwd);
  }

  async close(sessionId: string): Promise<void> {
    await this.connection.request('session/close', { sessionId });
  }

  async delete(sessionId: string): Promise<void> {
    await this.connection.request('session/delete', { sessionId });
  }

  async rename(sessionId: string, title: string): Promise<void> {
    await this.connection.request('session/set_title', { sessionId, title });
  }

  archive(sessionId: string, archived: boolean): Promise<void> {
    return this.connection.requestOther(archived ? 'session/archive' : 'session/unarchive', { sessionId });
  }
}
