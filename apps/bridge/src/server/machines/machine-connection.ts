import {
  type Acknowledgement,
  type Actor,
  type BridgeMessage,
  type CoreConnection,
  type CoreMethod,
  decodeTerminalFrame,
  Refusal,
  type Upload,
} from '@flybridge/protocol';
import { CORE_METHODS, sessionEvent } from '@flybridge/protocol/methods';
import * as z from 'zod';
import { describeMismatch, LinkCut } from '../link/core-link.ts';
import { concernsTurns } from '../link/messages.ts';
import type { Machine } from './machine.ts';

/** These go on with what an earlier call on the same connection has begun. */
export const CONTINUATIONS: ReadonlySet<string> = new Set<CoreMethod>([
  'tunnel.read',
  'tunnel.write',
  'file.downloadMore',
  'export.read',
]);

/** More than a page can follow, and more than anyone gives while a machine is away. */
const MAX_FEEDS = 1_024;
const MAX_WAITING_COMMANDS = 1_000;
const FRAME_HEADER_BYTES = 12;

const stale = z.object({
  type: z.literal('stale'),
  method: z.enum(Object.keys(CORE_METHODS) as CoreMethod[]),
  params: z.object({ sessionId: z.string().max(100).optional() }).optional(),
});

/** The parameters that decide how a call travels. The core that answers it checks them. */
export interface Routed {
  sessionId?: string;
  stream?: number;
  uploads?: Upload[];
}

/**
 * One connection's way to one machine, over whichever link there is. Commands wait for the machine, and are sent again under the
 * same id if the link breaks. Of the machine's feeds, only those that this connection has asked for are passed on.
 */
export class MachineConnection {
  readonly #machine: Machine;
  readonly #actor: Actor;
  readonly #send: (message: string | Uint8Array) => void;
  /** The bridge's own core, which has the files that were attached to a draft. */
  readonly #local: CoreConnection;
  readonly #sessions = new Set<string>();
  readonly #streams = new Set<number>();
  /** By session, until the attachments of its prompts so far have arrived. */
  readonly #uploading = new Map<string | undefined, Promise<void>>();
  #waiting: (() => void)[] = [];
  #channel: CoreConnection | undefined;
  #wasCut = false;
  /** Set once nothing more is sent. */
  #refusal: Refusal | undefined;

