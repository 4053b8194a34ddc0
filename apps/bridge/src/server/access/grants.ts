import { EventEmitter } from 'node:events';
import { Refusal } from '@flybridge/protocol';
import { messageOf } from '../../platform/errors.ts';
import { log } from '../../platform/log.ts';
import { hashOf } from '../../platform/tokens.ts';
import type { Grant } from '../../store/grant.ts';
import type { Store } from '../../store/store.ts';

/** A timer can't be set for much longer, and a machine that has slept is noticed within this. */
const MAX_TIMER_MS = 60_000;

/** The sign-ins and read-only links that are in force, and how many pages each has open. */
export class Grants extends EventEmitter<{ change: []; ended: [id: string] }> {
  readonly #store: Store;
  readonly #all = new Map<string, Grant>();
  readonly #pages = new Map<string, Set<AbortController>>();
  #timer: NodeJS.Timeout | undefined;

  constructor(store: Store) {
    super();
    this.#store = store;
  }

  /** Those that fail `holds` are ended. */
  async load(holds: (grant: Grant) => boolean): Promise<void> {
    for (const grant of await this.#store.grants()) this.#all.set(grant.id, grant);
    await this.endAll((grant) => !holds(grant)).catch((error: unknown) => log.warn(messageOf(error)));
    this.#expire();
  }

  get(id: string): Grant | undefined {
    const grant = this.#all.get(id);
    return grant && grant.expiresAt > Date.now() ? grant : undefined;
  }

  has(id: string): boolean {
    return this.get(id) !== undefined;
  }

  ofKind<Kind extends Grant['kind']>(kind: Kind): Extract<Grant, { kind: Kind }>[] {
    return [...this.#all.values()].filter(
      (grant): grant is Extract<Grant, { kind: Kind }> => grant.kind === kind && this.has(grant.id),
    );
  }

  withToken<Kind extends Grant['kind']>(
    kind: Kind,
    token: string | undefined,
  ): Extract<Grant, { kind: Kind }> | undefined {
    const hash = token && hashOf(token);
    return this.ofKind(kind).find((grant) => grant.hash === hash);
  }

  pagesOf(id: string): number {
    return this.#pages.get(id)?.size ?? 0;
  }

  /** Counts a page for as long as `page` has not aborted, and aborts it when the grant ends. */
  admit(id: string, page: AbortController): void {
    const pages = this.#pages.get(id) ?? new Set();
    this.#pages.set(id, pages.add(page));
    page.signal.addEventListener('abort', () => {
      pages.delete(page);
      if (pages.size === 0) this.#pages.delete(id);
      this.emit('change');
    });
    if (this.has(id)) this.emit('change');
    else page.abort();
  }

  putInMemory(grant: Grant): void {
    this.#all.set(grant.id, grant);
  }

  /** It is in force at once, and also if the store can't take it: a user must be able to get in and free a full disk. */
  async put(grant: Grant): Promise<void> {
    this.#all.set(grant.id, grant);
    this.#expire();
    this.emit('change');
    await this.#store
      .saveGrant(grant)
      .catch((error: unknown) => log.warn(`A sign-in or link will not outlast this bridge: ${messageOf(error)}`));
  }

  async endAll(test: (grant: Grant) => boolean): Promise<void> {
    const ended = [...this.#all.values()].filter(test);
    for (const { id } of ended) {
      this.#all.delete(id);
      for (const page of [...(this.#pages.get(id) ?? [])]) page.abort();
      this.emit('ended', id);
    }
    if (ended.length > 0) this.emit('change');
    await Promise.all(ended.map(({ id }) => this.#store.removeGrant(id))).catch((error: unknown) => {
      throw new Refusal('conflict', `Access has ended, but would be back after a restart. ${messageOf(error)}`);
    });
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #expire(): void {
    // One that stays in the store is expired there too.
    this.endAll(({ expiresAt }) => expiresAt <= Date.now()).catch(() => {});
    clearTimeout(this.#timer);
    const waits = [...this.#all.values()].map(({ expiresAt }) => expiresAt - Date.now());
    this.#timer = setTimeout(() => this.#expire(), Math.min(MAX_TIMER_MS, ...waits)).unref();
  }
}
