import type {
  Acknowledgement,
  CoreMethod,
  OnMachine,
  Params,
  Result,
  SearchResult,
  SessionPage,
  UsageGroup,
} from '@flybridge/protocol';
import { Refusal } from '@flybridge/protocol';
import { waitAtMost } from '../../platform/wait-at-most.ts';
import { blobIdOf } from '../../store/blob-table.ts';
import type { Machine } from './machine.ts';
import { CONTINUATIONS, type ConnectionParts, MachineConnection, type Routed } from './machine-connection.ts';
import type { Machines } from './machines.ts';

/** How long a search waits for a machine whose link may have died unnoticed. */
const SEARCH_MS = 2_000;
/** A cursor from here on is in the other machines' part of the list. No core counts this far. */
const OTHERS_CURSOR = 2 ** 40;
/** More than a core finds for one search. */
const MAX_HITS = 500;

interface Parts extends ConnectionParts {
  machines: Machines;
  machineOf(sessionId: string): string | undefined;
  rememberDraft(sessionId: string, machine: string): void;
  updatedAt(sessionId: string): number;
}

type Given = Routed & OnMachine & { draft?: OnMachine; race?: OnMachine; usedBy?: string };

/** Sends each call of one connection to the machine that it concerns, or to all. */
export class RoutedConnection {
  readonly #parts: Parts;
  readonly #others = new WeakMap<Machine, MachineConnection>();
  readonly #opened: MachineConnection[] = [];
  /** The machines of the terminals that are not the bridge's own. */
  readonly #streams = new Map<number | undefined, string>();
  /** The machine of the last call, to which a continuation of that call goes. */
  #lastMachine: string | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** A call begins before this returns, unless it must wait for its machine. */
  async call(method: CoreMethod, given: unknown, id?: string): Promise<unknown> {
    const { local, machines } = this.#parts;
    if (typeof given !== 'object' || given === null) return local.call(method, given as never, id);
    const { machine: _, ...params }: Given = given;
    if (method === 'sessions.list') return this.#list(params as Params<typeof method>);
    if (method === 'sessions.search') return this.#search(params as Params<typeof method>);
    if (method === 'usage.report') return this.#usage(params as Params<typeof method>);
    if (method === 'blobs.add') return this.#addBlob(params as Params<typeof method>);
    const name = this.#route(method, given);
    if (name === undefined) return local.call(method, params as never, id);
    const other = this.#to(machines.named(name));
    if (method === 'blobs.get') return this.#blob(other, params as Params<typeof method>);
    const result = await other.call(method, params, id);
    // A page would send the user's answers to the session that the result names.
    if (method === 'session.glance' && (result as Result<typeof method>).session.id !== params.sessionId)
      throw new Refusal('invalid', `${name} has answered for another session.`);
    return result;
  }

