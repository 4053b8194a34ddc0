import { EventEmitter } from 'node:events';
import type { Method, Stale } from '@flybridge/protocol';
import type { Audit } from '../store/audit-log.ts';
import type { Store } from '../store/store.ts';
import { Access, type AccessOptions } from './access/access.ts';
import { CoreWatch } from './core-watch.ts';
import type { MachineRouter } from './machines/router.ts';
import { Notifications } from './push/notifications.ts';
import { Push } from './push/push.ts';

export interface ServiceOptions {
  core: MachineRouter;
  store: Store;
  audit: Audit;
  access: AccessOptions;
}

/** What the server's routes and sockets share: the core, and all that concerns people and their devices. */
export class Services extends EventEmitter<{ stale: [Stale] }> {
  readonly core: MachineRouter;
  readonly watch: CoreWatch;
  readonly audit: Audit;
  readonly access: Access;
  readonly push: Push;
  readonly notifications: Notifications;
  readonly #closing = new AbortController();

  private constructor({ core, store, audit, access }: ServiceOptions) {
    super();
    // Every page listens.
    this.setMaxListeners(0);
    this.core = core;
    this.watch = new CoreWatch(core);
    this.audit = audit;
    this.access = new Access(store, audit, access);
    this.push = new Push(store, this.access.grants);
    this.notifications = new Notifications(this.push);

    // What a command makes stale is in the table. These change without one.
    const stale =
      (...methods: Method[]) =>
      (): void => {
        for (const method of methods) this.emit('stale', { method });
      };
    core.machines.on('change', stale('machines.list'));
    audit.on('change', stale('audit.list'));
    this.access.grants.on('change', stale('devices.list', 'shares.list'));
    this.notifications.on('change', stale('notifications.list'));
  }

  static async start(options: ServiceOptions): Promise<Services> {
    const services = new Services(options);
    const { access, push, watch, notifications } = services;
    await access.load();
    await push.load();
    await watch.load();
    notifications.start(watch.sessions.all());
    watch.on('sessions', (change) => {
      // What a machine lists when it is first linked may be months old.
      const unseen = options.core.machines.all().flatMap(({ info }) => (info.seenAt === null ? info.name : []));
      notifications.update(change, ({ machine = '' }) => !unseen.includes(machine));
      // The store has deleted a session's links with it.
      for (const id of change.removed)
        access.grants.endAll((grant) => grant.kind === 'share' && grant.sessionId === id).catch(() => {});
    });
    return services;
  }

  /** Aborts when the bridge shuts down. */
  get closing(): AbortSignal {
    return this.#closing.signal;
  }

  close(): void {
    this.#closing.abort();
    this.watch.connection.close();
    this.notifications.close();
    this.access.grants.close();
  }
}
