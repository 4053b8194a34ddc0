import {
  type Acknowledgement,
  type Actor,
  type BridgeMessage,
  type CoreConnection,
  type CoreMethod,
  decodeTerminalFrame,
  FRAME_HEADER_BYTES,
  Refusal,
  type Upload,
} from '@flybridge/protocol';
import { CORE_METHODS, sessionEvent } from '@flybridge/protocol/methods';
import * as z from 'zod';
import { describeMismatch, LinkCut } from '../link/core-link.ts';
import { concernsTurns } from '../link/messages.ts';
import type { Machine } from './machine.ts';
import type { UnsentUploads } from './unsent-uploads.ts';

/** These go on with what an earlier call on the same connection has begun. */
export const CONTINUATIONS: ReadonlySet<string> = new Set<CoreMethod>([
  'tunnel.read',
  'tunnel.write',
  'file.downloadMore',
  'export.read',
]);

/** More than a page can follow. */
const MAX_FEEDS = 1_024;
/** A core waits for a page's acknowledgements long before it has sent this much. */
const MAX_UNHEEDED_BYTES = 32 * 1024 * 1024;
/** How long a command may wait that acts on things as they are when it arrives. The same holds in a page's outbox. */
const HOUR_MS = 3_600_000;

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

export interface ConnectionParts {
  actor: Actor;
  send(message: string | Uint8Array): void;
  /** The bridge's own core, which has the files that were attached to a draft. */
  local: CoreConnection;
  uploads: UnsentUploads;
}

/**
 * One connection's way to one machine, over whichever link there is. Commands wait for the machine, and are sent again under the
 * same id if the link breaks. Of the machine's feeds, only those that this connection has asked for are passed on.
 */
export class MachineConnection {
  readonly #machine: Machine;
  readonly #parts: ConnectionParts;
  readonly #sessions = new Set<string>();
  readonly #streams = new Set<number>();
  /** By session, until the attachments of its prompts so far have arrived. */
  readonly #uploading = new Map<string | undefined, Promise<void>>();
  #commands = 0;
  /** What has been passed on since the client last asked for or acknowledged anything. */
  #unheededBytes = 0;
  #channel: CoreConnection | undefined;
  #wasCut = false;
  #isClosed = false;

  constructor(machine: Machine, parts: ConnectionParts) {
    this.#machine = machine;
    this.#parts = parts;
    machine.on('online', this.#onOnline).on('away', this.#tellIfAway).on('removed', this.#requestReattach).begin();
  }

  async call(method: CoreMethod, params: Routed, id?: string): Promise<unknown> {
    const { repeatable, access } = CORE_METHODS[method];
    this.#unheededBytes = 0;
    if (this.#trackSubscription(method, params) && !this.#machine.link) return null;
    if (method === 'session.attach') this.#tellIfAway();
    if (CONTINUATIONS.has(method) && this.#wasCut) throw this.#away();
    if (repeatable || access === 'server')
      return this.#callOnce(method, params, id).catch((error: unknown) =>
        Promise.reject(error instanceof LinkCut ? this.#away() : error),
      );
    this.#commands++;
    try {
      return await this.#command(method, params, id);
    } finally {
      this.#commands--;
      this.#endIfDone();
    }
  }

  acknowledge(message: Acknowledgement): void {
    this.#unheededBytes = 0;
    this.#channel?.acknowledge(message);
  }

  /** Its commands go on, so a prompt arrives although its page has been closed. */
  close(): void {
    this.#isClosed = true;
    this.#endIfDone();
  }

  #endIfDone(): void {
    if (!this.#isClosed || this.#commands > 0) return;
    this.#machine.off('online', this.#onOnline).off('away', this.#tellIfAway).off('removed', this.#requestReattach);
    this.#channel?.close();
  }

  async #command(method: CoreMethod, params: Routed, id: string | undefined): Promise<unknown> {
    const blobIds = Array.isArray(params.uploads) ? params.uploads.map((upload) => String(upload?.blobId)) : [];
    const earlier = concernsTurns(method) ? this.#uploading.get(params.sessionId) : undefined;
    if (blobIds.length > 0) await this.#upload(params.sessionId, blobIds, earlier);
    else if (earlier) await earlier.catch(() => {});
    const result = await this.#deliver(method, params, id);
    // Deleting the session must leave nothing of its attachments here.
    const { local, uploads } = this.#parts;
    for (const blobId of blobIds) if (uploads.noteSent(blobId)) await local.call('blobs.drop', { blobId });
    return result;
  }

  /** Keeps track of the feeds. Tells whether the call only ends one. */
  #trackSubscription(method: CoreMethod, { sessionId = '', stream = -1 }: Routed): boolean {
    if (method.endsWith('.attach') && this.#sessions.size + this.#streams.size >= MAX_FEEDS)
      throw new Refusal('invalid', 'This page follows too many sessions and terminals at once.');
    if (method === 'session.attach') this.#sessions.add(sessionId);
    else if (method.endsWith('.attach')) this.#streams.add(stream);
    else if (method === 'session.detach') this.#sessions.delete(sessionId);
    else if (method === 'terminal.detach') this.#streams.delete(stream);
    return method.endsWith('.detach');
  }

  async #callOnce(method: CoreMethod, params: object, id: string | undefined): Promise<unknown> {
    const { link, isClosed, info } = this.#machine;
    if (isClosed)
      throw new Refusal(
        'conflict',
        `The machine ${info.name} has been removed in Settings. What was on its way may have arrived.`,
      );
    if (!link) throw new LinkCut();
    this.#channel ??= link.open(this.#parts.actor, (event) => this.#pass(event));
    return this.#channel.call(method, params as never, id);
  }

  async #deliver(method: CoreMethod, params: object, id: string | undefined): Promise<unknown> {
    const declared = CORE_METHODS[method];
    const expiresAt =
      declared.repeatable || declared.outbox === 'always' ? Number.POSITIVE_INFINITY : Date.now() + HOUR_MS;
    for (;;) {
      try {
        return await this.#callOnce(method, params, id);
      } catch (error) {
        if (!(error instanceof LinkCut)) throw error;
      }
      await this.#machine.untilBack();
      if (Date.now() > expiresAt)
        throw new Refusal('conflict', `This was dropped, since ${this.#machine.info.name} was away for over an hour.`);
    }
  }

