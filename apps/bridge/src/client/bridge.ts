import { branchWords, type DraftSpec, projectOf, Refusal, type SessionSummary, UNTITLED } from '@flybridge/protocol';
import { newId } from '../platform/ids.ts';
import type { Bridge, Run, Session, SessionInfo, StartOptions } from './api.ts';
import type { Connection } from './connection.ts';
import { machinesAway, reachMachine } from './machines.ts';
import { RemoteSession, sessionUrl } from './session.ts';

export class RemoteBridge implements Bridge {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  get url(): string {
    return this.#connection.url;
  }

  async sessions(): Promise<SessionInfo[]> {
    const away = await machinesAway(this.#connection);
    return (await this.#list()).map((summary) => {
      const { id, title, agentId, folder, branch, status, waitsFor, archived, updatedAt, machine = null } = summary;
      const [url, project] = [sessionUrl(this.#connection, id), projectOf(summary)];
      const names = { id, url, title: title ?? UNTITLED, agent: agentId, machine, away: away.includes(machine ?? '') };
      return { ...names, folder, project, branch, status: waitsFor ? 'queued' : status, archived, updatedAt };
    });
  }

  /** A relative path in an agent's command line starts at `cwd`. */
  async start(prompt: string, options: StartOptions & { cwd?: string } = {}): Promise<Run> {
    const connection = this.#connection;
    const { machine } = options;
    if (machine !== undefined) await reachMachine(connection, machine);
    const info = await connection.request('bridge.info', { machine });
    const { folder: wanted = info.folder, agent, cwd = wanted } = options;
    const { folder, agentId } = await connection.request('bridge.open', { folder: wanted, agent, cwd, machine });
    const draft: DraftSpec = {
      agentId: agentId ?? info.agentId ?? (await this.#usualAgent(machine)),
      machine,
      folder,
      worktree: options.worktree ? { from: null, name: branchWords(prompt), raceId: null } : undefined,
    };
    return new RemoteSession(connection, newId()).send(prompt, options, draft);
  }

  async session(id: string): Promise<Session> {
    const [found, another] = (await this.#list()).filter((session) => id && session.id.startsWith(id));
    if (!found) throw new Refusal('not-found', `There is no session ${id} on this bridge.`);
    if (another) throw new Refusal('invalid', `Several sessions’ ids begin with ${id}. Give more of it.`);
    if (found.machine !== undefined) await reachMachine(this.#connection, found.machine);
    return new RemoteSession(this.#connection, found.id);
  }

  reachesAnyone(): Promise<boolean> {
    return this.#connection.request('notifications.reachAnyone', {});
  }

  close(): void {
    this.#connection.close();
  }

  async #usualAgent(machine: string | undefined): Promise<string> {
    const usable = (await this.#connection.request('agents.list', { machine })).filter(
      ({ installed, scratch }) => installed && !scratch,
    );
    const last = (await this.#list()).find(
      (session) => session.machine === machine && usable.some(({ id }) => id === session.agentId),
    );
    const id = last?.agentId ?? usable[0]?.id;
    if (id === undefined)
      throw new Refusal('invalid', 'No agent is installed. Add one in the page, or name its command.');
    return id;
  }

  #list(): Promise<SessionSummary[]> {
    const { all } = this.#connection.client.sessions;
    return this.#connection.unlessLost(
      new Promise((resolve) => {
        const look = (): void => {
          if (!all.value) return;
          unsubscribe();
          resolve(all.value);
        };
        const unsubscribe = all.subscribe(look);
        look();
      }),
    );
  }
}