  acknowledge(message: Acknowledgement): void {
    const { local, machines, machineOf } = this.#parts;
    const name = message.type === 'applied' ? machineOf(message.sessionId) : this.#streams.get(message.stream);
    const machine = machines.all().find(({ info }) => info.name === name);
    (machine ? this.#others.get(machine) : local)?.acknowledge(message);
  }

  close(): void {
    for (const connection of [this.#parts.local, ...this.#opened]) connection.close();
  }

  #route(method: CoreMethod, { machine, draft, race, usedBy, sessionId = usedBy, stream }: Given): string | undefined {
    if (CONTINUATIONS.has(method)) return this.#lastMachine;
    const named = draft?.machine ?? race?.machine ?? machine;
    const wanted = typeof named === 'string' ? named : undefined;
    if (typeof sessionId === 'string' && wanted !== undefined) this.#parts.rememberDraft(sessionId, wanted);
    const name =
      typeof sessionId === 'string' ? this.#parts.machineOf(sessionId) : (this.#streams.get(stream) ?? wanted);
    this.#lastMachine = name;
    if (typeof stream !== 'number') return name;
    if (method.endsWith('.attach') && name !== undefined) this.#streams.set(stream, name);
    else if (/\.(at|de)tach$/.test(method)) this.#streams.delete(stream);
    return name;
  }

  #to(machine: Machine): MachineConnection {
    let connection = this.#others.get(machine);
    if (!connection) {
      connection = new MachineConnection(machine, this.#parts);
      this.#others.set(machine, connection);
      this.#opened.push(connection);
    }
    return connection;
  }

  /** The bridge's own sessions, and then the others as they were last seen. No machine is asked. */
  async #list(params: Params<'sessions.list'>): Promise<SessionPage> {
    const { local, machines } = this.#parts;
    const isPastOwn = typeof params.cursor === 'number' && params.cursor >= OTHERS_CURSOR;
    const own = isPastOwn ? undefined : await local.call('sessions.list', params);
    if (own && own.cursor !== null) return own;
    const { sessions, cursor } = machines.directory.page(isPastOwn ? Number(params.cursor) - OTHERS_CURSOR : undefined);
    return {
      sessions: [...(own?.sessions ?? []), ...sessions],
      cursor: cursor === null ? null : OTHERS_CURSOR + cursor,
    };
  }

  async #search(params: Params<'sessions.search'>): Promise<SearchResult> {
    const { machines, updatedAt } = this.#parts;
    const [own, others] = await this.#gather('sessions.search', params, (answer) =>
      waitAtMost(SEARCH_MS, answer).catch(() => undefined),
    );
    if (others.length === 0) return own;
    const theirs = others.flatMap(({ name, answer }) =>
      (answer?.hits ?? [])
        .slice(0, MAX_HITS)
        .filter(({ sessionId }) => machines.directory.get(sessionId)?.machine === name),
    );
    const hits = [...own.hits, ...theirs].sort((a, b) => updatedAt(b.sessionId) - updatedAt(a.sessionId));
    return {
      hits: hits.slice(0, MAX_HITS),
      more: own.more || hits.length > MAX_HITS || others.some(({ answer }) => answer?.more !== false),
    };
  }

  async #usage(params: Params<'usage.report'>): Promise<UsageGroup[]> {
    const [own, others] = await this.#gather('usage.report', params, (answer) =>
      // Totals must not look whole when they are not, so only a machine that the page shows as away is left out.
      answer.catch((error: Refusal) => (error.code === 'away' ? undefined : Promise.reject(error))),
    );
    const inRange = ({ period }: UsageGroup): boolean => period < params.boundaries.length - 1;
    return [
      ...own,
      ...others.flatMap(({ name, answer = [] }) =>
        answer.filter(inRange).map((group) => ({ ...group, machine: name })),
      ),
    ];
  }

  #gather<M extends 'sessions.search' | 'usage.report'>(
    method: M,
    params: Params<M>,
    settle: (answer: Promise<Result<M>>) => Promise<Result<M> | undefined>,
  ): Promise<[Result<M>, { name: string; answer: Result<M> | undefined }[]]> {
    const { local, machines } = this.#parts;
    const ask = async (machine: Machine): Promise<{ name: string; answer: Result<M> | undefined }> => {
      const answer = this.#to(machine).call(method, params as Routed) as Promise<Result<M>>;
      return { name: machine.info.name, answer: await settle(answer) };
    };
    return Promise.all([local.call(method, params as never), Promise.all(machines.all().map(ask))]);
  }

  async #addBlob(params: Params<'blobs.add'>): Promise<string> {
    const blobId = await this.#parts.local.call('blobs.add', params);
    this.#parts.uploads.noteAdded(blobId);
    return blobId;
  }

  /** A draft's attachments are here until its prompt has been sent. */
  async #blob(other: MachineConnection, params: Params<'blobs.get'>): Promise<Uint8Array | null> {
    const own = await this.#parts.local.call('blobs.get', params);
    const bytes = own ?? ((await other.call('blobs.get', params as Routed)) as Uint8Array | null);
    // A page keeps a blob by its id, whichever machine it came from.
    return bytes && (own || blobIdOf(bytes) === params.blobId) ? bytes : null;
  }
}
