import { EventEmitter } from 'node:events';
import type { AuditEvent, AuditRecord } from '@flybridge/protocol';
import { messageOf } from '../platform/errors.ts';
import { log } from '../platform/log.ts';
import type { Store } from './store.ts';

/** The record of sign-ins, shares and permission decisions. It outlasts the sessions and devices that it names. */
export class Audit extends EventEmitter<{ change: [] }> {
  /** By event, since the bridge started. */
  readonly counts = new Map<AuditEvent['event'], number>();
  readonly #store: Store;

  constructor(store: Store) {
    super();
    this.#store = store;
  }

  /** The latest first. */
  latest(limit: number): Promise<AuditRecord[]> {
    return this.#store.audit(limit);
  }

  record(event: AuditEvent): void {
    this.counts.set(event.event, (this.counts.get(event.event) ?? 0) + 1);
    this.#store.addToAudit(Date.now(), event).then(
      () => this.emit('change'),
      (error: unknown) => log.warn(`The audit log lacks an event (${event.event}): ${messageOf(error)}`),
    );
  }
}
