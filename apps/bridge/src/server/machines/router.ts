import type { Actor, Core, CoreConnection, SessionListChange } from '@flybridge/protocol';
import type { LiveConfig } from '../../config/live-config.ts';
import type { DataFolder } from '../../store/data-folder.ts';
import { CoreWatch } from '../core-watch.ts';
import { Machines } from './machines.ts';
import { RoutedConnection } from './routed-connection.ts';
import { UnsentUploads } from './unsent-uploads.ts';

/** Many more than all pages have open. */
const REMEMBERED_DRAFTS = 1_000;

/** The cores of all machines as one. With no machine configured, every call goes to the bridge's own. */
export class MachineRouter implements Core {
  readonly machines: Machines;
  readonly #local: Core;
  readonly #uploads = new UnsentUploads();
  readonly #watch: CoreWatch;
  /** The machines of sessions that are not listed yet. */
  readonly #drafts = new Map<string, string>();

  private constructor(local: Core, watch: CoreWatch, machines: Machines) {
    this.#local = local;
    this.#watch = watch;
    this.machines = machines;
  }

  static async start(local: Core, config: LiveConfig, data: DataFolder): Promise<MachineRouter> {
    const watch = new CoreWatch(local);
    await watch.load();
    return new MachineRouter(
      local,
      watch,
      await Machines.load(config, data, (id) => watch.sessions.get(id) !== undefined),
    );
  }

  /** Undefined for the bridge's own. A listed session is where it is listed, whatever a call names. */
  machineOf(sessionId: string): string | undefined {
    if (this.#watch.sessions.get(sessionId)) return undefined;
    return this.machines.directory.get(sessionId)?.machine ?? this.#drafts.get(sessionId);
  }

  #rememberDraft(sessionId: string, machine: string): void {
    if (this.#watch.sessions.get(sessionId) || this.machines.directory.get(sessionId)) return;
    this.#drafts.set(sessionId, machine);
    const [oldest] = this.#drafts.keys();
    if (oldest && this.#drafts.size > REMEMBERED_DRAFTS) this.#drafts.delete(oldest);
  }

  connect(actor: Actor, send: (message: string | Uint8Array) => void): CoreConnection {
    const { machines } = this;
    const connection = new RoutedConnection({
      local: this.#local.connect(actor, send),
      machines,
      uploads: this.#uploads,
      machineOf: (sessionId) => this.machineOf(sessionId),
      rememberDraft: (sessionId, machine) => this.#rememberDraft(sessionId, machine),
      updatedAt: (sessionId) =>
        (this.#watch.sessions.get(sessionId) ?? machines.directory.get(sessionId))?.updatedAt ?? 0,
      actor,
      send,
    });
    const onChange = (change: SessionListChange): void => send(JSON.stringify({ type: 'sessions', ...change }));
    machines.directory.on('change', onChange);
    return {
      call: (method, params, id) => connection.call(method, params, id) as never,
      acknowledge: (message) => connection.acknowledge(message),
      close() {
        machines.directory.off('change', onChange);
        connection.close();
      },
    };
  }

  async close(): Promise<void> {
    this.#watch.connection.close();
    await this.machines.close();
  }
}
