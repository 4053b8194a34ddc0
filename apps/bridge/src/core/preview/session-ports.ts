import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { basename } from 'node:path';
import { notListeningText, Refusal, type SessionPort } from '@flybridge/protocol';
import { codeOf, messageOf } from '../../platform/errors.ts';
import { type Listener, listenersOf, listeningIds, stillListens } from '../../platform/listeners.ts';
import { commandLineOf, listProcesses } from '../../platform/process-table.ts';
import type { ProcessTree } from '../../platform/process-tree.ts';

/** More than fit into the picker. */
const MAX_ADDED_PORTS = 16;
/** Several browsers' worth, and a fraction of the bridge's file descriptors. */
const MAX_CONNECTIONS = 256;
const MAX_PROGRAM_CHARACTERS = 60;

interface Found extends Listener, Omit<SessionPort, 'socketId'> {}

interface Followed {
  tree: ProcessTree;
  /** The sockets that listened when its session opened. */
  earlier: Promise<Set<string>>;
}

/** Which loopback ports are a session's, and the only way to connect to one. */
export class SessionPorts {
  readonly #shellsOf: (sessionId: string) => ProcessTree[];
  readonly #agents = new Map<string, Followed>();
  readonly #added = new Map<string, Set<number>>();
  /** What the last scan found, for each session that has had a server. */
  readonly #found = new Map<string, Found[]>();
  readonly #scans = new Map<string, Promise<Found[]>>();
  readonly #open = new Map<Socket, { sessionId: string; port: number }>();

  constructor(shellsOf: (sessionId: string) => ProcessTree[]) {
    this.#shellsOf = shellsOf;
  }