  #upload(sessionId: string | undefined, blobIds: string[], earlier: Promise<void> | undefined): Promise<void> {
    const carry = async (): Promise<void> => {
      for (const blobId of blobIds) {
        // One that is not here is from that machine's own sessions.
        const bytes = await this.#parts.local.call('blobs.get', { blobId });
        if (bytes) await this.#deliver('blobs.add', { bytes }, undefined);
      }
    };
    const uploaded = (earlier ?? Promise.resolve()).then(carry, carry).finally(() => {
      if (this.#uploading.get(sessionId) === uploaded) this.#uploading.delete(sessionId);
    });
    this.#uploading.set(sessionId, uploaded);
    return uploaded;
  }

  #pass(event: unknown): void {
    if (event instanceof Uint8Array) {
      if (event.length >= FRAME_HEADER_BYTES && this.#streams.has(decodeTerminalFrame(event).stream)) this.#send(event);
      return;
    }
    const { type, sessionId } = Object(event);
    const { name: machine } = this.#machine.info;
    const staleness = type === 'stale' && stale.safeParse(event).data;
    if (staleness) this.#tell({ ...staleness, machine });
    if (type === 'stale' || !this.#sessions.has(sessionId)) return;
    const { data, error } = sessionEvent.safeParse(event);
    if (!error) {
      this.#tell(data.type === 'view' ? { ...data, machine } : data);
      return;
    }
    this.call('session.detach', { sessionId }).catch(() => {});
    const reason = `${machine} has sent something that is not valid (${describeMismatch(error)}).`;
    this.#tell({ type: 'unreadable', sessionId, reason });
  }

  readonly #onOnline = (): void => {
    this.#wasCut ||= this.#channel !== undefined;
    this.#channel = undefined;
    this.#unheededBytes = 0;
    this.#requestReattach();
  };

  readonly #tellIfAway = (): void => {
    if (!this.#machine.link && this.#sessions.size > 0) this.#tell({ type: 'away' });
  };

  readonly #requestReattach = (): void => {
    for (const sessionId of this.#sessions) this.#tell({ type: 'lagged', sessionId });
    this.#tell({ type: 'back', machine: this.#machine.info.name, streams: [...this.#streams] });
    this.#sessions.clear();
    this.#streams.clear();
  };

  #tell(message: BridgeMessage): void {
    this.#send(JSON.stringify(message));
  }

  #send(message: string | Uint8Array): void {
    if (this.#isClosed) return;
    this.#unheededBytes += message.length;
    if (this.#unheededBytes > MAX_UNHEEDED_BYTES) this.#machine.link?.end('It sends more than a page can take.');
    else this.#parts.send(message);
  }

  #away(): Refusal {
    return new Refusal('away', `${this.#machine.info.name} is away.`);
  }
}