  constructor(machine: Machine, actor: Actor, send: (message: string | Uint8Array) => void, local: CoreConnection) {
    this.#machine = machine;
    this.#actor = actor;
    this.#send = send;
    this.#local = local;
    machine.on('online', this.#onOnline).on('removed', this.#onRemoved).begin();
  }

  async call(method: CoreMethod, params: Routed, id?: string): Promise<unknown> {
    const { repeatable, access } = CORE_METHODS[method];
    if (this.#note(method, params) && !this.#machine.link) return null;
    if (CONTINUATIONS.has(method) && this.#wasCut) throw this.#away();
    if (repeatable || access === 'server')
      return this.#callOnce(method, params, id).catch((error: unknown) =>
        Promise.reject(error instanceof LinkCut ? this.#away() : error),
      );

    const blobIds = Array.isArray(params.uploads) ? params.uploads.map((upload) => String(upload?.blobId)) : [];
    const earlier = concernsTurns(method) ? this.#uploading.get(params.sessionId) : undefined;
    if (blobIds.length > 0) await this.#upload(params.sessionId, blobIds, earlier);
    else if (earlier) await earlier.catch(() => {});
    const result = await this.#deliver(method, params, id);
    // Deleting the session must leave nothing of them here.
    for (const blobId of blobIds) await this.#local.call('blobs.drop', { blobId });
    return result;
  }

  acknowledge(message: Acknowledgement): void {
    this.#channel?.acknowledge(message);
  }

  close(refusal = new Refusal('conflict', 'The connection has ended.')): void {
    this.#refusal = refusal;
    this.#machine.off('online', this.#onOnline).off('removed', this.#onRemoved);
    this.#channel?.close();
    this.#wakeCommands();
  }

  /** Keeps track of the feeds. Tells whether the call only ends one. */
  #note(method: CoreMethod, { sessionId = '', stream = -1 }: Routed): boolean {
    if (method.endsWith('.attach') && this.#sessions.size + this.#streams.size >= MAX_FEEDS)
      throw new Refusal('invalid', 'This page follows too many sessions and terminals at once.');
    if (method === 'session.attach') this.#sessions.add(sessionId);
    else if (method.endsWith('.attach')) this.#streams.add(stream);
    else if (method === 'session.detach') this.#sessions.delete(sessionId);
    else if (method === 'terminal.detach') this.#streams.delete(stream);
    return method.endsWith('.detach');
  }

  async #callOnce(method: CoreMethod, params: object, id: string | undefined): Promise<unknown> {
    const { link } = this.#machine;
    if (this.#refusal) throw this.#refusal;
    if (!link) throw new LinkCut();
    this.#channel ??= link.open(this.#actor, (fed) => this.#pass(fed));
    return this.#channel.call(method, params as never, id);
  }

  async #deliver(method: CoreMethod, params: object, id: string | undefined): Promise<unknown> {
    for (;;) {
      try {
        return await this.#callOnce(method, params, id);
      } catch (error) {
        if (!(error instanceof LinkCut)) throw error;
      }
      if (this.#waiting.length >= MAX_WAITING_COMMANDS)
        throw new Refusal('conflict', `Too many commands wait for ${this.#machine.info.name}.`);
      if (!this.#refusal && !this.#machine.link) await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
  }

  #upload(sessionId: string | undefined, blobIds: string[], earlier: Promise<void> | undefined): Promise<void> {
    const carry = async (): Promise<void> => {
      for (const blobId of blobIds) {
        // One that is not here is from that machine's own sessions.
        const bytes = await this.#local.call('blobs.get', { blobId });
        if (bytes) await this.#deliver('blobs.add', { bytes }, undefined);
      }
    };
    const uploaded = (earlier ?? Promise.resolve()).then(carry, carry).finally(() => {
      if (this.#uploading.get(sessionId) === uploaded) this.#uploading.delete(sessionId);
    });
    this.#uploading.set(sessionId, uploaded);
    return uploaded;
  }

  #pass(fed: unknown): void {
    if (fed instanceof Uint8Array) {
      if (fed.length >= FRAME_HEADER_BYTES && this.#streams.has(decodeTerminalFrame(fed).stream)) this.#send(fed);
      return;
    }
    const { type, sessionId } = Object(fed);
    if (type === 'stale') this.#tell(stale.safeParse(fed).data);
    if (type === 'stale' || !this.#sessions.has(sessionId)) return;
    const { data, error } = sessionEvent.safeParse(fed);
    if (error) this.call('session.detach', { sessionId }).catch(() => {});
    const reason = (): string =>
      `${this.#machine.info.name} has sent something that is not valid (${error && describeMismatch(error)}).`;
    this.#tell(data ?? { type: 'unreadable', sessionId, reason: reason() });
  }

  readonly #onOnline = (): void => {
    this.#wasCut ||= this.#channel !== undefined;
    this.#channel = undefined;
    this.#wakeCommands();
    this.#haveAttachedAgain();
  };

  readonly #onRemoved = (): void => {
    this.close(
      new Refusal('conflict', `The machine ${this.#machine.info.name} has been changed or removed in Settings.`),
    );
    this.#haveAttachedAgain();
  };

  #haveAttachedAgain(): void {
    for (const sessionId of this.#sessions) this.#tell({ type: 'lagged', sessionId });
    this.#tell({ type: 'back', machine: this.#machine.info.name, streams: [...this.#streams] });
    this.#sessions.clear();
    this.#streams.clear();
  }

  #wakeCommands(): void {
    for (const wake of this.#waiting.splice(0)) wake();
  }

  #tell(message: BridgeMessage | undefined): void {
    if (message) this.#send(JSON.stringify(message));
  }

  #away(): Refusal {
    return new Refusal('away', `${this.#machine.info.name} is away.`);
  }
}