  /** Counts an agent's processes as its session's until `signal` aborts. */
  followAgent(sessionId: string, tree: ProcessTree, signal: AbortSignal): void {
    const followed = { tree, earlier: listeningIds().catch(() => new Set<string>()) };
    this.#agents.set(sessionId, followed);
    signal.addEventListener('abort', () => this.#agents.get(sessionId) === followed && this.#agents.delete(sessionId));
  }

  async list(sessionId: string): Promise<{ ports: SessionPort[]; problem: string | null }> {
    let problem: string | null = null;
    const found = await this.#scan(sessionId).catch((error: unknown): Found[] => {
      problem =
        process.platform === 'win32'
          ? 'On Windows, ports are not found by themselves.'
          : `Ports can't be found on this machine: ${messageOf(error)}.`;
      return [];
    });
    const added = [...(this.#added.get(sessionId) ?? [])].map((port) => ({
      port,
      program: null,
      isAgent: false,
      id: null,
    }));
    // A server may have several sockets on its port, and the same one must stand for it in every scan.
    const ports = [...found.toSorted((a, b) => a.id.localeCompare(b.id)), ...added]
      .filter(({ port }, at, all) => all.findIndex((other) => other.port === port) === at)
      .map(({ port, program, isAgent, id }) => ({ port, program, isAgent, socketId: id }));
    return { ports: ports.sort((a, b) => a.port - b.port), problem };
  }

  async add(sessionId: string, port: number): Promise<void> {
    await refuseOwn(port);
    const added = this.#added.get(sessionId) ?? new Set();
    if (added.size >= MAX_ADDED_PORTS && !added.has(port))
      throw new Refusal('conflict', `A session can have ${MAX_ADDED_PORTS} added ports. Remove one first.`);
    this.#added.set(sessionId, added.add(port));
  }

  remove(sessionId: string, port: number): void {
    if (!this.#added.get(sessionId)?.delete(port)) return;
    for (const [socket, to] of this.#open) if (to.sessionId === sessionId && to.port === port) socket.destroy();
  }

  /** For a session that has been archived or deleted. */
  forget(sessionId: string): void {
    for (const port of this.#added.get(sessionId) ?? []) this.remove(sessionId, port);
    this.#added.delete(sessionId);
    this.#found.delete(sessionId);
  }

  async connect(sessionId: string, port: number): Promise<Socket> {
    if (this.#open.size >= MAX_CONNECTIONS)
      throw new Refusal('conflict', `The previews have ${MAX_CONNECTIONS} connections open. Close some of their tabs.`);
    const isAdded = (): boolean => this.#added.get(sessionId)?.has(port) ?? false;
    const listener = await this.#listenerOn(sessionId, port);
    if (!listener && !isAdded()) throw notListening(port);
    if (!listener) await refuseOwn(port);
    const socket = await dial(listener?.addresses ?? ['127.0.0.1', '::1'], port, !listener);
    // The port may have changed hands meanwhile. Nothing has been sent yet.
    if (!(listener ? await stillListens(listener) : isAdded()) || socket.destroyed) {
      socket.destroy();
      throw notListening(port);
    }
    this.#open.set(socket, { sessionId, port });
    return socket.once('close', () => this.#open.delete(socket));
  }

  /** An app's page makes hundreds of requests, so a socket that its process still holds needs no new scan. */
  async #listenerOn(sessionId: string, port: number): Promise<Listener | undefined> {
    const onPort = (all: Found[] = []): Found | undefined => all.find((one) => one.port === port);
    const known = onPort(this.#found.get(sessionId));
    if (known && (await stillListens(known))) return known;
    return onPort(await this.#scan(sessionId).catch(() => []));
  }

  #scan(sessionId: string): Promise<Found[]> {
    const scan = this.#scans.get(sessionId) ?? this.#find(sessionId).finally(() => this.#scans.delete(sessionId));
    this.#scans.set(sessionId, scan);
    return scan;
  }

  async #find(sessionId: string): Promise<Found[]> {
    if (process.platform === 'win32') throw new Error('Processes are not listed on Windows');
    const agent = this.#agents.get(sessionId);
    const trees = [...(agent ? [agent.tree] : []), ...this.#shellsOf(sessionId)];
    const listing = trees.length > 0 ? listProcesses() : undefined;
    const members = await Promise.all(trees.map((tree) => tree.scan(listing)));
    const processes = new Map(members.flat().map((info) => [info.pid, info]));
    const [listeners, earlier] = await Promise.all([listenersOf([...processes.keys()]), agent?.earlier]);
    const found = await Promise.all(
      listeners.map(async (listener) => {
        const info = processes.get(listener.pid);
        const isAgent = Boolean(earlier?.has(listener.id) && members[0]?.some(({ pid }) => pid === listener.pid));
        return { ...listener, isAgent, program: programOf(info ? await commandLineOf(info) : []) };
      }),
    );
    if (found.length > 0) this.#found.set(sessionId, found);
    else this.#found.delete(sessionId);
    return found;
  }
}

function notListening(port: number): Refusal {
  return new Refusal('not-found', notListeningText(port));
}

async function refuseOwn(port: number): Promise<void> {
  // Where the system can't tell, the server's own list still holds.
  const own = await listenersOf([process.pid]).catch(() => []);
  if (own.some((listener) => listener.port === port))
    throw new Refusal('forbidden', `Port ${port} is the bridge’s own, and is never shown in a preview.`);
}

/** With `anyOf`, an address on which nothing listens is passed over too, and not only one that the machine lacks. */
async function dial([host, ...others]: string[], port: number, anyOf: boolean): Promise<Socket> {
  if (host === undefined) throw new Refusal('not-found', `Nothing answers on port ${port}.`);
  // Its reader learns of an error from its end.
  const socket = connect({ host, port, noDelay: true }).on('error', () => {});
  return once(socket, 'connect').then(
    () => socket,
    (error: unknown) => dial(anyOf || codeOf(error) !== 'ECONNREFUSED' ? others : [], port, anyOf),
  );
}

/** "vite" for `node /…/vite --host`. Later words are left out, since they may hold a key. */
function programOf([program = '', script = '']: string[]): string {
  const isScript = /^(node|bun|deno|python[\d.]*|ruby|php)$/.test(basename(program)) && /^[^-]/.test(script);
  return basename(isScript ? script : program).slice(0, MAX_PROGRAM_CHARACTERS);
}
